import { expect, it } from 'vitest';
import { readFilter } from '../../../src/core/set/filter';
import { readEpoch } from '../../../src/core/time/parse';
import { DAY, START } from '../../support/kernels';

const NAMES = ['162173 RYUGU (1999 JU3)', 'MARS 2020', 'VOYAGER 1'];
const read = (text: string) =>
  readFilter(text, {
    readEpoch: (epoch) => readEpoch(epoch),
    isName: (part) => NAMES.some((name) => name.includes(part)),
  });
/** Days from the start of 2026, to within the minute by which UTC and TDB differ. */
const days = (text: string) => read(text).period?.span.map((et) => Math.round(((et - START) / DAY) * 100) / 100);

it.each([
  ['tgo  2026-01-08', 'TGO', [7, 8]],
  ['2026-01-08 TGO', 'TGO', [7, 8]],
  ['mars barycenter 2026 jan 8 12:00 TDB', 'MARS BARYCENTER', [7.5, 7.5]],
  ['-143 2026', '-143', [0, 365]],
  ['399 2026-02', '399', [31, 59]],
  ['DSS-14 feb 2026', 'DSS-14', [31, 59]],
  ['voyager 1 2026-01-08', 'VOYAGER 1', [7, 8]],
  ['mars 2020 2026-01-08', 'MARS 2020', [7, 8]],
  ['moon JD 2461042.5', 'MOON', [1, 1]],
  ['2026-01-08', '', [7, 8]],
  ['2026', '', [0, 365]],
])('reads %s as a name and a period', (text, name, span) => {
  expect([read(text).name, days(text), read(text).problem]).toEqual([name, span, undefined]);
});

it.each(['', 'DSS-14', 'J2000', '399', '-143', '1999 JU3', 'MARS 2020', 'TYPE 13', 'MAY', 'A_20190318_V02'])(
  'reads "%s" as a name',
  (name) => {
    expect(read(name)).toEqual({ name });
  },
);

it.each([
  ['TGO 2026-13-45', '2026-13-45'],
  ['03/04/2026 TGO', '03/04/2026'],
  ['TGO 2026-01-08 25:61', '2026-01-08 25:61'],
  ['TGO 31 FEB 2026', '31 FEB 2026'],
])('says that it has not understood the date in %s', (text, date) => {
  expect(read(text)).toEqual({ name: 'TGO', problem: expect.stringContaining(date) });
});

it('ends a day before the next starts', () => {
  const [start, stop] = read('2026-01-01 TDB').period!.span;
  expect([start, stop < START + DAY, stop > START + DAY - 1e-3]).toEqual([START, true, true]);
});
