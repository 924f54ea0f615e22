// The segment table of a whole mission. scripts/oracle/archive.py says what each file covers.
import { describe, expect, it } from 'vitest';
import { answer } from '../../support/answers';
import { QUERY, view } from '../../support/fake-editor';
import { DAY, fixture, scratchFolder, START } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();
const archive = (path: string) => fixture(`archive/${path}`);
const TREE = { filter: '', sort: 'order', descending: false, grouped: true, expanded: [] };
const days = (...ets: number[]) => ets.map((et) => Math.round(((et - START) / DAY) * 1000) / 1000 + 0);

function open(...paths: string[]) {
  const { ask, fileNames } = view(...(paths.length > 0 ? paths : [archive('mk/kite.tm')]));
  const page = (change = {}, window = [START, START + 40 * DAY]) =>
    ask('segmentRows', { arrangement: { ...TREE, ...change }, first: 0, count: 99, window });
  async function outline(change = {}) {
    const names = await fileNames();
    const textOf = (row) =>
      row.is === 'segment'
        ? names[row.ref.file] + (row.wins ? ' wins' : '')
        : [row.title, row.subject].filter(Boolean).join(': ');
    return (await page(change)).rows.map((row) => '  '.repeat(row.level - 1) + textOf(row));
  }
  return { ask, page, outline, fileNames };
}

describe('the tree', () => {
  it('starts with the main spacecraft, though its files are loaded last', async () => {
    expect(await open().outline()).toEqual([
      'KITE',
      '  Attitude: KITE_SPACECRAFT',
      '  Attitude of 1 part',
      '  4 structures',
      '  Trajectory: 4 segments',
      '6 natural bodies',
      ...['MARS', 'MARS BARYCENTER', 'SUN', 'EARTH', 'MOON', 'EARTH BARYCENTER'].map((name) => `  ${name}`),
      '2 stations and landers',
    ]);
  });

  it('folds and unfolds, also by the keys that earlier versions stored', async () => {
    expect(
      await open().outline({ collapsed: ['spacecraft -777', 'natural'], expanded: ['sites', 'SPK 399901'] }),
    ).toEqual(['KITE', '6 natural bodies', '2 stations and landers', '  PEBBLE', '  RIDGE', '    sites.bsp']);
  });

  it('unfolds the way to a segment that a link selects', async () => {
    const { ask, fileNames, outline } = open();
    const ref = { file: (await fileNames()).indexOf('kite_structures.bsp'), index: 0 };
    const { line, unfold } = await ask('segmentLine', { arrangement: TREE, ref });
    expect((await outline({ expanded: unfold })).slice(line - 1, line + 1)).toEqual([
      '    KITE_CAMERA',
      '      kite_structures.bsp',
    ]);
  });

  it("starts its axis on the spacecraft's time, and can show all", async () => {
    const { axis, summary } = await open().ask('overview', null);
    expect([days(...axis.focus), axis.whole]).toEqual([
      [0, 40],
      [-43_200, 3_155_716_800],
    ]);
    expect(summary.at(-1)).toBe('KITE from 2026-01-01 to 2026-02-10 TDB');
  });
});

