// Damages a DSK, mostly where the DAS, DLA and DSK layouts keep their counts and addresses, and then uses all of it.
import { runToEnd } from '../../src/core/base/job';
import { memorySource } from '../../src/core/containers/byte-source';
import { dskRegions } from '../../src/core/containers/das/byte-map';
import { readDsk } from '../../src/core/containers/das/dsk';
import { KernelSet } from '../../src/core/set/kernel-set';
import { surfaceOf } from '../../src/core/set/surfaces';
import { shapeMesh } from '../../src/core/tools/shapes/mesh';
import { convertKernel, type Finding, inspectShape } from '../../src/library/index';
import { damageDouble, damageInteger } from './binary';
import type { Random } from './random';

const IAU_PHOBOS = 10021;
const START = 820_497_600;

/** Gives what `work` returns, or nothing for a KernelError. Throws for any other error, and for a NaN. */
type Call = <T>(name: string, work: () => T) => T | undefined;

const dskOf = (path: string, bytes: Buffer) => runToEnd(readDsk(memorySource(path, bytes)));

export function damageShape(random: Random, sound: Buffer): Buffer {
  let bytes = Buffer.from(sound);
  const regions = dskRegions(dskOf('sound.bds', sound));
  const inRegion = (): void => {
    const { offset, length, holds } = random.pick(regions);
    const at = offset + random.below(random.oneIn(2) ? Math.min(length, 64) : length);
    if (holds === 'double') damageDouble(random, bytes, at - (at % 8));
    else damageInteger(random, bytes, at - (at % 4));
  };
  const damages = [
    ...Array.from({ length: 8 }, () => inRegion),
    () => (bytes[random.below(bytes.length)] ^= 1 << random.below(8)),
    () => bytes.length > 92 && bytes.write(random.pick(['BIG-IEEE', '        ', 'VAX-GFLT']), 84),
    () => {
      const from = random.below(bytes.length);
      bytes.fill(random.pick([0, 0xff, 0x20]), from, Math.min(bytes.length, from + random.pick([8, 100, 1024, 1e6])));
    },
    () => (bytes = bytes.subarray(0, random.below(bytes.length))),
  ];
  for (let count = 1 + random.below(2); count > 0; count--) random.pick(damages)();
  return bytes;
}

/** `findings` are those of the file's full check. If it found no error, no ray may find damage. */
export function askShape(random: Random, path: string, bytes: Buffer, findings: Finding[], call: Call): void {
  call('inspectShape', () => inspectShape(path));
  const dsk = dskOf(path, bytes);
  if (dskRegions(dsk).some(({ offset, length }) => !(offset >= 0 && offset + length <= bytes.length)))
    throw new Error('A region lies outside the file');
  call('shapeMesh', () => runToEnd(shapeMesh(dsk.segments, random.pick([1, 40, 1000]))));
  if (random.oneIn(4)) call('convertKernel to OBJ', () => convertKernel(path, `${path}.obj`));

  const set = runToEnd(KernelSet.of([{ content: 'shape', format: 'das', path, source: dsk.source, dsk }]));
  const isSound = findings.every(({ severity }) => severity !== 'error');
  const anyVector = (size: number): number[] => [0, 1, 2].map(() => size * (2 * random.fraction() - 1));
  for (let i = 0; i < 20; i++) {
    const vertex = anyVector(random.pick([5, 40, 1e9]));
    const direction = anyVector(10).map((goal, axis) => goal - vertex[axis]);
    let damage: unknown;
    call('ray', () => {
      try {
        const spot = surfaceOf(set, { body: 401, shape: 'dsk', frameId: IAU_PHOBOS }).intercept(
          vertex,
          direction,
          START,
        );
        return [spot?.position, spot?.normal];
      } catch (error) {
        if ((error as { code?: string }).code === 'corrupt') damage = error;
        throw error;
      }
    });
    if (isSound && damage) throw new Error(`The check missed this: ${damage}`);
  }
}
