import { expect, it, onTestFinished } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { KernelSet } from '../../../src/core/set/kernel-set';
import { mainSpacecraft, spacecraftOf } from '../../../src/core/set/spacecraft';
import { DISK } from '../../../src/platform/node/disk';
import { fixture, SAMPLE, scratchFolder } from '../../support/kernels';
import { madeKernel } from '../../support/made-kernels';

const scratch = scratchFolder();
const KITE = fixture('archive/mk/kite.tm');

function load(...paths: string[]) {
  const set = runToEnd(KernelSet.load(paths, DISK));
  onTestFinished(() => set.close());
  return set;
}
const made = (name: string, ...bodies: [body: number, center: number][]) =>
  scratch.write(name, madeKernel(bodies.map(([body, center]) => ({ body, center, start: 0, stop: 1, series: [[1]] }))));

it('takes the spacecraft with attitude and structures before a lander, or one with more data', () => {
  expect(mainSpacecraft(load(fixture('sound.bsp'), KITE, fixture('orbiter.bsp')))).toBe(-777);
});

it("takes the open file's spacecraft first", () => {
  const set = load(fixture('orbiter.bsp'), KITE);
  expect(mainSpacecraft(set, set.daf(0))).toBe(-999);
});

it('otherwise takes the one with the most data', () => {
  expect(mainSpacecraft(load(fixture('sound.bsp')))).toBe(-3);
});

it('finds none among planets, or among structures alone', () => {
  expect(mainSpacecraft(load(SAMPLE, fixture('archive/spk/kite_structures.bsp')))).toBeUndefined();
});

it('tells structures from Earth satellites and from probes', () => {
  const set = load(
    made('fleet.bsp', [-82, 6], [-82100, -82], [-150, -82], [-125544, 399], [-76900, 499], [-76, -76900]),
  );
  expect([-82100, -150, -125544, -76900, -76, 399].map((id) => spacecraftOf(set, id))).toEqual([
    -82,
    -150,
    -125544,
    -76,
    -76,
    undefined,
  ]);
});

it('survives a circle of centres', () => {
  expect(() => mainSpacecraft(load(made('circle.bsp', [-5001, -5002], [-5002, -5001])))).not.toThrow();
});
