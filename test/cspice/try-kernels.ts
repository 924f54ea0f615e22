import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../support/kernels';

/** A SpiceyPy function's name and its arguments. */
export type Call = [string, ...(string | number)[]];

/** What CSPICE makes of each item, from one run of Python. A failure is the name of CSPICE's error. */
export function tryInCspice<Outcome>(items: (string | { load: string[]; calls: Call[] })[]): Outcome[] {
  const python = process.env.SPICE_PYTHON;
  if (!python) throw new Error('Set SPICE_PYTHON to a Python that has spiceypy: see .ci/tools.sh.');
  const options = { input: JSON.stringify(items), encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  return JSON.parse(execFileSync(python, ['-B', join(ROOT, 'test', 'cspice', 'try_kernels.py')], options));
}