describe('a filter with a body and a date', () => {
  it('marks the segment that wins there', async () => {
    expect(await open().outline({ filter: '-777 2026-01-15' })).toEqual([
      'KITE',
      '  kite_orbit_predicted.bsp',
      '  kite_orbit_20260111_20260121.bsp wins',
    ]);
  });

  it('gives a shared bound to the later file', async () => {
    const outline = await open().outline({ filter: '-777 2026-01-11T00:00 TDB' });
    expect(outline.filter((line) => line.endsWith('wins'))).toEqual(['  kite_orbit_20260111_20260121.bsp wins']);
  });

  it("makes the body's row agree with it", async () => {
    const { page, fileNames } = open();
    const [row] = (await page({ filter: 'KITE 2026-01-15' })).rows;
    expect(row).toMatchObject({ segments: 2, hidden: 2, gapCount: 0, span: [START, START + 30 * DAY] });
    expect(row.files).toEqual([(await fileNames()).indexOf('kite_orbit_20260111_20260121.bsp')]);
  });

  it('leads State to that date', async () => {
    const { ask, page } = open();
    const { rows, period } = await page({ filter: 'KITE 2026-01-15' });
    const change = await ask('segmentQuery', {
      ref: rows[0].latest,
      epoch: '2026-01-03',
      period: period.span,
      ofSubject: true,
    });
    expect(await ask('state', { ...QUERY, ...change })).toMatchObject({
      target: 'KITE',
      epoch: { utc: expect.stringContaining('2026-01-15') },
    });
  });

  it('leaves out a CK segment whose gap holds the date', async () => {
    const outline = (time: string) => open().outline({ filter: `-777000 2026-01-05T${time}` });
    expect((await outline('06:00')).join()).not.toContain('measured');
    expect((await outline('18:00')).join()).toContain('kite_sc_measured.bc wins');
  });

  it('says when the body has no data then, though its structures do', async () => {
    expect((await open().page({ filter: 'KITE 2026-01-31' })).remark).toMatch(
      /KITE \(-777\) has no data then.*2026-01-31.*2026-02-02/,
    );
  });

  it('says when it has not understood the date', async () => {
    const { remark, rows } = await open().page({ filter: 'KITE 2026-02-31' });
    expect([remark, rows[0].subject]).toEqual([expect.stringContaining('2026-02-31'), 'KITE']);
  });
});

describe('gaps', () => {
  it("inside a CK's segment are where CSPICE has them", async () => {
    const { intervals } = answer('archive-attitude', 'KITE_SPACECRAFT');
    const { rows } = await open().page({ expanded: ['CK -777000'] });
    const gap = { start: expect.closeTo(intervals[0][1], 5), stop: expect.closeTo(intervals[1][0], 5) };
    expect(rows[1]).toMatchObject({ subject: 'KITE_SPACECRAFT', gapCount: 1, gaps: [gap] });
    expect(rows[3]).toMatchObject({ name: 'kite_sc_measured', gapCount: 1, gaps: [gap], masked: 'no' });
    expect(rows[2].maskedParts.map(({ start, stop }) => days(start, stop))).toEqual([
      [8, 10],
      [12, 20],
    ]);
  });

  it('of a CK with no clock are in ticks, with the reason, and match no date', async () => {
    const alone = open(archive('ck/kite_sc_measured.bc'));
    const { axis } = await alone.ask('overview', null);
    expect(axis.counts).toBe('ticks');
    expect((await alone.page({ grouped: false }, axis.whole)).rows[0]).toMatchObject({
      gapCount: 1,
      undated: expect.stringContaining('clock'),
    });
    const mixed = open(archive('ck/kite_sc_measured.bc'), archive('spk/planets.bsp'));
    expect((await mixed.ask('overview', null)).axis).toMatchObject({
      counts: 'et',
      whole: [START - 31 * DAY, START + 90 * DAY],
    });
    expect(await mixed.page()).toMatchObject({ total: 8, matching: 8 });
    // These ticks, taken for seconds, would lie in 2255.
    expect(await mixed.page({ filter: '2255' })).toMatchObject({ matching: 0 });
  });

  it('that are too small to see are counted, and not drawn as one', async () => {
    const arcs = Array.from({ length: 2000 }, (_, i) => ({
      body: -5,
      start: START + 600 * i,
      stop: START + 600 * i + 599,
      series: [[1]],
    }));
    const { page } = open(scratch.write('stutter.bsp', madeKernel(arcs)));
    expect((await page()).rows[0]).toMatchObject({ gapCount: 1999, gaps: [{ count: 1999 }] });
    expect((await page({}, [START + 590, START + 610])).rows[0].gaps).toEqual([
      { start: START + 599, stop: START + 600 },
    ]);
  });
});
