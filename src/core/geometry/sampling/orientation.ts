import type { KernelSet } from '../../set/kernel-set';
import { append, DATED, durationOf, type Interval, middleOf, totalDuration, within } from '../../base/intervals';
import { formatMagnitude } from '../../base/format';
import type { BodyOrientation } from '../../frames/body-orientation';
import type { OrientedFrame } from '../../frames/frames';
import { describeOrientation } from '../../frames/orientation-report';
import type { Job } from '../../base/job';
import { norm, positiveAngle } from '../../math/vector';
import { formatDuration } from '../../time/duration';
import { epochLabel } from '../../time/format';
import { DEGREE, TURN } from '../../base/units';
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { thinned } from '../../base/numbers';
import { prepareOrientations } from '../coverage/chains';
import { narrowToEvaluable, probeOf } from '../coverage/probe';
import { MAX_BOUNDARIES } from './data-epochs';
import { focusOf, spanAbout } from './default-span';
import { requireSpan } from './sampler';

export interface AngleSeries {
  label: string;
  unit: string;
  /** NaN in a gap, and where the angle wraps at 360°. */
  values: Float64Array;
}

export interface OrientationSamples {
  span: Interval;
  coverage: Interval[];
  ets: Float64Array;
  series: AngleSeries[];
  /** Where one segment hands over to another, or to a text kernel's model. */
  boundaries: number[];
  /** What is left out or missing, and why. */
  note?: string;
}

interface Row {
  et: number;
  degrees: number[];
}

const ANGLES = [
  { label: 'Pole RA', wraps: true, spins: false },
  { label: 'Pole Dec', wraps: false, spins: false },
  { label: 'Prime meridian', wraps: true, spins: true },
  { label: 'Euler angle φ', wraps: true, spins: false },
  { label: 'Euler angle δ', wraps: false, spins: false },
  { label: 'Euler angle w', wraps: true, spins: true },
];
const NO_ANGLES = ANGLES.map(() => NaN);

const DEFAULT_TURNS = 3;
const STEPS_IN_TURN = 32;
const MAX_TURNS = 400;
const MIN_STEPS = 1000;
const STEPS_WITHOUT_SPIN = 6000;
const MAX_ARCS = 2000;
const SPIN_PROBES = 64;
const ITEMS_IN_STEP = 32;

function anglesAt(frame: OrientedFrame, et: number): number[] | KernelError {
  return faultOr(() => {
    const { poleRa, poleDec, primeMeridian, eulerAngles } = describeOrientation(frame, et);
    const [node, tilt, spin] = eulerAngles;
    return [poleRa, poleDec, primeMeridian, node, tilt, positiveAngle(spin)].map((angle) => angle / DEGREE);
  });
}

/** In turns a second; 0 where there are no data. */
function spinAt(body: BodyOrientation, et: number): number {
  const rate = faultOr(() => norm(describeOrientation({ name: body.label, body }, et).angularVelocity) / TURN);
  return rate instanceof KernelError ? 0 : rate;
}

function* fastestSpin(body: BodyOrientation, arcs: readonly Interval[]): Job<number> {
  const probesInArc = Math.ceil(SPIN_PROBES / arcs.length);
  let fastest = 0;
  for (const arc of arcs) {
    for (let i = 0; i < probesInArc; i++) {
      fastest = Math.max(fastest, spinAt(body, arc[0] + ((i + 0.5) / probesInArc) * durationOf(arc)));
    }
    yield;
  }
  return fastest;
}

/** From 0 to 1, with no period. */
const scatter = (index: number): number => (index * index * Math.SQRT2) % 1;

/** Scattered steps show a wobble that is faster than they are as a band, where even ones would make a false wave. */
function* epochsIn([start, stop]: Interval, step: number, isScattered: boolean): Generator<number> {
  const count = Math.ceil((stop - start) / step);
  yield start;
  for (let i = 1; i < count; i++) yield start + ((stop - start) * (i + (isScattered ? scatter(i) - 0.5 : 0))) / count;
  yield stop;
}

function* boundariesOf(body: BodyOrientation, [start, stop]: Interval): Job<number[]> {
  const epochs: number[] = [];
  let previousStop = NaN;
  let count = 0;
  for (const interval of body.priority.intervals()) {
    const handovers = body.hasModel
      ? [interval.start, interval.stop]
      : interval.start === previousStop
        ? [interval.start]
        : [];
    for (const et of handovers) if (et > start && et < stop && et !== epochs.at(-1)) epochs.push(et);
    previousStop = interval.stop;
    if (++count % ITEMS_IN_STEP === 0) yield;
  }
  return thinned(epochs, MAX_BOUNDARIES);
}

