// The one search: where a signal changes sign. The sampler follows the motion, and between its samples this halves
// every step in which the signal bends enough to reach zero unseen. So an event may be far shorter than a step.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { formatCount } from '../../base/format';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { clamp, spacingAt } from '../../base/numbers';
import { cross, dot, norm, vectorAt } from '../../math/vector';
import { epochLabel } from '../../time/format';
import type { Measurement, Sample } from '../quantities/measurement';
import { ChainPace } from '../sampling/chain-pace';
import type { RecordStarts } from '../sampling/record-starts';
import { AdaptiveSampler, type Gap, type SampleSink, type SamplingLimits } from '../sampling/sampler';

export interface Reading {
  sample: Sample;
  value: number;
  /** A smaller value has no sign that can be trusted. */
  noise: number;
}

/** A function of time, computed from a measurement's samples. Attitude data have a corner that far from the sample. */
export type Signal = (sample: Sample, secondsToCorner: number) => Reading;

export interface Crossing {
  sample: Sample;
  rises: boolean;
  /** Whether the signal grows towards the crossing, as 1/t does, and so never takes the value zero. */
  isPole: boolean;
}

/** A stretch with no gap in it. */
export interface Arc {
  first: Sample;
  last: Sample;
  /** The signal's sign before the first crossing, or 0 if it never has one. */
  sign: number;
  crossings: Crossing[];
}

export interface Scan {
  arcs: Arc[];
  gaps: Gap[];
}

export interface Found {
  intervals: Interval[];
  /** The parts of the span that could not be searched. */
  gaps: Gap[];
  notes: string[];
}

const LIMITS: SamplingLimits = { stepRadians: 0.5, minSteps: 8, maxEvaluations: 20_000_000 };
const MAX_CROSSINGS = 200_000;
const ROOT_SECONDS = 1e-5;
/** No step is halved below this, so a briefer event may be missed. */
const MIN_STEP_SECONDS = 1e-3;
/** Bounds the work where the data are noisier than their rounding explains. A jump takes up to about 200. */
const MAX_HALVINGS_IN_STEP = 512;

const slopeOf = (from: Reading, to: Reading): number => (to.value - from.value) / (to.sample.et - from.sample.et);

/**
 * Whether the signal may cross zero between `from` and `to` more often than their signs show. The slopes of the steps
 * on either side bound how far it strays from its chord, on a smooth curve and at a corner alike.
 */
function mayHideCrossings(before: Reading | undefined, from: Reading, to: Reading, after?: Reading): boolean {
  const seconds = to.sample.et - from.sample.et;
  if (seconds < MIN_STEP_SECONDS + 8 * spacingAt(to.sample.et)) return false;
  if (!before && !after) return true;
  const slope = slopeOf(from, to);
  const bend = Math.max(
    before ? Math.abs(slopeOf(before, from) - slope) : 0,
    after ? Math.abs(slopeOf(to, after) - slope) : 0,
  );
  if (before && after && Math.abs(slope) > 2 * bend) return false;
  const clearance = from.value * to.value > 0 ? Math.min(Math.abs(from.value), Math.abs(to.value)) : 0;
  return bend * seconds > Math.max(clearance, 4 * from.noise, 4 * to.noise);
}

/** The fastest that any of a sample's tracks turns, in radians a second. */
function turningRate({ states }: Sample): number {
  let fastest = 0;
  for (let at = 0; at < states.length; at += 6) {
    const position = vectorAt(states, at);
    fastest = Math.max(fastest, norm(cross(position, vectorAt(states, at + 3))) / dot(position, position) || 0);
  }
  return fastest;
}

/** How fast an angle may change in a step. Its slopes show too little where it passes an edge at a slant. */
function steepestOf(before: Reading | undefined, from: Reading, to: Reading, after?: Reading): number {
  const slopes = [slopeOf(from, to), before ? slopeOf(before, from) : 0, after ? slopeOf(to, after) : 0];
  return Math.max(...slopes.map(Math.abs), turningRate(from.sample), turningRate(to.sample));
}

/** Whether a signal could reach zero and come back at this slope, and by more than its finest detail. */
function mayHideDetail(from: Reading, to: Reading, steepest: number, detail: number): boolean {
  const seconds = to.sample.et - from.sample.et;
  const reach = 1.5 * steepest * seconds;
  return seconds > MIN_STEP_SECONDS && reach > Math.max(detail, Math.abs(from.value) + Math.abs(to.value));
}

/** Chandrupatla's method (1997): inverse quadratic interpolation where it is safe, and bisection elsewhere. */
function rootBetween(read: (et: number) => Reading, from: Reading, to: Reading): Reading {
  let latest = from;
  let opposite = to;
  let share = from.value / (from.value - to.value);
  for (;;) {
    const width = opposite.sample.et - latest.sample.et;
    const margin = (ROOT_SECONDS / 2 + spacingAt(latest.sample.et)) / Math.abs(width);
    if (margin > 0.5 || latest.value === 0)
      return Math.abs(latest.value) < Math.abs(opposite.value) ? latest : opposite;
    const next = read(latest.sample.et + clamp(share, margin, 1 - margin) * width);
    const isSameSide = next.value < 0 === latest.value < 0;
    const dropped = isSameSide ? latest : opposite;
    if (!isSameSide) opposite = latest;
    latest = next;

    const [a, b, c] = [latest.value, opposite.value, dropped.value];
    const xi = (latest.sample.et - opposite.sample.et) / (dropped.sample.et - opposite.sample.et);
    const phi = (a - b) / (c - b);
    const reach = (dropped.sample.et - latest.sample.et) / (opposite.sample.et - latest.sample.et);
    const isSafe = phi * phi < xi && (1 - phi) ** 2 < 1 - xi;
    share = isSafe ? (a / (b - a)) * (c / (b - c)) + reach * (a / (c - a)) * (b / (c - b)) : 0.5;
  }
}

