import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { attempt, KernelError } from '../../src/core/base/errors';
import { runInSlices, runToEnd } from '../../src/core/base/job';
import { planFolder } from '../../src/core/tools/write/folder';
import { checkKernel, inspectKernel, mergeKernels, mergeToFolder, subsetKernel } from '../../src/library';
import { withWholeSet } from '../../src/platform/node/kernels';
import { writeFolderSafely } from '../../src/platform/node/safe-folder';
import { dafOf, seededRandom } from '../support/cuts';
import { load, errorFrom } from '../support/expectations';
import {
  DAY,
  fixture,
  fixtureBytes,
  patched,
  scratchFolder,
  SPK_TYPES,
  START,
  summaryOffsets,
  typeFixtureName,
} from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();
const KITE = fixture('archive/mk/kite.tm');
const outcomeOf = (work: () => unknown): unknown => {
  const outcome = attempt(work);
  return outcome instanceof KernelError ? 'rejected' : outcome;
};
// A cut of evenly spaced records gets a new first epoch, whose rounding moves a position by under a millimetre.
const near = (value: unknown): unknown => (Array.isArray(value) ? value.map((x) => expect.closeTo(x, 5)) : value);

/** A fixture whose segments all belong to two bodies, and cover random parts of their time, often with shared bounds. */
function overlapping(type: number, random: () => number, name: string): string {
  let bytes = fixtureBytes(typeFixtureName(type));
  const offsets = summaryOffsets(bytes);
  for (const [i, { start, stop }] of dafOf(bytes).segments.entries()) {
    const epoch = () =>
      Math.min(stop, Math.max(start, START + (random() < 0.6 ? Math.floor(8 * random()) / 4 : 2 * random()) * DAY));
    const bounds = [epoch(), epoch()].sort((a, b) => a - b);
    bytes = patched(patched(bytes, offsets[i], 'double', bounds[0]), offsets[i] + 8, 'double', bounds[1]);
    bytes = patched(patched(bytes, offsets[i] + 16, 'int', random() < 0.5 ? -1 : -2), offsets[i] + 20, 'int', 399);
  }
  return scratch.write(name, bytes);
}

test.each(SPK_TYPES)("type %i, among random overlapping files, merges to the set's own states", (type) => {
  const random = seededRandom(1000 + type);
  for (let round = 0; round < 3; round++) {
    const other = () => SPK_TYPES[Math.floor(random() * SPK_TYPES.length)];
    const types = [other(), other()].toSpliced(round, 0, type);
    const paths = types.map((each, i) => overlapping(each, random, `${type}-${round}-${i}.bsp`));
    const [start, stop] = round === 0 ? [] : [START + DAY / 4, START + (1 + random()) * DAY];
    const out = scratch.file(`${type}-${round}-merged.bsp`);
    mergeKernels(paths, out, { start, stop });
    expect(checkKernel(out).filter(({ code, severity }) => code === 'masked' || severity === 'error')).toEqual([]);

    const [set, merged] = [load(paths), load([out])];
    const bounds = paths.flatMap((path) => inspectKernel(path).segments.flatMap((each) => [each.start, each.stop]));
    const epochs = [...new Set(bounds)].flatMap((et) => [et - 1e-3, et, et + 1e-3, START + 2 * DAY * random()]);
    for (const target of [-1, -2]) {
      for (const et of epochs) {
        const [was, is] = [set, merged].map((kernels) =>
          outcomeOf(() => kernels.state({ target, observer: 399, et }).position),
        );
        const isKept = et >= (start ?? -Infinity) && et <= (stop ?? Infinity);
        expect(is, `${target} at ${et}`).toEqual(isKept ? near(was) : 'rejected');
      }
    }
  }
});

test('drops what is masked, brings centres, and keeps comments under the names of their files', () => {
  const arc = (body: number, center: number, start: number, stop: number) => ({
    body,
    center,
    start,
    stop,
    series: [[1]],
  });
  const low = scratch.write(
    'low.bsp',
    madeKernel([arc(-1, 399, 0, 30), arc(399, 3, 0, 30), arc(499, 4, 0, 30)], 'the plan\0'),
  );
  const high = scratch.write('high.bsp', madeKernel([arc(-1, 399, 10, 20)], 'the fix\0'));
  const out = scratch.file('both.bsp');
  mergeKernels([low, high], out, { bodies: [-1] });
  const { segments, comments } = inspectKernel(out);
  expect(segments.map(({ target, start, stop }) => [target, start, stop])).toEqual([
    [-1, 0, 10],
    [-1, 20, 30],
    [399, 0, 30],
    [-1, 10, 20],
  ]);
  expect(comments).toMatch(/low\.bsp =+\n\nthe plan\n\n=+ high\.bsp =+\n\nthe fix$/);
});

test('the name of the output chooses the kind', () => {
  mergeKernels([KITE], scratch.file('attitude.bc'));
  expect(inspectKernel(scratch.file('attitude.bc')).kind).toBe('CK');
  expect(errorFrom(() => mergeKernels([fixture('sound.bsp')], scratch.file('x.bpc'))).message).toContain('.bsp');
  expect(errorFrom(() => mergeKernels([fixture('constants.tpc')], scratch.file('x.bsp'))).code).toBe('empty-selection');
});

