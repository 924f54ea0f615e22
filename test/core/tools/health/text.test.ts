import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkKernel } from '../../../../src/library/index';
import { fixture, scratchFolder } from '../../../support/kernels';
import { data, edited, fixedFrame, frame, read, textAt } from '../language/documents';

const scratch = scratchFolder();
const problemsIn = (text: string) => read(text).problems.map((problem) => [problem.code, textAt(text, problem)]);

const FAULTY = [
  'KPL/PCK',
  'Prosé.',
  '\\begindata',
  "\tA\t= ( 'é' 'ü'\t7 8 )",
  '\tB = ( 1 2.3.4 5',
  '\t      6 seven )',
  'C = ( 1',
  'D = 2 is a remark',
  'E 1 2',
  '  3 4 )',
  "F = ( 'é' ) G = 0x1",
  'H = “two words”',
  'I = ( 1 ) 2',
  'J = 1',
  '',
];

describe('one pass finds every fault, on its own characters', () => {
  it.each(['\n', '\r\n', '\r'])('with the line end %j', (lineEnd) => {
    const text = FAULTY.join(lineEnd);
    const marked = ['7', '2.3.4', 'seven', 'D', 'is', 'E 1 2', 'G = 0x1', '“two words”', '2'];
    expect(problemsIn(text).map(([, at]) => at)).toEqual(marked);
    expect(read(text).kernel.assignments.map(({ name }) => name)).toEqual(['F', 'I', 'J']);
  });

  it('and the check reports them in the same words', () => {
    const text = FAULTY.join('\n');
    const words = read(text).problems.map(({ line, column, message }) => `Line ${line}, column ${column}: ${message}`);
    expect(
      checkKernel(scratch.write('faulty.tpc', text))
        .map(({ message }) => message)
        .sort(),
    ).toEqual(words.sort());
  });

  it('but lists only the first hundred of a kind', () => {
    const { problems } = read(data(...Array(250).fill('A = x')));
    expect(problems).toHaveLength(100);
    expect(problems[99].message).toContain('150 more');
  });
});

const clock = (offset: string, rows: string) => [
  'SCLK_DATA_TYPE_5 = 1',
  'SCLK01_N_FIELDS_5 = 1',
  'SCLK01_MODULI_5 = 1000000',
  `SCLK01_OFFSETS_5 = ${offset}`,
  'SCLK01_OUTPUT_DELIM_5 = 1',
  'SCLK_PARTITION_START_5 = 0',
  'SCLK_PARTITION_END_5 = 1000000',
  `SCLK01_COEFFICIENTS_5 = ( ${rows} )`,
];

it('is quiet about a rate of zero in a row that is never in force', () => {
  expect(problemsIn(data(...clock('0', '0 0 1  10 10 0  10 10 1')))).toEqual([]);
});

it.each([
  ['a clock that stands still', clock('0', '0 0 1  10 10 0  20 20 1'), 'warning', 'SCLK01_COEFFICIENTS_5'],
  ['a clock that ends by running backward', clock('0', '0 0 1  10 10 -1'), 'warning', 'SCLK01_COEFFICIENTS_5'],
  ['a row at no time', clock('0', '0 -1D308 1'), 'error', 'SCLK01_COEFFICIENTS_5'],
  ['a field that counts from 1e308', clock('1D308', '0 0 1'), 'error', 'SCLK01_OFFSETS_5'],
  [
    'a rotation from a frame that is not inertial',
    ['BODY10_POLE_RA = 1', 'BODY10_POLE_DEC = 1', 'BODY10_PM = 1', 'BODY10_CONSTANTS_REF_FRAME = 10013'],
    'error',
    'BODY10_PM',
  ],
  ['a short matrix', fixedFrame('A', 1400, 'J2000', '1 0 0'), 'error', 'TKFRAME_1400_MATRIX'],
  ['a frame with no offset', frame('A', 1400, 4), 'warning', 'FRAME_1400_NAME'],
  ['a frame that hangs from itself', fixedFrame('A', 1400, 'A'), 'error', 'TKFRAME_1400_RELATIVE'],
  [
    'a rotation with four terms',
    ['BODY499_POLE_RA = 1', 'BODY499_POLE_DEC = 1', 'BODY499_PM = ( 1 2 3 4 )'],
    'error',
    'BODY499_PM',
  ],
  ['a rotation with no pole', ['BODY499_PM = 1'], 'warning', 'BODY499_PM'],
  ['two radii', ['BODY499_RADII = ( 1 2 )'], 'warning', 'BODY499_RADII'],
  ['a clock of another type', ['SCLK_DATA_TYPE_5 = 2'], 'error', 'SCLK_DATA_TYPE_5'],
  ['text added to numbers', ['A = 1', "  A += 'b'"], 'error', 'A'],
  ['a symbol with no path', ["PATH_SYMBOLS = 'K'", "KERNELS_TO_LOAD = 'a'"], 'error', 'PATH_SYMBOLS'],
  ['a fraction of a day', ['A = @2000-JAN-1.5'], 'warning', '@2000-JAN-1.5'],
  ['a string of 41 accented letters', [`A = '${'é'.repeat(41)}'`], 'warning', `'${'é'.repeat(41)}'`],
  ['data past byte 132', [`A = ( 'éé'${' '.repeat(117)}'ab' )`], 'warning', "' )"],
])('finds %s', (_what, lines, severity, at) => {
  const text = data(...lines);
  expect(read(text).problems.map((problem) => [problem.severity, textAt(text, problem)])).toEqual([[severity, at]]);
});

