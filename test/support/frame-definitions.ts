// Frame kernels for tests, and the fixtures that dynamic.tf is defined on.
import { answers } from './answers';
import { fixture } from './kernels';

/** KITE's orbit has a gap from day 30 to 32, and its attitude gaps from day 4 to 4.5 and from day 10 to 12. */
export const KITE_KERNELS = answers('dynamic-rotations')[0].load.map(fixture);

type Value = number | string | (number | string)[];

const spelled = (value: Value): string =>
  Array.isArray(value)
    ? `( ${value.map(spelled).join(' ')} )`
    : typeof value === 'string'
      ? `'${value}'`
      : String(value);

/** A two-vector frame on J2000, unless `items` says otherwise. An item that is undefined is left out. */
export function defined(name: string, id: number, items: Record<string, Value | undefined>): string {
  const common = { NAME: name, CLASS: 5, CLASS_ID: id, CENTER: 499, RELATIVE: 'J2000' };
  const all = Object.entries({ ...common, DEF_STYLE: 'PARAMETERIZED', FAMILY: 'TWO-VECTOR', ...items });
  const lines = all.flatMap(([item, value]) => (value === undefined ? [] : `FRAME_${id}_${item} = ${spelled(value)}`));
  return [`FRAME_${name} = ${id}`, ...lines].join('\n');
}

/** The items of a constant vector. */
export const pointing = (which: string, axis: string, frame: string, vector = [1, 0, 0]): Record<string, Value> => ({
  [`${which}_AXIS`]: axis,
  [`${which}_VECTOR_DEF`]: 'CONSTANT',
  [`${which}_FRAME`]: frame,
  [`${which}_SPEC`]: 'RECTANGULAR',
  [`${which}_VECTOR`]: vector,
});

export const kernelOf = (definitions: string[]): string => `\\begindata\n${definitions.join('\n')}\n`;
