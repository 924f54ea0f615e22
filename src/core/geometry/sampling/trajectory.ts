// Samples for drawing: as few as show the motion truly when straight lines join them.
import { type Interval, totalDuration, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { TURN } from '../../base/units';
import type { KernelSet } from '../../set/kernel-set';
import type { Query } from '../../set/query';
import { Measurement, type Sample } from '../quantities/measurement';
import { segmentBoundaries } from './boundaries';
import { OrbitCounter } from './orbit-counter';
import { AdaptiveSampler, type Gap, MAX_EXPLAINED_GAPS, type SampleSink, type SamplingLimits } from './sampler';
import { stepRatio } from './step-length';

export interface Trajectory {
  /** Epochs in increasing order. */
  ets: Float64Array;
  /** Six for each epoch. One row of NaN, at an epoch inside it, marks each gap. */
  states: Float64Array;
  /** The first 1,000. */
  gaps: Gap[];
  gapCount: number;
  /** Where one segment of the chain hands over to another; an even choice of them, past 2,000. */
  boundaries: number[];
  /** Present if only the first part was sampled. `orbits` is an estimate for the whole span. */
  tooDense?: { orbits: number; drawn: Interval; cause: 'orbits' | 'gaps' };
}

/** The trajectory of a measurement's first track, with a column for each of its formulas. */
export interface Curves {
  trajectory: Trajectory;
  columns: Float64Array[];
}

/** A step of 0.1 rad draws a circle in 63 straight pieces. */
const LIMITS: SamplingLimits = { stepRadians: 0.1, minSteps: 800, maxEvaluations: 600_000, maxRecords: 20_000 };
const MAX_ROWS = 20_000;
const MAX_SKIPPED = 64;
/** With fewer rows than this to a gap, it is the gaps that use up the rows. */
const ROWS_TO_GAP = 20;

/** Of the samples that it is given, it keeps those that the drawing needs. */
class Polyline implements SampleSink {
  /** A row with no numbers breaks the line. */
  readonly rows: Omit<Sample, 'timeScale'>[] = [];
  readonly gaps: Gap[] = [];
  readonly orbits = new OrbitCounter();
  private kept?: Sample;
  /** The samples since `kept`. A straight line to the last of them stands for the others. */
  private pending: Sample[] = [];

  constructor(
    private readonly measurement: Measurement,
    private readonly maxStep: number,
  ) {}

  get isFull(): boolean {
    return this.rows.length >= MAX_ROWS;
  }

  add(sample: Sample, marksRecord: boolean): void {
    const { kept, pending } = this;
    if (!kept) return this.keep(sample);
    const isTooFar =
      pending.length === MAX_SKIPPED ||
      sample.et - kept.et > this.maxStep ||
      pending.some((inner) => stepRatio(this.measurement.tracks, LIMITS.stepRadians, kept, inner, sample) > 1);
    if (isTooFar) this.keepLatest();
    this.pending.push(sample);
    if (marksRecord) this.keepLatest();
  }

  addGap(gap: Gap, et: number): void {
    this.keepLatest();
    this.rows.push({ et, states: [], values: [] });
    this.gaps.push(gap);
    this.kept = undefined;
    this.orbits.restart();
  }

  keepLatest(): void {
    const latest = this.pending.at(-1);
    if (latest) this.keep(latest);
  }

  private keep(sample: Sample): void {
    if (this.kept) this.orbits.add(this.kept.states, sample.states);
    this.rows.push(sample);
    this.kept = sample;
    this.pending = [];
  }
}

export function* sampleCurves(measurement: Measurement, span: Interval): Job<Curves> {
  const sampler = yield* AdaptiveSampler.prepare(measurement, span, LIMITS);
  const line = new Polyline(measurement, sampler.maxStep);
  const cutAt = yield* sampler.run(line);
  line.keepLatest();

  const { rows, gaps } = line;
  const states = new Float64Array(6 * rows.length);
  const columns = Array.from({ length: measurement.formulaCount }, () => new Float64Array(rows.length));
  rows.forEach((row, index) => {
    for (let i = 0; i < 6; i++) states[6 * index + i] = row.states[i] ?? NaN;
    columns.forEach((column, i) => (column[index] = row.values[i] ?? NaN));
  });
  const drawn: Interval = [sampler.span[0], cutAt ?? sampler.span[1]];
  const drawnParts = within(sampler.covered, drawn);
  const trajectory: Trajectory = {
    ets: new Float64Array(rows.map(({ et }) => et)),
    states,
    gaps: gaps.slice(0, MAX_EXPLAINED_GAPS),
    gapCount: gaps.length,
    boundaries: yield* segmentBoundaries(measurement, drawnParts),
  };
  if (cutAt !== undefined) {
    const turns = line.orbits.radians / TURN;
    const orbits = turns > 0 ? Math.round((turns * totalDuration(sampler.covered)) / totalDuration(drawnParts)) : 0;
    trajectory.tooDense = { orbits, drawn, cause: gaps.length * ROWS_TO_GAP > rows.length ? 'gaps' : 'orbits' };
  }
  return { trajectory, columns };
}

export function* sampleTrajectory(set: KernelSet, query: Query, span: Interval): Job<Trajectory> {
  const measurement = new Measurement(set, query, []);
  measurement.state();
  return (yield* sampleCurves(measurement, span)).trajectory;
}
