import { expect, test } from 'vitest';
import { BodyNames, barycenterOf, isTimeEphemeris } from '../../../src/core/naif/bodies';
import { kernelOf, poolOf } from '../text/kernels';
import { errorFrom } from '../../support/expectations';

const builtIn = new BodyNames();
const namesFrom = (data: string): BodyNames => new BodyNames(poolOf(kernelOf(data)));

test('reads names in any case and spacing, and IDs as text', () => {
  expect(['mars', ' Earth   barycenter ', 'SSB', '-82', '+5', 12345].map((body) => builtIn.idOf(body))).toEqual([
    499, 3, 0, -82, 5, 12345,
  ]);
});

test.each([
  [499, 'MARS (499)'],
  [-999, 'spacecraft -999'],
  [-82360, 'instrument or structure -82360'],
  [2001234, 'asteroid 1234 (2001234)'],
  [20001234, 'asteroid 1234 (20001234)'],
  [120001234, 'satellite 1 of asteroid 1234 (120001234)'],
  [65035, 'satellite of Saturn (65035)'],
  [1009999, 'comet 1009999'],
  [399999, 'station 399999'],
  [1000000001, 'time ephemeris TT−TDB (1000000001)'],
  [77, 'body 77'],
])('labels %d as %s, and reads that back', (id, label) => {
  expect(builtIn.label(id)).toBe(label);
  expect(builtIn.idOf(label)).toBe(id);
});

test.each([
  ['mras', 'MARS'],
  ['Jupiter barycentre', 'JUPITER BARYCENTER'],
  ['churyumov gerasimenko', 'CHURYUMOV-GERASIMENKO'],
])('offers the name nearest to %s', (text, name) => {
  expect(errorFrom(() => builtIn.idOf(text))).toMatchObject({
    code: 'unknown-body',
    message: expect.stringContaining(name),
    details: { suggestions: [name] },
  });
});

test.each([1.5, NaN, 2 ** 31, '2147483648', '', 'VENUS (499)', null, undefined, {}])('rejects %j', (body) => {
  expect(errorFrom(() => builtIn.idOf(body as string)).code).toBe('unknown-body');
});

test("a kernel's names mask others as in CSPICE", () => {
  const names = namesFrom(`NAIF_BODY_NAME = ( 'MARS' 'a' 'b' 'B' '12' 'EARTH BARYCENTER' )
    NAIF_BODY_CODE = ( 4 -1 -1 -2 6 7 )`);
  expect([499, 4, -1, -2, 3, 6].map((id) => names.nameOf(id))).toEqual([undefined, 'MARS', 'a', 'B', undefined, '12']);
  expect(['b', '12', 'EMB', 'mars'].map((name) => names.idOf(name))).toEqual([-2, 6, 3, 4]);
});

test.each([
  "NAIF_BODY_NAME = 'A'",
  'NAIF_BODY_CODE = 1',
  "NAIF_BODY_CODE = 1D10\nNAIF_BODY_NAME = 'A'",
  "NAIF_BODY_NAME = ' '\nNAIF_BODY_CODE = 1",
])('rejects %j', (data) => {
  expect(errorFrom(() => namesFrom(data))).toMatchObject({ code: 'bad-text-kernel', details: { line: 2 } });
});

test('only planets have a barycentre, and only time differences are time ephemerides', () => {
  expect([599, 199, 999, 99, 501, 1099, -99].map(barycenterOf)).toEqual([
    5,
    1,
    9,
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect([1000000001, 1000000000, 399].map(isTimeEphemeris)).toEqual([true, false, false]);
});
