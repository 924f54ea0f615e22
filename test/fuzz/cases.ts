// One fuzz case: damage a fixture, then make every library call on it. Needs no test runner, so that
// scripts/fuzz.mjs can run the same cases.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  checkKernel,
  compareKernels,
  convertKernel,
  type Finding,
  inspectKernel,
  KernelError,
  type KernelInfo,
  type KernelSet,
  loadKernels,
  mergeKernels,
  type Segment,
  subsetKernel,
} from '../../src/library/index';
import { FOREIGN_FILES } from '../support/foreign-files';
import { damageBinary, DOUBLES } from './binary';
import { requireCheckComplete } from './check-property';
import { damageFrameDefinitions, DEFINED_ON, requireRotation } from './frames';
import { Random } from './random';
import { askShape, damageShape } from './shapes';
import { damagedEpoch, damagedReading, damageEncoded, damageTextKernel } from './text';

const START = 820_497_600;
const DAY = 86_400;
const CORRECTIONS = ['LT', 'LT+S', 'CN', 'CN+S', 'XLT', 'XCN+S'];
// prettier-ignore
const FRAMES = [
  'ECLIPJ2000', 'ITRF93', 'IAU_EARTH', 'IAU_MOON', 'IAU_MARS', 'IAU_JUPITER', 'SITE_TOPO', 'MEAN_AXES', 'PERMUTED', 'TILTED', 'SPIN_2',
  'SPIN_3', 'SPIN_20', 'QUADRATIC_PHASES', 'OLD_EQUINOX', 'LATE_EPOCH',
];
const COMPANIONS = ['planets.bsp', 'constants.tpc', 'spin.bpc', 'frames.tf'];
const ATTITUDE_SUPPORT = ['clocks.tsc', 'attitude.tf'];
/** Each clock, and an instrument of ck-3.bc that uses it. */
const CLOCKS = [
  [-61, -61301],
  [-62, -62302],
  [-63, -63303],
];
const LISTED_IN_META_KERNEL = ['planets.bsp', 'override.bsp', 'constants.tpc'];

