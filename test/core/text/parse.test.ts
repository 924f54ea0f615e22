import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KernelError, attempt } from '../../../src/core/base/errors';
import { LIMITS } from '../../../src/core/base/limits';
import { parseTextKernel } from '../../../src/core/text/parse';
import { errorFrom } from '../../support/expectations';
import { kernelOf, parse, poolOf } from './kernels';

test.each([
  ['A = ( 1.5D3, -2.5d-3 +4E2 .5 7. )', [1500, -0.0025, 400, 0.5, 7]],
  ['A = ( 1.5D 1.5e 1.5D+ 1.5E- 2.D .5d -7 )', [1.5, 1.5, 1.5, 1.5, 2, 0.5, -7]],
  ['A=1 2,,3', [1, 2, 3]],
  ['A = ( 1\n\n 2 ) km', [1, 2]],
  ['A = ( 1\n\\begintext\nprose\n\\begindata\n2 )', [1, 2]],
  ['A = ( 1 2\n\\begintext', [1, 2]],
  ['A = 1\nA+=( 2 3 )\nA+ = 4\na = 5', [1, 2, 3]],
  [
    'A = ( @2000-JAN-1.5 @2000-JAN-1.4 @2000-JAN-1/12.5 @2025-12// @0079-73T )',
    [43200, -43200, 1800, 789912000, -656510400],
  ],
  ['A = ( 1\n2', [1, 2]],
  ['A = ( 1 ) A = 2', [1]],
  ['A , = , ( E3 D )', [1000, 1]],
  ['A = ( @2000-02-30 @01-MAY-91 )', [5140800, 49723200]],
  ["A = ( 'abc ,\n 'b' )", ['abc', 'b']],
  [`A = 1${' '.repeat(140)}remark`, [1]],
  ['A = -pi', [-Math.PI]],
  ["A = 'NONE  \nB = 1", ['NONE']],
  ["A = ( 'a', 'it''s, b\n'c' )", ['a', "it's, b", 'c']],
  ["A = 1\nA = ( 'it''s', 'a = (b, c)' '  x\ty  ' ' ' )", ["it's", 'a = (b, c)', '  x y', '']],
  ['A = ( @1972JAN1 @2000-01-01T12:00:00Z @2000-001//12:00 @JD2451545.5 )', [-883656000, 0, 0, 43200]],
  ['A = ( @03/04/2025 @3/4/25 @10-11-2012 @2016-12-31T23:59:60 )', [794318400, 794318400, 403185600, 536500800]],
  ['A = ( @March-7-1987-3:10:39.221 @feb/4/1987 @2000-JAN-01-12 )', [-404642960.779, -407332800, 0]],
])('reads %j as CSPICE does', (data, values) => {
  expect(poolOf(kernelOf(data)).get('A')).toEqual(values);
});

const SAVED = "KPL/PCK\nProsé that mentions \\begindata.\nB = 1\n  \\begindata \nA = ( 'é'\n 'b' )\n";

