// A set as a folder that stands alone: a merged kernel of each kind, the text kernels and shapes that count, and a meta-kernel.
import { exactNumber } from '../../base/format';
import { asPart, type Job } from '../../base/job';
import { type ByteSource, fileName } from '../../containers/byte-source';
import { clockDefinedBy } from '../../naif/clocks';
import { KINDS } from '../../segments/kinds';
import type { KernelSet } from '../../set/kernel-set';
import type { Member } from '../../set/members';
import { isStandard, standardLines } from '../../set/standard-constants';
import { decodeInSteps } from '../../text/decode';
import { META_KERNEL_VARIABLES, writeMetaKernel } from '../../text/meta-kernel';
import type { Assignment } from '../../text/parse';
import { streamConversion } from './convert';
import { type KernelPlan, streamKernel } from './kernel-plan';
import { leapSecondLines } from './leap-second-lines';
import { looseEndsOf } from './loose-ends';
import { kindsIn, planMerge } from './merge';
import type { Selection } from './selection';
import { shapesToKeep } from './shape-files';

export interface FolderFile {
  name: string;
  bytes: number;
  content: (write: (bytes: Uint8Array) => void) => Job<void>;
}

export interface FolderPlan {
  /** In order of loading, and the meta-kernel last. */
  files: FolderFile[];
  bytes: number;
  kernels: KernelPlan[];
  /** The names of the EKs, and of the DSKs that are damaged or of other bodies or times. */
  omitted: string[];
  /** Names the centres, frames and clocks that the source set lacks, and so the folder too. */
  missing?: string;
  /** `omitted` and `missing`, as sentences. */
  warnings: string[];
}

const MAX_NAME_LENGTH = 70;

/** `name` is given to the merged kernels and to the meta-kernel. */
export function* planFolder(set: KernelSet, name: string, keep: Selection = {}): Job<FolderPlan> {
  const kernels = yield* planMerge(set, kindsIn(set), keep);
  const claim = nameClaimer();
  const metaName = claim(`${name}.tm`);
  const binaries = kernels.map((plan): FolderFile => ({
    name: claim(name + KINDS[plan.kind].extension),
    bytes: plan.bytes,
    content: (write) => streamKernel(plan, write),
  }));
  const texts: FolderFile[] = [];
  for (const member of neededTextKernels(set, keep.bodies && clocksOf(set, kernels))) {
    const own = fileName(member.path);
    // CSPICE would mix the whole of the standard constants into the models of the other kernels.
    if (isStandard(member.text)) texts.push(linesFile(claim(own), 'KPL/PCK', standardLines(set.members)));
    else if (member.meta)
      texts.push(textFile(claim(`${own.replace(/\.\w+$/, '')}-variables.tk`), asKernel(variablesOf(member))));
    else if (member.source) texts.push(textFile(claim(own), yield* asPart(portableText(member.source), 1, 1)));
  }
  const leapSeconds = leapSecondLines(set.members.filter(({ error }) => !error));
  if (leapSeconds.length > 0) texts.unshift(linesFile(claim('leapseconds.tls'), 'KPL/LSK', leapSeconds));
  const shapes = shapesToKeep(set, keep);
  const copies = shapes.map((dsk): FolderFile => ({
    name: claim(fileName(dsk.source.path)),
    bytes: dsk.source.size,
    content: (write) => streamConversion(dsk, write),
  }));
  const listed = [...texts, ...binaries, ...copies];
  const files = [...listed, textFile(metaName, writeMetaKernel(listed.map((file) => file.name)))];
  const omitted = set.members.flatMap(({ format, dsk, path }) =>
    format === 'das' && !(dsk && shapes.includes(dsk)) ? [fileName(path)] : [],
  );
  const missing = yield* looseEndsOf(set, kernels);
  const omission = `Event tables, and shape models that are damaged or of other bodies or times, are left out: ${omitted.join(', ')}.`;
  const warnings = [...(omitted.length > 0 ? [omission] : []), ...(missing ? [missing] : [])];
  return { files, bytes: files.reduce((sum, { bytes }) => sum + bytes, 0), kernels, omitted, missing, warnings };
}

