import { describe, expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { QUERY, view } from '../../support/fake-editor';
import {
  DAY,
  fixture,
  fixtureBytes,
  patched,
  SAMPLE,
  scratchFolder,
  START,
  summaryOffsets,
} from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();

const PLAIN = { filter: '', sort: 'order' as const, descending: false, grouped: false, expanded: [] };

function tableOf(...paths: string[]) {
  const { ask } = view(...paths);
  return async (arrangement: object) => {
    const request = { arrangement: { ...PLAIN, ...arrangement }, first: 0, count: 99 };
    return (await ask('segmentRows', { ...request, window: [START, START + 99 * DAY] })).rows;
  };
}

describe('the segment table', () => {
  it('marks gaps and masked segments', async () => {
    const rows = tableOf(fixture('seams.bsp'));
    expect((await rows({})).map((row) => 'masked' in row && row.masked)).toEqual([
      'no',
      'no',
      'no',
      'no',
      'wholly',
      'no',
    ]);
    const [, withGap] = await rows({ grouped: true });
    expect(withGap).toMatchObject({ body: -2, gapCount: 1, gaps: [{ start: START + DAY, stop: START + 1.5 * DAY }] });
  });

  it('lists every gap, by pages', async () => {
    const page = await view(fixture('many.bsp')).ask('gaps', { ref: { file: 0, index: 0 }, first: 6, count: 5 });
    // The body has one day in every seven.
    expect(page).toMatchObject({
      count: 8,
      rows: [
        [43, 49],
        [50, 56],
      ].map((gap) => gap.map((day) => START + day * DAY)),
    });
  });

  it.each(['2026-02', 'feb 2026', '2026 February'])('reads %s as the whole month', async (filter) => {
    const days = (await tableOf(fixture('many.bsp'))({ filter })).map(({ span }) => (span![0] - START) / DAY);
    // February in UTC reaches a minute into 1 March in TDB.
    expect([days[0], days.at(-1)]).toEqual([31, 59]);
  });

  it('shows which file wins when', async () => {
    const file = (name: string, from: number, to: number) =>
      scratch.write(name, madeKernel([{ body: -5, start: START + from * DAY, stop: START + to * DAY, series: [[1]] }]));
    const [{ bars }] = await tableOf(file('long.bsp', 0, 30), file('patch.bsp', 10, 20))({ grouped: true });
    expect(bars.map(({ start, file: winner }) => [(start - START) / DAY, winner])).toEqual([
      [0, 0],
      [10, 1],
      [20, 0],
    ]);
  });

  it.each([
    ['moon', [301]],
    ['3', [3, 301, 399]],
    ['mars', [4, 499]],
    ['1999', []],
  ])('filters by %s', async (filter, bodies) => {
    expect((await tableOf(SAMPLE)({ filter })).map(({ body }) => body)).toEqual(bodies);
  });
});

describe('a selected segment', () => {
  const ref = { file: 0, index: 0 };

  it('is evaluated at an epoch at which no later segment masks it', async () => {
    const arc = (from: number, to: number, x: number) => ({
      body: -5,
      start: START + from * DAY,
      stop: START + to * DAY,
      series: [[x]],
    });
    const { ask } = view(scratch.write('masked.bsp', madeKernel([arc(0, 10, 1), arc(0.5, 10, 2)])));
    for (const epoch of [undefined, '2026-01-06']) {
      const query = { ...QUERY, ...(await ask('segmentQuery', { ref, epoch })) };
      expect(await ask('state', query)).toMatchObject({ position: [1, 0, 0] });
    }
  });

  it('does not claim an epoch at which a later segment masks it', async () => {
    const { ask } = view(
      fixture('archive/spk/kite_orbit_predicted.bsp'),
      fixture('archive/spk/kite_orbit_20260111_20260121.bsp'),
    );
    const maskedBy = async (epoch: string) => (await ask('recordsAtEpoch', { ref, epoch })).maskedBy;
    expect([await maskedBy('2026-01-05'), await maskedBy('2026-01-15')]).toEqual([undefined, { file: 1, index: 0 }]);
    expect(await ask('segmentMasking', ref)).toMatchObject({
      isWhollyMasked: false,
      masked: { spans: [[START + 10 * DAY, START + 20 * DAY]] },
    });
    expect(await view(fixture('seams.bsp')).ask('segmentMasking', { file: 0, index: 4 })).toMatchObject({
      isWhollyMasked: true,
    });
  });

  it('is found in the table as it is sorted, unless the filter hides it', async () => {
    const { ask } = view(fixture('seams.bsp'));
    const lineWith = async (change: object) =>
      (await ask('segmentLine', { ref, arrangement: { ...PLAIN, ...change } })).line;
    expect([await lineWith({}), await lineWith({ descending: true }), await lineWith({ filter: '-3' })]).toEqual([
      0, 5, -1,
    ]);
  });

  it('gives a query that keeps a covered epoch, and replaces another', async () => {
    const { ask } = view(fixture('sound.bsp'));
    expect(await ask('segmentQuery', { ref, epoch: '2026-01-02' })).toEqual({ target: 'GEOTAIL', observer: 'EARTH' });
    const query = { ...QUERY, ...(await ask('segmentQuery', { ref, epoch: '1999-01-01' })) };
    expect(await ask('state', query)).toMatchObject({ links: [{ ref }] });
  });

  it('shows its descriptor as CSPICE reads it', async () => {
    const { start, stop, begin, end } = answer('structure', 'sound.bsp').info.segments[0];
    const { descriptor } = await view(fixture('sound.bsp')).ask('segmentDetails', { ref, record: 0 });
    expect(descriptor.slice(0, 8).map(({ value }) => Number(value))).toEqual([start, stop, -1, 399, 1, 2, begin, end]);
  });

  // It has 24 records of two hours each.
  it('counts and lists its records', async () => {
    const { ask } = view(fixture('sound.bsp'));
    expect(await ask('recordCount', ref)).toBe(24);
    const { first, spans } = await ask('recordPage', { ref, record: 3 });
    expect([first, spans.length, spans[3]]).toEqual([0, 24, [START + 3 * 7200, START + 4 * 7200]]);
  });

  it('finds the record at an epoch, and rejects one outside', async () => {
    const { ask } = view(fixture('sound.bsp'));
    expect(await ask('recordsAtEpoch', { ref, epoch: '2026-01-01T07:00 TDB' })).toMatchObject({ first: 3, count: 1 });
    await expect(ask('recordsAtEpoch', { ref, epoch: '2027-01-01' })).rejects.toMatchObject({ code: 'no-coverage' });
  });

  it('has no count of records if its type is unknown', async () => {
    const bytes = fixtureBytes('sound.bsp');
    const path = scratch.write('type-77.bsp', patched(bytes, summaryOffsets(bytes)[0] + 28, 'int', 77));
    expect(await view(path).ask('recordCount', ref)).toBeNull();
  });
});
