import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { answers } from '../../support/answers';
import { QUERY, view } from '../../support/fake-editor';
import { DAY, fixture, patched, scratchFolder, START, summaryOffsets } from '../../support/kernels';

const scratch = scratchFolder();
const [CK, PLATFORM, CLOCK, FRAMES, SET] = [
  'ck/kite_sc_measured.bc',
  'ck/kite_platform.bc',
  'sclk/kite.tsc',
  'fk/kite.tf',
  'mk/kite.tm',
].map((name) => fixture(`archive/${name}`));
const SUPPORT = ['clocks.tsc', 'attitude.tf'].map(fixture);
const ref = { file: 0, index: 0 };

describe('a CK alone', () => {
  test('has ticks, says why, and is never searched by date', async () => {
    const { ask } = view(CK);
    expect((await ask('overview', null)).summary.join()).toContain('clock ticks');
    expect(await ask('whyTicks', null)).toMatchObject({ message: expect.stringContaining('-777'), canBeAdded: true });
    expect(await ask('recordPage', { ref, record: 0 })).toMatchObject({ inTicks: true });
    await expect(ask('recordsAtEpoch', { ref, epoch: '2026-01-02' })).rejects.toMatchObject({ code: 'no-clock' });
  });

  test('has a row that starts where its data start, though its summary claims more', async () => {
    const bytes = readFileSync(CK);
    const [summary] = summaryOffsets(bytes);
    const firstTick = bytes.readDoubleLE(summary);
    const early = scratch.write('early.bc', patched(bytes, summary, 'double', firstTick - 1e6));
    const { ask } = view(early);
    const arrangement = { filter: '', sort: 'order', descending: false, grouped: false, expanded: [] };
    const { rows } = await ask('segmentRows', { arrangement, first: 0, count: 1, window: [0, 2 * firstTick] });
    expect(rows[0].span[0]).toBe(firstTick);

    async function starts(...paths: string[]) {
      const editor = view(...paths);
      const { axis, summary } = await editor.ask('overview', null);
      const kernels = await editor.ask('kernelRows', { filter: '', onlyFailed: false, first: 0, count: 1 });
      return { axis: [axis.whole?.[0], axis.focus?.[0]], file: kernels.rows[0].span?.[0], summary };
    }
    expect(await starts(early)).toMatchObject({ axis: [firstTick, firstTick], file: firstTick });
    expect(await starts(early)).toEqual(await starts(CK));
    expect(await starts(early, CLOCK, FRAMES)).toEqual(await starts(CK, CLOCK, FRAMES));
  });

  test('takes its own clock and frame kernel from the workspace, and then opens on an answer', async () => {
    const { ask, editor, fileNames } = view(CK);
    editor.findKernels.mockResolvedValue([...SUPPORT, CLOCK, FRAMES, PLATFORM]);
    await ask('addAttitudeKernels', null);
    expect((await fileNames()).sort()).toEqual(['kite.tf', 'kite.tsc', 'kite_sc_measured.bc']);
    expect([await ask('whyTicks', null), await ask('attitudeKernels', null)]).toEqual([null, []]);
    const { summary, query } = await ask('overview', null);
    expect(summary.join()).toContain('2026-01-01 to 2026-01-');
    expect(await ask('orientation', query)).toMatchObject({ frame: 'KITE_SPACECRAFT', from: 'J2000' });
  });

  test('is offered the clock that its frame kernel names, not the one that its ID suggests', async () => {
    const { ask, editor } = view(CK);
    const lines = [
      'FRAME_BUS = 5',
      "FRAME_5_NAME = 'BUS'",
      'FRAME_5_CLASS = 3',
      'FRAME_5_CLASS_ID = -777000',
      'CK_-777000_SCLK = -61',
    ];
    editor.findKernels.mockResolvedValue([
      CLOCK,
      SUPPORT[0],
      scratch.write('other.tf', `\\begindata\n${lines.join('\n')}\n`),
    ]);
    expect((await ask('attitudeKernels', null)).map(({ name }) => name).sort()).toEqual(['clocks.tsc', 'other.tf']);
  });

  test('is offered only the newest version of its clock, since an older one would misdate it', async () => {
    const { ask, editor } = view(CK);
    const older = scratch.write(
      'z-older.tsc',
      `${readFileSync(CLOCK, 'utf8')}\n\\begindata\nSCLK01_COEFFICIENTS_777 = ( 0 7E8 1 )\n`,
    );
    editor.findKernels.mockResolvedValue([older, CLOCK]);
    const query = { ...QUERY, orientation: '-777000', epoch: '2026-01-02' };
    expect((await ask('suggestKernels', { query, of: 'orientation' })).map(({ path }) => path)).toEqual([CLOCK]);
    expect((await ask('attitudeKernels', null)).map(({ path }) => path)).toEqual([CLOCK]);
  });

  test('opens relative to its base frame where that has no attitude', async () => {
    const { ask } = view(PLATFORM, CLOCK, FRAMES);
    const { query } = await ask('overview', null);
    expect(await ask('orientation', query)).toMatchObject({ frame: 'KITE_PLATFORM', from: 'KITE_SPACECRAFT' });
  });
});

