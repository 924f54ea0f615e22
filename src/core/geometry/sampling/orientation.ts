// Samples one frame's orientation from another, for a plot.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { formatCount, formatMagnitude, printable } from '../../base/format';
import { DATED, durationOf, type Interval, middleOf, nearestSpan, totalDuration, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { thinned } from '../../base/numbers';
import { TURN } from '../../base/units';
import { describeOrientation, type FramePair, type Orientation } from '../../frames/orientation-report';
import { norm } from '../../math/vector';
import type { KernelSet } from '../../set/kernel-set';
import { type OrientationOptions, resolveOrientation } from '../../set/orientation-query';
import { formatDuration } from '../../time/duration';
import { epochLabel } from '../../time/format';
import { prepareOrientations } from '../coverage/chains';
import { narrowToEvaluable, probeOf } from '../coverage/probe';
import { attitudeRecordEpochs, countAttitudeRecords } from './attitude-records';
import { MAX_BOUNDARIES } from './data-epochs';
import { focusOf, spanAbout } from './default-span';
import { type Curve, curvesOf, type OrientationForm } from './orientation-curves';
import { requireSpan } from './sampler';

export interface OrientationSeries extends Pick<Curve, 'label' | 'chart' | 'unit'> {
  /** NaN in a gap, and where the value wraps. */
  values: Float64Array;
}

export interface OrientationSamples {
  span: Interval;
  coverage: Interval[];
  /** The parts of the span that have no data. */
  gaps: Interval[];
  ets: Float64Array;
  series: OrientationSeries[];
  /** Where one segment hands over to another, or to a text kernel's model. */
  boundaries: number[];
  /** What is left out or missing, and why. */
  note?: string;
}

const DEFAULT_TURNS = 3;
const STEPS_IN_TURN = 32;
const MAX_TURNS = 400;
const MIN_STEPS = 1000;
const STEPS_WITHOUT_SPIN = 6000;
const MAX_ARCS = 2000;
const SPIN_PROBES = 64;
const DEFAULT_RECORDS = 2000;
const MAX_RECORDS = 12_000;

function orientationAt(pair: FramePair, et: number): Orientation | KernelError {
  return faultOr(() => describeOrientation(pair, et));
}

/** In turns a second; 0 where there are no data. */
function spinAt(pair: FramePair, et: number): number {
  const orientation = orientationAt(pair, et);
  return orientation instanceof KernelError ? 0 : norm(orientation.angularVelocity) / TURN;
}

/** The median over the arcs, so that a short slew does not pass for the spin. */
function* usualSpin(pair: FramePair, arcs: readonly Interval[]): Job<number> {
  const probesInArc = Math.ceil(SPIN_PROBES / arcs.length);
  const spins: number[] = [];
  for (const arc of arcs) {
    for (let i = 0; i < probesInArc; i++)
      spins.push(spinAt(pair, arc[0] + ((i + 0.5) / probesInArc) * durationOf(arc)));
    yield;
  }
  return spins.sort((a, b) => a - b)[spins.length >> 1] ?? 0;
}

/** From 0 to 1, with no period. */
const scatter = (index: number): number => (index * index * Math.SQRT2) % 1;

/** Scattered steps show a wobble that is faster than they are as a band, where even ones would make a false wave. */
function epochsIn([start, stop]: Interval, step: number, isScattered: boolean): number[] {
  const count = Math.ceil((stop - start) / step);
  const epochs = [start];
  for (let i = 1; i < count; i++)
    epochs.push(start + ((stop - start) * (i + (isScattered ? scatter(i) - 0.5 : 0))) / count);
  return [...epochs, stop];
}

/** The arcs, cut at some epochs. */
function piecesOf(arcs: readonly Interval[], cuts: readonly number[]): Interval[] {
  return arcs.flatMap(([start, stop]) => {
    const bounds = [start, ...cuts.filter((et) => et > start && et < stop), stop];
    return bounds.slice(1).map((bound, i): Interval => [bounds[i], bound]);
  });
}

/** The rows of a plot, with one more between two that straddle a wrap. */
class CurveRows {
  readonly rows: { et: number; values: number[] }[] = [];
  firstRefusal?: KernelError;
  private previous?: Orientation;

  constructor(
    private readonly pair: FramePair,
    private readonly curves: readonly Curve[],
  ) {}

  add(et: number): void {
    const { previous, curves, rows } = this;
    const last = rows.at(-1);
    if (last && et <= last.et) return;
    const now = this.at(et);
    const wraps = curves.map((curve) => !!(previous && now && curve.wraps?.(previous, now)));
    const middle = last ? middleOf([last.et, et]) : NaN;
    if (last && wraps.includes(true) && middle > last.et && middle < et) {
      rows.push({ et: middle, values: this.valuesOf(this.at(middle)).map((value, i) => (wraps[i] ? NaN : value)) });
    }
    rows.push({ et, values: this.valuesOf(now) });
    this.previous = now;
  }

  addGap(gap: Interval): void {
    this.rows.push({ et: middleOf(gap), values: this.valuesOf(undefined) });
    this.previous = undefined;
  }

  private valuesOf(orientation: Orientation | undefined): number[] {
    return this.curves.map((curve) => (orientation ? curve.valueOf(orientation) : NaN));
  }

  private at(et: number): Orientation | undefined {
    const orientation = orientationAt(this.pair, et);
    if (!(orientation instanceof KernelError)) return orientation;
    this.firstRefusal ??= orientation;
    return undefined;
  }
}

/** A few turns, where there are binary data if there are any, and no more CK records than can be told apart. */
function defaultOrientationSpan(set: KernelSet, pair: FramePair, coverage: Interval[], around?: number): Interval {
  const body = pair.usesModelAngles ? pair.withBody?.body : undefined;
  const binary = body?.hasModel && around === undefined ? within(body.priority.coverage(), DATED) : [];
  const spans = binary.length > 0 ? binary : coverage;
  const focus = focusOf(spans, around);
  const arc = nearestSpan(spans, focus);
  const records = countAttitudeRecords(set, pair.path, arc);
  const byRecords = records > 0 && durationOf(arc) > 0 ? (DEFAULT_RECORDS * durationOf(arc)) / records : Infinity;
  return spanAbout(spans, focus, Math.min(DEFAULT_TURNS / spinAt(pair, focus), byRecords));
}

/** The dated spans in which the orientation can be evaluated. It refuses, with the cause, if there is none. */
export function* orientationCoverage(set: KernelSet, pair: FramePair, around?: number): Job<Interval[]> {
  yield* prepareOrientations(set);
  const probe = probeOf((et) => describeOrientation(pair, et));
  const coverage = yield* narrowToEvaluable(within(yield* pair.path.coverage(), DATED), probe, () => [0]);
  if (coverage.length > 0) return coverage;
  const et = pair.withBody?.body.priority.segments.at(-1)?.start ?? around ?? 0;
  const message = `${printable(pair.name)} has data at ET ${et}, but over no span of dates. Add a PCK or a CK that has.`;
  throw probe(et) ?? new KernelError('no-orientation', message);
}

/** A frame's orientation over a span, by default a few turns about `around`. */
export function* sampleOrientation(
  set: KernelSet,
  frame: string | number,
  span?: Interval,
  around?: number,
  options: OrientationOptions & { form?: OrientationForm } = {},
): Job<OrientationSamples> {
  yield* prepareOrientations(set);
  const pair = resolveOrientation(set, frame, options);
  const coverage = yield* orientationCoverage(set, pair, around);
  const [start, stop] = span ? requireSpan(span) : defaultOrientationSpan(set, pair, coverage, around);
  const allArcs = within(coverage, [start, stop]);
  const arcs = allArcs.slice(0, MAX_ARCS);
  const seconds = totalDuration(arcs);
  const spin = yield* usualSpin(pair, arcs);
  const turns = spin * seconds;
  const isTooFast = turns > MAX_TURNS;
  const step = seconds / (isTooFast ? STEPS_WITHOUT_SPIN : Math.max(MIN_STEPS, turns * STEPS_IN_TURN));
  const boundaries = thinned(yield* pair.path.handovers([start, stop]), MAX_BOUNDARIES);
  const records = yield* attitudeRecordEpochs(set, pair.path, piecesOf(arcs, boundaries), MAX_RECORDS);
  const marked = Float64Array.from(records.epochs).sort();

  const all = curvesOf(pair, options.form ?? 'angles');
  const curves = all.filter(({ spins }) => !(spins && isTooFast));
  const table = new CurveRows(pair, curves);
  const gaps: Interval[] = [];
  const addGap = (gap: Interval): void => {
    gaps.push(gap);
    table.addGap(gap);
  };
  let reached = start;
  let next = 0;
  for (const arc of arcs) {
    if (arc[0] > reached) addGap([reached, arc[0]]);
    const epochs = epochsIn(arc, step, isTooFast);
    for (; next < marked.length && marked[next] < arc[1]; next++) if (marked[next] > arc[0]) epochs.push(marked[next]);
    for (const et of Float64Array.from(epochs).sort()) {
      table.add(et);
      yield stop > start ? (et - start) / (stop - start) : undefined;
    }
    reached = arc[1];
  }
  const isCutShort = allArcs.length > arcs.length;
  if (arcs.length === 0) table.add(middleOf([start, stop]));
  else if (isCutShort) table.addGap([reached, stop]);
  else if (reached < stop) addGap([reached, stop]);

  const zoom = isTooFast && `Zoom in to ${formatDuration((0.9 * MAX_TURNS) / spin)} or less`;
  const notes = [
    zoom &&
      curves.length < all.length &&
      `The body turns about ${formatMagnitude(turns)} times in this span, too often to draw the prime meridian and w. ${zoom} to see them.`,
    zoom &&
      curves.length === all.length &&
      `The frame turns about ${formatMagnitude(turns)} times in this span, so what follows its turning shows as a band. ${zoom} to see each turn.`,
    records.total > MAX_RECORDS &&
      `This span has ${formatCount(records.total)} attitude records, and only some are drawn, so a short slew may not show. Zoom in to see all.`,
    arcs.length > 0 && seconds === 0 && 'The data are single instants, with nothing in between.',
    isCutShort && `The data have too many gaps to draw past ${epochLabel(reached)}. Zoom in.`,
    table.firstRefusal?.message,
  ].filter(Boolean);
  const { rows } = table;
  return {
    span: [start, stop],
    coverage,
    gaps,
    ets: new Float64Array(rows.map(({ et }) => et)),
    series: curves.map(({ label, chart, unit }, i) => ({
      label,
      chart,
      unit,
      values: new Float64Array(rows.map(({ values }) => values[i])),
    })),
    boundaries,
    ...(notes.length > 0 && { note: notes.join(' ') }),
  };
}
