// The transfer files are NAIF's `toxfr` of the binary fixtures, so the binaries hold the right values.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { decodeDouble } from '../../../../src/core/containers/encoded/transfer';
import { checkKernel, convertKernel, inspectKernel } from '../../../../src/library';
import { load, errorFrom } from '../../../support/expectations';
import { fixture, fixtureBytes, scratchFolder, START, wordOffset } from '../../../support/kernels';

const scratch = scratchFolder();
const TEXT = fixtureBytes('sound.xsp').toString();
const LINES = TEXT.split('\n');

function contentsOf(path: string) {
  const { kind, comments, header, segments } = inspectKernel(path);
  const bytes = readFileSync(path);
  const arrays = segments.map(({ begin, end, ...summary }) => ({
    ...summary,
    words: bytes.toString('hex', wordOffset(begin), wordOffset(end + 1)),
  }));
  return { kind, comments, name: header.internalName, arrays };
}

function converted(path: string) {
  const out = scratch.file('converted');
  convertKernel(path, out);
  return contentsOf(out);
}

test.each([
  ["'-1A8^2'", -26.5],
  ["'0^0'", 0],
  ["'8^0'", 0.5],
  ["'4^-10C'", Number.MIN_VALUE],
  ["'FFFFFFFFFFFFF8^100'", Number.MAX_VALUE],
  ["'3243F6A8885A3^1'", Math.PI],
  ["'1G^1'", NaN],
])('%s is %d', (text, value) => expect(decodeDouble(text)).toBe(value));

test.each([
  ['sound.xsp', 'sound.bsp'],
  ['orientation.xpc', 'orientation.bpc'],
  ['ck-2.xc', 'ck-2.bc'],
])('%s converts to every bit of %s', (text, binary) => {
  expect(converted(fixture(text))).toEqual(contentsOf(fixture(binary)));
  expect(checkKernel(fixture(text)).map(({ code }) => code)).toEqual(
    checkKernel(fixture(binary)).map(({ code }) => code),
  );
});

test.each([
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['line ends translated twice', TEXT.replaceAll('\n', '\r\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['a byte-order mark and no last line end', `\ufeff${TEXT.trimEnd()}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
])('with %s', (_, text) =>
  expect(converted(scratch.write('saved.xsp', text))).toEqual(contentsOf(fixture('sound.bsp'))),
);

test('a meta-kernel loads one like the binary', () => {
  scratch.write('listed.xsp', TEXT);
  const meta = scratch.write('set.tm', "KPL/MK\n\\begindata\nKERNELS_TO_LOAD = 'listed.xsp'\n");
  const query = { target: -1, observer: 399, et: START + 1000 };
  expect(load([meta]).state(query)).toEqual(load([fixture('sound.bsp')]).state(query));
});

test('a name ends at a lone quote, as in tobin, and the check tells the whole of it', () => {
  const path = scratch.write('quote.xsp', LINES.with(6, "'five o'clock'").join('\n'));
  expect(inspectKernel(path).segments[0].name).toBe('five o');
  expect(checkKernel(path)).toContainEqual(
    expect.objectContaining({ line: 7, message: expect.stringContaining("five o'clock") }),
  );
});

describe('is rejected with its line', () => {
  const end = LINES.findIndex((line) => line.startsWith('END_ARRAY 1'));
  test.each([
    ['cut between lines', `${LINES.slice(0, 100).join('\n')}\n`, 'truncated', 100],
    ['cut inside a number', LINES.slice(0, 100).join('\n').slice(0, -3), 'truncated', 100],
    ['cut after an array', `${LINES.slice(0, end + 1).join('\n')}\n`, 'truncated', end + 1],
    ['cut in the comments', `${LINES.slice(0, -2).join('\n')}\n`, 'truncated', LINES.length - 2],
    ['a garbled number', LINES.with(49, "'1G^Z'").join('\n'), 'corrupt', 50],
    ['a number past the largest', LINES.with(49, "'1^FFF'").join('\n'), 'corrupt', 50],
    ['a lost line', LINES.toSpliced(49, 1).join('\n'), 'corrupt', end],
    [
      'a wrong count of arrays',
      TEXT.replace(/TOTAL_ARRAYS \d+/, 'TOTAL_ARRAYS 9'),
      'corrupt',
      LINES.findIndex((line) => line.startsWith('TOTAL')) + 1,
    ],
    ['another kind of DAF', LINES.with(1, "'DAF/XYZ '").join('\n'), 'unsupported', 2],
  ])('%s', (_, text, code, line) => {
    const path = scratch.write('bad.xsp', text);
    expect(errorFrom(() => inspectKernel(path))).toMatchObject({ code, details: { line } });
    expect(checkKernel(path)).toMatchObject([{ code, line }]);
  });
});

test('converting rejects a binary kernel, and never writes over its source', () => {
  expect(errorFrom(() => convertKernel(fixture('sound.bsp'), scratch.file('x'))).message).toContain(
    'binary kernel already',
  );
  const path = scratch.write('own.xsp', TEXT);
  expect(errorFrom(() => convertKernel(path, path)).code).toBe('bad-argument');
  expect(readFileSync(path, 'utf8')).toBe(TEXT);
});
