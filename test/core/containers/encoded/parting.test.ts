import { describe, expect, test } from 'vitest';
import { checkKernel, convertKernel, inspectKernel } from '../../../../src/library';
import { load, errorFrom } from '../../../support/expectations';
import { scratchFolder } from '../../../support/kernels';
import { epochsOf, LOW_ORBIT, oemText, orbitAt } from '../../../support/made-oem';

const scratch = scratchFolder();
const QUERY = { target: -999, observer: 399 };
const LAGRANGE = { INTERPOLATION: 'LAGRANGE', INTERPOLATION_DEGREE: 7 };

/** `errors` are in metres, in the middle of each step that is covered. */
function made(epochs, metadata, burn?, initial = LOW_ORBIT) {
  const all = epochs.flatMap((et, i) => (i === 0 ? [et] : [(epochs[i - 1] + et) / 2, et]));
  const states = orbitAt(all, initial, burn);
  const given = states.filter((_, i) => i % 2 === 0);
  const path = scratch.write('made.oem', oemText(epochs, given, metadata));
  const kernels = load([path]);
  const coverage = kernels.coverage(-999);
  const errors = all.flatMap((et, i) => {
    if (i % 2 === 0 || !coverage.some(([start, stop]) => start <= et && et <= stop)) return [];
    return 1000 * Math.hypot(...kernels.state({ ...QUERY, et }).position.map((km, axis) => km - states[i][axis]));
  });
  const remarks = checkKernel(path).filter(({ code }) => code === 'hole' || code === 'parted');
  const said = remarks.map(({ code, severity }) => `${code} ${severity}`);
  return { path, kernels, coverage, errors, worst: Math.max(...errors), said };
}

