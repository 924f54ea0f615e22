// The questions that a loaded set answers, for Node and for a web page alike.
import { evaluateStates } from '../core/ephemeris/batch';
import type { KernelSet as CoreSet, Query } from '../core/set/kernel-set';
import { KernelError } from '../core/base/errors';
import { runToEnd } from '../core/base/job';
import type { FieldOfView } from '../core/geometry/instruments/field-of-view';
import { fieldOfView } from '../core/geometry/instruments/instruments';
import type { GivenArguments } from '../core/geometry/quantities/parameters';
import { measure } from '../core/geometry/quantities/table';
import { answerSearch, type FoundEvents, type Search } from '../reports/events/answer';
import type { Body } from '../core/naif/bodies';
import { formatEpoch } from '../core/time/format';
import { frameCoverage } from '../core/set/frame-coverage';
import type { OrientationOptions } from '../core/set/orientation-query';
import { RotationNotes } from '../core/set/rotation-notes';
import { type Remarks, type SourcesOption, withRemarks } from '../reports/answer';
import {
  lookRemedies,
  orientationRemedies,
  searchRemedies,
  stateRemedies,
  statesRemedies,
  withRemedies,
} from '../reports/call-remedies';
import { type LookAnswer, lookAt, type LookQuery } from '../reports/look-answer';
import { type OrientationAnswer, orientationAnswer } from '../reports/orientation-answer';
import { type QuantityAnswer, quantityAnswer } from '../reports/quantity-answer';
import { convertTime, type TimeAnswer } from '../reports/time';
import { type StateAnswer, StateAnswers } from '../reports/state-answer';
import {
  type GivenSurfaceQuery,
  type SurfaceAnswer,
  SurfaceAnswers,
  type SurfaceQuery,
} from '../reports/surface-answer';
import { checkKeys, isUsualStateKey } from './keys';
import { SurfacePoints } from './surface-points';

/** Loaded kernels. `et` is TDB seconds past J2000. */
export interface KernelSet {
  state(query: Query & SourcesOption & { et: number }): StateAnswer;
  /** x, y, z, vx, vy, vz for each epoch. */
  states(query: Query, ets: Float64Array): Float64Array;
  /** Every note that `state` gives at any of the epochs, since `states` has no place for them. */
  stateNotes(query: Query, ets: Float64Array): string[];
  /** 3×3 matrices, by rows. */
  transform(from: string, to: string, et: number): { rotation: number[]; rate: number[] } & Omit<Remarks, 'sources'>;
  /** Of any frame, from J2000 or from another. It also takes a body, a PCK's frame class or a CK's instrument. */
  orientation(frame: string | number, et: number, options?: OrientationOptions & SourcesOption): OrientationAnswer;
  /** The covered spans, merged and in increasing order. */
  coverage(body: Body): [number, number][];
  /** A quantity such as `altitude` or `elevation`, in km, km/s, radians or seconds. */
  measure(quantity: string, query: Query & GivenArguments & { et: number }): number;
  /** The same `value`, with its unit and its notes. */
  measurement(quantity: string, query: Query & GivenArguments & { et: number }): QuantityAnswer;
  /** A point on the target and its lighting, as CSPICE's `subpnt`, `subslr`, `sincpt` and `illumf`. Undefined where a ray misses. */
  surfacePoint(query: SurfaceQuery & { et: number }): SurfaceAnswer | undefined;
  /** When a quantity passes a value or has an extreme, or when the target is behind a body or in view. It needs no step. */
  findEvents(search: Search): FoundEvents;
  /** From an instrument kernel, as CSPICE's `getfov`. */
  fieldOfView(instrument: Body): FieldOfView;
  /** Where an instrument points, where its boresight and corners meet a body, and what is in its field. */
  look(query: LookQuery & { et: number }): LookAnswer;
  /** Where a CK or binary PCK frame has data of its own, with the gaps inside segments. */
  frameCoverage(frame: string): [number, number][];
  /** The epoch of a spacecraft clock's reading, as CSPICE's `scs2e`. */
  parseClock(spacecraft: Body, reading: string): number;
  /** The reading of the nearest tick, as CSPICE's `sce2s`. */
  formatClock(spacecraft: Body, et: number): string;
  parseEpoch(text: string): number;
  /** An epoch or a clock's reading in every time scale and count, and on each loaded clock. */
  convertTime(text: string): TimeAnswer;
  /** As 2025-03-14T15:09:26.535, rounded to nearest; 1 B.C. is 0000. */
  formatEpoch(et: number, scale: 'UTC' | 'TDB'): string;
  /** The values that the loaded text kernels give a variable. */
  variable(name: string): number[] | string[] | undefined;
  close(): void;
}

