// Evaluates quantities for one query. Each formula asks for the state vectors that it needs, so the measurement knows
// all the data that its values depend on, and all the motion that a sampler must follow.
import { DATED, intersect, type Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import { queryCoverage } from '../coverage/spans';

/** Asks a measurement for its states once, and returns the function that computes a value from them. */
export type Formula = (measurement: Measurement) => () => number;

/** A state vector that a measurement keeps up to date. */
export interface Track {
  query: ResolvedQuery;
  state: Float64Array;
  update(et: number): void;
}

export interface Sample {
  et: number;
  /** Six numbers for each track. */
  states: number[];
  /** One for each formula. */
  values: number[];
  /** The longest step, in seconds, that the motion allows here. A sampler sets it. */
  timeScale: number;
}

export class Measurement {
  readonly query: ResolvedQuery;
  readonly tracks: Track[] = [];
  /** The epoch that the tracks are at. */
  et = NaN;
  private readonly readers: (() => number)[];

  constructor(
    readonly set: KernelSet,
    query: Query,
    formulas: readonly Formula[],
  ) {
    this.query = set.resolve(query);
    this.readers = formulas.map((formula) => formula(this));
  }

  /** The state of the query, or of one that differs from it. The array is overwritten at each epoch. */
  state(changes: Partial<Query> = {}): Float64Array {
    const query = this.set.resolve({ ...this.query, ...changes });
    const known = this.tracks.find((track) => isSameQuery(track.query, query));
    if (known) return known.state;
    const evaluator = this.set.evaluator(query);
    const state = new Float64Array(6);
    this.tracks.push({ query, state, update: (et) => evaluator.evaluate(et, state) });
    return state;
  }

  get formulaCount(): number {
    return this.readers.length;
  }

  /** Whether the query's own state is all that the formulas need. */
  get needsOnlyItsQuery(): boolean {
    return this.tracks.length === 1 && isSameQuery(this.tracks[0].query, this.query);
  }

  /** The value of each formula. */
  at(et: number): number[] {
    const { tracks, readers } = this;
    this.et = et;
    for (let i = 0; i < tracks.length; i++) tracks[i].update(et);
    const values: number[] = [];
    for (let i = 0; i < readers.length; i++) values.push(readers[i]());
    return values;
  }

  sample(et: number, timeScale = 0): Sample {
    const values = this.at(et);
    const states: number[] = [];
    for (const { state } of this.tracks) states.push(state[0], state[1], state[2], state[3], state[4], state[5]);
    return { et, states, values, timeScale };
  }

  /** The spans in which every track has data. */
  *coverage(): Job<Interval[]> {
    let spans: Interval[] = [DATED];
    for (const { query } of this.tracks) spans = intersect(spans, yield* queryCoverage(this.set, query));
    return spans;
  }
}

const isSameQuery = (a: ResolvedQuery, b: ResolvedQuery): boolean =>
  a.target === b.target && a.observer === b.observer && a.frameId === b.frameId && a.correction === b.correction;