describe.each([
  ['no stated interpolation', {}],
  ["Lagrange's method", LAGRANGE],
])('with %s', (_, metadata) => {
  test('a reboost with its own short steps, as in the files of the ISS, is right to 50 m', () => {
    const epochs = epochsOf([240, 12], [150], [2, 60], [0.2], [240, 12], [31], [240, 8]);
    const { worst, said, coverage, kernels } = made(epochs, metadata, { start: 3030, stop: 3150.2, gain: 0.001 });
    expect(worst).toBeLessThan(50);
    expect(said).toEqual(['parted info']);
    expect(coverage).toHaveLength(1);
    expect(kernels.state({ ...QUERY, et: 3200 }).notes).toEqual([expect.stringContaining('A new segment starts')]);
  });

  test.each([0.001, 1])('a burn between two states %d s apart parts the block', (moment) => {
    const burn = { start: 600, stop: 600, gain: 0.2 };
    const { worst, said } = made(epochsOf([60, 10], [moment], [60, 10]), metadata, burn);
    expect(worst).toBeLessThan(moment < 1 ? 1 : 50);
    expect(said).toEqual(['parted info']);
  });

  test.each([20, 140, 600, 617, 1290, 1420])(
    'a burn at %d s among even steps spoils only its own step, with a warning',
    (at) => {
      const { errors, said } = made(epochsOf([60, 24]), metadata, { start: at, stop: at, gain: 0.05 });
      expect(errors.filter((metres) => metres > 1)).toHaveLength(1);
      expect(said).toEqual(['parted warning']);
    },
  );

  test.each([
    ['three hours', epochsOf([60, 9], [10_800], [60, 9]), [0, 540, 11_340, 11_880]],
    ['half an orbit', epochsOf([240, 9], [2880], [240, 9]), [0, 2160, 5040, 7200]],
    ['all but one state', epochsOf([60, 9], [5000, 2], [60, 9]), [0, 540, 5540, 5540, 10_540, 11_080]],
    ['the time before the last state', epochsOf([60, 9], [5000]), [0, 540, 5540, 5540]],
    ['the time after the first state', epochsOf([5000], [60, 9]), [0, 0, 5000, 5540]],
    [
      'three stretches in a row',
      epochsOf([60, 9], [5000, 3], [60, 9]),
      [0, 540, 5540, 5540, 10_540, 10_540, 15_540, 16_080],
    ],
  ])('a hole of %s is a gap', (_, epochs, bounds) => {
    const { coverage, worst, said } = made(epochs, metadata);
    expect(coverage.flat()).toEqual(bounds);
    expect(worst).toBeLessThan(50);
    expect(said).toEqual(['hole warning']);
  });

  test('whatever the length of a hole, no answer is far off', () => {
    for (const missing of [2, 4, 8, 12, 16, 20, 30, 60, 93])
      expect(made(epochsOf([60, 30], [60 * missing], [60, 30]), metadata).worst).toBeLessThan(20);
  });

  test.each([
    ['near the end', epochsOf([120, 12], [0.3], [120])],
    ['several times', epochsOf([120, 2], [0.01], [120, 2], [0.01], [120, 15], [0.01], [120])],
    ['among very few', epochsOf([120, 3], [75], [120], [0.01], [120, 2])],
    ['a step after a burn', epochsOf([240, 20], [2, 30], [240], [0.3], [240, 15])],
  ])('two states a moment apart %s do not make the polynomial swing', (_, epochs) => {
    const { worst, said } = made(epochs, metadata);
    expect(worst).toBeLessThan(50);
    expect(said.join()).not.toContain('warning');
  });

  /** An integrator's steps: a part of the time in which the orbit turns by a radian, and uneven at that. */
  function integratorEpochs(initial, part, count) {
    const epochs = [0];
    for (let [i, state] = [0, initial]; i < count; i++) {
      const usual = part * Math.sqrt(Math.hypot(...state.slice(0, 3)) ** 3 / 398600);
      const step = Math.round(Math.min(4 ** i, usual * (1 + 0.4 * Math.sin(i * i))));
      [state] = orbitAt([step], state);
      epochs.push(epochs[i] + step);
    }
    return epochs;
  }
  const TRANSFER = [6700, 0, 0, 0, 9, 4.7];
  const FLYBY = [-90_000, 20_000, 0, 5, 0, 0.1];

  test.each([
    ['an eccentric orbit in variable steps', integratorEpochs(TRANSFER, 0.08, 150), TRANSFER],
    ['an eccentric orbit in even steps', epochsOf([300, 260]), TRANSFER],
    ['a flyby in variable steps', integratorEpochs(FLYBY, 0.05, 90), FLYBY],
    ['a flyby in even steps', epochsOf([300, 100]), FLYBY],
    ['a flyby with shorter steps near the planet', epochsOf([600, 18], [60, 100], [600, 18]), FLYBY],
    ['a short last step', epochsOf([60, 20], [7]), LOW_ORBIT],
    ['two missing lines', epochsOf([60, 10], [180], [60, 10]), LOW_ORBIT],
    ['a change of step', epochsOf([10, 30], [60, 30]), LOW_ORBIT],
  ])('%s stays one segment', (_, epochs, initial) => {
    const { path, said } = made(epochs, metadata, undefined, initial);
    expect(said).toEqual([]);
    expect(inspectKernel(path).segments).toHaveLength(1);
  });
});

test('two velocities at one epoch are the two sides of a burn', () => {
  const [before, after] = [epochsOf([60, 10]), epochsOf([60, 10]).map((et) => 600 + et)];
  const first = orbitAt(before);
  const kicked = first[10].map((each, i) => (i === 4 ? each + 0.1 : each));
  const text = oemText([...before, ...after], [...first, ...orbitAt(before, kicked)]);
  const kernels = load([scratch.write('twice.oem', text)]);
  for (const [et, [state]] of [
    [570, orbitAt([570])],
    [630, orbitAt([30], kicked)],
  ])
    expect(kernels.state({ ...QUERY, et }).position).toEqual(state.slice(0, 3).map((km) => expect.closeTo(km, 4)));
});

test("a hole is told beside answers and in a written kernel's comments, and has no answer", () => {
  const { path, kernels } = made(epochsOf([60, 9], [10_800], [60, 9]), LAGRANGE);
  expect(kernels.state({ ...QUERY, et: 30 }).warnings).toEqual([expect.stringContaining('left as a gap')]);
  expect(errorFrom(() => kernels.state({ ...QUERY, et: 5000 })).code).toBe('no-coverage');
  convertKernel(path, scratch.file('hole.bsp'));
  expect(inspectKernel(scratch.file('hole.bsp')).comments).toContain('The states stop for 3 h');
});
