// The one walk through time, for plots and searches alike. Its steps suit the motion. A step is at most twice as long
// as one that proved smooth, so it cannot leap a whole orbit and take it for none. It stops wherever a record starts,
// so it cannot leap an event that the records resolve.
import { type ErrorCode, type ErrorDetails, KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { DATED, type Interval, middleOf, totalDuration, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { clamp, spacingAt } from '../../base/numbers';
import { findEdge, type Probe } from '../coverage/probe';
import type { Sample } from '../quantities/measurement';
import type { Measurable } from './measurable';
import { RecordStarts } from './record-starts';
import { stepRatio } from './step-length';

export interface Gap {
  /** From the last sample before it to the first after it, or to an end of the span. */
  span: Interval;
  reason: string;
  code: ErrorCode;
  details?: ErrorDetails;
}

/** Takes the samples in order of time. */
export interface SampleSink {
  /** `marksRecord` is true in a drawing at the start of a record, or at an even choice of those where there are thousands. */
  add(sample: Sample, marksRecord: boolean): void;
  /** `et` lies inside the gap. */
  addGap(gap: Gap, et: number): void;
  /** Ends the walk early. */
  readonly isFull: boolean;
}

export interface SamplingLimits {
  /** The most that a path may turn in one step. Each step gives two samples. */
  stepRadians: number;
  /** Even the smoothest motion gets this many steps. */
  minSteps: number;
  maxEvaluations: number;
  /** A drawing stops at an even choice of this many records of each chain and rotation. A search stops at them all. */
  maxRecords?: number;
  /** The longest step from a sample, for motion that the tracks do not show. */
  maxStep?: (from: Sample) => number;
}

/** Wording an error is slow, so later gaps get a general reason. */
export const MAX_EXPLAINED_GAPS = 1000;
/** An error takes as long as this many evaluations. */
const ERROR_COST = 10;
const MAX_MARKED_RECORDS = 2000;
/** Where data reject inside their coverage, this many epochs of the span are tried to find where they resume. */
const RESUMING_PROBES = 800;
const FIRST_STEP_SECONDS = 1;
/** A step this short that is still not smooth is a jump in the data. */
const MIN_STEP_SECONDS = 0.01;
/** Steps aim below the limit, so that few are taken twice. */
const AIMED_RATIO = 0.9;
/** The motion on the near side of a record's start is read this share of the step before it. */
const NEAR_SIDE_SHARE = 1e-4;
const STEPS_IN_YIELD = 8;
const STEPS_AHEAD = 16;
const TOO_BRIEF = 'The data here are too brief to sample. Evaluate single epochs instead.';

/** The dated part of a span that a caller asked for. */
export function requireSpan([start, stop]: Interval): Interval {
  if (start <= stop && start <= DATED[1] && stop >= DATED[0]) return [clamp(start, ...DATED), clamp(stop, ...DATED)];
  const message = `ET ${start} to ET ${stop} is no span of time. Give a start before the stop, within ±1e15 s of J2000.`;
  throw new KernelError('bad-argument', message);
}

export class AdaptiveSampler {
  /** The latest epoch that has been sampled. */
  private reached = NaN;
  /** The last epoch that was evaluated ahead. */
  private expected = NaN;
  private step = FIRST_STEP_SECONDS;
  private evaluations = 0;
  private gapCount = 0;
  private readonly markStride: number;
  readonly maxStep: number;

  private constructor(
    private readonly measurable: Measurable,
    private readonly limits: SamplingLimits,
    readonly span: Interval,
    /** The parts of the span that have data. */
    readonly covered: readonly Interval[],
    readonly records: RecordStarts,
  ) {
    this.maxStep = totalDuration(covered) / limits.minSteps;
    this.markStride = Math.max(1, Math.ceil(records.counts.given / MAX_MARKED_RECORDS));
  }

  static *prepare(measurable: Measurable, asked: Interval, limits: SamplingLimits): Job<AdaptiveSampler> {
    const span = requireSpan(asked);
    const covered = within(yield* measurable.coverage(), span);
    const records = yield* RecordStarts.of(measurable, covered, limits.maxRecords);
    return new AdaptiveSampler(measurable, limits, span, covered, records);
  }

  /** Samples the span. If a limit ends the walk early, it returns the last epoch that was sampled. */
  *run(sink: SampleSink): Job<number | undefined> {
    const [start, stop] = this.span;
    let rejected: number | undefined;
    for (const [first, last] of this.covered) {
      for (let from: number | undefined = first; from !== undefined; from = rejected) {
        if (this.mustStop(sink)) return Number.isNaN(this.reached) ? start : this.reached;
        const good: number | undefined = yield* this.firstEvaluable([from, last]);
        if (good === undefined) break;
        if (!Number.isNaN(this.reached)) this.reportGap(sink, [this.reached, good], rejected);
        else if (good > start) this.reportGap(sink, [start, good]);
        rejected = yield* this.sampleArc(sink, good, last);
        if (rejected === undefined && this.reached < last) return this.reached;
        yield;
      }
    }
    if (Number.isNaN(this.reached)) this.reportGap(sink, [start, stop]);
    else if (this.reached < stop) this.reportGap(sink, [this.reached, stop], rejected);
    return undefined;
  }

  private mustStop(sink: SampleSink): boolean {
    return sink.isFull || this.evaluations >= this.limits.maxEvaluations;
  }

  private reportGap(sink: SampleSink, span: Interval, rejected?: number): void {
    const middle = middleOf(span);
    // A gap at an end of the span can be too narrow to have a middle.
    const et = middle > span[0] && middle < span[1] ? middle : span[Number.isNaN(this.reached) ? 0 : 1];
    if (++this.gapCount > MAX_EXPLAINED_GAPS) return sink.addGap({ span, reason: 'No data.', code: 'no-coverage' }, et);
    const refusal = this.probe(rejected ?? et);
    const { message = TOO_BRIEF, code = 'no-coverage', details } = refusal ?? {};
    sink.addGap({ span, reason: message, code, ...(details && { details }) }, et);
  }

  /** The first epoch of a span that evaluates, as far as the record starts and a coarse step can show. */
  private *firstEvaluable([start, stop]: Interval): Job<number | undefined> {
    if (!this.probe(start)) return start;
    const step = totalDuration(this.covered) / RESUMING_PROBES;
    for (let bad = start; bad < stop;) {
      const et = this.stepFrom(bad, step, stop);
      if (!this.probe(et)) return findEdge(this.probe, et, bad);
      this.records.forgetBefore((bad = et));
      yield;
    }
    return undefined;
  }

  /** Samples from an epoch that evaluates to `stop`, or to a limit. Returns an epoch that rejected, if one did. */
  private *sampleArc(sink: SampleSink, start: number, stop: number): Job<number | undefined> {
    const { tracks } = this.measurable;
    let from = this.sampleAt((this.reached = start));
    if (from instanceof KernelError) return start;
    let first: Sample | undefined = from;
    let rejected: number | undefined;
    for (let count = 1; from.et < stop && !this.mustStop(sink); count++) {
      if (count % STEPS_IN_YIELD === 0) yield (from.et - this.span[0]) / (this.span[1] - this.span[0]);
      const pace = this.limits.maxStep?.(from) ?? Infinity;
      if (Math.min(pace, this.step) >= this.maxStep && !(from.et < this.expected)) this.expectSteps(from.et, stop);
      const [middle, end] = this.nextEpochs(from.et, Math.min(pace, this.step, this.maxStep), stop);
      const inner = this.sampleAt(middle);
      const to: Sample | KernelError = inner instanceof KernelError ? inner : this.sampleAt(end);
      if (inner instanceof KernelError || to instanceof KernelError) {
        rejected = inner instanceof KernelError ? middle : end;
        stop = findEdge(this.probe, from.et, rejected);
        continue;
      }
      const seconds = end - from.et;
      const wholeRatio = stepRatio(tracks, this.limits.stepRadians, from, inner, to);
      const nearSide = wholeRatio > 1 ? this.smoothUpToRecord(from, inner, end) : undefined;
      const ratio = nearSide ? nearSide.ratio : wholeRatio;
      const fitting = seconds * clamp(AIMED_RATIO / ratio, 0.5, 2);
      if (ratio > 1 && seconds > MIN_STEP_SECONDS + 8 * spacingAt(end)) {
        this.step = fitting;
        continue;
      }
      // A step that a record cut short says nothing against the longer one.
      this.step = Math.max(seconds < 0.99 * this.step ? this.step : MIN_STEP_SECONDS, fitting);
      from.timeScale = inner.timeScale = to.timeScale = Math.min(pace, seconds / ratio);
      if (first) sink.add(first, false);
      first = undefined;
      if (middle > from.et && middle < end) sink.add(inner, this.marksRecord(middle));
      if (nearSide) sink.add({ ...nearSide.sample, timeScale: to.timeScale }, false);
      sink.add(to, this.marksRecord(end));
      this.records.forgetBefore(end);
      from = to;
      this.reached = end;
    }
    if (first) sink.add(first, false);
    return from.et < stop ? undefined : rejected;
  }

  /** A rate may jump where a record starts. If the motion is smooth up to there, shorter steps would show no more. */
  private smoothUpToRecord(from: Sample, inner: Sample, end: number): { sample: Sample; ratio: number } | undefined {
    if (!this.records.startsAt(end)) return undefined;
    const et = end - Math.max(Math.min(NEAR_SIDE_SHARE * (end - from.et), MIN_STEP_SECONDS), 8 * spacingAt(end));
    const sample = et > inner.et ? this.sampleAt(et) : undefined;
    if (!sample || sample instanceof KernelError) return undefined;
    const ratio = stepRatio(this.measurable.tracks, this.limits.stepRadians, from, inner, sample);
    return ratio <= 1 ? { sample, ratio } : undefined;
  }

  /** While the motion allows the longest step, the next epochs are known, and are evaluated as a batch. */
  private expectSteps(et: number, stop: number): void {
    const ets: number[] = [];
    for (; ets.length < 2 * STEPS_AHEAD && et < stop; et = ets[ets.length - 1]) {
      ets.push(...this.nextEpochs(et, this.maxStep, stop));
    }
    this.expected = et;
    this.measurable.expect?.(Float64Array.from(ets));
  }

  /**
   * The inner epoch and the end of the next step. Where records are short, each of the two is a record's start. A search
   * also samples inside each attitude record, since the slope at a corner tells nothing of the slopes beside it.
   */
  private nextEpochs(et: number, seconds: number, stop: number): Interval {
    const inner = this.stepFrom(et, seconds / 2, stop);
    const end = this.stepFrom(inner, seconds / 2, stop);
    const hidesRecord = this.limits.maxRecords === undefined && inner === this.records.attitudeAfter(et);
    if (!hidesRecord && Math.abs((inner - et) / (end - et) - 0.5) < 0.1) return [inner, end];
    const nearer = this.stepFrom(et, seconds, stop);
    return [et + (nearer - et) / 2, nearer];
  }

  private stepFrom(et: number, seconds: number, stop: number): number {
    const least = 2 * spacingAt(et) + Number.MIN_VALUE;
    return Math.min(et + Math.max(seconds, least), this.records.after(et), stop);
  }

  private marksRecord(et: number): boolean {
    return this.limits.maxRecords !== undefined && this.records.startsAt(et, this.markStride);
  }

  private sampleAt(et: number): Sample | KernelError {
    const outcome = faultOr(() => this.measurable.sample(et));
    this.evaluations += outcome instanceof KernelError ? ERROR_COST : 1;
    return outcome;
  }

  private readonly probe: Probe = (et) => {
    const outcome = this.sampleAt(et);
    return outcome instanceof KernelError ? outcome : undefined;
  };
}