describe('a folder', () => {
  const week = { start: START + 2 * DAY, stop: START + 6 * DAY };
  const epochs = Array.from({ length: 33 }, (_, i) => week.start + (i * DAY) / 8);

  test.each([[undefined], [['KITE_CAMERA']]])(
    'with the bodies %j gives the states of an instrument, gaps too',
    (bodies) => {
      const name = bodies ? 'camera' : 'week';
      const names = mergeToFolder([KITE], scratch.file(name), { ...week, bodies });
      expect(readdirSync(scratch.file(name)).sort()).toEqual([...names].sort());
      expect(names).toEqual(expect.arrayContaining([`${name}.bsp`, `${name}.bc`, 'kite.tf', 'kite.tsc', `${name}.tm`]));
      const [was, is] = [KITE, scratch.file(`${name}/${name}.tm`)].map((path) => {
        const kernels = load([path]);
        return epochs.map((et) =>
          outcomeOf(() => kernels.state({ target: 'KITE_CAMERA', observer: 'KITE', et }).position),
        );
      });
      expect(was.filter(Array.isArray).length).toBeGreaterThan(20);
      expect(is).toEqual(was.map(near));
    },
  );

  test("leaves out a replaced text kernel, and keeps namesakes and a meta-kernel's own variables", () => {
    mkdirSync(scratch.file('other'));
    const text = (name: string, data: string) => scratch.write(name, `KPL/PCK\n\\begindata\n${data}`);
    const paths = [
      text('old.tpc', 'A = 1\n'),
      text('new.tpc', 'A = 2\n'),
      text('other/new.tpc', 'A += 3'),
      text('list.tm', `B = 'it''s'\nKERNELS_TO_LOAD = 'one.bsp'\n`),
    ];
    scratch.write('one.bsp', fixtureBytes('fixed.bsp'));
    expect(mergeToFolder(paths, scratch.file('texts'))).toEqual([
      'leapseconds.tls',
      'new.tpc',
      'new-2.tpc',
      'list-variables.tk',
      'texts.bsp',
      'texts.tm',
    ]);
    const kernels = load([scratch.file('texts/texts.tm')]);
    expect([kernels.variable('A'), kernels.variable('B')]).toEqual([[2, 3], ["it's"]]);
    expect(readFileSync(scratch.file('texts/new-2.tpc'), 'utf8')).toMatch(/3\n$/);
  });

  test('fills an empty folder without replacing it, and leaves it empty if cancelled', async () => {
    const out = scratch.file('private');
    mkdirSync(out, { mode: 0o700 });
    const { ino, mode } = statSync(out);
    const files = withWholeSet([KITE], (set) => runToEnd(planFolder(set, 'x')).files.slice(0, 3));
    let steps = 0;
    const writing = runInSlices(writeFolderSafely(out, files), { isCancelled: () => ++steps > 3 });
    await expect(writing).rejects.toMatchObject({ code: 'cancelled' });
    expect(readdirSync(out)).toEqual([]);
    const names = mergeToFolder([KITE], `${out}/.`, week);
    expect(names.at(-1)).toBe('private.tm');
    expect(readdirSync(out).sort()).toEqual(names.sort());
    expect(statSync(out)).toMatchObject({ ino, mode });
  });

  test('is never written over files, and a cancelled one leaves nothing', async () => {
    expect(errorFrom(() => mergeToFolder([KITE], scratch.path)).message).toContain('not an empty folder');
    const files = withWholeSet([KITE], (set) => runToEnd(planFolder(set, 'x')).files.slice(0, 3));
    let steps = 0;
    const writing = runInSlices(writeFolderSafely(scratch.file('stopped'), files), { isCancelled: () => ++steps > 3 });
    await expect(writing).rejects.toMatchObject({ code: 'cancelled' });
    expect(existsSync(scratch.file('stopped'))).toBe(false);
    expect(readdirSync(scratch.path).filter((name) => name.endsWith('.partial'))).toEqual([]);
  });
});

describe("jplephem's excerpt, whose halves both claim the whole window,", () => {
  const halves = madeKernel([
    { body: 301, start: 0, stop: 100, series: [[1]] },
    { body: 301, start: 100, stop: 200, series: [[2]] },
  ]);
  const stamped = summaryOffsets(halves).reduce(
    (bytes, at) => patched(patched(bytes, at, 'double', 50), at + 8, 'double', 150),
    halves,
  );
  const xAt = (path: string, et: number) => load([path]).state({ target: 301, observer: 399, et });

  test('answers from the half that holds the records, with a warning', () => {
    const path = scratch.write('excerpt.bsp', stamped);
    expect([60, 140].map((et) => xAt(path, et).position[0])).toEqual([1, 2]);
    expect(xAt(path, 60).warnings?.[0]).toContain('jplephem');
    expect(checkKernel(path).map(({ code }) => code)).not.toContain('masked');
  });

  test('is fixed by a subset', () => {
    const out = scratch.file('fixed.bsp');
    subsetKernel(scratch.write('to-fix.bsp', stamped), out);
    expect(inspectKernel(out).segments.map(({ start, stop }) => [start, stop])).toEqual([
      [50, 100],
      [100, 150],
    ]);
    expect(xAt(out, 60).warnings).toBeUndefined();
  });
});
