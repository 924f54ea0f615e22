import { KernelError } from '../base/errors';
import { quote } from '../base/format';

export interface Correction {
  name: string;
  meaning: string;
  /** −1 for light that arrives at the epoch, 1 for light that leaves then. */
  sense: 1 | -1;
  /** Passes of the light-time iteration; none for a geometric state. */
  passes: number;
  stellar: boolean;
}

export const CORRECTIONS: readonly Correction[] = [
  { name: 'NONE', meaning: 'geometric: where it is at the epoch', sense: -1, passes: 0, stellar: false },
  { name: 'LT', meaning: 'where it was when its light left', sense: -1, passes: 1, stellar: false },
  { name: 'LT+S', meaning: 'apparent: light time and stellar aberration', sense: -1, passes: 1, stellar: true },
  { name: 'CN', meaning: 'as LT, with the light time converged', sense: -1, passes: 5, stellar: false },
  { name: 'CN+S', meaning: 'as LT+S, with the light time converged', sense: -1, passes: 5, stellar: true },
  { name: 'XLT', meaning: 'where it will be when a signal arrives', sense: 1, passes: 1, stellar: false },
  { name: 'XLT+S', meaning: 'where to aim a signal: XLT and stellar aberration', sense: 1, passes: 1, stellar: true },
  { name: 'XCN', meaning: 'as XLT, with the light time converged', sense: 1, passes: 5, stellar: false },
  { name: 'XCN+S', meaning: 'as XLT+S, with the light time converged', sense: 1, passes: 5, stellar: true },
];

export function findCorrection(text: string): Correction {
  const name = String(text).replace(/\s/g, '').toUpperCase();
  const correction = CORRECTIONS.find((each) => each.name === name);
  if (correction) return correction;
  const suggestions = CORRECTIONS.map((each) => each.name);
  throw new KernelError(
    'bad-argument',
    `${quote(String(text))} is no correction. Use one of ${suggestions.join(', ')}.`,
    { suggestions },
  );
}