test.each([
  ['UTF-8', Buffer.from(SAVED)],
  ['CRLF', Buffer.from(SAVED.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(SAVED.replaceAll('\n', '\r'))],
  ['a byte-order mark', Buffer.from(`\ufeff${SAVED}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${SAVED}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${SAVED}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(SAVED, 'utf16le')],
  ['UTF-16BE with no mark', Buffer.from(SAVED, 'utf16le').swap16()],
  ['Latin-1', Buffer.from(SAVED, 'latin1')],
  [
    'Latin-1 prose and UTF-8 data',
    Buffer.concat([Buffer.from(SAVED.slice(0, 20), 'latin1'), Buffer.from(SAVED.slice(20))]),
  ],
  ['tabs', Buffer.from(SAVED.replaceAll(' ', '\t'))],
  ['no-break spaces', Buffer.from(SAVED.replaceAll(' ', '\u00a0'))],
  ['no final newline', Buffer.from(SAVED.trimEnd())],
])('reads a file saved with %s', (_, bytes) => {
  expect(parse(bytes)).toMatchObject({
    path: 'test.tpc',
    idWord: 'KPL/PCK',
    assignments: [
      {
        name: 'A',
        append: false,
        values: ['é', 'b'],
        line: 5,
        column: 1,
        stringSpans: [
          { line: 5, column: 7, length: 3 },
          { line: 6, column: 2, length: 3 },
        ],
      },
    ],
  });
});

test.each([
  ['A = 1.2.3', 2, 'not a number'],
  ['A = 1e400', 2, 'not a number'],
  ['A = 0x10', 2, 'not a number'],
  ["A = ( 1\n'x' )", 3, 'mixes'],
  ["A = ( 'x' 1 )", 2, 'mixes'],
  ["A = ''", 2, 'empty string'],
  ['A = ( )', 2, 'no value'],
  ['A =\n1', 2, 'no value'],
  ['A = ( 1\nB = 2', 3, 'Close the list from line 2'],
  ['Some prose', 2, '\\begintext'],
  [`${'A'.repeat(33)} = 1`, 2, 'allows 32'],
  ['A = @2000-JAN-01/12:00TDB', 2, 'no time scale'],
  ['A = \u2018x\u2019', 2, 'curly quote'],
  ['A = "x"', 2, 'single quotes'],
  ['A = \u22121', 2, 'U+2212'],
  ['A\u200b = 1', 2, 'U+200B'],
])('rejects %j at line %d', (data, line, mention) => {
  const { code, message, details } = errorFrom(() => kernelOf(data));
  expect({ code, details }).toEqual({ code: 'bad-text-kernel', details: { path: 'test.tpc', line } });
  expect(message).toContain(`test.tpc, line ${line}`);
  expect(message).toContain(mention);
});

test('a line end that falls between two pieces of a long file counts once', () => {
  for (const padding of ['', ' ']) {
    const text = `${padding}${'\r\n'.repeat(600_000)}\\begindata\r\nA = 1\r\n`;
    expect(parse(text).assignments).toMatchObject([{ name: 'A', line: 600_002 }]);
  }
});

test('drops a faulty last line that has no line end, as CSPICE does, but not a list that is cut in mid-line', () => {
  for (const last of ["B = 'J20", '/begintext', '\x1a'])
    expect(parse(`\\begindata\nA = 1\n${last}`).assignments).toMatchObject([{ name: 'A' }]);
  expect(errorFrom(() => parse('\\begindata\nA = ( 1\n2')).message).toMatch(/line 2.*cut short/);
});

test.each([0, 2_000_000])('reads UTF-8 data below Latin-1 prose of %d more bytes', (size) => {
  const prose = Buffer.from(`Prosé${'.'.repeat(size)}\n`, 'latin1');
  expect(parse(Buffer.concat([prose, Buffer.from("\\begindata\nA = 'é'\n")])).assignments[0].values).toEqual(['é']);
});

test('any mix of fragments gives sound values or an error', () => {
  const fragments = [
    'A',
    ' = ',
    '+=',
    '(',
    ')',
    "'",
    ',',
    ' ',
    '\n',
    '1',
    '.',
    'D',
    '-',
    '@',
    'JAN',
    '2000',
    '\n\\begintext\n',
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...fragments), { maxLength: 12 }), (parts) => {
      const kernel = attempt(() => kernelOf(`A = ${parts.join('')}`));
      if (kernel instanceof KernelError) return kernel.code === 'bad-text-kernel';
      return kernel.assignments.every(
        ({ values }) =>
          values.length > 0 && values.every((value) => typeof value === 'string' || Number.isFinite(value)),
      );
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('yields within one huge line, and rejects a file over the limit', () => {
  const data = `A = ( ${'1 '.repeat(300_000)})`;
  expect([...parseTextKernel(Buffer.from(`\\begindata\n${data}`), 'big.tpc')].length).toBeGreaterThan(50);
  expect(poolOf(kernelOf(data)).get('A')).toHaveLength(300_000);
  expect(errorFrom(() => parse(new Uint8Array(LIMITS.textBytes + 1))).code).toBe('over-limit');
});
