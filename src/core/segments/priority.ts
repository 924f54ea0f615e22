// Which segment answers when: the later file, and in a file the later segment (SPK Required Reading).
import { hasSpan, type Segment, storedSpan, storedStart, storedStop } from '../containers/daf/summaries';
import type { Interval } from '../base/intervals';
import { type Job, runToEnd } from '../base/job';
import { sortDoublesInSteps } from '../base/sort';
import { BinnedSearch, countBelow } from '../base/search';
import { excerptSpans } from './excerpts';

const SEGMENTS_IN_STEP = 2048;

/** A stretch of time in which one segment answers. */
export interface PriorityInterval {
  segment: Segment;
  start: number;
  stop: number;
}

/** A span that excludes both ends. */
export interface OpenSpan {
  after: number;
  before: number;
}

/** Spans that segments claim, in increasing priority. */
interface Claims {
  owners: readonly Segment[];
  startOf: (index: number) => number;
  stopOf: (index: number) => number;
}

export const covers = (segment: Segment, et: number): boolean => segment.start <= et && et <= segment.stop;

/**
 * Which of one body's segments answers when, on the time axis of their kind. Their bounds cut time into slots: slot 2i is bound i itself, and slot
 * 2i + 1 is the open span after it.
 */
export class Priority {
  private merged?: Interval[];
  /** Made for the first batch, since most bodies never get one. */
  private search: BinnedSearch | undefined = undefined;

  private constructor(
    /** The last has the highest priority. */
    readonly segments: readonly Segment[],
    /** The segment of each claim. */
    private readonly owners: readonly Segment[],
    private readonly bounds: Float64Array,
    /** For each slot, an index in `owners`, or −1. */
    private readonly winners: Int32Array,
  ) {}

  /** By the segments' summaries, except where those of an excerpt are known to claim too much. */
  static *of(all: readonly Segment[]): Job<Priority> {
    const segments: Segment[] = [];
    let hasExcerpt = false;
    for (let i = 0; i < all.length; i++) {
      if (i % SEGMENTS_IN_STEP === SEGMENTS_IN_STEP - 1) yield;
      if (!hasSpan(all[i])) continue;
      hasExcerpt ||= all[i].file !== segments.at(-1)?.file && excerptSpans(all[i].file).size > 0;
      segments.push(all[i]);
    }
    if (hasExcerpt) {
      const spans = segments.flatMap((segment) => {
        const [start, stop] = excerptSpans(segment.file).get(segment) ?? storedSpan(segment);
        return start <= stop ? [{ segment, start, stop }] : [];
      });
      return yield* Priority.ofSpans(segments, spans);
    }
    return yield* Priority.ofClaims(segments, {
      owners: segments,
      startOf: (i) => storedStart(segments[i]),
      stopOf: (i) => storedStop(segments[i]),
    });
  }

  /** By spans that the segments have data in, as CK segments need. The last span has the highest priority. */
  static ofSpans(segments: readonly Segment[], spans: readonly PriorityInterval[]): Job<Priority> {
    return Priority.ofClaims(segments, {
      owners: spans.map(({ segment }) => segment),
      startOf: (i) => spans[i].start,
      stopOf: (i) => spans[i].stop,
    });
  }

  private static *ofClaims(segments: readonly Segment[], claims: Claims): Job<Priority> {
    const { owners, startOf, stopOf } = claims;
    const bounds = yield* sortedBounds(claims);
    const winners = new Int32Array(2 * bounds.length).fill(-1);
    // From each slot, a way toward the next one that is still free, so that no slot is visited often.
    const skip = new Int32Array(winners.length + 1);
    const freeFrom = (slot: number): number => {
      while (skip[slot] > 0) slot = skip[slot] = skip[skip[slot]] || skip[slot];
      return slot;
    };
    for (let i = owners.length - 1; i >= 0; i--) {
      const last = 2 * countBelow(bounds, stopOf(i));
      for (let slot = freeFrom(2 * countBelow(bounds, startOf(i))); slot <= last; slot = freeFrom(slot)) {
        winners[slot] = i;
        skip[slot] = slot + 1;
      }
      if (i % SEGMENTS_IN_STEP === 1) yield;
    }
    return new Priority(segments, owners, bounds, winners);
  }