function requireFinite(value: unknown, where: string): void {
  if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${where} is ${value}`);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, item] of Object.entries(value)) requireFinite(item, `${where}.${key}`);
}

const bodyOf = (segment: Segment): number =>
  'target' in segment ? segment.target : 'frameClass' in segment ? segment.frameClass : segment.instrument;

export class Fuzzer {
  /** How often each call answered, and how often it rejected. */
  readonly outcomes: Record<string, { answers: number; refusals: number }> = {};
  private readonly binaries: { name: string; bytes: Buffer; info: KernelInfo }[];
  private readonly texts: { name: string; text: string }[];
  private readonly encoded: { name: string; text: string }[];
  /** Of the file that was written last. */
  private findings: Finding[] = [];
  private random = new Random(0, 0);

  /** Writes its damaged files into `scratch`. */
  constructor(
    private readonly fixtures: string,
    private readonly scratch: string,
  ) {
    const names = readdirSync(fixtures).sort();
    const read = (name: string): Buffer => readFileSync(join(fixtures, name));
    this.binaries = names
      .filter((name) => /\.(bsp|bpc|bc)$/.test(name))
      .map((name) => ({ name, bytes: read(name), info: inspectKernel(join(fixtures, name)) }));
    this.texts = names
      .filter((name) => /\.t(m|f|pc|ls)$/.test(name))
      .map((name) => ({ name, text: read(name).toString() }));
    this.encoded = names
      .filter((name) => /\.(xsp|xpc|xc|oem)$/.test(name))
      .map((name) => ({ name, text: read(name).toString() }));
    const reply = JSON.stringify({ spk: read('sound.bsp').toString('base64') });
    for (const [name, text] of Object.entries({ ...FOREIGN_FILES, 'reply.json': reply }))
      this.encoded.push({ name, text });
    for (const name of LISTED_IN_META_KERNEL) copyFileSync(join(fixtures, name), join(scratch, name));
  }

  /** Throws if a call gives a number that is not finite, or throws anything but a KernelError. */
  run(seed: number, index: number): void {
    this.random = new Random(seed, index);
    const kind = this.random.below(10);
    if (index % 12 === 11) this.shapeCase();
    else if (kind < 7 && this.random.oneIn(6)) this.encodedCase();
    else if (kind < 7) this.binaryCase();
    else if (kind < 9 && this.random.oneIn(4)) this.clockCase();
    else if (kind < 9 && this.random.oneIn(3)) this.frameDefinitionCase();
    else if (kind < 9) this.textCase();
    else this.withKernels([], (kernels) => this.askEpochs(kernels, 10));
  }

  private call<T>(name: string, work: () => T, numbersOf: (result: T) => unknown = (result) => result): T | undefined {
    const outcome = (this.outcomes[name] ??= { answers: 0, refusals: 0 });
    try {
      const result = work();
      requireFinite(numbersOf(result), name);
      outcome.answers++;
      return result;
    } catch (error) {
      if (!(error instanceof KernelError) || /undefined|\[object/.test(error.message)) throw error;
      outcome.refusals++;
      return undefined;
    }
  }

  private withKernels(paths: string[], ask: (kernels: KernelSet) => void): void {
    const load = (): KernelSet => loadKernels(paths);
    const kernels = this.call('loadKernels', load, () => []);
    try {
      if (kernels) ask(kernels);
    } finally {
      kernels?.close();
    }
  }

  private writeAndCheck(name: string, bytes: Buffer): string {
    const path = join(this.scratch, `damaged-${name}`);
    writeFileSync(path, bytes);
    const findings = this.call('checkKernel', () => checkKernel(path));
    if (!findings) throw new Error('checkKernel rejected');
    this.findings = findings;
    requireCheckComplete(path, findings, new Random(bytes.length, 0));
    return path;
  }

  private companions(except: string): string[] {
    return COMPANIONS.filter((name) => name !== except).map((name) => join(this.fixtures, name));
  }

  private binaryCase(): void {
    const { random } = this;
    const { name, bytes, info } = random.pick(this.binaries);
    const aim = random.below(info.segments.length);
    const path = this.writeAndCheck(name, damageBinary(random, bytes, info, aim));
    this.requireErrorIfCorrupt(path);
    // A summary's times are reported as the file has them, whatever they are.
    const found = this.call(
      'inspectKernel',
      () => inspectKernel(path),
      ({ header }) => header,
    );
    const segment = found?.segments[aim] ?? info.segments[aim];
    if (!segment) return this.withKernels([path], (kernels) => this.call('coverage', () => kernels.coverage(-1)));
    if (info.kind === 'CK') return this.askAttitude(path, name, bodyOf(segment));
    const { start, stop } = segment;
    const epochs = [start, stop, start + (stop - start) * random.fraction(), START + 2 * DAY * random.fraction()];
    const hasCompany = random.oneIn(4);
    this.withKernels([...(hasCompany ? this.companions(name) : []), path], (kernels) => {
      const [body, center] = [bodyOf(segment), 'center' in segment ? segment.center : 399];
      this.call('coverage', () => kernels.coverage(body));
      for (const et of epochs) {
        if (info.kind === 'PCK') this.call('orientation', () => kernels.orientation(body, et));
        else this.call('state', () => kernels.state({ target: body, observer: center, et }));
      }
      const sweep = Float64Array.from({ length: 8 }, (_, i) => start + ((stop - start) * (i + 0.5)) / 8);
      this.call('states', () => kernels.states({ target: body, observer: center }, sweep));
      if (hasCompany) this.askFrames(kernels, info.kind === 'SPK' ? body : 301, epochs[3], 2);
    });
    if (random.oneIn(4)) this.cut(path, bodyOf(segment), epochs);
    // Eight orbits over two years take a quarter of a million samples, damaged or not.
    if (random.oneIn(12) && name !== 'two-line.bsp') {
      const other = random.oneIn(4) ? path : join(this.fixtures, name);
      this.call('compareKernels', () => (random.oneIn(2) ? compareKernels(path, other) : compareKernels(other, path)));
    }
  }

  private cut(path: string, body: number, epochs: number[], kernels: string[] = []): void {
    const { random } = this;
    const out = join(this.scratch, 'subset');
    const [start, stop] = [random.pick(epochs), random.pick(epochs)].sort((a, b) => a - b);
    const bodies = random.oneIn(2) ? [body] : undefined;
    if (random.oneIn(3))
      this.copy('mergeKernels', out, () => mergeKernels([path, ...kernels], out, { start, stop, bodies }));
    else this.copy('subsetKernel', out, () => subsetKernel(path, out, { start, stop, bodies, with: kernels }));
  }

  /** Whatever is copied out of a damaged file is sound. */
  private copy(name: string, out: string, write: () => void): void {
    const isWritten = this.call(name, () => (write(), true));
    const error = isWritten && checkKernel(out).find(({ severity }) => severity === 'error');
    if (error) throw new Error(`${name} wrote a file with an error: ${error.message}`);
  }

  private requireErrorIfCorrupt(path: string): void {
    const finding = this.findings.find(({ code, severity }) => code === 'corrupt' && severity === 'error');
    const write = (): boolean => (subsetKernel(path, join(this.scratch, 'whole')), true);
    if (finding && this.call('subsetKernel', write))
      throw new Error(`A subset was written, although ${finding.message}`);
  }

  private shapeCase(): void {
    const name = this.random.pick(['shape.bds', 'shape-tiles.bds']);
    const bytes = damageShape(this.random, readFileSync(join(this.fixtures, name)));
    const path = join(this.scratch, `damaged-${name}`);
    writeFileSync(path, bytes);
    const findings = this.call('checkKernel', () => checkKernel(path));
    if (!findings) throw new Error('checkKernel rejected');
    askShape(this.random, path, bytes, findings, (call, work) => this.call(call, work));
  }

  private encodedCase(): void {
    const { random } = this;
    const { name, text } = !random.oneIn(4)
      ? random.pick(this.encoded)
      : this.encoded.find((each) => each.name.endsWith('.oem'))!;
    const path = this.writeAndCheck(name, damageEncoded(random, text));
    const info = this.call(
      'inspectKernel of text',
      () => inspectKernel(path),
      ({ header }) => header,
    );
    const out = join(this.scratch, 'converted');
    const id = /\.(oem|e|tle|xml)$/.test(name) && random.oneIn(2) ? -5 : undefined;
    const isWritten = this.call('convertKernel', () => (convertKernel(path, out, { id }), true));
    if (isWritten && inspectKernel(out).segments.length !== info?.segments.length && id === undefined)
      throw new Error('The converted file has other segments');
    if (info?.kind !== 'SPK') return;
    this.withKernels([path], (kernels) => {
      for (const { target, center, start, stop } of info.segments) {
        const et = start + (stop - start) * random.fraction();
        this.call('state', () => kernels.state({ target, observer: center, et }));
      }
    });
  }

  private askAttitude(path: string, name: string, instrument: number): void {
    const { random } = this;
    const support = ATTITUDE_SUPPORT.map((each) => join(this.fixtures, each));
    const epochs = Array.from({ length: 4 }, () => START + 2 * DAY * random.fraction());
    this.withKernels([...support, path], (kernels) => this.askInstrument(kernels, instrument, epochs));
    if (random.oneIn(4)) this.cut(path, instrument, epochs, support);
    if (random.oneIn(12))
      this.call('compareKernels', () =>
        compareKernels(join(this.fixtures, name), path, random.oneIn(2) ? support : []),
      );
  }

  private askInstrument(kernels: KernelSet, instrument: number, epochs: number[]): void {
    const bounds = this.call('frameCoverage', () => kernels.frameCoverage(String(instrument)))?.flat() ?? [];
    for (const et of [...epochs, ...bounds.slice(0, 4)]) {
      const answer = this.call('attitude', () => kernels.orientation(instrument, et, { eulerOrder: '3-2-1' }));
      if (answer) requireRotation(answer.rotation, `instrument ${instrument}`);
    }
  }

  private clockCase(): void {
    const { random } = this;
    const path = this.writeAndCheck(
      'clocks.tsc',
      damageTextKernel(random, readFileSync(join(this.fixtures, 'clocks.tsc'), 'utf8')),
    );
    this.withKernels([path, join(this.fixtures, 'ck-3.bc')], (kernels) => {
      for (const [clock, instrument] of CLOCKS) {
        const et = random.oneIn(8) ? random.pick(DOUBLES) : START + 2 * DAY * random.fraction();
        const reading = this.call('formatClock', () => kernels.formatClock(clock, et));
        if (reading && !/^\d+\/\d+([.:, -]\d+)*$/.test(reading)) throw new Error(`ET ${et} reads ${reading}`);
        const typed = damagedReading(random, reading ?? '1/5000.128');
        this.call('parseClock', () => kernels.parseClock(clock, typed));
        this.call('parseEpoch of a reading', () =>
          kernels.parseEpoch(random.pick(['', 'SCLK ', `SCLK ${clock} `]) + typed),
        );
        this.askInstrument(kernels, instrument, [et]);
      }
    });
  }

  private textCase(): void {
    const { random } = this;
    const { name, text } = random.pick(this.texts);
    const path = this.writeAndCheck(name, damageTextKernel(random, text));
    this.withKernels([...this.companions(name), path], (kernels) => {
      const et = random.oneIn(8) ? random.pick(DOUBLES) : START + DAY * random.fraction();
      this.askFrames(kernels, random.pick([301, 499, 'Test Probe']), et, 6);
      this.askEpochs(kernels, 2);
      this.call('variable', () => kernels.variable(random.pick(text.match(/\S+(?=\s+\+?=)/g) ?? [''])));
    });
  }

  private frameDefinitionCase(): void {
    const { random } = this;
    const { bytes, names } = damageFrameDefinitions(random, readFileSync(join(this.fixtures, 'dynamic.tf'), 'utf8'));
    const path = this.writeAndCheck('dynamic.tf', bytes);
    this.withKernels([...DEFINED_ON.map((name) => join(this.fixtures, name)), path], (kernels) => {
      for (const frame of names) {
        const et = random.oneIn(8) ? random.pick(DOUBLES) : START + 12 * DAY * random.fraction();
        const query = { target: 'KITE_CAMERA', observer: 'EARTH', frame, correction: random.pick(CORRECTIONS), et };
        const answer = this.call('transform of a defined frame', () => kernels.transform('J2000', frame, et));
        if (answer) requireRotation(answer.rotation, frame);
        this.call('state in a defined frame', () => kernels.state(query));
      }
    });
  }

  private askFrames(kernels: KernelSet, target: number | string, et: number, times: number): void {
    const { random } = this;
    for (let i = 0; i < times; i++) {
      const [frame, correction] = [random.pick(FRAMES), random.pick(CORRECTIONS)];
      const pair = random.oneIn(2) ? { target, observer: 399 } : { target: 10, observer: target };
      this.call('transform', () => kernels.transform(frame, random.pick(['J2000', ...FRAMES]), et));
      this.call('orientation', () => kernels.orientation(frame, et));
      this.call('state in a frame', () => kernels.state({ ...pair, et, frame }));
      this.call('corrected state', () => kernels.state({ ...pair, et, frame, correction }));
    }
  }

  private askEpochs(kernels: KernelSet, times: number): void {
    const { random } = this;
    for (let i = 0; i < times; i++) {
      const et = this.call('parseEpoch', () => kernels.parseEpoch(damagedEpoch(random))) ?? random.pick(DOUBLES);
      const text = this.call('formatEpoch', () => kernels.formatEpoch(et, random.pick(['UTC', 'TDB'] as const)));
      if (text && !/^[+-]?\d{4,}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}$/.test(text)) throw new Error(`ET ${et} is ${text}`);
    }
  }
}
