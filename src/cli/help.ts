import { QUANTITIES } from '../core/geometry/quantities/table';

import { InvalidArgumentError } from 'commander';

export const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  spice-kernel ${line}`).join('\n')}`;

export const KERNEL_SET_HELP = 'binary, text and meta-kernels; later ones win';

export const EPOCH_HELP = `
An EPOCH is UTC unless it names a scale: 2026-01-01, "2026-01-01T12:00 TDB",
"JD 2461041.5", "ET 820497669", now.`;

/** Collects an option that may be given many times. */
export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function readId(text: string): number {
  if (/^[+-]?\d+$/.test(text.trim()) && (Number(text) | 0) === Number(text)) return Number(text);
  throw new InvalidArgumentError('A NAIF ID is a 32-bit integer, such as -999.');
}

export const QUANTITY_HELP = `\nQuantities: ${QUANTITIES.map(({ name }) => name).join(', ')}.`
  .replace(/(.{1,78})(?: |$)/g, '$1\n')
  .trimEnd();
