// The spacecraft clocks that text kernels define (SCLK Required Reading), and which clock a CK uses.
import { asKernelError, KernelError } from '../base/errors';
import type { Interval } from '../base/intervals';
import { nearestInteger } from '../base/numbers';
import type { VariablePool } from '../text/pool';
import { Clock, type ClockDefinition } from '../time/clock';
import type { LeapSeconds } from '../time/leap-seconds';
import type { BodyNames } from './bodies';

const DELIMITERS = ['.', ':', '-', ',', ' '];
const MAX_FIELDS = 10;
/** Far above any clock's, and low enough that no conversion overflows. */
const MAX_COEFFICIENT = 1e30;
const TYPE_VARIABLE = /^SCLK_DATA_TYPE_(-?\d{1,10})$/;

/** A clock's variables end with the spacecraft's ID, negated. */
const variableOf = (stem: string, id: number): string => `${stem}_${0 - id}`;

/** The spacecraft whose clock a variable defines, if it is the one that every clock has. */
export function clockDefinedBy(variable: string): number | undefined {
  const match = TYPE_VARIABLE.exec(variable);
  return match ? 0 - Number(match[1]) : undefined;
}

/** NAIF numbers a spacecraft's instruments and structures from its own ID times 1,000. */
export const ownerOf = (id: number): number | undefined => (id <= -1000 ? Math.trunc(id / 1000) : undefined);

export class Clocks {
  private readonly clocks = new Map<number, Clock | KernelError>();
  private allIds?: number[];

  constructor(
    private readonly pool: VariablePool,
    private readonly bodies: BodyNames,
    private readonly leap: LeapSeconds,
  ) {}

  /** The spacecraft that have a clock, sound or not. */
  ids(): readonly number[] {
    return (this.allIds ??= this.pool.names().flatMap((name) => clockDefinedBy(name) ?? []));
  }

  has(id: number): boolean {
    return this.pool.get(variableOf('SCLK_DATA_TYPE', id)) !== undefined;
  }

  /** The clock of a spacecraft, or why it has none. */
  find(id: number): Clock | KernelError {
    let clock = this.clocks.get(id);
    if (!clock) {
      try {
        clock = new Clock(this.read(id), this.leap);
      } catch (error) {
        clock = asKernelError(error);
      }
      this.clocks.set(id, clock);
    }
    return clock;
  }

  of(id: number): Clock {
    const clock = this.find(id);
    if (clock instanceof KernelError) throw clock;
    return clock;
  }

  /** As `ckmeta`: the spacecraft whose clock a CK's instrument uses. 0 if its ID does not tell. Text is ignored. */
  idOfInstrument(instrument: number): number {
    const stated = this.pool.get(`CK_${instrument}_SCLK`)?.[0];
    return typeof stated === 'number' ? nearestInteger(stated) : (ownerOf(instrument) ?? 0);
  }

  /** The clock of a CK's instrument, or why it has none. */
  ofInstrument(instrument: number): Clock | KernelError {
    const variable = `CK_${instrument}_SCLK`;
    const id = this.idOfInstrument(instrument);
    if (id !== 0 || this.has(id)) return this.find(id);
    if (typeof this.pool.get(variable)?.[0] === 'string')
      return this.pool.reject(variable, 'holds text, and must hold an ID. Remove the quotes.');
    const message = `Nothing says which clock instrument ${instrument} uses. Add the frame kernel (.tf) that sets ${variable}, and that clock's kernel (.tsc).`;
    return new KernelError('no-clock', message, { instrument });
  }

  private read(id: number): ClockDefinition {
    const { pool } = this;
    const label = this.bodies.label(id);
    const typeVariable = variableOf('SCLK_DATA_TYPE', id);
    if (!this.has(id)) {
      const message = `No clock is loaded for ${label}. Add its clock kernel (.tsc), which sets ${typeVariable}.`;
      throw new KernelError('no-clock', message, { clock: id });
    }
    const numbers = (stem: string, isSound: (values: number[]) => boolean, rule: string): number[] => {
      const variable = variableOf(stem, id);
      const values = pool.numbers(variable);
      if (!values) throw pool.reject(typeVariable, `defines a clock, but ${variable} is missing. Add it.`);
      if (!isSound(values)) throw pool.reject(variable, `must ${rule}. Correct it, or get a fresh copy.`);
      return values;
    };
    const code = (stem: string, max: number, rule = `be a whole number from 1 to ${max}`): number =>
      nearestInteger(numbers(stem, ([value]) => value >= 0.5 && value < max + 0.5, rule)[0]);

    code('SCLK_DATA_TYPE', 1, 'be 1, the only type of clock that SPICE has');
    const fields = code('SCLK01_N_FIELDS', MAX_FIELDS);
    const isCount = (value: number): boolean => Math.abs(value) <= Number.MAX_SAFE_INTEGER;
    const perField = (stem: string, isSound: (value: number) => boolean, what: string): number[] =>
      numbers(
        stem,
        (values) => values.length === fields && values.every(isSound),
        `hold ${what} for each of the clock's ${fields} fields`,
      );
    const starts = numbers(
      'SCLK_PARTITION_START',
      (values) => values.every((start) => Math.abs(start) < MAX_COEFFICIENT),
      `be below ${MAX_COEFFICIENT}`,
    );
    const ends = numbers(
      'SCLK_PARTITION_END',
      (values) => values.length === starts.length && values.every((end, i) => end >= starts[i]),
      'hold an end for each start, and none before its start',
    );
    const hasScale = pool.get(variableOf('SCLK01_TIME_SYSTEM', id)) !== undefined;
    return {
      id,
      label,
      variable: variableOf('SCLK01_COEFFICIENTS', id),
      scale: hasScale && code('SCLK01_TIME_SYSTEM', 2, 'be 1 for TDB or 2 for TT') === 2 ? 'TT' : 'TDB',
      moduli: perField('SCLK01_MODULI', (value) => value >= 1 && isCount(value), 'a count of at least 1'),
      offsets: perField('SCLK01_OFFSETS', isCount, 'a count'),
      delimiter: DELIMITERS[code('SCLK01_OUTPUT_DELIM', DELIMITERS.length) - 1],
      partitions: starts.map((start, i): Interval => [nearestInteger(start), nearestInteger(ends[i])]),
      coefficients: numbers(
        'SCLK01_COEFFICIENTS',
        (values) =>
          values.length > 0 && values.length % 3 === 0 && values.every((value) => Math.abs(value) < MAX_COEFFICIENT),
        `hold rows of three (ticks, time and rate), each below ${MAX_COEFFICIENT}`,
      ),
    };
  }
}
