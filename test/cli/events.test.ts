import { expect, test } from 'vitest';
import approaches from '../fixtures/approaches.json';
import { cellsOf, run } from '../support/command';
import { fixture, SAMPLE } from '../support/kernels';

const MOON = ['--target', 'MOON', '--observer', 'EARTH'];
const JANUARY = ['--start', '2026-01-01 TDB', '--stop', '2026-02-01 TDB'];
const [perigee, apogee, next] = approaches['the Moon over a year'].approaches;

test("--json prints the library's result, with gfdist's epochs", async () => {
  const { stdout } = await run('events', SAMPLE, ...MOON, ...JANUARY, '--when', 'range min', '--json');
  const intervals = [perigee, next].map(({ et }) => [expect.closeTo(et, 2), expect.closeTo(et, 2)]);
  expect(JSON.parse(stdout)).toMatchObject({ intervals, gaps: [] });
});

test('the list names each event, and its value', async () => {
  const { stdout } = await run('events', SAMPLE, ...MOON, ...JANUARY, '--when', 'approaches');
  expect(cellsOf(stdout)).toContainEqual([
    'Farthest',
    expect.stringMatching(/^2026-01-13T.* TDB$/),
    `${apogee.range.toFixed(3)} km`,
  ]);
});

test('a stretch with no data is told of, and is a row of the table', async () => {
  const query = ['--target', '-999', '--observer', 'MARS', '--when', 'range > 1 m'];
  const { status, stdout, stderr } = await run('events', fixture('orbiter.bsp'), ...query, ...JANUARY, '--csv');
  expect(stderr).toContain('Not searched from 2026-01-15T00:00:00.000 TDB to 2026-01-17T00:00:00.000 TDB');
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => line.split(',')[7]),
  ).toEqual(['status', 'cut-short', 'not-searched', 'cut-short']);
  expect(status).toBe(0);
});

test.each([
  [
    'a span with no data at all',
    ['--start', '2040-01-01', '--stop', '2041-01-01', '--when', 'approaches'],
    'no-coverage',
  ],
  ['missing radii', [...JANUARY, '--when', 'altitude min'], 'Try: --constants'],
  ['a unit of another quantity', [...JANUARY, '--when', 'range < 5 deg'], 'Give a number in km, m, au'],
  ['an elevation past the zenith', [...JANUARY, '--when', 'passes above 95'], 'from -90 deg to 90 deg'],
  ['a negative range', [...JANUARY, '--when', 'range < -5'], 'never below 0 km'],
  ['the opposite of an instant', [...JANUARY, '--when', 'not approaches'], 'a condition that lasts'],
  ['no question', [...JANUARY, '--when', 'whenever'], 'elevation > 10 deg'],
])('%s is rejected', async (_, options, text) => {
  expect(await run('events', SAMPLE, ...MOON, ...options)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining(text),
  });
});

test('state gives any quantity, at an epoch and as a column', async () => {
  const at = `ET ${perigee.et}`;
  const asked = [SAMPLE, fixture('constants.tpc'), ...MOON, '--quantity', 'angular-diameter'];
  const radians = 2 * Math.asin(1737.4 / perigee.range);
  const single = await run('state', ...asked, '--epoch', at, '--json');
  expect(JSON.parse(single.stdout).quantities).toEqual({ 'angular-diameter': expect.closeTo(radians, 12) });
  const series = await run('state', ...asked, '--start', at, '--stop', at, '--step', '1 d', '--json');
  expect(JSON.parse(series.stdout).rows[0].angular_diameter_deg).toBeCloseTo((radians * 180) / Math.PI, 9);
});

// By spkcpo, the Sun sinks during the eclipse from 30.6° to 18.2°, from 18.5° to −1.0°, and from −2.4° to −19.8°.
test.each([
  ['64.15,-21.94', undefined],
  ['42.34,-3.70', 'centre of SUN below the horizon for part of it'],
  ['35,20', 'centre of SUN below the horizon throughout'],
])('the eclipse of August 2026 from %s is listed with what the horizon hides', async (site, remark) => {
  const query = ['--constants', '--target', 'SUN', '--observer', `EARTH@${site}`, '--when', 'eclipses'];
  const search = ['events', SAMPLE, ...query, '--start', '2026-08-12', '--stop', '2026-08-13'];
  const rows = cellsOf((await run(...search)).stdout).filter(([start]) => start.startsWith('2026-08-12T'));
  expect(rows.map((cells) => cells[3])).toEqual([remark]);
  const { stdout } = await run(...search, '--json');
  expect(JSON.parse(stdout).remarks).toEqual([remark ?? '']);
  expect((await run(...search, '--csv')).stdout.includes('below the horizon')).toBe(remark !== undefined);
});
