import { expect, test } from 'vitest';
import { checkKernel, convertKernel, inspectKernel } from '../../../../src/library';
import { expectClose, load, errorFrom } from '../../../support/expectations';
import { FOREIGN_FILES, OMM, tle, withChecksum } from '../../../support/foreign-files';
import { DAY, scratchFolder } from '../../../support/kernels';

const folder = scratchFolder();
let count = 0;
const saved = (text: string | Buffer) => folder.write(`sets-${++count}.txt`, text);
const stateIn = (path: string, et: number, target: number | string = -161234) =>
  load([path]).state({ target, observer: 399, et });

// CSPICE's getelm, spkw10 and spkgeo, a day after the set.
const ET = 820_627_269;
const POSITION = [2985.492246, -6126.292335, -959.264049];
const csv = FOREIGN_FILES['sets.csv'];

test.each([
  ...Object.entries(FOREIGN_FILES).filter(([name]) => name.startsWith('sets')),
  ['no name, and no last line end', tle().trimEnd()],
  ['squeezed spaces', tle().replace(/ +/g, ' ')],
  [
    'indented, with spaces that do not break',
    tle()
      .replace(/^(?=.)/gm, '  ')
      .replaceAll(' ', '\u00a0'),
  ],
  ['tabs for spaces', tle().replace(/ +/g, '\t')],
  ['typeset minus signs', tle().replaceAll('-', '\u2212')],
  ['Latin-1 spaces that do not break', Buffer.from(tle().replaceAll(' ', '\u00a0'), 'latin1')],
  ['no checksums', tle().replace(/\d$/gm, '')],
  ['UTF-16', Buffer.from(`\ufeff${tle().replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['JSON of strings', JSON.stringify(OMM, (key, value) => (key ? String(value) : value))],
  ['CSV from a spreadsheet', csv.replaceAll(',', ';').replace(/(;\d+)\.(\d)/g, '$1,$2')],
])('%s gives the state of CSPICE', (_, text) => {
  const path = saved(text);
  expectClose('position', stateIn(path, ET).position, POSITION, 1e-5);
  expect(checkKernel(path).filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test.each([
  ['the day of a leap second', tle('61234', '16366.90000000'), 536_578_629, [2999.070023, -6119.907974, -957.669695]],
  ['a resonant orbit', tle('61234', undefined, ' 1.00270000'), ET, [-13917.721571, -26240.854287, 29862.218756]],
])('a set of %s gives the state of CSPICE', (_, text, et, position) =>
  expectClose('position', stateIn(saved(text), et).position, position, 1e-4),
);

test.each([
  ['inside other text', tle().replace(/^.+/gm, 'line = "$&"')],
  ['inside other text', `name,line1,line2\nKITE,${tle().replace('\n', ',')}`],
  ['both lines of a set', tle().replace('\n', ' ')],
])('a file with a set %s is told how to save it (%#)', (words, text) =>
  expect(checkKernel(saved(text))).toMatchObject([{ severity: 'error', message: expect.stringContaining(words) }]),
);

test('a lost digit is not taken for a checksum that was left out', () =>
  expect(checkKernel(saved(tle().replace(/\d(.{8}\n)$/, '$1')))).toContainEqual(
    expect.objectContaining({ code: 'element-checksum', line: 2 }),
  ));

test('sets are sorted by satellite, repeats are dropped, and coverage reaches a week', () => {
  const late = tle('61234', '26003.50000000');
  const { segments } = inspectKernel(saved(`${late}${tle('A0005')}${tle()}${late}`));
  expect(segments).toMatchObject([
    { target: -161234, name: 'NORAD 61234', type: 10 },
    { target: -200005, center: 399, frame: 1 },
  ]);
  const [{ start, stop, begin, end }] = segments;
  expect((stop - start) / DAY).toBeCloseTo(16, 6);
  expect(end - begin + 1).toBe(8 + 2 * 16 + 17);
});

test('a satellite answers to its name, a part of it, and its catalogue number', () => {
  const path = saved(FOREIGN_FILES['sets.tle']);
  for (const target of ['kite (demo)', 'KITE', '61234']) expect(stateIn(path, ET, target).target).toBe(-161234);
});

test('the last name of a large catalogue works in the converted kernel', () => {
  const sets = Array.from({ length: 4000 }, (_, i) => `CONSTELLATION-${i}\n${tle(String(20_000 + i))}`);
  convertKernel(saved(sets.join('')), folder.file('catalogue.bsp'));
  expect(stateIn(folder.file('catalogue.bsp'), ET, 'constellation-3999').target).toBe(-123999);
});

test('a wrong checksum is a finding, and a warning beside the answer', () => {
  const path = saved(tle().replace('51.6400', '51.6500'));
  expect(checkKernel(path)).toContainEqual(expect.objectContaining({ code: 'element-checksum', severity: 'warning' }));
  expect(stateIn(path, ET).warnings).toEqual([expect.stringMatching(/line 2: .*checksum/)]);
});

test('an answer says how far it is from the nearest set', () => {
  const kernels = load([saved(tle() + tle('61234', '26011.50000000'))]);
  const query = { target: -161234, observer: 399 };
  const notesAt = (days: number) => kernels.state({ ...query, et: ET + (days - 1) * DAY }).notes?.join() ?? '';
  expect(notesAt(1)).toBe('');
  expect(notesAt(-3)).toContain('3.0 days from the nearest element set of NORAD 61234');
  expect(notesAt(6)).toContain('4.0 days');
  const search = { quantity: 'range', relation: '<', value: 1, start: ET, stop: ET + 10 * DAY } as const;
  expect(kernels.findEvents({ ...query, ...search }).notes?.join()).toContain('up to 5.0 days');
});

const [first, second] = tle().split('\n');
const forOtherModel = `${withChecksum(first.slice(0, 68).replace(' 0  999', ' 4  999'))}\n${second}\n`;

test('a set for another model is left out, with a warning', () => {
  const path = saved(forOtherModel + tle('00005'));
  expect(inspectKernel(path).segments).toMatchObject([{ target: -100005 }]);
  expect(checkKernel(path).find(({ code }) => code === 'skipped')?.message).toContain('SGP4-XP');
});

test.each([
  [`${first}\n${tle()}`, 'corrupt', 'line 1, is line 1 of a set'],
  [`${tle()}${second}\n`, 'corrupt', 'line 3, is line 2 of a set'],
  [tle().slice(0, -20), 'truncated', 'line 2'],
  [tle().replace('2 61234', '2 61235'), 'corrupt', '61235'],
  [tle().replace('114.7179', '114.7x79'), 'corrupt', 'ascending node'],
  [tle('61234', '26400.00000000'), 'corrupt', 'day of the year'],
  [forOtherModel, 'unsupported', 'SGP4-XP'],
  [JSON.stringify([OMM, { ...OMM, BSTAR: null }]), 'corrupt', 'lacks BSTAR in record 2'],
  [JSON.stringify({ ...OMM, REF_FRAME: 'GCRF' }), 'corrupt', 'TEME'],
  [JSON.stringify([OMM]).slice(0, -9), 'truncated', 'cut short'],
  [csv.replace(OMM.EPOCH, '1/1/2026 12:00'), 'corrupt', 'all its digits'],
])('error %#', (text, code, words) =>
  expect(errorFrom(() => inspectKernel(saved(text)))).toMatchObject({ code, message: expect.stringContaining(words) }),
);

test('a text kernel that quotes a set stays a text kernel', () =>
  expect(load([saved(`${tle()}\\begindata\nA = 1\n`)]).variable('A')).toEqual([1]));