/** Gives names that every system and CSPICE can hold, and that differ in more than their case. */
function nameClaimer(): (wanted: string) => string {
  const taken = new Set<string>();
  return (wanted) => {
    const [, stem, extension] = /^(.*?)(\.\w{1,8})?$/.exec(wanted.replace(/[^\w.-]/g, '_')) ?? [];
    for (let copy = 1; ; copy++) {
      const name = `${stem.slice(0, MAX_NAME_LENGTH) || 'kernel'}${copy > 1 ? `-${copy}` : ''}${extension ?? ''}`;
      if (taken.has(name.toLowerCase())) continue;
      taken.add(name.toLowerCase());
      return name;
    }
  };
}

function textFile(name: string, text: string): FolderFile {
  const bytes = new TextEncoder().encode(text);
  function* content(write: (bytes: Uint8Array) => void): Job<void> {
    write(bytes);
    yield 1;
  }
  return { name, bytes: bytes.length, content };
}

const linesFile = (name: string, idWord: string, lines: string[]): FolderFile =>
  textFile(name, [idWord, '', ...lines, ''].join('\n'));

/** CSPICE reads no UTF-16 and no byte-order mark, and drops a last line that has no line end. */
function* portableText(source: ByteSource): Job<string> {
  const text = (yield* decodeInSteps(source.read(0, source.size))).replace(/\r\n?/g, '\n');
  return text.endsWith('\n') ? text : `${text}\n`;
}

const variablesOf = ({ text, meta }: Member): Assignment[] =>
  text?.assignments.filter(({ name }) => !(meta && META_KERNEL_VARIABLES.includes(name))) ?? [];

/** The clocks of the spacecraft and the instruments that are kept. */
const clocksOf = (set: KernelSet, kernels: readonly KernelPlan[]): Set<number> =>
  new Set(
    kernels.flatMap(({ kind, bodies }) =>
      KINDS[kind].timeAxis === 'ticks' ? bodies.map((id) => set.clocks.idOfInstrument(id)) : bodies,
    ),
  );

/** All but those whose every variable a later kernel replaces, and those that only define clocks outside `clocks`. */
function neededTextKernels({ members }: KernelSet, clocks: Set<number> | undefined): Member[] {
  const replaced = new Set<string>();
  const needed: Member[] = [];
  for (const member of [...members].reverse()) {
    const variables = variablesOf(member);
    if (variables.every(({ name }) => replaced.has(name))) continue;
    const defined = variables.flatMap(({ name }) => clockDefinedBy(name) ?? []);
    const isOnlyClocks = defined.length > 0 && variables.every(({ name }) => name.startsWith('SCLK'));
    if (clocks && isOnlyClocks && !defined.some((id) => clocks.has(id))) continue;
    for (const { name, append } of variables) if (!append) replaced.add(name);
    needed.unshift(member);
  }
  return needed;
}

/** The variables that a meta-kernel sets beside its list of files. */
function asKernel(variables: readonly Assignment[]): string {
  const written = (value: number | string): string =>
    typeof value === 'number' ? exactNumber(value) : `'${value.replaceAll("'", "''")}'`;
  const lines = variables.map(
    ({ name, append, values }) =>
      `${name} ${append ? '+=' : '='} (\n${values.map((value) => `  ${written(value)}\n`).join('')})\n`,
  );
  return `The variables that a meta-kernel of the source set assigned itself.\n\n\\begindata\n\n${lines.join('')}\n\\begintext\n`;
}

/** Writes each file with `writeFile`, with progress by size. */
export function* writeEach(files: readonly FolderFile[], writeFile: (file: FolderFile) => Job<void>): Job<void> {
  const total = files.reduce((sum, { bytes }) => sum + bytes, 0);
  let done = 0;
  for (const file of files) yield* asPart(writeFile(file), done / total, (done += file.bytes) / total);
}
