// The values that a quantity can take. A search for another would find nothing, or everything, in silence.
import { KernelError } from '../../base/errors';
import type { Quantity } from './quantity';
import { formatQuantity } from './units';

/** A value that was typed in degrees may round to just past a bound. */
const ROUNDING = 1e-12;

export function requireInRange(quantity: Quantity, value: number): void {
  const { wraps, title } = quantity;
  // A longitude of 270° is one of −90°.
  const [low, high] = wraps ? [wraps[0] - wraps[1], wraps[1] - wraps[0]] : (quantity.bounds ?? [-Infinity, Infinity]);
  if (value >= low - ROUNDING && value <= high + ROUNDING) return;
  const [from, to, asked] = [...(wraps ?? [low, high]), value].map((each) => formatQuantity(quantity, each));
  const message =
    high === Infinity
      ? `${title} is never below ${from}. Give a value from there up, not ${asked}.`
      : `${title} runs from ${from} to ${to}. Give a value between those, not ${asked}.`;
  throw new KernelError('bad-argument', message);
}
