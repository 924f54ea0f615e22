// Every quantity that can be shown, plotted, exported or searched. A new one is one more entry in one of these lists.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { Measurement, type MeasuredQuery } from './measurement';
import { ORBIT_QUANTITIES } from './of-orbit';
import { SKY_QUANTITIES } from './of-sky';
import { STATE_QUANTITIES } from './of-state';
import { SURFACE_QUANTITIES } from './of-surface';
import type { Quantity } from './quantity';

export interface NamedQuantity {
  quantity: Quantity;
  other?: number;
  /** `readQuantity` reads it back. */
  name: string;
  title: string;
}

export const QUANTITIES: readonly Quantity[] = [
  ...STATE_QUANTITIES,
  ...SURFACE_QUANTITIES,
  ...SKY_QUANTITIES,
  ...ORBIT_QUANTITIES,
];

/** The quantities that make sense for a query. */
export const quantitiesOf = (set: KernelSet, query: ResolvedQuery): Quantity[] =>
  QUANTITIES.filter(
    ({ isOfTime = false, suits }) => isOfTime === query.isTimeDifference && (suits?.(set, query) ?? true),
  );

/** By its name, in any case, and with blanks or underscores for its hyphens. */
export function findQuantity(text: string): Quantity {
  const name = String(text)
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, '-');
  const quantity = QUANTITIES.find((each) => each.name === name);
  if (quantity) return quantity;
  const message = `${quote(String(text))} is no quantity. Use one of ${QUANTITIES.map((each) => each.name).join(', ')}.`;
  throw new KernelError('bad-argument', message);
}

/** A quantity as people name it, with its third body if it needs one: "altitude", "separation from SUN". */
export function readQuantity(set: KernelSet, text: string): NamedQuantity {
  const [, name, body] = /^(.*?)(?:[\s-]from\s(.*))?$/is.exec(String(text).trim()) ?? [];
  const quantity = findQuantity(name);
  if (!quantity.needsOther === (body !== undefined)) {
    const way = quantity.needsOther ? `needs a third body. Write "${quantity.name} from SUN"` : 'takes no third body';
    throw new KernelError('bad-argument', `The quantity ${quantity.name} ${way}.`);
  }
  if (body === undefined) return { quantity, name: quantity.name, title: quantity.title };
  const other = set.bodies.idOf(body);
  const title = `${quantity.title} from ${set.bodies.describe(other)}`;
  return { quantity, other, name: `${quantity.name} from ${set.bodies.textOf(other)}`, title };
}

/** Binds quantities to a query, or refuses those that it cannot have. */
export function measurementOf(
  set: KernelSet,
  query: MeasuredQuery,
  quantities: readonly Pick<Quantity, 'name' | 'formula' | 'isOfTime'>[],
): Measurement {
  const { isTimeDifference } = set.resolve(query);
  const misfit = quantities.find(({ isOfTime = false }) => isOfTime !== isTimeDifference);
  if (misfit) {
    const way = isTimeDifference ? 'Use time-difference or time-difference-rate.' : 'It needs a time ephemeris.';
    const kind = isTimeDifference ? 'a difference of time scales' : 'a position';
    throw new KernelError('bad-argument', `This query gives ${kind}, which has no ${misfit.name}. ${way}`);
  }
  return new Measurement(
    set,
    query,
    quantities.map(({ formula }) => formula),
  );
}

export const measure = (set: KernelSet, name: string, query: MeasuredQuery, et: number): number =>
  measurementOf(set, query, [findQuantity(name)]).at(et)[0];
