import { expect, test } from 'vitest';
import { recognize, type Recognition } from '../../../src/core/naif/recognition/recognize';

const segments = (name: string, ...bodies: number[]) =>
  bodies.map((body) => ({ name, body, file: { kind: 'SPK' as const } }));
const orientations = (name: string, body: number) => [{ name, body, file: { kind: 'PCK' as const } }];
const factsOf = ({ facts }: Recognition): Record<string, string> =>
  Object.fromEntries(facts.map(({ label, value }) => [label, value]));

const DE441 = `JPL planetary and lunar ephemeris DE441
Integrated 25 June 2020

Time span covered by ephemeris:

06-MAY--13201 00:00 to   15-MAR-17191 00:00
            AU**3/DAY**2                    GMSun/GM(I)         KM**3/SEC**2
   GM1     4.9125001948893182e-11        6023657.944929           22031.868551
AU            1.4959787070000000D+08
GM1           4.9125001948893182D-11
GM2           7.25D-10`;

const RYUGU = `Horizons On-Line Ephemeris System
Target body     : 162173 Ryugu (1999 JU3)         {source: Horizons_SPK:JPL#120}
Target SPK ID   :  2162173
Start time      : A.D. 2000-Jan-01 00:00:00.0000  TDB
Stop  time      : A.D. 2101-Jan-01 00:00:00.0000  TDB
`;

test.each([
  ['DE-0421LE-0421', 421],
  ['DE-405', 405],
  ['XE-0430LE-0430', 430],
])('knows segments named %s', (name, number) => {
  expect(recognize('', segments(name, 3, 399)).title).toBe(`JPL DE${number} planetary ephemeris`);
});

test('lists what the comments state, with units', () => {
  expect(factsOf(recognize(`A cut.\n${DE441}`, segments('DE-0441LE-0441', 1, 10)))).toEqual({
    Ephemeris: 'DE441',
    Integrated: '25 June 2020',
    'Stated span': '06-MAY--13201 00:00 to 15-MAR-17191 00:00',
    'Astronomical unit (AU)': '149597870.7 km',
    'GM of Mercury (GM1)': '22031.868551 km³/s²',
    'GM of Venus (GM2)': '7.25e-10 au³/day²',
  });
});

test('takes the span from a conversion log', () => {
  const log = '  BEGIN_TIME = CAL-ET 1899 JUL 29 00:00:00.000\n  END_TIME   = CAL-ET 2053 OCT 09 00:00:00.000';
  expect(factsOf(recognize(log, segments('DE-0421LE-0421', 1)))['Stated span']).toBe(
    '1899 JUL 29 00:00:00.000 to 2053 OCT 09 00:00:00.000 TDB',
  );
});

test('ignores the comments of another release', () => {
  expect(factsOf(recognize(DE441, segments('DE-0421LE-0421', 1)))).toEqual({ Ephemeris: 'DE421' });
});

test('a kernel that only includes DE segments is no planetary ephemeris', () => {
  const planets = segments('DE-0441LE-0441', 3, 5, 10, 399);
  expect(recognize(DE441, [...planets, ...segments('ORBIT', -61)]).title).toBeUndefined();
  expect(recognize('Satellite Ephemeris: JUP310', [...planets, ...segments('JUP310', 501, 599)]).title).toBe(
    'JPL JUP310 satellite ephemeris',
  );
});

test("a PCK of the Moon's librations is no planetary ephemeris", () => {
  expect(recognize('', orientations('DE-0403LE-0403', 301)).title).toBeUndefined();
  expect(recognize('', orientations('de421.nio', 31006)).title).toBe('JPL DE421 lunar orientation');
});

test('names Horizons objects', () => {
  const one = recognize(RYUGU, segments('Horizons_SPK:JPL#120', 2162173));
  expect(one.title).toBe('Horizons trajectory of 162173 Ryugu (1999 JU3)');
  expect(factsOf(one)['Orbit solution']).toBe('JPL#120');
  const two = recognize(
    `${RYUGU}Target body : 1 Ceres\nTarget SPK ID : 2000001`,
    segments('Horizons', 2162173, 2000001),
  );
  expect([two.title, two.bodyNames.get(2000001)]).toEqual(['Horizons trajectories of 2 objects', '1 Ceres']);
  expect(recognize(RYUGU, segments('', 2162173, -37)).title).toBeUndefined();
});

test("finds an Earth PCK's last datum", () => {
  const found = (date: string): Recognition =>
    recognize(`  UTC Epoch of last datum:   ${date}`, orientations('Earth PCK', 3000));
  expect(found('2000 JAN 01 11:58:55.816 UTC').lastDatumEt).toBeCloseTo(0, 3);
  expect(found('unknown').lastDatumEt).toBeUndefined();
});

test('takes huge comments and a million segments', () => {
  const many = Array.from({ length: 1_000_000 }, (_, body) => segments(`S${body}`, body)[0]);
  expect(recognize('Horizons  a '.repeat(5e6), many)).toEqual({ facts: [], bodyNames: new Map() });
});
