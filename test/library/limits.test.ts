import { appendFileSync, mkdirSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { setHeapGauge } from '../../src/core/base/heap';
import { checkKernel, inspectKernel, loadKernels } from '../../src/library/index';
import { heapBytes } from '../../src/platform/node/heap';
import { handmade, lines, withCommentArea } from '../core/tools/health/handmade';
import { answer } from '../support/answers';
import { expectStates, load, errorFrom } from '../support/expectations';
import { DAY, fixture, fixtureBytes, patched, scratchFolder, START } from '../support/kernels';

const MIB = 1024 * 1024;
const scratch = scratchFolder();
const et = START + DAY / 2;
const overLimit = (limit: string): object => ({ code: 'over-limit', message: expect.stringContaining(limit) });
const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

function inHeapOf(mebibytes: number, work: () => void): void {
  setHeapGauge(() => mebibytes * MIB);
  try {
    work();
  } finally {
    setHeapGauge(heapBytes);
  }
}

// Elsewhere the hole takes no room; NTFS would allocate all of it.
it.skipIf(process.platform === 'win32')('reads a binary kernel of 16 GiB, and rejects a larger one', () => {
  const path = scratch.write('huge.bsp', fixtureBytes('sound.bsp'));
  truncateSync(path, 16 * 1024 * MIB);
  expectStates(answer('sound', 'body -1'), [path]);
  truncateSync(path, 16 * 1024 * MIB + 1024);
  expect(errorFrom(() => inspectKernel(path))).toMatchObject(overLimit('16 GB'));
  expect(checkKernel(path)).toMatchObject([overLimit('16 GB')]);
});

it('reads 1,000,000 segments, and rejects one more', () => {
  const bytes = handmade('SPK', Array(1_000_001).fill(lines([[7]])));
  expect(errorFrom(() => loadKernels([scratch.write('many.bsp', bytes)]))).toMatchObject(overLimit('1,000,000'));
  const lastCount = (bytes.readInt32LE(80) - 1) * 1024 + 16;
  const path = scratch.write('many.bsp', patched(bytes, lastCount, 'double', 0));
  expect(load([path]).state({ target: 499, observer: 4, et }).position).toEqual([7, 0, 0]);

  const set = [path, fixture('sound.bsp'), path];
  inHeapOf(256, () => expect(errorFrom(() => loadKernels(set))).toMatchObject(overLimit('2,000,000')));
  inHeapOf(512, () => expect(load(set).state({ target: 499, observer: 4, et }).position).toEqual([7, 0, 0]));
});

it.each([
  [
    '100,000 variables',
    () =>
      range(100_000)
        .map((i) => `V${i} = 1\n`)
        .join(''),
  ],
  ['4,000,000 numbers', () => `X = (\n${'1 2 3 4\n'.repeat(1_000_000)})\n`],
  ['300,000 strings', () => "X += 'a'\n".repeat(300_000)],
])('rejects more than %s only in a small heap', (limit, data) => {
  const path = scratch.write('full.tpc', `KPL/PCK\n\\begindata\n${data()}LAST = 1\nNAME = 'b'\n`);
  inHeapOf(256, () => expect(errorFrom(() => loadKernels([path]))).toMatchObject(overLimit(limit)));
  inHeapOf(512, () => expect(load([path]).variable('LAST')).toEqual([1]));
});

it('reads 64 MiB of comments, and rejects more', () => {
  const { head, summaryOffset } = withCommentArea(64 * MIB + 2);
  const withComments = (length: number): string => {
    const area = Buffer.alloc(summaryOffset - 1024, 'x');
    area[Math.floor(length / 1000) * 1024 + (length % 1000)] = 0x04;
    return scratch.write('comments.bsp', Buffer.concat([head, area, Buffer.alloc(2048)]));
  };
  expect(inspectKernel(withComments(64 * MIB)).comments.length).toBe(64 * MIB);
  const path = withComments(64 * MIB + 1);
  expect(errorFrom(() => inspectKernel(path))).toMatchObject(overLimit('64 MB'));
  expect(checkKernel(path)).toContainEqual(expect.objectContaining(overLimit('64 MB')));
});

it('reads a text kernel of 64 MiB, and rejects a larger one', () => {
  const [head, tail] = ['KPL/PCK\n', '\n\\begindata\nLAST = 1\n'];
  const prose = Buffer.alloc(64 * MIB - head.length - tail.length, `${'x'.repeat(999)}\n`);
  const path = scratch.write('long.tpc', Buffer.concat([Buffer.from(head), prose, Buffer.from(tail)]));
  expect(load([path]).variable('LAST')).toEqual([1]);
  appendFileSync(path, '\n');
  expect(errorFrom(() => loadKernels([path]))).toMatchObject(overLimit('64 MB'));
});

it.each(['utf8', 'utf16le', 'latin1'] as const)('decodes a long text kernel in %s across its pieces', (encoding) => {
  const value = `a${'é'.repeat(1_200_000)}`;
  const path = scratch.write('wide.tpc', Buffer.from(`KPL/PCK\n\\begindata\nTEXT = '${value}'\n`, encoding));
  expect(load([path]).variable('TEXT')?.[0] === value).toBe(true);
});

it('loads 5,000 kernels, and rejects one more, listed or in a meta-kernel', () => {
  // Wine searches a whole folder for each new name.
  range(50).forEach((i) => mkdirSync(scratch.file(String(i))));
  const paths = range(5000).map((i) =>
    scratch.write(`${i % 50}/${i}.bsp`, handmade('SPK', [{ ...lines([[i]]), body: -1 - i }])),
  );
  const kernels = load(paths);
  expect(range(5000).map((i) => kernels.state({ target: -1 - i, observer: 4, et }).position[0])).toEqual(range(5000));
  expect(errorFrom(() => loadKernels([...paths, paths[0]]))).toMatchObject(overLimit('5,000'));
  const meta = scratch.write('all.tm', `KPL/MK\n\\begindata\nKERNELS_TO_LOAD = (\n${"'0.bsp'\n".repeat(5001)})\n`);
  expect(errorFrom(() => loadKernels([meta]))).toMatchObject(overLimit('5,000'));
});

describe('a chain of bodies', () => {
  const chain = (links: [body: number, center: number][]): string[] => {
    const segments = links.map(([body, center]) => ({ ...lines([[1]]), body, center }));
    return [scratch.write('chain.bsp', handmade('SPK', segments))];
  };

  it('may have 100 links, and no more', () => {
    const kernels = load(chain(range(101).map((i) => [-1 - i, -i])));
    expect(kernels.state({ target: -100, observer: 0, et }).position).toEqual([100, 0, 0]);
    expect(errorFrom(() => kernels.state({ target: -101, observer: 0, et }))).toMatchObject(overLimit('100 links'));
  });

  it('is named if it is a cycle', () => {
    const kernels = load(chain([499, 401, 402].map((body, i, all) => [body, all[(i + 1) % 3]])));
    expect(errorFrom(() => kernels.state({ target: 499, observer: 0, et })).message).toContain(
      'MARS (499) → PHOBOS (401) → DEIMOS (402) → MARS (499)',
    );
  });
});

describe('a chain of frames', () => {
  /** Frame Fi is turned by 0.01 rad about z from the parent at index i. */
  const chain = (parents: string[]): string[] => {
    const definitions = parents.map((parent, i) => {
      const id = 1_400_000 + i;
      return `FRAME_F${i} = ${id}
        FRAME_${id}_NAME = 'F${i}'
        FRAME_${id}_CLASS = 4
        FRAME_${id}_CLASS_ID = ${id}
        FRAME_${id}_CENTER = 399
        TKFRAME_${id}_RELATIVE = '${parent}'
        TKFRAME_${id}_SPEC = 'ANGLES'
        TKFRAME_${id}_UNITS = 'RADIANS'
        TKFRAME_${id}_AXES = ( 3 1 3 )
        TKFRAME_${id}_ANGLES = ( 0.01 0 0 )\n`;
    });
    return [scratch.write('chain.tf', `KPL/FK\n\\begindata\n${definitions.join('')}`)];
  };

  it('may have 100 links, and no more', () => {
    const kernels = load(chain(['J2000', ...range(100).map((i) => `F${i}`)]));
    expect(kernels.transform('F99', 'J2000', 0).rotation[0]).toBeCloseTo(Math.cos(1), 12);
    expect(errorFrom(() => kernels.transform('F100', 'J2000', 0))).toMatchObject(overLimit('100 links'));
  });

  it('is named if it is a cycle', () => {
    const kernels = load(chain(['F1', 'F2', 'F0']));
    expect(errorFrom(() => kernels.transform('F0', 'J2000', 0)).message).toContain('F0 → F1 → F2 → F0');
  });
});
