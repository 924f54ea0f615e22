import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { streamKernel } from '../../src/core/tools/write/kernel-plan';
import type { Selection } from '../../src/core/tools/write/selection';
import { planSubset } from '../../src/core/tools/write/subset';
import type { Daf } from '../../src/core/containers/daf/daf';
import { runInSlices, runToEnd } from '../../src/core/base/job';
import { KernelSet } from '../../src/core/set/kernel-set';
import { evaluateSegment, openSegment } from '../../src/core/segments/open';
import { checkKernel, inspectKernel, loadKernels, subsetKernel } from '../../src/library';
import { writeKernel } from '../../src/platform/node/kernels';
import {
  dafAt,
  dafOf,
  epochsIn,
  EVERY_TYPE,
  randomWindows,
  risesWithinOne,
  seededRandom,
  withProgress,
} from '../support/cuts';
import {
  bigEndian,
  DAY,
  fixture,
  fixtureBytes,
  legacy,
  patched,
  SAMPLE,
  scratchFolder,
  START,
  summaryOffsets,
  summaryRecordOffsets,
  wordOffset,
} from '../support/kernels';

const scratch = scratchFolder();
const days = (from: number, to: number) => ({ start: START + from * DAY, stop: START + to * DAY });
const plan = (daf: Daf, keep: Selection) => runToEnd(planSubset(daf, runToEnd(KernelSet.of([])), keep));

function cut(daf: Daf, keep: Selection): Buffer {
  const planned = plan(daf, keep);
  const parts: Uint8Array[] = [];
  runToEnd(streamKernel(planned, (bytes) => parts.push(bytes)));
  const bytes = Buffer.concat(parts);
  expect(bytes.length).toBe(planned.bytes);
  return bytes;
}

test.each(EVERY_TYPE)("random windows of %s give the source's states", (name) => {
  const source = dafAt(fixture(name));
  const [expected, found] = [new Float64Array(6), new Float64Array(6)];
  for (const [start, stop] of randomWindows(source, 80, seededRandom(20260101))) {
    const bytes = cut(source, { start, stop });
    const originals = source.segments.filter((segment) => segment.start <= stop && segment.stop >= start);
    const { segments } = dafOf(bytes);
    expect(segments).toHaveLength(originals.length);
    originals.forEach((original, i) => {
      const { name, body, center, frame, type } = original;
      const span = { start: Math.max(start, original.start), stop: Math.min(stop, original.stop) };
      expect(segments[i]).toMatchObject({ name, body, center, frame, type, ...span });
      const [before, after] = [openSegment(original), openSegment(segments[i])];
      for (const et of epochsIn([span.start, span.stop])) {
        evaluateSegment(original, before, et, expected);
        evaluateSegment(segments[i], after, et, found);
        const error = Math.hypot(...found.map((value, k) => value - expected[k]));
        // Type 20 counts its records from a date in days, so a new first date rounds their epochs anew.
        const tolerance = type === 20 ? 3e-7 * Math.hypot(...expected.subarray(3)) : 0;
        expect(error, `body ${body} at ${et}, cut from ${start} to ${stop}`).toBeLessThanOrEqual(tolerance);
      }
    });
    const errors = checkKernel(scratch.write('random.bsp', bytes)).filter(({ severity }) => severity === 'error');
    expect(errors).toEqual([]);
  }
});

test('a body brings its centres, and the comments say what was cut', () => {
  const out = scratch.file('moon.bsp');
  const keep = { ...days(10, 20), bodies: ['moon', 499] };
  subsetKernel(SAMPLE, out, keep);
  expect(plan(dafAt(SAMPLE), keep)).toMatchObject({
    bytes: statSync(out).size,
    segmentCount: 4,
    bodies: [3, 4, 301, 499],
  });
  expect(statSync(out).size).toBeLessThan(12_000);
  const { comments } = inspectKernel(out);
  expect(comments.startsWith(`${inspectKernel(SAMPLE).comments}\n\nThis is a subset of de421-sample.bsp,`)).toBe(true);
  expect(comments).toContain('From:     2026-01-11T00:00:00.000 TDB');
  expect(comments).toContain('Bodies:   3 4 301 499');

  const [whole, part] = [SAMPLE, out].map((path) => loadKernels([path]));
  const query = { target: 301, observer: 499, et: START + 15 * DAY };
  expect(part.state(query)).toEqual(whole.state(query));
  expect(part.coverage(301)).toEqual([[keep.start, keep.stop]]);
  for (const set of [whole, part]) set.close();
});

