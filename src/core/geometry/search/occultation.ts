// When one body hides another from an observer: occultations, transits and eclipses alike.
import { KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import { type Interval, subtract } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import { SPEED_OF_LIGHT_KM_S } from '../../base/units';
import { findCorrection } from '../../ephemeris/corrections';
import { norm } from '../../math/vector';
import type { Body } from '../../naif/bodies';
import { hasRadii, ellipsoidOf, surfaceFrame } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { Query, ResolvedQuery } from '../../set/query';
import type { Measurement } from '../quantities/measurement';
import { IN_J2000, noValue, requireDirection, SUN } from '../quantities/quantity';
import { stationOf } from '../quantities/station';
import type { Found } from './crossings';
import { holdsObserver, occultationMargin, type Shape } from './limbs';
import { findWhile, type Margin } from './margin';

export const OCCULTATION_KINDS: readonly OccultationKind[] = ['any', 'full', 'partial', 'annular'];
export type OccultationKind = 'any' | 'full' | 'partial' | 'annular';

/** The Sun, a planet or a numbered satellite must have radii. Any other body that has none is a point. */
export const isPoint = (set: KernelSet, body: number): boolean =>
  !hasRadii(set, body) && body !== SUN && !(body > 100 && body < 1000);

/** Stellar aberration shifts both outlines alike where they touch, so it is left out, as gfoclt leaves it out. */
export const withoutStellar = (correction: string): string => correction.replace('+S', '');

/** A body's ellipsoid as the observer sees it, at each epoch of the measurement. */
export function shapeOf(
  measurement: Measurement,
  body: number,
  correction = withoutStellar(measurement.query.correction),
): () => Shape {
  const { set, query } = measurement;
  const center = measurement.position({ ...IN_J2000, target: body, correction });
  if (isPoint(set, body)) {
    measurement.note(`${set.bodies.describe(body)} has no radii in these kernels, so it is taken as a point.`);
    return () => ({ center: requireDirection(measurement, center) });
  }
  const { radii } = ellipsoidOf(set, body);
  const isSphere = radii[0] === radii[1] && radii[1] === radii[2];
  const toAxes = isSphere ? undefined : measurement.orientation(surfaceFrame(set, body).id, radii[0] !== radii[1]);
  const { sense, passes } = findCorrection(query.correction);
  return () => {
    const delay = passes > 0 ? (sense * norm(center)) / SPEED_OF_LIGHT_KM_S : 0;
    const shape = { center, radii, axes: toAxes?.at(measurement.et + delay) };
    if (!holdsObserver(shape)) return shape;
    throw noValue(measurement, 'outline', `the observer is inside the ellipsoid of ${set.bodies.describe(body)}`);
  };
}

function requireThreeBodies(set: KernelSet, { target, observer, asOf }: ResolvedQuery, front: number): void {
  const reject = (message: string): KernelError => new KernelError('bad-argument', printable(message));
  const name = (body: number): string => set.bodies.describe(body);
  const ground = stationOf(set, observer, asOf)?.body ?? observer;
  if (front === target) throw reject(`${name(front)} cannot hide itself. Choose another body.`);
  if (ground === front || ground === target || observer === front || observer === target) {
    throw reject(
      `The observer is on or in ${name(ground)}, so that body has no outline. For its horizon, search for an elevation; for its shadow, make the body in the shadow the observer.`,
    );
  }
  if (isPoint(set, front) && (isPoint(set, target) || (front >= 0 && front < SUN))) ellipsoidOf(set, front);
}

/** The angle by which `occultedBy` hides any of the target, all of it, or a part inside its outline. */
export const occultation = (occultedBy: Body, kind: Exclude<OccultationKind, 'partial'>): Margin => ({
  name: 'occultation',
  unit: 'rad',
  formula: (measurement) => {
    const { set, query } = measurement;
    const frontId = set.bodies.idOf(occultedBy);
    requireThreeBodies(set, query, frontId);
    const [front, back] = [shapeOf(measurement, frontId), shapeOf(measurement, query.target)];
    return () => -occultationMargin(front(), back(), kind);
  },
});

/** A partial occultation is what the full and the annular ones leave of any. */
export function* findOccultations(
  set: KernelSet,
  query: Query,
  occultedBy: Body,
  kind: OccultationKind,
  span: Interval,
): Job<Found> {
  if (!OCCULTATION_KINDS.includes(kind)) {
    const message = `${quote(String(kind))} is no kind of occultation. Use ${OCCULTATION_KINDS.join(', ')}.`;
    throw new KernelError('bad-argument', message);
  }
  if (kind === 'partial') {
    const found = yield* asPart(findOccultations(set, query, occultedBy, 'any', span), 0, 1 / 3);
    for (const [i, inner] of (['full', 'annular'] as const).entries()) {
      const { intervals, gaps } = yield* asPart(
        findOccultations(set, query, occultedBy, inner, span),
        (i + 1) / 3,
        (i + 2) / 3,
      );
      // What one of the three could not search is not known to be partial.
      const missed = gaps.filter(({ code }) => code === 'over-limit');
      found.intervals = subtract(
        subtract(found.intervals, intervals),
        missed.map((gap) => gap.span),
      );
      if (missed.length > 0) found.gaps = [...found.gaps.filter((gap) => gap.span[0] < missed[0].span[0]), ...missed];
    }
    return found;
  }
  return yield* findWhile(set, query, occultation(occultedBy, kind), span);
}
