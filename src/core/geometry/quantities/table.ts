// Every quantity that can be shown, plotted, exported or searched. A new one is one more entry in one of these lists.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import { J2000 } from '../../frames/definitions';
import { didYouMean, plausibleNames } from '../../naif/names';
import { isNaturalBody } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import { asOf, type Query, type ResolvedQuery } from '../../set/query';
import { hasShapeModel, surfaceOf } from '../../set/surfaces';
import { Measurement, type MeasuredQuery } from './measurement';
import { INSTRUMENT_QUANTITIES } from './of-instrument';
import { ORBIT_QUANTITIES } from './of-orbit';
import { POINT_QUANTITIES } from './of-points';
import { SKY_QUANTITIES } from './of-sky';
import { STATE_QUANTITIES } from './of-state';
import { SURFACE_QUANTITIES } from './of-surface';
import {
  type Arguments,
  type GivenArguments,
  PARAMETER_NAMES,
  type ParameterName,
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
  ...POINT_QUANTITIES,
  ...ORBIT_QUANTITIES,
  ...INSTRUMENT_QUANTITIES,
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
  const names = QUANTITIES.map((each) => each.name);
  const advice = didYouMean(plausibleNames(name, names, names));
  const sentences = [`${quote(String(text))} is no quantity.`, advice, `Use one of ${names.join(', ')}.`];
  throw new KernelError('bad-argument', sentences.filter(Boolean).join(' '));
}

/** The parameters that a form offers. A shape is a choice only where a DSK is loaded. */
export const offeredParameters = (set: KernelSet, query: ResolvedQuery, quantity: Quantity): ParameterName[] =>
  (quantity.parameters ?? []).filter(
    (name) => name !== 'shape' || hasShapeModel(set, query[quantity.shapeOf ?? 'target']),
  );

/** A text for each parameter that is offered: the one that was typed, or else the usual one. */
export const usualArguments = (
  set: KernelSet,
  query: ResolvedQuery,
  quantity: Quantity,
  typed: TypedArguments = {},
): TypedArguments =>
  Object.fromEntries(
    offeredParameters(set, query, quantity).map((name) => [
      name,
      typed[name]?.trim() || PARAMETERS[name].usual(set, query),
    ]),
  );

/** Reads a text for each of a quantity's parameters. It takes no others. */
export function nameQuantity(set: KernelSet, quantity: Quantity, typed: TypedArguments): NamedQuantity {
  const { parameters = [] } = quantity;
  const needed = parameters.filter((name) => PARAMETERS[name].fallback === undefined);
  const misfit = PARAMETER_NAMES.find((name) =>
    typed[name] === undefined ? needed.includes(name) : !parameters.includes(name),
  );
  if (!misfit) return withArguments(set, quantity, typed);
  const { noun } = PARAMETERS[misfit];
  const examples = Object.fromEntries(needed.map((name) => [name, PARAMETERS[name].example(set)]));
  const way = needed.includes(misfit)
    ? `needs a ${noun}. Write "${spellQuantity(quantity.name, examples)}"`
    : `takes no ${noun}`;
  throw new KernelError('bad-argument', `The quantity ${quantity.name} ${way}.`);
}

/** Reads the values of a quantity's own parameters, among all that a query or a search gives. */
export function withArguments(set: KernelSet, quantity: Quantity, given: GivenArguments): NamedQuantity {
  const values = (quantity.parameters ?? []).map((name) => [name, readArgument(set, name, given[name])] as const);
  const spelled = values.filter(([name, value]) => value !== PARAMETERS[name].fallback);
  const shown = (form: 'text' | 'title'): TypedArguments =>
    Object.fromEntries(spelled.map(([name, value]) => [name, showArgument(set, name, value, form)]));
  return {
    ...Object.fromEntries(values),
    quantity,
    name: spellQuantity(quantity.name, shown('text')),
    title: spellQuantity(quantity.title, shown('title')),
  };
}

/** How a named quantity is reckoned, if its name leaves a choice. */
export const conventionOf = ({ quantity: { convention }, ...given }: NamedQuantity): string | undefined =>
  typeof convention === 'function' ? convention(given) : convention;

/** A quantity as people name it, with its parameters: "altitude", "separation from SUN". */
export function readQuantity(set: KernelSet, text: string): NamedQuantity {
  const { name, typed } = splitQuantity(String(text).trim());
  return nameQuantity(set, findQuantity(name), typed);
}

/** Quantities as people name them, with the query's shape given to each that takes one and names none. */
export function onShape(set: KernelSet, query: Query & GivenArguments, texts: readonly string[]): string[] {
  const shape = readArgument(set, 'shape', query.shape);
  if (shape === 'ellipsoid') return [...texts];
  const { target, observer } = set.resolve(query);
  // This throws for a body that has no DSK.
  if (!hasShapeModel(set, observer) && !hasShapeModel(set, target))
    surfaceOf(set, { body: isNaturalBody(target) ? target : observer, shape, frameId: J2000 });
  return texts.map((text) => {
    const { name, typed } = splitQuantity(text.trim());
    return findQuantity(name).parameters?.includes('shape') ? spellQuantity(name, { shape, ...typed }) : text;
  });
}

/** The values of a named quantity's parameters, to go into a query or a search. */
export const argumentsOf = (named: NamedQuantity): Arguments =>
  Object.fromEntries((named.quantity.parameters ?? []).map((name) => [name, named[name]]));

/** The quantities that every exported table of a query has, in their order. */
export const usualColumns = (query: ResolvedQuery): Quantity[] =>
  QUANTITIES.filter(({ column, isOfTime = false }) => column !== undefined && isOfTime === query.isTimeDifference).sort(
    (a, b) => Number(a.column) - Number(b.column),
  );

/** Binds quantities to a query, or rejects those that it cannot have. */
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

/** A quantity that has only the ellipsoid must not seem to answer for a DSK. */
export function requireShapeTaken(set: KernelSet, { name, parameters }: Quantity, { shape }: GivenArguments): void {
  if (parameters?.includes('shape') || readArgument(set, 'shape', shape) === 'ellipsoid') return;
  throw new KernelError('bad-argument', `The quantity ${name} does not use a DSK. Leave the shape out.`);
}

/** With what is inferred as it is at `et`. */
export function measurementAt(set: KernelSet, name: string, query: MeasuredQuery, et: number): Measurement {
  const quantity = findQuantity(name);
  requireShapeTaken(set, quantity, query);
  return measurementOf(set, asOf(query, et), [quantity]);
}

export const measure = (set: KernelSet, name: string, query: MeasuredQuery, et: number): number =>
  measurementAt(set, name, query, et).at(et)[0];
