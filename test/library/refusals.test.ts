import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { inspectKernel } from '../../src/library/index';
import { answer, answers } from '../support/answers';
import { expectStates, load, errorFrom } from '../support/expectations';
import { DAY, fixture, fixtureBytes, patched, scratchFolder, summaryOffsets, wordOffset } from '../support/kernels';

const scratch = scratchFolder();
const sound = fixtureBytes('sound.bsp');

describe('a question that CSPICE cannot answer either', () => {
  for (const { name, load: files, query, code, mentions } of answers('refusals')) {
    it(`rejects ${name}`, () => {
      const kernels = load(files.map(fixture));
      const refusal = errorFrom(() => kernels.state(query));
      expect(refusal.code).toBe(code);
      for (const text of mentions) expect(refusal.message).toContain(text);
      expect(errorFrom(() => kernels.states(query, Float64Array.of(query.et))).code).toBe(code);
    });
  }
});

describe('a file that is no binary kernel', () => {
  it.each([
    ['an empty file', 'not-a-kernel', ''],
    ['a game map', 'not-a-kernel', 'VBSP\x14'.padEnd(3000, '\0')],
    ['a Git LFS pointer', 'lfs-pointer', `version https://git-lfs.github.com/spec/v1\noid sha256:${'5f'.repeat(32)}\n`],
    ['an error page', 'html-page', '<!DOCTYPE html>\n<html><head><title>404 Not Found</title></head></html>'],
    ['a gzip archive', 'compressed', gzipSync(sound)],
    ['a DAS transfer file', 'transfer-format', "DASETF NAIF DAS ENCODED TRANSFER FILE\n'DAS/DSK '\n"],
    ['a text kernel', 'text-kernel', fixtureBytes('constants.tpc')],
    ['a shape model', 'unsupported', 'DAS/DSK '.padEnd(3000, '\0')],
    ['VAX numbers', 'unsupported', patched(sound, 88, 'text', 'VAX-GFLT')],
    ['a cut header', 'truncated', sound.subarray(0, 70)],
    ['an absurd summary size', 'corrupt', patched(sound, 8, 'int', 70_000)],
  ])('rejects %s as %s', (_what, code, content) => {
    expect(errorFrom(() => inspectKernel(scratch.write('bad.bsp', content))).code).toBe(code);
  });

  it('rejects a path with no file', () => {
    expect(errorFrom(() => inspectKernel(scratch.file('absent.bsp'))).code).toBe('missing-file');
  });
});

describe('a damaged segment', () => {
  const [summary] = summaryOffsets(sound);
  const [first, , last] = answer('structure', 'sound.bsp').info.segments;
  const [et] = answer('sound', 'body -1').rows[0];
  // The epoch is in the 13th record, and a record has 38 words.
  const coefficient = wordOffset(first.begin + 12 * 38 + 4);

  it.each([
    ['data cut short', 'truncated', -3, sound.subarray(0, wordOffset(last.begin) + 500)],
    ['a negative address', 'corrupt', -1, patched(sound, summary + 32, 'int', -5)],
    ['an absurd record count', 'corrupt', -1, patched(sound, wordOffset(first.end), 'double', 1e15)],
    ['records of no length', 'corrupt', -1, patched(sound, wordOffset(first.end - 2), 'double', 0)],
    ['a NaN coefficient', 'corrupt', -1, patched(sound, coefficient, 'double', NaN)],
    ['an unknown type', 'unsupported', -1, patched(sound, summary + 28, 'int', 901)],
  ])('with %s is rejected as %s, and spares its neighbour', (_what, code, target, bytes) => {
    const path = scratch.write('damaged.bsp', bytes);
    expect(errorFrom(() => load([path]).state({ target, observer: 399, et })).code).toBe(code);
    expectStates(answer('sound', 'body -2'), [path]);
  });

  it('is not extrapolated when its summary claims more than its records hold', () => {
    const kernels = load([scratch.write('claims.bsp', patched(sound, summary + 8, 'double', et + 30 * DAY))]);
    expect(errorFrom(() => kernels.state({ target: -1, observer: 399, et: et + 20 * DAY })).details.segment).toBe(0);
  });
});

it.each(["A = ( 1 2 'x", "A = ( 1 'x' )", 'A = 1.2.3'])('rejects the assignment %s with its line', (line) => {
  const path = scratch.write('bad.tpc', `KPL/PCK\n\\begindata\nGOOD = 1\n${line}\n\\begintext\n`);
  expect(errorFrom(() => load([path]))).toMatchObject({ code: 'bad-text-kernel', details: { line: 4 } });
});
