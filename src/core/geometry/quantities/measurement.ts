// Evaluates quantities for one query. Each formula asks for the state vectors that it needs, so the measurement knows
// all the data that its values depend on, and all the motion that a sampler must follow.
import { DATED, intersect, type Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { Lookahead } from '../../ephemeris/batch';
import { findCorrection } from '../../ephemeris/corrections';
import { rotationSpans } from '../../ephemeris/coverage/geometric-spans';
import type { Evaluator } from '../../ephemeris/evaluator';
import { J2000 } from '../../frames/definitions';
import { FramePath } from '../../frames/frame-path';
import { rotateState } from '../../math/rotation';
import type { KernelSet } from '../../set/kernel-set';
import { type Query, queryKey, type ResolvedQuery } from '../../set/query';
import { COARSE_EARTH, RotationNotes } from '../../set/rotation-notes';
import { queryCoverage } from '../coverage/spans';
import { type Arguments, type GivenArguments, type ParameterName, readArgument } from './parameters';

export type MeasuredQuery = Query & GivenArguments;

type Changes = Partial<Query> & { site?: undefined };

/** Asks a measurement for its states once, and returns the function that computes a value from them. */
export type Formula = (measurement: Measurement) => () => number;

/** A state vector that a measurement keeps up to date. */
export interface Track {
  key: string;
  query: ResolvedQuery;
  /** Whether its velocity is good only for choosing steps. */
  isForPosition: boolean;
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

const DELAYED = ' delayed';
const POSITION = ' position';

export class Measurement {
  readonly query: ResolvedQuery;
  readonly tracks: Track[] = [];
  /** What a reader of the values should know. */
  readonly notes: string[] = [];
  /** The frames whose turning changes the values, though no track shows it. */
  readonly spinningFrames = new Set<number>();
  /** The epoch that the tracks are at. */
  et = NaN;
  /** The frames whose orientation the formulas read. */
  readonly neededFrames = new Set<number>();
  private readonly given: GivenArguments;
  private readonly lookaheads: Lookahead[] = [];
  private readonly readers: (() => number)[];

  constructor(
    readonly set: KernelSet,
    query: MeasuredQuery,
    formulas: readonly Formula[],
  ) {
    this.query = set.resolve(query);
    this.given = query;
    this.readers = formulas.map((formula) => formula(this));
  }

  /** The state of the query, or of one that differs from it. The array is overwritten at each epoch. */
  state(changes: Changes = {}): Float64Array {
    return this.track(changes, '', (evaluate) => evaluate);
  }

  /** As `state`, in less time, but its velocity is good only for choosing steps. */
  position(changes: Changes = {}): Float64Array {
    const { stellar } = findCorrection(changes.correction ?? this.query.correction);
    return this.track(changes, stellar ? POSITION : '', (evaluate) => evaluate);
  }

  /** A state that is read `delay` seconds after the epoch. `delay` may use the tracks that were asked for before. */
  delayedState(changes: Changes, delay: () => number): Float64Array {
    return this.track(changes, DELAYED, (evaluate) => (et) => evaluate(et + delay()));
  }

  /**
   * The query's position in a frame as it is at the epoch itself, where a correction would take it a light time away.
   * The velocity that follows it is good only for choosing steps.
   */
  positionAsOfNow(frameId: number): Float64Array {
    const { correction, observer } = this.query;
    const inJ2000 = this.knownTrack(this.set.resolve({ ...this.query, frame: 'J2000' }), POSITION)?.state;
    const isTakenNow = correction === 'NONE' || this.set.frames.definitions.byId(frameId).center === observer;
    if (isTakenNow && !inJ2000) return this.track({ frame: String(frameId) }, POSITION, (evaluate) => evaluate);
    const toFrame = this.orientation(frameId);
    const noteRotation = this.noterOf(toFrame);
    return this.track({ frame: 'J2000' }, `${POSITION} in ${frameId}`, (evaluate, state) => (et) => {
      if (inJ2000) for (let i = 0; i < 6; i++) state[i] = inJ2000[i];
      else evaluate(et);
      rotateState(toFrame.at(et), state);
      if (isTakenNow) noteRotation(et);
    });
  }

  /** The rotation from J2000 to a frame. `spinMatters` has a search follow that too. */
  orientation(frameId: number, spinMatters = false): FramePath {
    this.neededFrames.add(frameId);
    if (spinMatters) this.spinningFrames.add(frameId);
    return new FramePath(this.set.frames, J2000, frameId);
  }

  /** The value of one of a quantity's parameters. */
  argument<Name extends ParameterName>(name: Name): Required<Arguments>[Name] {
    return readArgument(this.set, name, this.given[name]);
  }

  note(text: string): void {
    if (!this.notes.includes(text)) this.notes.push(text);
  }

  get formulaCount(): number {
    return this.readers.length;
  }

  /** Whether the query's own state is all that the formulas need. */
  get needsOnlyItsQuery(): boolean {
    return this.tracks.length === 1 && this.tracks[0].key === queryKey(this.query);
  }

  /** Evaluates the tracks in one batch, for epochs that `at` will be asked for in this order. */
  expect(ets: Float64Array): void {
    for (const lookahead of this.lookaheads) lookahead.expect(ets);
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
    for (const { query, isForPosition } of this.tracks)
      spans = intersect(spans, yield* queryCoverage(this.set, query, isForPosition));
    for (const id of this.neededFrames) spans = intersect(spans, yield* rotationSpans(this.set, J2000, id));
    return spans;
  }

  /** Gives the function that adds the notes on the rotations that are used at an epoch. */
  private noterOf(subject: Evaluator | FramePath): (et: number) => void {
    const rotationNotes = RotationNotes.of(this.set, subject);
    let noted: readonly string[] | undefined;
    return (et) => {
      const notes = rotationNotes.at(et);
      if (notes === noted) return;
      noted = notes;
      for (const text of notes) this.note(text);
    };
  }

  private knownTrack(query: ResolvedQuery, variant: string): Track | undefined {
    const key = queryKey(query) + variant;
    return this.tracks.find((track) => track.key === key);
  }

  private track(
    changes: Changes,
    variant: string,
    updater: (evaluate: Track['update'], state: Float64Array) => Track['update'],
  ): Float64Array {
    const query = this.set.resolve({ ...this.query, ...changes });
    const known = this.knownTrack(query, variant);
    if (known) return known.state;
    const isForPosition = variant.startsWith(POSITION);
    const evaluator = this.set.evaluator(query, isForPosition);
    const lookahead = new Lookahead(evaluator);
    if (variant !== DELAYED) this.lookaheads.push(lookahead);
    const state = new Float64Array(6);
    const noteRotations = this.noterOf(evaluator);
    const evaluate = (et: number): void => {
      lookahead.evaluate(et, state);
      noteRotations(et);
    };
    this.tracks.push({ key: queryKey(query) + variant, query, isForPosition, state, update: updater(evaluate, state) });
    if (query.site) this.spinningFrames.add(query.site.frameId);
    // A CSV has its notes on its first row, so this one must not wait for an epoch that has data.
    const frames = [query.frameId, query.site?.frameId ?? J2000];
    if (frames.some((id) => this.set.names.frame(id) === 'IAU_EARTH')) this.note(COARSE_EARTH);
    return state;
  }
}
