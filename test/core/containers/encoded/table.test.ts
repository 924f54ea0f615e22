import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { checkKernel, convertKernel, inspectKernel } from '../../../../src/library';
import { load, errorFrom } from '../../../support/expectations';
import { scratchFolder } from '../../../support/kernels';
import { epochsOf, oemText, orbitAt } from '../../../support/made-oem';
import { TABLE_ROWS, TABLE_START, tableText } from '../../../support/made-table';

const scratch = scratchFolder();
const QUERY = { target: -999, observer: 399 };
const ABOUT = { id: -999, center: 'EARTH', frame: 'J2000' };
const BARE = { ...ABOUT, units: 'km', timeScale: 'TDB' };
const HEADER = 'tdb,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s';
const CLEAN = tableText(HEADER);
const withTime = (heading, epoch) => tableText(HEADER.replace('tdb', heading), (row) => [epoch(row), ...row.state]);
const slashed = ({ date }) => `03/02/2026 ${date.slice(11)}`;

let made = 0;
function converted(text, about = ABOUT) {
  const out = scratch.file(`${made++}.bsp`);
  convertKernel(scratch.write('table.csv', text), out, about);
  return out;
}
const errorOf = (text, about = ABOUT) => errorFrom(() => converted(text, about));
const commentsOf = (path) => inspectKernel(path).comments.replaceAll('\n', ' ');
const missBy = (actual, expected) => Math.hypot(...actual.map((each, i) => each - expected[i]));

// prettier-ignore
test.each([
  ['a clean table', CLEAN],
  ['a title, semicolons, decimal commas and grouped metres', `\ufeffOrbit in x, y, z;;\r\n;;\r\n${tableText('Time (TDB);X (m);Y (m);Z (m);VX (m/s);VY (m/s);VZ (m/s)', ({ date, state }) => [date, ...state.map((each) => (1000 * each).toFixed(6).replace('.', ',').replace(/\B(?=(\d{3})+,)/g, '.'))], ';')};;;\n`],
  ['columns in another order, and other vectors', tableText('Vel Z,sigma_x,Pos Z,Vel Y,Pos Y,Vel X,Pos X,Epoch', ({ date, state: s }) => [s[5], 1, s[2], s[4], s[1], s[3], s[0], date]), BARE],
  ['spaces, also within the dates and the headings', tableText('  Time (TDB)   x (km)  y (km)  z (km)  vx (km/sec)  vy (km/sec)  vz (km/sec)\n ---- ---', ({ date, state }) => [`3 Feb 2026 ${date.slice(11)}.000`, ...state], '   ')],
  ['a header in a comment, with another separator', tableText('# et, x, y, z, vx, vy, vz', ({ seconds, state }) => [TABLE_START + seconds, ...state], ' '), BARE],
  ['units on a row of their own', tableText('tdb,x,y,z,vx,vy,vz\n,km,km,km,m/s,m/s,m/s', ({ date, state }) => [date, ...state.map((each, i) => (i < 3 ? each : 1000 * each))])],
  ['line ends within quoted headings', CLEAN.replace('x_km', '"x\n(km)"')],
  ['French Latin-1, with digits grouped by spaces that do not break', Buffer.from(tableText('Époque (TDB);X (km);Y (km);Z (km)', ({ date, state }) => [date, ...state.slice(0, 3).map((each) => each.toFixed(9).replace('.', ',').replace(/\B(?=\d{3},)/, '\xa0'))], ';'), 'latin1')],
  ["GMAT's report", tableText('Sat.TDBGregorian   Sat.X   Sat.Y   Sat.Z   Sat.VX   Sat.VY   Sat.VZ', ({ date, state }) => [`03 Feb 2026 ${date.slice(11)}.000`, ...state], '   '), { ...ABOUT, units: 'km' }],
  ['its header again, in capitals', CLEAN.replace('\n2026-02-03T05:00', `\n${HEADER.toUpperCase()}$&`)],
  ['IDs written as floats', tableText(`target,center,${HEADER}`, ({ date, state }) => ['-999.0', '3.990000e+02', date, ...state]), { frame: 'J2000' }],
  ['no header', tableText(''), BARE],
  ['positions alone', tableText('tdb\tx_km\ty_km\tz_km', ({ date, state }) => [date, ...state.slice(0, 3)], '\t')],
  ['au and days', tableText('tdb,x,y,z,vx,vy,vz', ({ date, state }) => [date, ...state.map((each, i) => (each / 149597870.7) * (i < 3 ? 1 : 86400))]), { ...ABOUT, units: 'au' }],
  ['the newest row first', [HEADER, ...CLEAN.split('\n').slice(1).reverse()].join('\n')],
  ['a total below the states', `${withTime('n,et', ({ seconds }) => `1,${TABLE_START + seconds}`)}Total,9e10,1,2,3,4,5,6\n`],
  ['Julian dates', withTime('JDTDB', ({ seconds }) => `2461074${((57_600 + seconds) / 86400).toFixed(14).slice(1)}`)],
  ["GMAT's days, of which J2000 is 21545", withTime('Sat.TDBModJulian', ({ seconds }) => 21545 + (TABLE_START + seconds) / 86400)],
  ['MJD', withTime('mjd_tdb', ({ seconds }) => 61074 + (14_400 + seconds) / 86400)],
  ["a spreadsheet's serial dates", withTime('tdb', ({ seconds }) => 46056 + (14_400 + seconds) / 86400), { ...ABOUT, timeFormat: 'excel' }],
  ['elapsed time', withTime('minutes since launch', ({ seconds }) => seconds / 60), { ...ABOUT, timeFormat: 'minutes since 2026-02-03 04:00 TDB' }],
  ['the day first', withTime('tdb', slashed), { ...ABOUT, timeFormat: 'DMY' }],
  ['the date and the time apart', withTime('date,time (TDB)', ({ date }) => date.replace('T', ','))],
  ['a column for each part of the date', withTime('year,month,day,hour,min,sec', ({ date }) => date.split(/\D/).map(Number)), { ...ABOUT, timeScale: 'TDB' }],
])('%s gives the orbit', (_, text, about = ABOUT) => {
  const kernels = load([converted(text, about)]);
  const probes = [10, 1234, 5930];
  for (const [i, expected] of orbitAt(probes).entries()) {
    const { position, velocity } = kernels.state({ ...QUERY, et: TABLE_START + probes[i] });
    expect(missBy(position, expected)).toBeLessThan(2e-5);
    expect(missBy(velocity, expected.slice(3))).toBeLessThan(2e-6);
  }
  expect(kernels.coverage(-999)).toEqual([[expect.closeTo(TABLE_START, 5), expect.closeTo(TABLE_START + 5940, 5)]]);
});

