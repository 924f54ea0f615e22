// What a quantity needs besides its query. In text each parameter follows its own word: "separation from SUN".
import { KernelError } from '../../base/errors';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';

/** The type of each parameter's value. Its name is its key in a query. */
interface Values {
  other: number;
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
  example: string;
  /** Throws if there is no such thing in the set. */
  read(set: KernelSet, given: Value | string): Value;
  /** `read` reads it back. */
  text(set: KernelSet, value: Value): string;
  title(set: KernelSet, value: Value): string;
  /** What a form starts with. */
  usual(set: KernelSet, query: ResolvedQuery): string;
}

const [SUN, MOON] = [10, 301];

export const PARAMETERS: { [Name in ParameterName]: Parameter<Values[Name]> } = {
  other: {
    word: 'from',
    noun: 'third body',
    example: 'SUN',
    read: (set, body) => set.bodies.idOf(body),
    text: (set, id) => set.bodies.textOf(id),
    title: (set, id) => set.bodies.describe(id),
    usual: (_, { target, observer }) =>
      [target, observer].includes(SUN) ? (target === MOON ? 'EARTH' : 'MOON') : 'SUN',
  },
};

export const PARAMETER_NAMES = Object.keys(PARAMETERS) as ParameterName[];

export function readArgument<Name extends ParameterName>(
  set: KernelSet,
  name: Name,
  given: Values[Name] | string | undefined,
): Values[Name] {
  const parameter: Parameter<Values[Name]> = PARAMETERS[name];
  if (given !== undefined && given !== '') return parameter.read(set, given);
  const message = `This quantity needs a ${parameter.noun}. Give one as ${name}, such as ${parameter.example}.`;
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

/** The reverse of `splitQuantity`. */
export const spellQuantity = (name: string, typed: TypedArguments): string =>
  [
    name,
    ...PARAMETER_NAMES.flatMap((each) => (typed[each] === undefined ? [] : [PARAMETERS[each].word, typed[each]])),
  ].join(' ');
