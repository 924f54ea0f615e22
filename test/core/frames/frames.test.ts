import { describe, expect, test } from 'vitest';
import { attempt, KernelError } from '../../../src/core/base/errors';
import { runToEnd } from '../../../src/core/base/job';
import { checkFrames } from '../../../src/core/frames/check';
import { J2000 } from '../../../src/core/frames/definitions';
import { listFrames, parentAt } from '../../../src/core/frames/listing';
import { queryCoverage } from '../../../src/core/geometry/coverage/spans';
import { epochGrid } from '../../../src/core/tools/export/epoch-grid';
import { previewStates } from '../../../src/core/tools/export/states-table';
import { stateReport } from '../../../src/reports/state';
import { answers } from '../../support/answers';
import { expectClose, load as loadLibrary } from '../../support/expectations';
import { defined, kernelOf, KITE_KERNELS, pointing } from '../../support/frame-definitions';
import { fixture, scratchFolder } from '../../support/kernels';
import { day, load } from '../geometry/cruise';

const scratch = scratchFolder();
const set = load(...KITE_KERNELS);
const idOf = (name) => set.frames.definitions.find(name).id;
const entries = runToEnd(listFrames(set.frames));

describe('coverage', () => {
  test.each(entries.filter(({ definedAt }) => definedAt))('of $name is where it evaluates', ({ id }) => {
    const path = set.frames.path(J2000, id);
    const coverage = runToEnd(path.coverage());
    const nearBounds = coverage
      .flat()
      .filter(Number.isFinite)
      .flatMap((bound) => [bound - 0.1, bound + 0.1]);
    for (const et of [...nearBounds, ...Array.from({ length: 270 }, (_, i) => day(i / 2 - 39.83))]) {
      const isCovered = coverage.some(([start, stop]) => start <= et && et <= stop);
      expect(!(attempt(() => path.at(et)) instanceof KernelError), `ET ${et}`).toBe(isCovered);
    }
  });

  test('of a state has the gaps of the attitude that it needs', () => {
    const coverage = runToEnd(queryCoverage(set, { target: 'KITE_CAMERA', observer: 'KITE' }));
    expectClose('coverage', coverage.flat(), [0, 4, 4.5, 10, 12, 20].map(day), 0.01);
  });

  test('of a switch frame hands over where a CK starts and stops', () => {
    const handovers = runToEnd(set.frames.path(J2000, idOf('BEST_ATTITUDE')).handovers([day(1), day(11)]));
    expectClose('handovers', handovers, [4, 4.5, 10].map(day), 0.01);
  });
});

describe('the list of frames', () => {
  test.each([
    ['J2000', 'inertial frame', []],
    ['KITE_PLATFORM', 'CK frame', ['KITE_SPACECRAFT']],
    ['KITE_ARRAY', 'CK frame', []],
    ['TUMBLING', 'Euler frame', ['IAU_MARS']],
    ['BEST_ATTITUDE', 'switch frame', ['KITE_ARRAY', 'KITE_SPACECRAFT', 'ORBITAL']],
  ])('has %s', (name, kind, parents) => {
    expect(entries.find((entry) => entry.name === name)).toMatchObject({ kind, parents: parents.map(idOf) });
  });

  test("gives a frame's parent at an epoch, or why it has none", () => {
    const parentOn = (name, days) => parentAt(set.frames, idOf(name), day(days));
    expect([3, 4.25].map((days) => parentOn('BEST_ATTITUDE', days))).toEqual(['KITE_SPACECRAFT', 'ORBITAL'].map(idOf));
    expect(parentOn('ORBITAL', 31)).toMatchObject({ code: 'no-coverage' });
  });
});

test("a state's sources name each CK segment, its clock, each definition and what that reads", () => {
  const query = { target: 'SUN', observer: 'MARS', frame: 'BORESIGHT', correction: 'NONE', epoch: `ET ${day(6)}` };
  const [rotation] = runToEnd(stateReport(set, query)).rotations;
  expect(rotation.text.path).toMatch(/dynamic\.tf$/);
  const input = (title) => rotation.inputs.find((each) => each.title === title);
  expect(input('KITE_PLATFORM to KITE_SPACECRAFT')).toMatchObject({
    segment: { name: 'kite_platform', loserCount: 0 },
    clock: { path: expect.stringMatching(/kite\.tsc$/) },
    text: { variable: 'FRAME_-777100_NAME' },
  });
  expect(input('KITE from MARS').segment.name).toBe('KITE orbit');
});

