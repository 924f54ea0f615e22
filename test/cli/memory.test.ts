// The heap that a listing needs grows with the segments, so a tenth of the limit must fit in a tenth of 256 MB.
import { expect, test } from 'vitest';
import { handmade, lines } from '../core/tools/health/handmade';
import { CLI, startNode } from '../support/command';
import { scratchFolder } from '../support/kernels';

const SEGMENTS = 100_000;
/** The program itself takes about 6 MB, whatever it is given. */
const HEAP = '--max-old-space-size=31';

const arc = lines([[7]]);
const folder = scratchFolder();
const path = folder.write(
  'many.bsp',
  handmade(
    'SPK',
    Array.from({ length: SEGMENTS }, (_, i) => ({ ...arc, name: `the segment of number ${i}` })),
  ),
);

test.each([[[]], [['--json']]])(
  'info %j lists 100,000 segments in a small heap',
  async (flags) => {
    const { status, stdout } = await startNode([HEAP, CLI, 'info', path, ...flags]).ended;
    expect([status, stdout.match(/the segment of number/g)?.length]).toEqual([0, SEGMENTS]);
  },
  120_000,
);

const write = ['--dry-run', '--out', `${path}.out.bsp`];

test.each([
  ['compare', [path]],
  ['subset', write],
  ['merge', write],
])(
  '%s rejects what its heap cannot hold, and gives the way out',
  async (command, rest) => {
    const bodies = Array.from({ length: 60_000 }, (_, i) => ({ ...arc, body: 2_000_001 + i }));
    const crowded = folder.write(`${command}.bsp`, handmade('SPK', bodies));
    const { status, stderr } = await startNode([HEAP, CLI, command, crowded, ...rest]).ended;
    expect(stderr).toMatch(/segments of 60,00\d bodies needs a heap of .* has 31.*--max-old-space-size=2048/s);
    expect([status, stderr]).toEqual([1, expect.stringContaining('over-limit')]);
  },
  120_000,
);

// The jobs reckon their need from sizes of objects that another Node could change. This measures those sizes.
test.each([
  ['compare', 4000],
  ['subset', 25_000],
  ['merge', 25_000],
])('%s runs in the smallest heap that it accepts', async (command, count) => {
  const bodies = Array.from({ length: count }, (_, i) => ({ ...arc, body: 2_000_001 + i }));
  const crowded = folder.write(`fitting-${command}.bsp`, handmade('SPK', bodies));
  const args = [CLI, command, crowded, ...(command === 'compare' ? [crowded] : write)];
  const inHeapOf = (mebibytes: number) => startNode([`--max-old-space-size=${mebibytes}`, ...args]).ended;
  let mebibytes = 28;
  let outcome = await inHeapOf(mebibytes);
  expect(outcome.stderr).toContain('over-limit');
  for (
    let asked;
    (asked = /needs a heap of about ([\d.]+) M/.exec(outcome.stderr));
    outcome = await inHeapOf(mebibytes)
  )
    mebibytes = Math.max(mebibytes + 4, Math.ceil(Number(asked[1])));
  expect([outcome.status, outcome.signal], outcome.stderr).toEqual([0, null]);
});
