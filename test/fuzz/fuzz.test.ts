import { expect, it } from 'vitest';
import { fixture, scratchFolder } from '../support/kernels';
import { Fuzzer } from './cases';

const SEED = 1;
const CASES = 1500;
const scratch = scratchFolder();

it('gives finite numbers or a KernelError for damaged kernels and epochs', () => {
  const fuzzer = new Fuzzer(fixture(''), scratch.path);
  for (let index = 0; index < CASES; index++) {
    expect(() => fuzzer.run(SEED, index), `npm run fuzz -- --seed ${SEED} --first ${index} --cases 1`).not.toThrow();
  }
  // Damage that is always rejected, or never, would test little.
  for (const [call, { answers, refusals }] of Object.entries(fuzzer.outcomes)) {
    expect(answers, `answers of ${call}`).toBeGreaterThan(0);
    if (!['checkKernel', 'coverage', 'variable'].includes(call)) expect(refusals, call).toBeGreaterThan(0);
  }
}, 180_000);