describe('the check of definitions', () => {
  const sound = { ...pointing('PRI', 'X', 'J2000'), ...pointing('SEC', 'Y', 'J2000', [0, 1, 0]) };
  const faultsOf = (...definitions) =>
    runToEnd(checkFrames(load(scratch.write('checked.tf', kernelOf(definitions))).frames));

  test('finds nothing in sound ones', () => expect(runToEnd(checkFrames(set.frames))).toEqual([]));

  test.each([
    ['incomplete', { CENTER: undefined }, 'FRAME_7000_CENTER is missing'],
    ['incomplete', { SEC_SPEC: undefined }, 'FRAME_7000_SEC_SPEC is missing'],
    ['incomplete', { CLASS: 4 }, 'lacks TKFRAME_A_RELATIVE'],
    ['incomplete', { CLASS: 6, ALIGNED_WITH: 'J2000', START: 0 }, 'FRAME_7000_STOP is missing'],
    ['malformed', { CLASS: 9 }, 'must be from 1 to 6'],
    ['malformed', { FAMILY: 'SPIN' }, 'Use one of TWO-VECTOR'],
    ['malformed', { SEC_AXIS: '-X' }, 'lies along the primary axis'],
    ['malformed', { PRI_VECTOR: [0, 0, 0] }, 'has no direction'],
    ['malformed', { PRI_ABCORR: 'LT+S' }, 'Use one of NONE'],
    ['malformed', { FREEZE_EPOCH: 0, ROTATION_STATE: 'ROTATING' }, 'Keep one of them'],
    ['malformed', { FAMILY: 'MEAN_EQUATOR_AND_EQUINOX_OF_DATE', PREC_MODEL: 'EARTH_IAU_1976' }, "is the Earth's"],
    ['malformed', { CLASS: 6, ALIGNED_WITH: 'J2000', START: 5, STOP: 5 }, 'must be later than START'],
    ['unknown-name', { RELATIVE: 'ELSEWHERE' }, 'ELSEWHERE'],
    ['circular', { RELATIVE: 'A' }, 'A → A'],
    ['circular', { SEC_FRAME: 'A' }, 'A → A'],
    ['circular', { CLASS: 6, ALIGNED_WITH: ['A', 'J2000'] }, 'A → A'],
  ])('calls it %s to have %o', (problem, items, words) => {
    const hanging = defined('B', 7001, { ...sound, RELATIVE: 'A' });
    const faults = faultsOf(defined('A', 7000, { ...sound, ...items }), ...('CENTER' in items ? [] : [hanging]));
    expect(faults).toMatchObject([{ id: 7000, problem, error: { details: { line: expect.any(Number) } } }]);
    expect(faults[0].error.message).toContain(words);
  });
});

test.each([
  ['CK_3_3', 'ck-3.bc', 'the rate is that of its interpolation'],
  ['CK_1_2', 'ck-1.bc', 'velocities here are not known'],
  ['CK_3_0', 'ck-3.bc', undefined],
])('the library, a report and an export say the same of the rate in %s', (frame, file, words) => {
  const paths = ['planets.bsp', 'clocks.tsc', 'attitude.tf', file].map(fixture);
  const [own, library] = [load(...paths), loadLibrary(paths)];
  const [[et]] = answers('ck-types').find(({ frames }) => frames[1] === frame).rows;
  const query = { target: 'MOON', observer: 'EARTH', frame, correction: 'NONE' };
  for (const { notes = [] } of [
    library.state({ ...query, et }),
    library.transform('J2000', frame, et),
    runToEnd(stateReport(own, { ...query, epoch: `ET ${et}` })),
    previewStates(own, query, epochGrid(et, et, '1'), 1),
  ]) {
    expect(notes).toEqual(words ? [expect.stringContaining(words)] : []);
  }
});