test('only the centres that a body has in the window come with it', () => {
  const planets = dafAt(fixture('planets.bsp'));
  expect(plan(planets, { ...days(1, 2), bodies: [-77] }).bodies).toEqual([-77, 3, 399]);
  expect(plan(planets, { ...days(11, 22), bodies: [-77] }).bodies).toEqual([-77, 3, 4, 301, 399, 499]);
});

test('a PCK is chosen from by frame class or frame name', () => {
  const bytes = cut(dafAt(fixture('spin.bpc')), { ...days(1, 2.5), bodies: ['itrf93', 1400003] });
  expect(dafOf(bytes).header).toMatchObject({ idWord: 'DAF/PCK', ni: 5 });
  expect(dafOf(bytes).segments.map(({ body }) => body)).toEqual([1400003, 3000, 3000]);
});

test.each(['type-13.bsp', 'type-19.bsp', 'spin.bpc'])('big-endian and old copies of %s give the same bytes', (name) => {
  const bytes = fixtureBytes(name);
  const [plain, ...others] = [bytes, bigEndian(bytes), legacy(bytes)].map((each) => cut(dafOf(each), days(0.1, 1.9)));
  expect(others.map((other) => other.equals(plain))).toEqual([true, true]);
});

test.each([25, 26, 61])('%i segments keep their order and names', (count) => {
  const source = dafAt(fixture('many.bsp'));
  const { segments, problems } = dafOf(cut(source, days(0, count - 0.5)));
  expect(problems).toEqual([]);
  expect(segments.map(({ name }) => name)).toEqual(source.segments.slice(0, count).map(({ name }) => name));
});

test('an unprintable name is replaced, and the comments say so', () => {
  const bytes = fixtureBytes('sound.bsp');
  const result = cut(dafOf(patched(bytes, summaryRecordOffsets(bytes)[0] + 1024, 'text', 'a\x07\xe9')), days(0, 1));
  expect(dafOf(result).segments[0].name).toMatch(/^a\?\?/);
  expect(result.toString('latin1')).toContain('"?" stands for');
});

describe('writing', () => {
  test('reports rising progress, from a source that has no file', () => {
    const out = scratch.file('progress.bsp');
    const planned = plan(dafOf(fixtureBytes('many.bsp'), 'git:/many.bsp?ref=HEAD'), days(0, 61));
    const { fractions } = withProgress(writeKernel(planned, out));
    expect(risesWithinOne(fractions)).toBe(true);
    expect(fractions.at(-1)).toBe(1);
    expect(inspectKernel(out).comments).toContain('subset of many.bsp,');
  });

  test('a cancel leaves the old file and nothing else', async () => {
    const out = scratch.write('cancelled.bsp', 'old');
    const before = readdirSync(scratch.path);
    let steps = 0;
    const writing = runInSlices(writeKernel(plan(dafAt(SAMPLE), days(0, 300)), out), {
      isCancelled: () => ++steps > 5,
    });
    await expect(writing).rejects.toMatchObject({ code: 'cancelled' });
    expect(readdirSync(scratch.path)).toEqual(before);
    expect(readFileSync(out, 'utf8')).toBe('old');
  });

  test('never replaces its source', () => {
    const path = scratch.write('own.bsp', fixtureBytes('sound.bsp'));
    expect(() => subsetKernel(path, path, days(0, 1))).toThrow('never written over');
    expect(readFileSync(path).equals(fixtureBytes('sound.bsp'))).toBe(true);
  });
});

