// Where the data for a corrected state exist. The observer is read at the epoch, and the target both then and a light
// time away; so is the centre of a turning frame, whose light time also sets the frame's epoch.
import { append, intersect, type Interval, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { clamp, spacingAt } from '../../base/numbers';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { BARYCENTER } from '../../ephemeris/chain';
import { type Correction, findCorrection } from '../../ephemeris/corrections';
import type { Evaluator } from '../../ephemeris/evaluator';
import { J2000 } from '../../frames/definitions';
import { norm } from '../../math/vector';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { geometricSpans, rotationSpans } from './held-spans';
import { probeOf } from './probe';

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
  const probe = probeOf((et) => toBody.evaluate(et, state));
  const margin = spans.length + needed.length > MAX_EXACT_SPANS ? CONVERGENCE_MARGIN : 0;
  let seconds = 0;
  const atBody = (et: number): number => {
    if (!probe(et)) seconds = norm(state) / SPEED_OF_LIGHT_KM_S;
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

export function* correctedSpans(set: KernelSet, query: ResolvedQuery): Job<Interval[]> {
  const { target, observer } = query;
  const [frame, correction] = [set.frames.definitions.byId(query.frameId), findCorrection(query.correction)];
  const margin = correction.stellar ? ACCELERATION_SECONDS : 0;
  let spans: Interval[] = [];
  for (const [start, stop] of yield* geometricSpans(set, observer, BARYCENTER, J2000)) {
    if (start + margin <= stop - margin) spans.push([start + margin, stop - margin]);
  }

  const isTurning = frame.id !== J2000 && !set.frames.path(J2000, frame.id).isFixed;
  const isFrameDelayed = isTurning && frame.center !== observer;
  for (const body of new Set(isFrameDelayed ? [target, frame.center] : [target])) {
    const own = yield* geometricSpans(set, body, BARYCENTER, J2000);
    spans = yield* delayedInto(set.evaluator({ target: body, observer }), correction, intersect(spans, own), own);
  }
  if (!isTurning) return spans;
  const turnable = yield* rotationSpans(set, J2000, frame.id);
  if (!isFrameDelayed) return intersect(spans, turnable);
  const toCenter = set.evaluator({ target: frame.center, observer, correction: correction.name });
  return yield* delayedInto(toCenter, correction, spans, turnable);
}
