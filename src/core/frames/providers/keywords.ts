// Reads the keywords that define one frame, and rejects each fault at its line.
import { attempt, KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import { nearestInteger } from '../../base/numbers';
import { ANGLE_UNITS } from '../../base/units';
import type { Axis } from '../../math/rotation';
import type { FrameDefinition } from '../../naif/frame-table';
import { normalizeName } from '../../naif/names';
import type { VariablePool } from '../../text/pool';
import { missingKeyword } from '../definitions';
import type { FrameContext } from './context';

/** How a class of frames spells its variables. */
export interface Spelling {
  /** The variable that holds an item, if one is set. */
  find(item: string): string | undefined;
  /** The error for an item that is needed and not set. */
  missing(item: string): KernelError;
}

/** Dynamic and switch frames use FRAME_<ID>_<item> or else, if `byName`, FRAME_<name>_<item>. */
export const frameSpelling = (pool: VariablePool, { id, name }: FrameDefinition, byName: boolean): Spelling => ({
  find: (item) => (byName ? [id, name] : [id]).map((owner) => `FRAME_${owner}_${item}`).find((key) => pool.get(key)),
  missing: (item) => missingKeyword(pool, { id, name }, item),
});

export class FrameKeywords {
  constructor(
    private readonly context: FrameContext,
    private readonly spelling: Spelling,
    private readonly prefix = '',
  ) {}

  /** The keywords whose items start with `prefix`. */
  under(prefix: string): FrameKeywords {
    return new FrameKeywords(this.context, this.spelling, prefix);
  }

  has(item: string): boolean {
    return this.spelling.find(this.prefix + item) !== undefined;
  }

  variable(item: string): string {
    const variable = this.spelling.find(this.prefix + item);
    if (variable === undefined) throw this.spelling.missing(this.prefix + item);
    return variable;
  }

  /** `problem` follows the variable's name. */
  reject(item: string, problem: string): KernelError {
    return this.context.pool.reject(this.variable(item), problem);
  }

  values(item: string): readonly (number | string)[] {
    return this.context.pool.get(this.variable(item)) ?? [];
  }

  numbers(item: string, count?: number): number[] {
    const values = this.context.pool.numbers(this.variable(item)) ?? [];
    if (count === undefined || values.length === count) return values;
    throw this.reject(item, `has ${values.length} ${values.length === 1 ? 'value' : 'values'}, and needs ${count}.`);
  }

  number(item: string): number {
    return this.numbers(item, 1)[0];
  }

  /** One of the table's keys, in any case and spacing. */
  choice<T>(item: string, table: Readonly<Record<string, T>>): T {
    const text = normalizeName(this.context.pool.strings(this.variable(item))?.[0] ?? '');
    const key = text.replaceAll(' ', '');
    if (Object.hasOwn(table, key)) return table[key];
    const keys = Object.keys(table);
    throw this.reject(item, `is ${quote(text)}. Use ${keys.length > 1 ? 'one of ' : ''}${keys.join(', ')}.`);
  }

  /** The size in radians of the unit that UNITS names. */
  angleUnit(): number {
    return this.choice('UNITS', ANGLE_UNITS);
  }

  axes(): Axis[] {
    const axes = this.numbers('AXES', 3).map(nearestInteger);
    if (axes.every((axis) => [1, 2, 3].includes(axis))) return axes as Axis[];
    throw this.reject('AXES', `is ${axes.join(', ')}. Each axis is 1, 2 or 3.`);
  }

  frame(item: string): FrameDefinition {
    return this.lookUp(item, this.values(item)[0], (name) => this.context.definitions.findReferredTo(name));
  }

  frames(item: string): FrameDefinition[] {
    return this.values(item).map((value) =>
      this.lookUp(item, value, (name) => this.context.definitions.findReferredTo(name)),
    );
  }

  body(item: string): number {
    return this.lookUp(item, this.values(item)[0], (name) => this.context.bodies.idOf(name));
  }

  /** A name that is unknown may be another kernel's, so the error keeps its code, and gains the line. */
  lookUp<T, Name extends number | string>(item: string, name: Name, find: (name: Name) => T): T {
    const found = attempt(() => find(typeof name === 'number' ? (nearestInteger(name) as Name) : name));
    if (!(found instanceof KernelError)) return found;
    if (found.code === 'bad-text-kernel') throw found;
    const { message, details } = this.reject(item, `has ${quote(String(name))}.`);
    throw new KernelError(found.code, `${message} ${found.message}`, { ...found.details, ...details, suggestions: [] });
  }
}
