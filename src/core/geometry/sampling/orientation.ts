// Samples one frame's orientation from another, for a plot.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { formatCount, formatMagnitude, printable } from '../../base/format';
import { DATED, durationOf, type Interval, nearestSpan, totalDuration, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { thinned } from '../../base/numbers';
import { TURN } from '../../base/units';
import { describeOrientation, type FramePair } from '../../frames/orientation-report';
import { norm } from '../../math/vector';
import type { KernelSet } from '../../set/kernel-set';
import { type OrientationOptions, resolveOrientation } from '../../set/orientation-query';
import { formatDuration } from '../../time/duration';
import { epochLabel } from '../../time/format';
import { prepareOrientations } from '../coverage/chains';
import { narrowToEvaluable, probeOf } from '../coverage/probe';
import type { Measurable } from './measurable';
import { MAX_BOUNDARIES } from './boundaries';
import { focusOf, spanAbout } from './default-span';
import { type Curve, curvesOf, type OrientationForm } from './orientation-curves';
import { OrientationRows } from './orientation-rows';
import { countOfPiece, rotationRecords } from './record-runs';
import { AdaptiveSampler, requireSpan, type SamplingLimits } from './sampler';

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
/** Each step of the sampler gives two samples. */
const STEPS_IN_TURN = 16;
const MAX_TURNS = 400;
const MIN_STEPS = 500;
const STEPS_WITHOUT_SPIN = 3000;
const SPIN_PROBES = 64;
const DEFAULT_RECORDS = 2000;
const MAX_RECORDS = 12_000;

/** In turns a second; 0 where there are no data. */
function spinAt(pair: FramePair, et: number): number {
  const orientation = faultOr(() => describeOrientation(pair, et));
  return orientation instanceof KernelError ? 0 : norm(orientation.angularVelocity) / TURN;
}

/** The median over the arcs, so that a short slew does not pass for the spin. */
function* usualSpin(pair: FramePair, allArcs: readonly Interval[]): Job<number> {
  const arcs = allArcs.filter((_, i) => i % Math.ceil(allArcs.length / SPIN_PROBES) === 0);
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
function limitsFor(seconds: number, turns: number): SamplingLimits {
  const limits = { stepRadians: TURN / STEPS_IN_TURN, maxEvaluations: Infinity, maxRecords: MAX_RECORDS };
  if (turns <= MAX_TURNS) return { ...limits, minSteps: Math.max(MIN_STEPS, turns * STEPS_IN_TURN) };
  let count = 0;
  return { ...limits, minSteps: MIN_STEPS, maxStep: () => (seconds / STEPS_WITHOUT_SPIN) * (0.5 + scatter(++count)) };
}

/** The rotation, as the sampler follows it. */
const measurableOf = (set: KernelSet, pair: FramePair, coverage: Interval[]): Measurable => ({
  set,
  tracks: [],
  neededFrames: [pair.path.to],
  baseFrame: pair.path.from,
  *coverage() {
    yield;
    return coverage;
  },
  sample: (et) => ({ et, states: [], values: [...pair.path.at(et)], timeScale: 0 }),
});

/** A few turns, where there are binary data if there are any, and no more CK records than can be told apart. */
export function defaultOrientationSpan(
  set: KernelSet,
  pair: FramePair,
  coverage: Interval[],
  around?: number,
): Interval {
  const body = pair.usesModelAngles ? pair.withBody?.body : undefined;
  const binary = body?.hasModel && around === undefined ? within(body.priority.coverage(), DATED) : [];
  const spans = binary.length > 0 ? binary : coverage;
  const focus = focusOf(spans, around);
  const arc = nearestSpan(spans, focus);
  const records = countOfPiece(rotationRecords(set, pair.path, 'CK', arc).flat());
  const byRecords = records > 0 && durationOf(arc) > 0 ? (DEFAULT_RECORDS * durationOf(arc)) / records : Infinity;
  return spanAbout(spans, focus, Math.min(DEFAULT_TURNS / spinAt(pair, focus), byRecords));
}

/** The dated spans in which the orientation can be evaluated. It rejects, with the cause, if there is none. */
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
  const arcs = within(coverage, [start, stop]);
  const seconds = totalDuration(arcs);
  const spin = yield* usualSpin(pair, arcs);
  const turns = spin * seconds;
  const isTooFast = turns > MAX_TURNS;
  const all = curvesOf(pair, options.form ?? 'angles');
  const curves = all.filter(({ spins }) => !(spins && isTooFast));
  const measurable = measurableOf(set, pair, coverage);
  const sampler = yield* AdaptiveSampler.prepare(measurable, [start, stop], limitsFor(seconds, turns));
  const table = new OrientationRows(pair, curves);
  const cutAt = yield* sampler.run(table);
  const { rows, gaps } = table;
  const { counts } = sampler.records;
  // The coverage explains the other gaps.
  const fault = gaps.find(({ span: gap }) => arcs.length === 0 || totalDuration(within(arcs, gap)) > 0);

  const zoom = isTooFast && `Zoom in to ${formatDuration((0.9 * MAX_TURNS) / spin)} or less`;
  const notes = [
    zoom &&
      curves.length < all.length &&
      `The body turns about ${formatMagnitude(turns)} times in this span, too often to draw the prime meridian and w. ${zoom} to see them.`,
    zoom &&
      curves.length === all.length &&
      `The frame turns about ${formatMagnitude(turns)} times in this span, so what follows its turning shows as a band. ${zoom} to see each turn.`,
    counts.skipsAttitudes &&
      `This span has about ${formatCount(counts.attitudes)} attitude records, and only some are drawn, so a short slew may not show. Zoom in to see all.`,
    arcs.length > 0 && seconds === 0 && 'The data are single instants, with nothing in between.',
    cutAt !== undefined && `The data have too many gaps to draw past ${epochLabel(cutAt)}. Zoom in.`,
    fault?.reason,
  ].filter(Boolean);
  return {
    span: [start, stop],
    coverage,
    gaps: gaps.map((gap) => gap.span),
    ets: new Float64Array(rows.map(({ et }) => et)),
    series: curves.map(({ label, chart, unit }, i) => ({
      label,
      chart,
      unit,
      values: new Float64Array(rows.map(({ values }) => values[i])),
    })),
    boundaries: thinned(yield* pair.path.handovers([start, stop]), MAX_BOUNDARIES),
    ...(notes.length > 0 && { note: notes.join(' ') }),
  };
}