it('does not call a frame incomplete for a statement that has a fault of its own', () => {
  expect(problemsIn(data(...fixedFrame('A', 1400, 'J2000', '1 0 0 0 1 0 0 0 l')))).toEqual([['bad-text-kernel', 'l']]);
});

// CSPICE N0067 loads a file with this many, and rejects one with one more.
it.each([
  ['strings', 15_000, () => "A += 'a'"],
  ['numbers', 400_000, () => 'A += 1'],
  ['variables', 26_003, (i: number) => `A${i} = 1`],
])("warns of more %s than CSPICE's pool holds", (things, limit, line) => {
  const messages = (length: number) =>
    read(data(Array.from({ length }, (_, i) => line(i)).join('\n'))).problems.map(({ message }) => message);
  expect(messages(limit)).toEqual([]);
  expect(messages(limit + 1)).toEqual([expect.stringContaining(things)]);
});

describe('an assignment in prose', () => {
  const DATA = '\\begindata\nBODY1_GM = 1\n\\begintext\n';
  it.each([
    ['after a block', `${DATA}\nBODY2_RADII = ( 1\n 2 3 )\nBODY3_GM = 2\n`, ['BODY2_RADII', 'BODY3_GM']],
    ['before a block', `Mass:\n  BODY2_GM = 2\n\n${DATA}`, ['BODY2_GM']],
    ['that adds to a variable of the data', `${DATA}BODY1_GM += 2\n`, ['BODY1_GM']],
    ['after a misspelled marker', `${DATA}Prose.\n\\BEGINDATA\nBODY2_GM = 2\n`, ['\\BEGINDATA']],
    ['is quiet amid prose', `${DATA}Write, for example:\nBODY2_GM = 2\nBut not here.\n${DATA}`, []],
    ['is quiet as the old value of a variable', `${DATA}BODY1_GM = 0.9\n`, []],
    ['is quiet as a formula', `${DATA}W = 190.1 + 360.9 d\nR_EQ = 2 times that\n`, []],
  ])('%s', (_where, text, names) => {
    expect(problemsIn(text)).toEqual(names.map((name) => ['ignored-text', name]));
  });
});

it.each(['constants.tpc', 'frames.tf', 'leapseconds.tls', 'archive/fk/kite.tf', 'archive/sclk/kite.tsc'])(
  '%s has no problem',
  (name) => {
    expect(read(readFileSync(fixture(name), 'utf8')).problems).toEqual([]);
  },
);

describe('a fix removes its problem and keeps the values', () => {
  const long = `${'a/'.repeat(45)}it's.bsp`;
  const quoted = `'${long.replace("'", "''")}'`;
  it.each([
    ['a long path in a list', data(`KERNELS_TO_LOAD = ( 'x' ${quoted} )`), ['x', long]],
    ['a long path with no list', data(`KERNELS_TO_LOAD = 'x' ${quoted} 'y'`), ['x', long, 'y']],
    ['a long path that is continued', data(`KERNELS_TO_LOAD = ( ${quoted.slice(0, -1)}+'`, "'z' )"), [`${long}z`]],
    ['no-break spaces', data("KERNELS_TO_LOAD\u00a0= ( 'a\u00a0b'\u00a0)"), ['a\u00a0b']],
    ['a zero-width space', data("KERNELS_TO\u200b_LOAD = 'a'"), ['a']],
    ['curly quotes', data('KERNELS_TO_LOAD = ‘a b’'), ['a b']],
    ['a last line with no end', "\\begindata\nKERNELS_TO_LOAD = 'a'", ['a']],
    ['data on the line of the marker', "\\begindata KERNELS_TO_LOAD = 'a'\n", ['a']],
  ])('%s', (_what, text, paths) => {
    const { fix } = read(text).problems.find((problem) => problem.fix)!;
    const { problems, meta } = read(edited(text, fix!.edits));
    expect(problems).toEqual([]);
    expect(meta!.entries.map(({ path }) => path)).toEqual(paths);
  });
});
