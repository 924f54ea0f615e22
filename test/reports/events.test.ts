import { describe, expect, test } from 'vitest';
import { loadKernels } from '../../src/library/load';
import { DAY, fixture, SAMPLE, scratchFolder, START } from '../support/kernels';
import { type Arc, madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const sky = loadKernels([SAMPLE, fixture('constants.tpc')]);
const MOON = { target: 'MOON', observer: 'EARTH' };
const near = (spans: number[][]) => spans.map((span) => span.map((et) => expect.closeTo(et, 3)));

test('a comma that may be a decimal one has a note, or is an error if it parts no thousands', () => {
  const find = (when: string) => sky.findEvents({ ...MOON, when, start: START, stop: START + 30 * DAY });
  for (const when of ['speed < 1,050', 'range < 1,050 au'])
    expect(find(when).notes?.join()).toContain('1,050 is read as 1050. If its comma is a decimal one, write 1.050');
  expect(() => find('latitude > -1,050')).toThrow('-90');
  expect(() => find('speed < 1,05')).toThrow('decimal point');
  expect(find('range < 384,400')).toMatchObject({
    intervals: find('range < 384400').intervals,
    notes: [expect.stringContaining('384,400 is read as 384400')],
  });
  for (const when of ['range < 384,400.0', 'range < 1,384,400']) expect(find(when).notes).toBeUndefined();
});

describe('eclipses', () => {
  // NASA's Five Millennium Catalog: greatest eclipse, and the minutes of the penumbral, partial and total phases.
  const CATALOG = [
    ['2025-03-14T06:59:56', 362.6, 218.3, 65.4],
    ['2025-09-07T18:12:58', 326.7, 209.4, 82.1],
    ['2026-03-03T11:34:52', 338.6, 207.2, 58.3],
    ['2026-08-28T04:14:04', 337.8, 198.1],
    ['2027-02-20T23:14:06', 241.0],
    ['2027-07-18T16:04:09', 11.8],
    ['2027-08-17T07:14:59', 218.6],
    ['2028-01-12T04:14:13', 250.7, 56.0],
    ['2028-07-06T18:20:57', 310.6, 141.5],
    ['2028-12-31T16:53:15', 336.2, 208.8, 71.3],
  ] as const;
  const years = { start: sky.parseEpoch('2025-01-02'), stop: sky.parseEpoch('2029-01-01') };

  test.each(['penumbral', 'partial', 'total'])("the Moon's %s phases are within a minute of NASA's", (phase) => {
    const column = 1 + ['penumbral', 'partial', 'total'].indexOf(phase);
    const rows = CATALOG.filter((row) => row.length > column);
    const { intervals, labels, notes } = sky.findEvents({ ...MOON, ...years, when: `${phase} eclipses` });
    expect(labels).toEqual(rows.map(({ length }) => ['penumbral', 'partial', 'total'][length - 2]));
    expect(notes?.join()).toContain('Danjon');
    rows.forEach((row, i) => {
      const [greatest, half] = [sky.parseEpoch(`${row[0]} TDB`), 30 * Number(row[column])];
      expect(Math.abs(intervals[i][0] - (greatest - half)), row[0]).toBeLessThan(60);
      expect(Math.abs(intervals[i][1] - (greatest + half)), row[0]).toBeLessThan(60);
    });
  });

  test.each(['SUN', 'MOON'])('"solar" and "lunar" choose the sort, with %s as the target', (target) => {
    const year = { start: sky.parseEpoch('2026-01-01'), stop: sky.parseEpoch('2027-01-01') };
    const days = (when: string, observer = 'EARTH') =>
      sky
        .findEvents({ target, observer, ...year, when })
        .intervals.map(([et]) => sky.formatEpoch(et, 'UTC').slice(5, 10));
    expect(days('solar eclipses')).toEqual(['02-17', '08-12']);
    expect(days('total eclipse of the Sun', 'EARTH@42.34,-3.7')).toEqual(['08-12']);
    expect(days('Lunar eclipses')).toEqual(['03-03', '08-28']);
    expect(days('total lunar eclipses', 'EARTH@20,-156')).toEqual(['03-03']);
  });

  test('"lunar eclipses" of another body are not taken for its own eclipses', () => {
    expect(() => sky.findEvents({ ...MOON, ...years, target: 'MARS', when: 'lunar eclipses' })).toThrow('by MOON');
  });

  test.each([
    ['EARTH', 'lunar eclipses', 'LT', 'CN+S'],
    ['EARTH', 'not solar eclipses', 'NONE', 'CN+S'],
    ['EARTH', 'full moon', 'NONE', 'CN+S'],
    ['EARTH@42,-3', 'solar eclipses', 'NONE', 'CN'],
    ['EARTH@42,-3', 'occulted by SUN', 'LT+S', 'LT'],
    ['EARTH@42,-3', 'solar eclipses and passes', 'NONE', 'NONE', 'different corrections: CN and NONE'],
  ])('from %s, %s with %s reports the correction %s', (observer, when, correction, used, note = '') => {
    const { asked, notes } = sky.findEvents({ ...MOON, observer, correction, when, start: START, stop: START + DAY });
    expect(asked.correction).toBe(used);
    expect(String(notes)).toContain(note);
  });

  test('from a site they say where the Moon stands', () => {
    const span = { start: START + 60 * DAY, stop: START + 63 * DAY };
    const from = (observer: string) => sky.findEvents({ ...MOON, ...span, observer, when: 'total eclipses' }).remarks;
    expect(from('EARTH@20,-156')).toEqual(['centre of MOON above the horizon throughout']);
    expect(from('EARTH@40,-4')).toEqual(['centre of MOON below the horizon throughout']);
  });

  test("the Sun's are those seen anywhere on the Earth", () => {
    const search = { target: 'SUN', observer: 'EARTH', ...years, when: 'eclipses' };
    expect(sky.findEvents(search).labels?.join(' ')).toBe('partial partial annular total annular total annular total');
  });

  // The first and last contacts at any point of the ellipsoid, by a grid search over CSPICE's apparent places.
  test.each([
    ['any', '2025-03-29T08:50:44.0', '2025-03-29T12:43:43.9'],
    ['any', '2025-09-21T17:29:42.9', '2025-09-21T21:53:45.0'],
    ['any', '2026-08-12T15:34:15.4', '2026-08-12T19:57:59.3'],
    ['total', '2027-08-02T08:23:27.9', '2027-08-02T11:49:57.5'],
    ['annular', '2028-01-26T13:14:54.9', '2028-01-26T17:00:35.0'],
  ])("the Sun's %s phase lasts from %s to %s", (phase, ...contacts) => {
    const [first, last] = contacts.map((text) => sky.parseEpoch(text));
    const when = phase === 'any' ? 'eclipses' : `${phase} eclipses`;
    const found = sky.findEvents({ target: 'SUN', observer: 'EARTH', start: first - DAY, stop: last + DAY, when });
    expect(found.intervals).toEqual([[expect.closeTo(first, 0), expect.closeTo(last, 0)]]);
  });

  test.each(['SUN', 'MOON'])('those of %s say that they do not use a chosen correction', (target) => {
    const search = { target, observer: 'EARTH', start: START, stop: START + DAY, when: 'eclipses' };
    expect(String(sky.findEvents({ ...search, correction: 'XLT' }).notes)).toContain('XLT is not used');
    expect(String(sky.findEvents(search).notes)).not.toContain('is not used');
  });
});

// It passes along x at 1 km/s, 8,000 km over the centre's north at noon.
describe('conditions', () => {
  const NOON = START + DAY / 2;
  const arc = { body: -5, start: START, stop: START + DAY, series: [[0, DAY / 2], [0], [8000]] };
  const flyby = loadKernels([scratch.write('flyby.bsp', madeKernel([arc]))]);
  const asked = { target: -5, observer: 399, start: START, stop: START + DAY };

  test.each([
    [['range < 10000', 'x > 1000'], [[1000, 6000]]],
    ['range < 10000 and not x > 1000', [[-6000, 1000]]],
    ['not range < 10000 and x > 0', [[6000, DAY / 2]]],
    ['x < 5 and approaches', [[0, 0]]],
    ['approaches and x > 5', []],
  ])('%s', (when, expected) => {
    const spans = expected.map((span) => span.map((seconds) => NOON + seconds));
    expect(flyby.findEvents({ ...asked, when }).intervals).toEqual(near(spans));
  });

  test('"not" does not hold where there is no data', () => {
    const { intervals, gaps } = flyby.findEvents({ ...asked, stop: START + 2 * DAY, when: 'not x < 0' });
    expect([intervals, gaps]).toEqual([near([[NOON, START + DAY]]), [[START + DAY, START + 2 * DAY]]]);
  });

  test('within takes intervals in any order', () => {
    const within: [number, number][] = [
      [NOON + 5000, NOON + 9000],
      [START - DAY, NOON],
    ];
    const { intervals, gaps } = flyby.findEvents({ ...asked, quantity: 'range', relation: '<', value: 10_000, within });
    expect([intervals, gaps]).toEqual([
      near([
        [NOON - 6000, NOON],
        [NOON + 5000, NOON + 6000],
      ]),
      [],
    ]);
  });
});

test.each([1, 2, 3, 4])('the order of files that do not overlap changes no answer (seed %i)', (seed) => {
  let state = seed * 7919;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const shuffled = <T>(list: T[]) =>
    list
      .map((each) => [random(), each] as const)
      .sort((a, b) => a[0] - b[0])
      .map(([, each]) => each);
  const IAU_MOON = 10_020;
  // In January the Sun is along −y, so a path along x on the +y side crosses the shadow.
  const legs = shuffled<Omit<Arc, 'body' | 'start' | 'stop'>>([
    { center: 399, series: [[0, 40_000], [8000 + 999 * random()], [3500]] },
    { center: 301, series: [[0, 20_000], [3000 + 999 * random()], [1300]] },
    { center: 301, frame: IAU_MOON, series: [[1737.4], [0], [0]] },
  ]);
  const files = legs.map((leg, i) =>
    scratch.write(
      `leg-${seed}-${i}.bsp`,
      madeKernel([{ ...leg, body: -5, start: START + i * DAY, stop: START + (i + 0.9) * DAY }]),
    ),
  );
  const span = { start: START, stop: START + 3 * DAY };
  const landed = START + legs.findIndex(({ frame }) => frame) * DAY;
  function answers(paths: string[]) {
    const set = loadKernels([SAMPLE, fixture('constants.tpc'), ...paths]);
    const fromCraft = { target: 'EARTH', observer: -5 };
    return {
      eclipses: set.findEvents({ target: -5, observer: 'EARTH', ...span, when: 'eclipses' }),
      passes: set.findEvents({ ...fromCraft, ...span, when: 'passes' }),
      elevation: set.measure('elevation', { ...fromCraft, et: landed + 1000 }),
    };
  }
  const first = answers(files);
  expect(first.eclipses.intervals).toHaveLength(2);
  expect(first.passes.intervals).toEqual([[landed, landed + 0.9 * DAY]]);
  for (const order of [files.toReversed(), shuffled(files)]) expect(answers(order)).toEqual(first);
});

test('a search of positions with stellar aberration reaches the last second of the data', () => {
  const stop = sky.coverage('EARTH').at(-1)![1];
  const site = { body: 399, latitude: 0, longitude: 0, height: 0 };
  const search = { target: 'MOON', observer: site, correction: 'CN+S', start: stop - 0.5, stop };
  const found = sky.findEvents({ ...search, quantity: 'elevation', relation: '>', value: -1.57 });
  expect(found).toMatchObject({ intervals: [[stop - 0.5, stop]], gaps: [] });
});