/** Searches each step once the sample after it has come. */
class CrossingFinder implements SampleSink, Scan {
  readonly arcs: Arc[] = [];
  readonly gaps: Gap[] = [];
  /** The first epoch at which a step still bent after its last halving. */
  tooRoughAt?: number;
  private arc?: Arc;
  private before?: Reading;
  private from?: Reading;
  private to?: Reading;
  /** The latest reading that has a sign. */
  private signed?: Reading;
  private halvings = 0;
  /** Around the step that is being searched. Only a signal with a `detail` needs it. */
  private steepest = 0;
  private crossingCount = 0;

  constructor(
    private readonly measurement: Measurement,
    private readonly signal: Signal,
    private readonly records: RecordStarts,
    private readonly detail?: number,
  ) {}

  get isFull(): boolean {
    return this.crossingCount >= MAX_CROSSINGS;
  }

  add(sample: Sample): void {
    const reading = this.signal(sample, this.records.secondsToCorner(sample.et));
    if (!this.from) return this.startArc(reading);
    if (this.to) this.searchStep(this.from, this.to, reading);
    this.to = reading;
  }

  addGap(gap: Gap): void {
    this.endArc();
    this.gaps.push(gap);
  }

  endArc(): void {
    if (this.from && this.to) this.searchStep(this.from, this.to);
    this.from = this.to = undefined;
  }

  private startArc(reading: Reading): void {
    this.arcs.push((this.arc = { first: reading.sample, last: reading.sample, sign: 0, crossings: [] }));
    this.before = this.signed = undefined;
    this.from = reading;
    this.visit(reading);
  }

  /** An error between two samples, such as a damaged record's, makes a gap of what is left of their step. */
  private searchStep(from: Reading, to: Reading, after?: Reading): void {
    this.halvings = 0;
    if (this.detail !== undefined) this.steepest = steepestOf(this.before, from, to, after);
    const refusal = faultOr(() => this.refine(this.before, from, to, after));
    this.before = from;
    this.from = to;
    if (!(refusal instanceof KernelError)) return;
    const span: Interval = [this.arc?.last.et ?? from.sample.et, to.sample.et];
    this.gaps.push({ span, reason: refusal.message, code: refusal.code });
    this.startArc(to);
  }

  private refine(before: Reading | undefined, from: Reading, to: Reading, after?: Reading): void {
    const mayBeJagged = this.detail !== undefined && mayHideDetail(from, to, this.steepest, this.detail);
    if (!mayBeJagged && !mayHideCrossings(before, from, to, after)) return this.visit(to);
    if (this.halvings === MAX_HALVINGS_IN_STEP) {
      this.tooRoughAt ??= from.sample.et;
      return this.visit(to);
    }
    this.halvings++;
    const middle = this.read((from.sample.et + to.sample.et) / 2, to);
    this.refine(before, from, middle, to);
    this.refine(from, middle, to, after);
  }

  /** Takes the readings of an arc in order of time. */
  private visit(reading: Reading): void {
    const { arc, signed } = this;
    if (!arc) return;
    if (Math.abs(reading.value) > reading.noise) {
      if (!signed) arc.sign = Math.sign(reading.value);
      else if (signed.value < 0 !== reading.value < 0) {
        const { sample, value } = rootBetween((et) => this.read(et, reading), signed, reading);
        const isPole = Math.abs(value) > 10 * Math.min(Math.abs(signed.value), Math.abs(reading.value));
        arc.crossings.push({ sample, rises: reading.value > 0, isPole });
        this.crossingCount++;
      }
      this.signed = reading;
    }
    arc.last = reading.sample;
  }

  private read(et: number, near: Reading): Reading {
    return this.signal(this.measurement.sample(et, near.sample.timeScale), this.records.secondsToCorner(et));
  }
}

/** Every change of a signal's sign in a span, and the parts of the span that could not be searched. See `Margin` for `detail`. */
export function* findCrossings(measurement: Measurement, span: Interval, signal: Signal, detail?: number): Job<Scan> {
  const pace = new ChainPace(measurement);
  const sampler = yield* AdaptiveSampler.prepare(measurement, span, {
    ...LIMITS,
    maxStep: (from) => pace.maxStep(from),
  });
  const finder = new CrossingFinder(measurement, signal, sampler.records, detail);
  const cutAt = yield* sampler.run(finder);
  finder.endArc();
  const { arcs, gaps, tooRoughAt } = finder;
  if (tooRoughAt !== undefined) {
    measurement.note(
      `The values are too rough to follow in full, first near ${epochLabel(tooRoughAt)}, so brief events may be missing. Search a shorter span there.`,
    );
  }
  if (cutAt !== undefined) {
    const limit = finder.isFull
      ? `${formatCount(MAX_CROSSINGS)} starts and stops of events`
      : `${formatCount(LIMITS.maxEvaluations)} samples`;
    const reason = `The search reached its limit of ${limit}. Search the rest of the span separately.`;
    gaps.push({ span: [cutAt, sampler.span[1]], reason, code: 'over-limit' });
  }
  return { arcs, gaps };
}

/** The intervals in which the signal is positive. One that meets an end of its arc is cut there. */
export const positiveParts = (arcs: readonly Arc[]): Interval[] =>
  arcs.flatMap(({ first, last, sign, crossings }) => {
    const bounds = [...(sign > 0 ? [first.et] : []), ...crossings.map(({ sample }) => sample.et), last.et];
    return Array.from({ length: bounds.length >> 1 }, (_, i): Interval => [bounds[2 * i], bounds[2 * i + 1]]);
  });