function badEpoch(et: unknown): KernelError {
  const shown = typeof et === 'number' ? et : `of type ${typeof et}`;
  return new KernelError(
    'bad-epoch',
    `The epoch is ${shown}. Give a finite number of TDB seconds past J2000; parseEpoch makes one from text.`,
  );
}

function requireQuery(query: Partial<Query>): void {
  if (typeof query !== 'object' || query === null)
    throw new KernelError('bad-argument', 'A query is an object with a target and an observer.');
}

function epochsOf(ets: Float64Array): Float64Array {
  if (!(ArrayBuffer.isView(ets) || Array.isArray(ets)))
    throw new KernelError('bad-argument', 'Give the epochs as a Float64Array.');
  for (let i = 0; i < ets.length; i++) if (!Number.isFinite(ets[i])) throw badEpoch(ets[i]);
  return ets instanceof Float64Array ? ets : Float64Array.from(ets);
}

const MAX_RECENT_QUERIES = 32;

export class LoadedKernels implements KernelSet {
  private readonly warnings: string[];
  /** Callers mostly repeat a few queries, which then need no look-up by name. */
  private readonly recent: (Query & { answers: StateAnswers })[] = [];
  private surfacePoints?: SurfacePoints;

  constructor(private core: CoreSet | undefined) {
    this.warnings = this.set.warnings;
  }

  state(query: Query & SourcesOption & { et: number }): StateAnswer {
    requireQuery(query);
    for (const key in query) if (!isUsualStateKey(key)) checkKeys.state(query);
    try {
      const answers = this.answersTo(query);
      const { et } = query;
      if (!Number.isFinite(et)) throw badEpoch(et);
      return answers.at(et, query.sources === true);
    } catch (error) {
      throw this.withStateRemedies(error, query);
    }
  }

  states(query: Query, ets: Float64Array): Float64Array {
    requireQuery(query);
    checkKeys.query(query);
    const epochs = epochsOf(ets);
    try {
      const { evaluator } = this.answersTo(query);
      const states = new Float64Array(6 * epochs.length);
      evaluateStates(evaluator, epochs, states);
      return states;
    } catch (error) {
      const [asked, askedEpochs] = [{ ...query }, epochs.slice()];
      throw withRemedies(error, () => statesRemedies(this.set, asked, askedEpochs));
    }
  }

  stateNotes(query: Query, ets: Float64Array): string[] {
    requireQuery(query);
    checkKeys.query(query);
    const answers = this.answersTo(query);
    const notes = new Set<string>();
    for (const et of epochsOf(ets).toSorted()) for (const note of answers.notesAt(et)) notes.add(note);
    return [...notes];
  }

  transform(from: string, to: string, et: number): ReturnType<KernelSet['transform']> {
    if (!Number.isFinite(et)) throw badEpoch(et);
    const { frames } = this.set;
    const path = frames.path(frames.definitions.findTyped(from).id, frames.definitions.findTyped(to).id);
    const matrices = path.at(et);
    const answer = { rotation: [...matrices.subarray(0, 9)], rate: [...matrices.subarray(9)] };
    return withRemarks(answer, this.warnings, RotationNotes.of(this.set, path).at(et));
  }

  orientation(frame: string | number, et: number, options?: OrientationOptions & SourcesOption): OrientationAnswer {
    checkKeys.orientation(options);
    if (!Number.isFinite(et)) throw badEpoch(et);
    try {
      return orientationAnswer(this.set, frame, et, options ?? {}, this.warnings);
    } catch (error) {
      const asked = { ...options };
      throw withRemedies(error, () => orientationRemedies(this.set, frame, asked, { et }));
    }
  }

  coverage(body: Body): [number, number][] {
    const { ephemerides, bodies } = this.set;
    return ephemerides
      .of(bodies.idOf(body))
      .coverage()
      .map(([start, stop]) => [start, stop]);
  }

  measure(quantity: string, query: Query & GivenArguments & { et: number }): number {
    return this.measured(query, (tried, et) => measure(this.set, quantity, tried, et));
  }

  measurement(quantity: string, query: Query & GivenArguments & { et: number }): QuantityAnswer {
    return this.measured(query, (tried, et) => quantityAnswer(this.set, quantity, tried, et));
  }