// prettier-ignore
test.each([
  ['a bare header', tableText('t,x,y,z,vx,vy,vz'), {}, 'incomplete-import', '--id, --center, --frame, --units and --time-scale'],
  ['a day or a month first', withTime('tdb', slashed), ABOUT, 'incomplete-import', 'day may come first'],
  ['a count with no origin', withTime('utc', ({ seconds }) => 61074 + seconds / 86400), ABOUT, 'incomplete-import', '--time-format'],
  ['a short year', withTime('tdb', ({ date }) => `2/13/26 ${date.slice(11)}`), ABOUT, 'bad-epoch', 'two digits'],
  ['units that contradict the header', CLEAN, { ...ABOUT, units: 'm' }, 'bad-argument', 'units as km'],
  ['a time scale that contradicts an epoch', CLEAN.replace(':05:00', ':05:00Z'), ABOUT, 'bad-epoch', 'line 7'],
  ['an unknown frame', CLEAN, { ...ABOUT, frame: 'ECI' }, 'unknown-frame', '"ECI" is not known'],
  ['decimal commas between commas', CLEAN.replaceAll('.', ','), ABOUT, 'corrupt', 'put them in quotes'],
  ['1,234 alone', 'tdb;x_km;y_km;z_km\n2026-01-01;7,000;1,234;2,500\n2026-01-02;7,100;1,200;2,400\n', ABOUT, 'corrupt', 'thousands'],
  ['an empty cell', CLEAN.replace(',6790,', ',,'), ABOUT, 'corrupt', 'line 2, has nothing under "x_km"'],
  ['an absurd number', CLEAN.replace(',6790,', ',1e300,'), ABOUT, 'corrupt', 'line 2, has a number too large'],
  ['elements', tableText('utc,a,e,i,raan,argp,nu'), BARE, 'not-a-kernel', 'name no position'],
  ['two positions', tableText('tdb,a1_x,a1_y,a1_z,b_x,b_y,b_z'), BARE, 'not-a-kernel', 'several positions'],
  ['corrected states', tableText(`${HEADER},correction`, ({ date, state }) => [date, ...state, 'LT+S']), ABOUT, 'unsupported', 'LT+S'],
])('%s is an error that names the cause', (_, text, about, code, words) => {
  expect(errorOf(text, about)).toMatchObject({ code, message: expect.stringContaining(words) });
});

test('a later date settles the order of day and month', () => {
  const text = `tdb,x_km,y_km,z_km\n${[11, 12, 13].map((day) => `02/${day}/2026 04:00,${day}e6,0,0\n`).join('')}`;
  expect(inspectKernel(converted(text)).segments[0].start).toBe(TABLE_START + 8 * 86400);
});

