// The one answer to "where is this body?". The library, the command, the editor and exported files all start from it.
import { attempt, KernelError } from '../core/base/errors';
import { DATED, type Interval } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import { firstIndexWhere } from '../core/base/search';
import { SPEED_OF_LIGHT_KM_S } from '../core/base/units';
import type { Evaluator } from '../core/ephemeris/evaluator';
import { queryCoverage } from '../core/geometry/coverage/spans';
import { norm } from '../core/math/vector';
import { notesOnElementAge, satellitesOf } from '../core/set/element-age';
import type { KernelSet } from '../core/set/kernel-set';
import { notesOnQuery, type Query, type ResolvedQuery } from '../core/set/query';
import { RotationNotes } from '../core/set/rotation-notes';
import type { Site } from '../core/set/site';
import { leapSecondsStart } from '../core/time/scales';
import type { EpochGrid } from '../core/tools/export/epoch-grid';
import { plainSources, type Remarks, withRemarks } from './answer';
import { notesOnEpoch } from './epochs';

/** A state, and its question with the defaults filled in. It can be passed back as a query. */
export interface StateAnswer extends Remarks {
  /** km */
  position: number[];
  /** km/s */
  velocity: number[];
  /** One way, in seconds. */
  lightTime: number;
  target: number;
  observer: number | Site;
  frame: string;
  correction: string;
  et: number;
  /** For a site, the frame in which it is fixed. */
  siteFrame?: string;
}

/** Answers one query at any epoch. What depends on the query alone is worked out once. */
export class StateAnswers {
  readonly query: ResolvedQuery;
  readonly evaluator: Evaluator;
  private readonly queryNotes: readonly string[];
  private readonly rotationNotes: RotationNotes;
  private readonly satellites: readonly number[];
  private readonly leapSecondsStart: number;
  private readonly state = new Float64Array(6);
  private earlyNotes?: readonly string[];

  /** Give the query as it was typed, since the notes say how its names were read. */
  constructor(
    private readonly set: KernelSet,
    typed: Query,
    private readonly warnings: readonly string[] = set.warnings,
  ) {
    this.query = set.resolve(typed);
    this.evaluator = set.evaluator(this.query);
    this.queryNotes = notesOnQuery(set, typed);
    this.rotationNotes = RotationNotes.of(set, this.evaluator);
    this.satellites = satellitesOf(set, this.query);
    this.leapSecondsStart = leapSecondsStart(set.leapSeconds);
  }

  at(et: number, withSources = false): StateAnswer {
    const { state, query } = this;
    this.evaluator.evaluate(et, state);
    const answer: StateAnswer = {
      position: [state[0], state[1], state[2]],
      velocity: [state[3], state[4], state[5]],
      lightTime: norm(state) / SPEED_OF_LIGHT_KM_S,
      target: query.target,
      observer: query.observer,
      frame: query.frame,
      correction: query.correction,
      et,
    };
    if (query.site) {
      const { body, latitude, longitude, height, frameId } = query.site;
      answer.observer = { body, latitude, longitude, height };
      answer.siteFrame = this.set.names.frame(frameId);
    }
    withRemarks(answer, this.warnings, this.notesAt(et));
    if (withSources) answer.sources = plainSources(this.set, this.evaluator.provenance(et));
    return answer;
  }

  notesAt(et: number): readonly string[] {
    const ofRotations = this.rotationNotes.at(et);
    const isEarly = et < this.leapSecondsStart;
    if (this.queryNotes.length === 0 && !isEarly && this.satellites.length === 0) return ofRotations;
    const ofElements = notesOnElementAge(this.set, this.satellites, [et, et]);
    return this.queryNotes.concat(ofRotations, ofElements, isEarly ? this.notesOnEarlyEpoch(et) : []);
  }

  /** Every note that a row of a series has. An epoch with no state has none. */
  *notesOver(grid: Pick<EpochGrid, 'count' | 'at'>): Job<string[]> {
    const ofElements = notesOnElementAge(this.set, this.satellites, [grid.at(0), grid.at(grid.count - 1)]);
    const notes = new Set([...this.queryNotes, ...ofElements, ...notesOnEpoch(this.set, grid.at(0))]);
    const firstFrom = (index: number, et: number): number =>
      firstIndexWhere(index, grid.count, (i) => grid.at(i) >= et);
    let coverage: readonly Interval[] | undefined;
    for (let index = 0; index < grid.count;) {
      const et = grid.at(index);
      const found = attempt(() => this.rotationNotes.at(et));
      let next = this.rotationNotes.before;
      if (found instanceof KernelError) {
        const spans = (coverage ??= yield* queryCoverage(this.set, this.query));
        next = spans.at(firstIndexWhere(0, spans.length, (i) => spans[i][1] > et))?.[0] ?? Infinity;
      } else for (const note of found) notes.add(note);
      index = firstFrom(index + 1, next);
      yield;
    }
    return [...notes];
  }

  /** The note is the same for all those epochs, unless a kernel has leap seconds before 1972. */
  private notesOnEarlyEpoch(et: number): readonly string[] {
    const { set } = this;
    if (!this.earlyNotes) {
      const [first, last] = [DATED[0], this.leapSecondsStart - 1].map((end) => notesOnEpoch(set, end));
      this.earlyNotes = first[0] === last[0] ? first : [];
    }
    return this.earlyNotes.length > 0 ? this.earlyNotes : notesOnEpoch(set, et);
  }
}
