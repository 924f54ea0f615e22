// What an entry of the table of quantities is, and the pieces that most formulas are made of.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { datedError, dateIn } from '../../time/dated-error';
import type { Formula, Measurement } from './measurement';
import type { Arguments, ParameterName } from './parameters';
import type { Unit } from './units';

export type GroupName =
  'sky' | 'ground' | 'direction' | 'of-date' | 'spherical' | 'appearance' | 'surface' | 'elements' | 'equator';

/** What decides State's groups and their words. */
export interface Scene {
  set: KernelSet;
  query: ResolvedQuery;
  /** Whether the target is near the observer's body. */
  isNear: boolean;
  /** Whether the observer is near the target's body. */
  isTargetNear: boolean;
  /** Whether the frame turns with the observer's body about its pole, so that its longitudes run east. */
  isMap: boolean;
}

/** A chart that several quantities share. Its key is stored with an editor's place. */
export interface Chart {
  title: string;
  key(query: ResolvedQuery): string;
}

export interface Quantity {
  name: string;
  title: string;
  unit: Unit;
  /** How it is reckoned, where its name leaves a choice. */
  convention?: string | ((given: Arguments) => string);
  /** The ends of its range, if it jumps from one to the other as a longitude does. */
  wraps?: [low: number, high: number];
  /** The least and the greatest value of one that does not wrap, if it has such. */
  bounds?: [low: number, high: number];
  /** Whether it belongs to a difference of time scales. All others belong to a state vector. */
  isOfTime?: true;
  /** What it needs besides the query. Its formula reads each with `measurement.argument`. */
  parameters?: readonly ParameterName[];
  /** The body whose surface its shape parameter is about; the target by default. */
  shapeOf?: 'observer';
  /** The way in which a longitude on a body runs. */
  sense?: (set: KernelSet, query: ResolvedQuery) => 'east' | 'west';
  /** Whether it makes sense for a query. It may still lack constants, which an error then names. */
  suits?: (set: KernelSet, query: ResolvedQuery) => boolean;
  formula: Formula;
  /** For one that often has no value, as where a ray misses: a margin that is positive at least wherever it has one. */
  domain?: Formula;
  /** The quantity that is its rate of change, if there is one. Its extremes are then where that is zero. */
  rate?: string;
  /** Whether it is a position along one of the frame's axes. */
  isComponent?: true;
  /** The groups in which State shows it, in the order of the table. */
  groups?: readonly GroupName[];
  /** Its title there, if the group's title says the rest. */
  shortTitle?: string;
  /** The sentence that it adds to its group's caption. */
  caption?: string | ((scene: Scene, given: Arguments) => string);
  /** By default Plot gives it a chart of its own. */
  chart?: Chart;
  /** Its place among the columns that every exported table has. */
  column?: number;
}

export const NOT_NEGATIVE: [number, number] = [0, Infinity];
export const POLE_TO_POLE: [number, number] = [-Math.PI / 2, Math.PI / 2];
export const HALF_TURN: [number, number] = [0, Math.PI];

export const SUN = 10;
export const IN_J2000 = { frame: 'J2000' };

/** For an epoch at which the data are sound, but a quantity has no meaning. */
export const noValue = ({ et }: Measurement, what: string, because: string): KernelError =>
  datedError('no-value', (dates) => `There is no ${what} at ${dateIn(dates, et)}: ${printable(because)}.`, { et });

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
