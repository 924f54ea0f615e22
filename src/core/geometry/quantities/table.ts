// Every quantity that can be shown, plotted, exported or searched. A new one is one more entry in one of these lists.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import type { KernelSet } from '../../set/kernel-set';
import { asOf, type Query, type ResolvedQuery } from '../../set/query';
import { Measurement, type MeasuredQuery } from './measurement';
import { ORBIT_QUANTITIES } from './of-orbit';
import { SKY_QUANTITIES } from './of-sky';
import { STATE_QUANTITIES } from './of-state';
import { SURFACE_QUANTITIES } from './of-surface';
import {
  type Arguments,
  PARAMETER_NAMES,
  PARAMETERS,
  readArgument,
  showArgument,
  spellQuantity,
  splitQuantity,
  type TypedArguments,
} from './parameters';
import type { Quantity } from './quantity';
import { withSwapAdvice } from './swap-advice';

/** A quantity with the values of its parameters. */
export interface NamedQuantity extends Arguments {
  quantity: Quantity;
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

/** A text for each parameter of a quantity: the one that was typed, or else the usual one. */
export const usualArguments = (
  set: KernelSet,
  query: ResolvedQuery,
  { parameters = [] }: Quantity,
  typed: TypedArguments = {},
): TypedArguments =>
  Object.fromEntries(parameters.map((name) => [name, typed[name]?.trim() || PARAMETERS[name].usual(set, query)]));

/** Reads a text for each of a quantity's parameters. */
export function nameQuantity(set: KernelSet, quantity: Quantity, typed: TypedArguments): NamedQuantity {
  const { parameters = [] } = quantity;
  const misfit = PARAMETER_NAMES.find((name) => parameters.includes(name) !== (typed[name] !== undefined));
  if (misfit) {
    const { noun } = PARAMETERS[misfit];
    const examples = Object.fromEntries(parameters.map((name) => [name, PARAMETERS[name].example]));
    const way = parameters.includes(misfit)
      ? `needs a ${noun}. Write "${spellQuantity(quantity.name, examples)}"`
      : `takes no ${noun}`;
    throw new KernelError('bad-argument', `The quantity ${quantity.name} ${way}.`);
  }
  const values = parameters.map((name) => [name, readArgument(set, name, typed[name])] as const);
  const shown = (form: 'text' | 'title'): TypedArguments =>
    Object.fromEntries(values.map(([name, value]) => [name, showArgument(set, name, value, form)]));
  return {
    ...Object.fromEntries(values),
    quantity,
    name: spellQuantity(quantity.name, shown('text')),
    title: spellQuantity(quantity.title, shown('title')),
  };
}

/** A quantity as people name it, with its parameters: "altitude", "separation from SUN". */
export function readQuantity(set: KernelSet, text: string): NamedQuantity {
  const { name, typed } = splitQuantity(String(text).trim());
  return nameQuantity(set, findQuantity(name), typed);
}

/** The values of a named quantity's parameters, to go into a query or a search. */
export const argumentsOf = (named: NamedQuantity): Arguments =>
  Object.fromEntries((named.quantity.parameters ?? []).map((name) => [name, named[name]]));

/** The quantities that every exported table of a query has, in their order. */
export const usualColumns = (query: ResolvedQuery): Quantity[] =>
  QUANTITIES.filter(({ column, isOfTime = false }) => column !== undefined && isOfTime === query.isTimeDifference).sort(
    (a, b) => Number(a.column) - Number(b.column),
  );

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
  const formulas = quantities.map(({ formula }) => formula);
  return withSwapAdvice(set, query, (asked) => new Measurement(set, asked, formulas));
}

export const measurementOfNamed = (set: KernelSet, query: Query, named: NamedQuantity): Measurement =>
  measurementOf(set, { ...query, ...argumentsOf(named) }, [named.quantity]);

export const measure = (set: KernelSet, name: string, query: MeasuredQuery, et: number): number =>
  measurementOf(set, asOf(query, et), [findQuantity(name)]).at(et)[0];
