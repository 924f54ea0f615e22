// What a quantity needs besides its query. In text each parameter follows its own word: "separation from SUN".
import { KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { findInstrument, instrumentIds, instrumentsOn } from '../instruments/instruments';
import type { SubPointMethod, SurfaceShape } from '../../surfaces/surface';

/** The type of each parameter's value. Its name is its key in a query. */
interface Values {
  other: number;
  instrument: number;
  shape: SurfaceShape;
  method: SubPointMethod;
}

export type ParameterName = keyof Values;
/** Values that have been read. */
export type Arguments = Partial<Values>;
/** Values as a person or a program gives them. */
export type GivenArguments = { [Name in ParameterName]?: Values[Name] | string };
export type TypedArguments = { [Name in ParameterName]?: string };

interface Parameter<Value> {
  word: string;
  /** What it is, to follow "needs a". */
  noun: string;
  example(set: KernelSet): string;
  /** Throws if there is no such thing in the set. */
  read(set: KernelSet, given: Value | string): Value;
  /** `read` reads it back. */
  text(set: KernelSet, value: Value): string;
  title(set: KernelSet, value: Value): string;
  /** What a form starts with. */
  usual(set: KernelSet, query: ResolvedQuery): string;
  /** The value of a parameter that may be left out. Names and titles do not spell it. */
  fallback?: Value;
  /** Each value and its title, if there are only a few. */
  options?: [value: string, title: string][];
}

/** A parameter that is one of a few words, and by default the first. */
function choice<Value extends string>(word: string, noun: string, titles: Record<Value, string>): Parameter<Value> {
  const values = Object.keys(titles) as Value[];
  return {
    word,
    noun,
    example: () => values[1],
    read(_, given) {
      const text = String(given).trim().toLowerCase();
      const value = values.find((each) => each === text || titles[each].toLowerCase() === text);
      if (value) return value;
      throw new KernelError('bad-argument', `${quote(String(given))} is no ${noun}. Use ${values.join(' or ')}.`);
    },
    text: (_, value) => value,
    title: (_, value) => titles[value],
    usual: () => values[0],
    fallback: values[0],
    options: values.map((value) => [value, titles[value]]),
  };
}

const [SUN, MOON] = [10, 301];

export const PARAMETERS: { [Name in ParameterName]: Parameter<Values[Name]> } = {
  other: {
    word: 'from',
    noun: 'third body',
    example: () => 'SUN',
    read: (set, body) => set.bodies.idOf(body),
    text: (set, id) => set.bodies.textOf(id),
    title: (set, id) => set.bodies.describe(id),
    usual: (_, { target, observer }) =>
      [target, observer].includes(SUN) ? (target === MOON ? 'EARTH' : 'MOON') : 'SUN',
  },
  instrument: {
    word: 'for',
    noun: 'named instrument',
    example(set) {
      const first = instrumentIds(set).at(0);
      return first === undefined ? 'INSTRUMENT' : printable(set.bodies.textOf(first));
    },
    read: (set, instrument) => findInstrument(set, instrument).id,
    text: (set, id) => set.bodies.textOf(id),
    title: (set, id) => set.bodies.textOf(id),
    usual: (set, { observer }) =>
      instrumentsOn(set, observer)
        .slice(0, 1)
        .map((id) => set.bodies.textOf(id))
        .join(''),
  },
  shape: choice('on', 'shape', { ellipsoid: 'the ellipsoid', dsk: 'the DSK' }),
  method: choice('using', 'method', { nadir: 'the nadir', intercept: 'the line to the centre' }),
};

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as ParameterName[];

export function readArgument<Name extends ParameterName>(
  set: KernelSet,
  name: Name,
  given: Values[Name] | string | undefined,
): Values[Name] {
  const parameter: Parameter<Values[Name]> = PARAMETERS[name];
  if (given !== undefined && given !== '') return parameter.read(set, given);
  if (parameter.fallback !== undefined) return parameter.fallback;
  const message = `This quantity needs a ${parameter.noun}. Give one as ${name}, such as ${parameter.example(set)}.`;
  throw new KernelError('bad-argument', message);
}

/** A value as text that `readArgument` reads back, or as a title. */
export function showArgument<Name extends ParameterName>(
  set: KernelSet,
  name: Name,
  value: Values[Name],
  form: 'text' | 'title',
): string {
  const parameter: Parameter<Values[Name]> = PARAMETERS[name];
  return parameter[form](set, value);
}

/** A quantity's name and the text of each parameter that follows it. */
export function splitQuantity(text: string): { name: string; typed: TypedArguments } {
  const words = PARAMETER_NAMES.map((name) => PARAMETERS[name].word);
  const [name, ...rest] = text.split(new RegExp(`[\\s-](${words.join('|')})\\s`, 'i'));
  const typed: TypedArguments = {};
  for (let i = 0; i < rest.length; i += 2) {
    const parameter = PARAMETER_NAMES[words.indexOf(rest[i].toLowerCase())];
    // A word that comes again is part of a name.
    typed[parameter] = parameter in typed ? `${typed[parameter]} ${rest[i]} ${rest[i + 1]}` : rest[i + 1];
  }
  return { name, typed };
}

const isSpelled = (name: ParameterName, text: string | undefined): text is string =>
  text !== undefined && text !== PARAMETERS[name].fallback;

/** The reverse of `splitQuantity`. */
export const spellQuantity = (name: string, typed: TypedArguments): string =>
  [
    name,
    ...PARAMETER_NAMES.flatMap((each) => (isSpelled(each, typed[each]) ? [PARAMETERS[each].word, typed[each]] : [])),
  ].join(' ');