  surfacePoint(query: SurfaceQuery & { et: number }): SurfaceAnswer | undefined {
    requireQuery(query);
    const { et } = query;
    if (!Number.isFinite(et)) {
      checkKeys.surfacePoint(query);
      throw badEpoch(et);
    }
    try {
      return (this.surfacePoints ??= new SurfacePoints(this.set, this.warnings)).at(query, et);
    } catch (error) {
      throw this.withStateRemedies(error, query, (tried: GivenSurfaceQuery, at) =>
        new SurfaceAnswers(this.set, tried).at(at, tried.ray),
      );
    }
  }

  findEvents(search: Search): FoundEvents {
    requireQuery(search);
    checkKeys.search(search);
    checkKeys.site(search.observer);
    try {
      return runToEnd(answerSearch(this.set, search));
    } catch (error) {
      const { target, ...rest } = search;
      // The remedies are those of a state, which a fixed direction does not have.
      throw withRemedies(error, () => (target === undefined ? [] : searchRemedies(this.set, { ...rest, target })));
    }
  }

  fieldOfView(instrument: Body): FieldOfView {
    return fieldOfView(this.set, instrument);
  }

  look(query: LookQuery & { et: number }): LookAnswer {
    checkKeys.look(query);
    if (query?.instrument === undefined)
      throw new KernelError('bad-argument', 'Give an object with an instrument and an epoch as et.');
    if (!Number.isFinite(query.et)) throw badEpoch(query.et);
    try {
      return lookAt(this.set, query, query.et, this.warnings).answer;
    } catch (error) {
      const asked = { ...query };
      throw withRemedies(error, () => lookRemedies(this.set, asked, { et: asked.et }));
    }
  }

  frameCoverage(frame: string): [number, number][] {
    return runToEnd(frameCoverage(this.set, frame)).map(([start, stop]) => [start, stop]);
  }

  parseClock(spacecraft: Body, reading: string): number {
    return this.set.clocks.of(this.set.bodies.idOf(spacecraft)).parse(reading);
  }

  formatClock(spacecraft: Body, et: number): string {
    if (!Number.isFinite(et)) throw badEpoch(et);
    return this.set.clocks.of(this.set.bodies.idOf(spacecraft)).format(et);
  }

  convertTime(text: string): TimeAnswer {
    return convertTime(this.set, text);
  }

  parseEpoch(text: string): number {
    return this.set.readEpoch(text).et;
  }

  formatEpoch(et: number, scale: 'UTC' | 'TDB'): string {
    if (scale !== 'UTC' && scale !== 'TDB')
      throw new KernelError('bad-argument', `The time scale is ${String(scale)}. Use 'UTC' or 'TDB'.`);
    return formatEpoch(et, scale, { leap: this.set.leapSeconds });
  }

  variable(name: string): number[] | string[] | undefined {
    return this.set.pool.get(name)?.slice();
  }

  close(): void {
    this.core?.close();
    this.core = undefined;
    this.recent.length = 0;
    this.surfacePoints = undefined;
  }

  private get set(): CoreSet {
    if (!this.core) throw new KernelError('bad-argument', 'This kernel set has been closed. Load it again.');
    return this.core;
  }

  private measured<T>(query: Query & { et: number }, evaluate: (query: Query, et: number) => T): T {
    requireQuery(query);
    checkKeys.measure(query);
    checkKeys.site(query.observer);
    if (!Number.isFinite(query.et)) throw badEpoch(query.et);
    try {
      return evaluate(query, query.et);
    } catch (error) {
      throw this.withStateRemedies(error, query, evaluate);
    }
  }

  /** The query is copied, since a caller may change it before it reads the remedies. */
  private withStateRemedies(
    error: unknown,
    query: Query & { et: number },
    evaluate?: (query: Query, et: number) => unknown,
  ): unknown {
    const asked = { ...query };
    return withRemedies(error, () => stateRemedies(this.set, asked, { et: asked.et }, evaluate));
  }

  private answersTo(query: Query): StateAnswers {
    const { target, observer, frame, correction } = query;
    for (const known of this.recent) {
      if (
        known.target === target &&
        known.observer === observer &&
        known.frame === frame &&
        known.correction === correction
      ) {
        return known.answers;
      }
    }
    checkKeys.site(observer);
    const answers = new StateAnswers(this.set, { target, observer, frame, correction }, this.warnings);
    // The caller may change a site's numbers between calls.
    if (typeof observer === 'object') return answers;
    if (this.recent.unshift({ target, observer, frame, correction, answers }) > MAX_RECENT_QUERIES) this.recent.pop();
    return answers;
  }
}
