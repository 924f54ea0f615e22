// Where the data for a corrected state exist. The observer is read at the epoch, and the target both then and a light
// time away; so is the centre of a turning frame, whose light time also sets the frame's epoch.
import { append, intersect, type Interval, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { clamp, spacingAt } from '../../base/numbers';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { BARYCENTER } from '../chain';
import { type Correction } from '../corrections';
import type { EphemerisData, Evaluator, StateQuery } from '../evaluator';
import { J2000 } from '../../frames/definitions';
import { J2000_FRAME } from '../../naif/frame-table';
import { norm } from '../../math/vector';
import { FramePath } from '../../frames/frame-path';
import { faultOr } from '../../base/faults';
import { KernelError } from '../../base/errors';
import { CorrectedEvaluator } from '../corrected';
import { GeometricEvaluator } from '../geometric';
import { geometricSpans, rotationSpans } from './geometric-spans';

/** Stellar aberration takes the observer's acceleration from its velocity this long before and after. */
const ACCELERATION_SECONDS = 1;
/** Each pass gains the digits of c over the range rate. */
const INVERSION_PASSES = 4;
/** Past this many spans, searching for each exact bound costs too much, and a margin takes its place. */
const MAX_EXACT_SPANS = 500;
/** The share by which a converged light time can differ from the geometric one, at 300 km/s. */
const CONVERGENCE_MARGIN = 1e-3;

/** The parts of `spans` for which the epoch a light time away, at the body of `toBody`, lies in `needed`. */
function* delayedInto(
  toBody: Evaluator,
  { sense }: Correction,
  spans: readonly Interval[],
  needed: readonly Interval[],
): Job<Interval[]> {
  const state = new Float64Array(6);
  const margin = spans.length + needed.length > MAX_EXACT_SPANS ? CONVERGENCE_MARGIN : 0;
  let seconds = 0;
  const atBody = (et: number): number => {
    if (!(faultOr(() => toBody.evaluate(et, state)) instanceof KernelError))
      seconds = norm(state) / SPEED_OF_LIGHT_KM_S;
    return et + sense * seconds;
  };
  const atObserver = (bound: number, span: Interval, inward: number): number => {
    for (let pass = 0; pass < INVERSION_PASSES; pass++) atBody(clamp(bound - sense * seconds, ...span));
    return bound - sense * seconds + inward * (margin * seconds + 2 * spacingAt(bound));
  };

  const kept: Interval[] = [];
  for (const span of spans) {
    const [first, last] = span.map(atBody);
    for (const [start, stop] of within(needed, [first, last])) {
      append(
        kept,
        start === first ? span[0] : Math.max(span[0], atObserver(start, span, 1)),
        stop === last ? span[1] : Math.min(span[1], atObserver(stop, span, -1)),
      );
      yield;
    }
    yield;
  }
  return kept;
}

function* correctedSpans(data: EphemerisData, query: StateQuery, isForPosition: boolean): Job<Interval[]> {
  const { target, observer, frame, correction } = query;
  const margin = correction.stellar && !isForPosition ? ACCELERATION_SECONDS : 0;
  let spans: Interval[] = [];
  for (const [start, stop] of yield* geometricSpans(data, observer, BARYCENTER, J2000)) {
    if (start + margin <= stop - margin) spans.push([start + margin, stop - margin]);
  }

  const isTurning = frame.id !== J2000 && !new FramePath(data.frames, J2000, frame.id).isFixed;
  const isFrameDelayed = isTurning && frame.center !== observer;
  for (const body of new Set(isFrameDelayed ? [target, frame.center] : [target])) {
    const own = yield* geometricSpans(data, body, BARYCENTER, J2000);
    spans = yield* delayedInto(
      new GeometricEvaluator(data, body, observer, J2000),
      correction,
      intersect(spans, own),
      own,
    );
  }
  if (!isTurning) return spans;
  const turnable = yield* rotationSpans(data, J2000, frame.id);
  if (!isFrameDelayed) return intersect(spans, turnable);
  const toCenter = new CorrectedEvaluator(
    data,
    frame.center,
    observer,
    J2000_FRAME,
    correction,
    undefined,
    isForPosition,
  );
  return yield* delayedInto(toCenter, correction, spans, turnable);
}

/** Where there are data for a state, with or without a correction. */
export function stateSpans(data: EphemerisData, query: StateQuery, isForPosition = false): Job<Interval[]> {
  const { target, observer, frame, correction } = query;
  return correction.passes === 0
    ? geometricSpans(data, target, observer, frame.id)
    : correctedSpans(data, query, isForPosition);
}
