// The orders in which Euler angles can be asked for: the axes of the first, the second and the third turn.
import { KernelError } from './errors';
import { quote } from './format';

type Turns<First extends number, Second extends number, Third extends number> = `${First}-${Second}-${Third}`;
export type EulerOrder = Turns<1 | 3, 2, 1 | 3> | Turns<1 | 2, 3, 1 | 2> | Turns<2 | 3, 1, 2 | 3>;

export const DEFAULT_EULER_ORDER = '3-1-3';

// prettier-ignore
export const EULER_ORDERS: readonly EulerOrder[] = [
  '3-1-3', '3-2-3', '1-2-1', '1-3-1', '2-1-2', '2-3-2',
  '3-2-1', '3-1-2', '1-2-3', '1-3-2', '2-1-3', '2-3-1',
];

/** "Z, Y, X" for 3-2-1. */
export const axisNamesOf = (order: string): string[] => order.split('-').map((axis) => 'XYZ'[Number(axis) - 1]);

/** Reads 3-2-1, 321 and ZYX alike. Blank text is the default. */
export function findEulerOrder(text: string = DEFAULT_EULER_ORDER): EulerOrder {
  const axes = [
    ...String(text)
      .toUpperCase()
      .replace(/[\s,-]/g, ''),
  ].map((axis) => 'XYZ'.indexOf(axis) + 1 || axis);
  const order = EULER_ORDERS.find((each) => each === (axes.join('-') || DEFAULT_EULER_ORDER));
  if (order) return order;
  const message = `${quote(String(text))} is no order of Euler angles. Give the axes of the three turns, first to last, with no two neighbours the same: 3-1-3, 3-2-1 or ZYX.`;
  throw new KernelError('bad-argument', message);
}