  /** The segment that answers at `et`. Narrows `span` to where that cannot change: to nothing, on a bound. */
  at(et: number, span?: OpenSpan): Segment | undefined {
    const { bounds } = this;
    const below = this.search ? this.search.countBelow(et) : countBelow(bounds, et);
    const next = below < bounds.length ? bounds[below] : Infinity;
    const slot = next === et ? 2 * below : 2 * below - 1;
    if (span) {
      span.after = Math.max(span.after, next === et ? et : below > 0 ? bounds[below - 1] : -Infinity);
      span.before = Math.min(span.before, next);
    }
    return slot >= 0 && this.winners[slot] >= 0 ? this.owners[this.winners[slot]] : undefined;
  }

  /** The segments that answer at the times from index `from` to before `to`. */
  atEach(times: Float64Array, from: number, to: number): Segment[] {
    const { bounds, winners, owners } = this;
    const search = (this.search ??= new BinnedSearch(bounds));
    const found: Segment[] = [];
    for (let i = from; i < to; i++) {
      const below = search.countBelow(times[i]);
      const winner = below > 0 ? winners[bounds[below] === times[i] ? 2 * below : 2 * below - 1] : -1;
      if (winner >= 0) found.push(owners[winner]);
    }
    return found;
  }

  /** Who answers when, in order of time. A bound that two intervals share belongs to the one with the higher priority. */
  *intervals(): Generator<PriorityInterval> {
    const { winners, bounds } = this;
    for (let first = 0, last = 0; first < winners.length; first = ++last) {
      while (winners[last + 1] === winners[first]) last++;
      if (winners[first] < 0) continue;
      yield { segment: this.owners[winners[first]], start: bounds[first >> 1], stop: bounds[(last + 1) >> 1] };
    }
  }

  /** The covered spans, merged and in increasing order. */
  coverage(): readonly Interval[] {
    if (this.merged) return this.merged;
    const { winners, bounds } = this;
    this.merged = [];
    for (let first = 0, last = 0; first < bounds.length; first = ++last) {
      while (winners[2 * last + 1] >= 0) last++;
      this.merged.push([bounds[first], bounds[last]]);
    }
    return this.merged;
  }
}

function* sortedBounds({ owners, startOf, stopOf }: Claims): Job<Float64Array> {
  let bounds: Float64Array = new Float64Array(2 * owners.length);
  let inOrder = true;
  for (let i = 0; i < owners.length; i++) {
    bounds[2 * i] = startOf(i);
    bounds[2 * i + 1] = stopOf(i);
    if (i > 0 && bounds[2 * i] < bounds[2 * i - 1]) inOrder = false;
    if (i % SEGMENTS_IN_STEP === SEGMENTS_IN_STEP - 1) yield;
  }
  if (!inOrder) bounds = yield* sortDoublesInSteps(bounds);
  let count = 0;
  for (let i = 0; i < bounds.length; i++) if (i === 0 || bounds[i] !== bounds[i - 1]) bounds[count++] = bounds[i];
  return bounds.subarray(0, count);
}

/** The segments of a set by body, or by frame class. */
export class SegmentIndex {
  private readonly byBody = new Map<number, Segment[]>();
  private readonly priorities = new Map<number, Priority>();

  /** Later segments win. */
  *add(segments: readonly Segment[]): Job<void> {
    this.priorities.clear();
    for (const segment of segments) {
      const own = this.byBody.get(segment.body);
      if (own) own.push(segment);
      else this.byBody.set(segment.body, [segment]);
      if (segment.index % SEGMENTS_IN_STEP === SEGMENTS_IN_STEP - 1) yield;
    }
  }

  bodies(): number[] {
    return [...this.byBody.keys()];
  }

  segmentsOf(body: number): readonly Segment[] {
    return this.byBody.get(body) ?? [];
  }

  /** The segment that reaches furthest in time, whatever the order of the files. For where no epoch is given. */
  latestOf(body: number): Segment | undefined {
    let latest: Segment | undefined;
    for (const segment of this.segmentsOf(body)) if (!latest || !(segment.stop < latest.stop)) latest = segment;
    return latest;
  }

  of(body: number): Priority {
    return this.priorities.get(body) ?? runToEnd(this.prepare(body));
  }

  /** Gives what `of` gives, as a job that can pause. */
  *prepare(body: number): Job<Priority> {
    const priority = this.priorities.get(body) ?? (yield* Priority.of(this.segmentsOf(body)));
    this.priorities.set(body, priority);
    return priority;
  }
}