test('columns that name the body, the centre and the frame leave nothing to ask, for each body', () => {
  const rows = TABLE_ROWS.flatMap(({ date, state }) =>
    ['spacecraft -999', 'MOON (301)'].map((body) => [date, ...state, body, 'EARTH (399)', 'ECLIPJ2000'].join()),
  );
  const { segments } = inspectKernel(scratch.write('two.csv', [`${HEADER},target,observer,frame`, ...rows].join('\n')));
  expect(segments).toMatchObject([-999, 301].map((target) => ({ target, center: 399, frame: 17 })));
});

test("a text kernel's comments may hold a table", () => {
  expect(load([scratch.write('notes.tpc', `${CLEAN}\\begindata\nA = 1\n`)]).variable('A')).toEqual([1]);
});

test('the comments record the source, its checksum and each choice', () => {
  const text = tableText('t,x,y,z', ({ date, state }) => [date, ...state.slice(0, 3)]);
  const comments = commentsOf(converted(text, BARE));
  expect(comments).toContain(`table.csv. Its SHA-256: ${createHash('sha256').update(text).digest('hex')}`);
  expect(comments).toContain(
    '"-999"; the centre "EARTH"; the frame "J2000"; the units km and km/s; the time scale "TDB"',
  );
  expect(comments).toContain('derived from the positions');
});

describe('the stated error of the interpolation is within three times the true one', () => {
  const ECCENTRIC = [7000, 0, 0, 0, 6, 7.5];
  const uneven = (step) =>
    epochsOf(...Array.from({ length: 40 }, (_, i) => [step * [1, 0.6, 1.4, 0.8, 1.2, 0.5, 1][i % 7]]));
  const LAGRANGE = { INTERPOLATION: 'LAGRANGE', INTERPOLATION_DEGREE: 7 };
  // prettier-ignore
  test.each([
    ['Lagrange, in fine steps', epochsOf([180, 40]), LAGRANGE],
    ['Lagrange, in coarse and uneven steps', uneven(600), LAGRANGE],
    ['Lagrange, past a perigee', uneven(400), LAGRANGE, ECCENTRIC],
    ['a straight line', epochsOf([60, 40]), { INTERPOLATION: 'LINEAR' }],
    ['Hermite, in coarse steps', epochsOf([1100, 30]), {}],
    ['Hermite, past a perigee', epochsOf([600, 40]), {}, ECCENTRIC],
    ['positions alone, in coarse steps', epochsOf([600, 30]), undefined],
    ['positions alone, in fine steps', epochsOf([200, 30]), undefined],
  ])('%s', (_, epochs, metadata, initial?) => {
    const states = orbitAt(epochs, initial);
    const table = ['et,x_km,y_km,z_km,target,center,frame', ...epochs.map((et, i) => [et, ...states[i].slice(0, 3), -999, 399, 'J2000'])];
    const path = scratch.write(`${made++}.txt`, metadata ? oemText(epochs, states, metadata) : table.join('\n'));
    const kernels = load([path]);
    const middles = epochs.slice(1).map((et, i) => (et + epochs[i]) / 2);
    const misses = orbitAt(middles, initial).map((state, i) => missBy(kernels.state({ ...QUERY, et: middles[i] }).position, state));
    const worst = Math.max(...misses);
    const { message, severity } = checkKernel(path).find(({ code }) => code === 'interpolation-error');
    const [, amount, unit] = /about ([\d.,]+) (k?m)/.exec(message);
    const stated = Number(amount.replace(',', '')) / (unit === 'm' ? 1000 : 1);
    expect(Math.abs(Math.log(stated / worst)), `${stated} for ${worst}`).toBeLessThan(Math.log(3));
    expect(severity).toBe(worst > 0.1 ? 'warning' : 'info');
  });
});

test('writes no kernel under the provisional ID of a name that nothing defines', () => {
  expect(errorOf(CLEAN, { ...ABOUT, id: 'MySat' }).message).toMatch(/"MySat" of table.csv has no NAIF ID.*--id -999/);
});

test('offers the centre that a slip of the hand stands for', () => {
  expect(errorOf(CLEAN, { ...ABOUT, center: 'erth' }).message).toContain('Did you mean EARTH?');
});

test.each(['tdb,x_m,y_m,z_m,vx_m_s,vy_m_s,vz_m_s', HEADER.replace('tdb', 'utc')])(
  'a second header %s is an error',
  (header) =>
    expect(errorOf(CLEAN.replace('\n2026-02-03T05:00', `\n${header}$&`)).message).toMatch(
      /line 62, is a second header/,
    ),
);