describe('rejects', () => {
  function expectKernelError(bytes: Buffer, keep: unknown, code: string, text: string): void {
    const [path, out] = [scratch.write('source.bsp', bytes), scratch.file('rejected.bsp')];
    expect(() => subsetKernel(path, out, keep as Selection)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining(text) }),
    );
    expect(existsSync(out)).toBe(false);
    expect(readdirSync(scratch.path).filter((name) => name.endsWith('.partial'))).toEqual([]);
  }

  test.each([
    ['planets.bsp', days(70, 80), 'empty-selection', 'covers 2026-01-01T00:00:00.000 TDB to 2026-03-06'],
    ['planets.bsp', { ...days(32, 33), bodies: [301, -77] }, 'empty-selection', 'TDB and 2026-02-10'],
    ['planets.bsp', { ...days(0, 1), bodies: ['SATURN'] }, 'empty-selection', 'Choose from SUN (10)'],
    ['planets.bsp', { ...days(0, 1), bodies: [] }, 'empty-selection', 'No body is chosen'],
    ['no-segments.bsp', days(0, 1), 'empty-selection', 'no time at all'],
    ['planets.bsp', { ...days(0, 1), bodies: ['JUPTER'] }, 'unknown-body', 'JUPITER'],
    ['planets.bsp', { ...days(0, 1), bodies: 'MOON' }, 'bad-argument', 'array'],
    ['planets.bsp', days(2, 1), 'bad-argument', 'Swap'],
    ['planets.bsp', days(0, NaN), 'bad-epoch', 'stop is NaN'],
    ['planets.bsp', { stop: 0 }, 'empty-selection', 'nothing up to 2000-01-01'],
    ['planets.bsp', null, 'bad-argument', 'what to keep'],
    ['pointing.bc', days(0, 1), 'no-clock', 'clock kernel'],
  ])('%s with %j', (name, keep, code, text) => expectKernelError(fixtureBytes(name), keep, code, text));

  const sound = fixtureBytes('sound.bsp');
  const [summary] = summaryOffsets(sound);
  const [chebyshev, hermite] = dafOf(sound).segments;
  const withWord = (address: number, value: number) => patched(sound, wordOffset(address), 'double', value);
  const tenthRecord = chebyshev.begin + 10 * (2 + 3 * 12);

  test.each([
    ['a word that is not finite', withWord(tenthRecord + 4, NaN), 'corrupt', 'NaN'],
    ['a record with a wrong midpoint', withWord(tenthRecord, 0), 'corrupt', 'midpoint 0'],
    ['epochs out of order', withWord(hermite.begin + 6 * 60 + 20, START), 'corrupt', 'epoch 21'],
    ['a wrong record count', withWord(chebyshev.end, 23), 'corrupt', 'control values'],
    ['a frame of 0', patched(sound, summary + 24, 'int', 0), 'corrupt', 'frame ID is 0'],
    ['addresses that overlap', patched(sound, summary + 36, 'int', hermite.begin), 'corrupt', ''],
    ['coverage that is no number', patched(sound, summary, 'double', NaN), 'corrupt', 'from NaN'],
    ['an unknown type', patched(sound, summary + 28, 'int', 99), 'unsupported', 'type 99'],
    ['a file cut short', sound.subarray(0, -2048), 'truncated', 'cut short'],
    ['a broken list of segments', patched(sound, summary - 24, 'double', 900), 'corrupt', 'broken list'],
  ])('%s', (_, bytes, code, text) => expectKernelError(bytes, days(0, 3), code, text));

  test('no coverage beyond the records, which it leaves out', () => {
    const [fixed] = dafOf(cut(dafOf(patched(sound, summary + 8, 'double', START + 3 * DAY)), {})).segments;
    expect(fixed.stop).toBe(chebyshev.stop);
  });

  test('no damage that lies outside the selection', () => {
    const damaged = dafOf(withWord(tenthRecord + 4, NaN));
    expect(dafOf(cut(damaged, days(1.5, 2))).segments).toHaveLength(3);
    expect(dafOf(cut(damaged, { ...days(0, 2), bodies: [-2] })).segments).toHaveLength(1);
  });
});
