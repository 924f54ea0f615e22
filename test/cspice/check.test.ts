// The check must find all that stops CSPICE.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkKernel } from '../../src/library';
import { Random } from '../fuzz/random';
import { damageTextKernel } from '../fuzz/text';
import { CSPICE_BOUNDS } from '../support/cspice-bounds';
import { load } from '../support/expectations';
import { fixture, scratchFolder } from '../support/kernels';
import { tryInCspice } from './try-kernels';

type Outcome = string | number[][] | Record<string, (number | string)[]>;

const scratch = scratchFolder();
const SEED = 1;

/** Whether CSPICE gives the numbers that are given here. Past some bounds it answers, but from the wrong words. */
function agrees(path: string, outcome: Outcome): boolean {
  const kernels = load([path]);
  const ours = (et: number, count: number) =>
    count === 9
      ? kernels.transform('J2000', 'ITRF93', et).rotation
      : kernels.state({ target: -9, observer: 4, et }).position;
  return (
    Array.isArray(outcome) &&
    [0, 37, 100].every((et, i) =>
      ours(et, outcome[i].length).every((value, k) => Math.abs(value - outcome[i][k]) < 1e-3),
    )
  );
}

test('CSPICE answers up to each bound, and not beyond it', () => {
  const paths = CSPICE_BOUNDS.flatMap(({ within, beyond }, i) =>
    [within, beyond].map((bytes, k) => scratch.write(`${i}-${k}.bsp`, bytes)),
  );
  const answers = tryInCspice<Outcome>(paths).map((outcome, i) => agrees(paths[i], outcome));
  expect(CSPICE_BOUNDS.map(({ name }, i) => [name, answers[2 * i], answers[2 * i + 1]])).toEqual(
    CSPICE_BOUNDS.map(({ name }) => [name, true, false]),
  );
});

test('a damaged text kernel that passes the check gives CSPICE the same variables', () => {
  const texts = ['constants.tpc', 'frames.tf', 'leapseconds.tls', 'clocks.tsc'].map((name) =>
    readFileSync(fixture(name), 'utf8'),
  );
  const passes = (path: string) =>
    !checkKernel(path).some(({ code, severity }) => severity === 'error' || code === 'text-portability');
  const paths = Array.from({ length: 700 }, (_, i) => {
    const random = new Random(SEED, i);
    return scratch.write(`${i}.tpc`, damageTextKernel(random, random.pick(texts)));
  }).filter(passes);
  expect(paths.length).toBeGreaterThan(100);
  const differences = tryInCspice<Outcome>(paths).flatMap((outcome, i) => {
    if (typeof outcome === 'string') return `${paths[i]}: ${outcome}`;
    const kernels = load([paths[i]]);
    // CSPICE's own reading of a decimal is off by a few of the last bits.
    const isSame = (a: number | string, b: unknown) =>
      typeof a === 'string' ? a === b : Math.abs(a - Number(b)) <= 1e-13 * Math.abs(a) + 1e-300;
    return Object.entries(outcome).flatMap(([name, values]) => {
      const ours = kernels.variable(name) ?? [];
      return ours.length === values.length && values.every((value, k) => isSame(value, ours[k]))
        ? []
        : `${paths[i]}: ${name} is ${values}, not ${ours}`;
    });
  });
  expect(differences).toEqual([]);
});
