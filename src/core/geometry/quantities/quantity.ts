// What an entry of the table of quantities is, and the pieces that most formulas are made of.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { epochLabel } from '../../time/format';
import type { Formula, Measurement } from './measurement';
import type { Unit } from './units';

export interface Quantity {
  name: string;
  title: string;
  unit: Unit;
  /** How it is reckoned, where its name leaves a choice. */
  convention?: string;
  /** The ends of its range, if it jumps from one to the other as a longitude does. */
  wraps?: [low: number, high: number];
  /** Whether it belongs to a difference of time scales. All others belong to a state vector. */
  isOfTime?: true;
  /** Whether it needs a third body. */
  needsOther?: true;
  /** Whether it makes sense for a query. It may still lack constants, which a refusal then names. */
  suits?: (set: KernelSet, query: ResolvedQuery) => boolean;
  formula: Formula;
  /** The quantity that is its rate of change, if there is one. Its extremes are then where that is zero. */
  rate?: string;
  /** Whether it is a position along one of the frame's axes. */
  isComponent?: true;
}

export const SUN = 10;
export const IN_J2000 = { frame: 'J2000' };

/** For an epoch at which the data are sound, but a quantity has no meaning. */
export const noValue = ({ et }: Measurement, what: string, because: string): KernelError =>
  new KernelError('no-value', `There is no ${what} at ${epochLabel(et)}: ${printable(because)}.`, { et });

export function requireDirection(measurement: Measurement, state: Float64Array): Float64Array {
  if (state[0] !== 0 || state[1] !== 0 || state[2] !== 0) return state;
  throw noValue(measurement, 'direction', 'both bodies are at one point. Choose two different ones');
}

/** A formula that needs one state: the query's, or that of one that differs from it. */
export const ofState =
  (value: (state: Float64Array) => number, changes?: Partial<Query>): Formula =>
  (measurement) => {
    const state = measurement.state(changes);
    return () => value(state);
  };

/** As `ofState`, for a value that a zero position does not have. */
export const ofDirection =
  (value: (state: Float64Array) => number, changes?: Partial<Query>): Formula =>
  (measurement) => {
    const state = measurement.state(changes);
    return () => value(requireDirection(measurement, state));
  };

export const latitudeOf = (v: ArrayLike<number>): number => Math.atan2(v[2], Math.sqrt(v[0] * v[0] + v[1] * v[1]));
export const longitudeOf = (v: ArrayLike<number>): number => Math.atan2(v[1], v[0]);