test('records and bytes are dated by the clock, and a gap is told from a record', async () => {
  const { ask } = view(fixture('ck-1.bc'), ...SUPPORT);
  const { descriptor, contents } = await ask('segmentDetails', { ref, record: 0 });
  expect(descriptor[0].note).toMatch(/^2026-01-01T00:00:00.000 TDB, SCLK 1\/0000086400.000$/);
  const time = contents!.fields.find(({ name }) => name === 'time')!;
  expect((await ask('word', { file: 0, offset: time.offset, length: 8 })).date).toBe(descriptor[0].note);
  expect((await ask('recordPage', { ref, record: 0 })).spans).toEqual([[START, START]]);
  expect(await ask('recordsAtEpoch', { ref, epoch: '1/86400.000' })).toMatchObject({ first: 0, count: 1 });
  await expect(ask('recordsAtEpoch', { ref, epoch: '1/86401.000' })).rejects.toMatchObject({ code: 'no-orientation' });
});

test("State reads a reading of its spacecraft's clock, and shows one", async () => {
  const { ask } = view(SET, SUPPORT[0]);
  const query = { ...QUERY, target: 'KITE', observer: 'MARS', epoch: `ET ${START + DAY}` };
  const { clocks } = ((await ask('state', query)) as { epoch: { clocks: string[] } }).epoch;
  expect(clocks).toEqual([expect.stringMatching(/^SCLK KITE 1\//)]);
  const epoch = clocks[0].replace('SCLK KITE ', '');
  expect(await ask('state', { ...query, epoch })).toMatchObject({
    et: expect.closeTo(START + DAY, 2),
    epoch: { clocks },
  });
  expect(await ask('readEpochs', { texts: [epoch], query, of: 'state' })).toMatchObject([{ clock: 'KITE (-777)' }]);
});

test('at a bound of the data, the reading that is shown has an answer too', async () => {
  const { ask } = view(fixture('ck-3.bc'), ...SUPPORT);
  const query = { ...QUERY, orientation: 'CK_3_2' };
  for (const et of answers('ck-types')
    .find(({ frames }) => frames[1] === 'CK_3_2')!
    .coverage.flat()) {
    const { epoch } = (await ask('orientation', { ...query, epoch: `ET ${et}` })) as { epoch: { clocks: string[] } };
    expect(await ask('orientation', { ...query, epoch: epoch.clocks[0] })).toHaveProperty('rotation');
  }
});

test.each([
  ['CK_3_3', 'ck-3.bc', {}, 'the rate is that of its interpolation'],
  ['CK_1_2', 'ck-1.bc', {}, 'rates and velocities here are not known'],
  ['ECLIPJ2000', 'ck-1.bc', { from: 'ECLIPJ2000' }, 'the first and third axes coincide'],
])('Orientation of %s says what must be known of its numbers', async (orientation, file, more, words) => {
  const report = await view(fixture(file), ...SUPPORT).ask('orientation', {
    ...QUERY,
    orientation,
    ...more,
    epoch: `ET ${START}`,
  });
  expect(report).toMatchObject({ notes: [expect.stringContaining(words)] });
});

test('a plot with no clock is rejected as Orientation is', async () => {
  const plot = await view(CK).ask('orientationPlot', { query: { ...QUERY, orientation: '-777000' } });
  expect(plot).toMatchObject({ refusal: { code: 'no-clock' } });
});