/** The rows of a plot, with one more between two that straddle a wrap. */
class AngleRows {
  readonly rows: Row[] = [];
  firstRefusal?: KernelError;

  constructor(
    private readonly frame: OrientedFrame,
    private readonly wrapping: readonly boolean[],
  ) {}

  add(et: number): void {
    const last = this.rows.at(-1);
    if (last && et <= last.et) return;
    const degrees = this.degreesAt(et);
    if (last) {
      const wraps = degrees.map((angle, i) => this.wrapping[i] && Math.abs(angle - last.degrees[i]) > 180);
      const middle = middleOf([last.et, et]);
      if (wraps.includes(true) && middle > last.et && middle < et) {
        this.rows.push({ et: middle, degrees: this.degreesAt(middle).map((angle, i) => (wraps[i] ? NaN : angle)) });
      }
    }
    this.rows.push({ et, degrees });
  }

  addGap(gap: Interval): void {
    this.rows.push({ et: middleOf(gap), degrees: NO_ANGLES });
  }

  private degreesAt(et: number): number[] {
    const angles = anglesAt(this.frame, et);
    if (!(angles instanceof KernelError)) return angles;
    this.firstRefusal ??= angles;
    return NO_ANGLES;
  }
}

/** A few turns, where there are binary data if there are any. */
function defaultOrientationSpan(body: BodyOrientation, coverage: readonly Interval[], around?: number): Interval {
  const binary = body.hasModel && around === undefined ? within(body.priority.coverage(), DATED) : [];
  const spans = binary.length > 0 ? binary : coverage;
  const focus = focusOf(spans, around);
  return spanAbout(spans, focus, DEFAULT_TURNS / spinAt(body, focus));
}

/** The angles of a body-fixed frame over a span, by default a few turns about `around`. */
export function* sampleOrientation(
  set: KernelSet,
  name: string | number,
  span?: Interval,
  around?: number,
): Job<OrientationSamples> {
  yield* prepareOrientations(set);
  const frame = set.orientedFrame(name);
  const { body } = frame;
  const probe = probeOf((et) => describeOrientation(frame, et));
  const held: Interval[] = [];
  for (const { span: part } of yield* body.linkSpans()) append(held, ...part);
  const coverage = yield* narrowToEvaluable(within(held, DATED), probe, () => [0]);
  if (coverage.length === 0) {
    const et = body.priority.segments.at(-1)?.start ?? around ?? 0;
    throw (
      probe(et) ??
      new KernelError('no-orientation', `Frame class ${body.classId} has data at ET ${et}, but at no date. Add a PCK.`)
    );
  }

  const [start, stop] = span ? requireSpan(span) : defaultOrientationSpan(body, coverage, around);
  const allArcs = within(coverage, [start, stop]);
  const arcs = allArcs.slice(0, MAX_ARCS);
  const seconds = totalDuration(arcs);
  const spin = yield* fastestSpin(body, arcs);
  const turns = spin * seconds;
  const isTooFast = turns > MAX_TURNS;
  const isShown = ANGLES.map(({ spins }) => !(spins && isTooFast));
  const step = seconds / (isTooFast ? STEPS_WITHOUT_SPIN : Math.max(MIN_STEPS, turns * STEPS_IN_TURN));

  const table = new AngleRows(
    frame,
    ANGLES.map(({ wraps }, i) => wraps && isShown[i]),
  );
  let reached = start;
  for (const arc of arcs) {
    if (arc[0] > reached) table.addGap([reached, arc[0]]);
    for (const et of epochsIn(arc, step, isTooFast)) {
      table.add(et);
      yield stop > start ? (et - start) / (stop - start) : undefined;
    }
    reached = arc[1];
  }
  if (arcs.length === 0) table.add(middleOf([start, stop]));
  else if (reached < stop) table.addGap([reached, stop]);

  const notes = [
    isTooFast &&
      `The body turns about ${formatMagnitude(turns)} times in this span, too often to draw the prime meridian and w. Zoom in to ${formatDuration((0.9 * MAX_TURNS) / spin)} or less to see them.`,
    allArcs.length > arcs.length && `The data have too many gaps to draw past ${epochLabel(reached)}. Zoom in.`,
    table.firstRefusal?.message,
  ].filter(Boolean);
  const { rows } = table;
  return {
    span: [start, stop],
    coverage,
    ets: new Float64Array(rows.map(({ et }) => et)),
    series: ANGLES.flatMap(({ label }, i) =>
      isShown[i] ? [{ label, unit: 'deg', values: new Float64Array(rows.map(({ degrees }) => degrees[i])) }] : [],
    ),
    boundaries: yield* boundariesOf(body, [start, stop]),
    ...(notes.length > 0 && { note: notes.join(' ') }),
  };
}
