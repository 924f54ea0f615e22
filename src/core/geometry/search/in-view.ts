// When a body, its centre or a fixed direction is in an instrument's field of view, as CSPICE's gftfov and gfrfov find it.
// Like them, it does not ask whether another body is in the way.
import { KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import { SPEED_OF_LIGHT_KM_S as C } from '../../base/units';
import { BARYCENTER } from '../../ephemeris/chain';
import { findCorrection } from '../../ephemeris/corrections';
import { directionOf } from '../../math/ellipsoid';
import { norm, scaled, vectorAt, turned, turnedBack } from '../../math/vector';
import type { Body } from '../../naif/bodies';
import type { KernelSet } from '../../set/kernel-set';
import { type Cone, coneOf, depthIn } from '../instruments/cone';
import { findInstrument, type Instrument, requireLookingOut } from '../instruments/instruments';
import type { Measurement } from '../quantities/measurement';
import { IN_J2000, requireDirection } from '../quantities/quantity';
import { aberrated } from '../surface/sighting';
import { type Shape, squeeze } from './limbs';
import type { Margin } from './margin';
import { shapeOf } from './occultation';

type Extent = 'ellipsoid' | 'point';
const EXTENTS: readonly Extent[] = ['ellipsoid', 'point'];
/** A pass across a notched field is followed to this share of its shortest side, and more finely where it bends. */
const NOTCH_SHARE = 1 / 16;

export interface InView {
  inViewOf: Body;
  /** Any part of the target, which is the default, or its centre. */
  extent?: Extent;
  /** A direction in J2000, in radians, that takes the target's place. */
  ra?: number;
  dec?: number;
}

export function requireInView({ extent = 'ellipsoid', ra, dec }: InView): void {
  if (!EXTENTS.includes(extent))
    throw new KernelError('bad-argument', `${quote(String(extent))} is no extent. Use ${EXTENTS.join(' or ')}.`);
  if (ra === undefined && dec === undefined) return;
  if (!Number.isFinite(ra) || !Number.isFinite(dec) || Math.abs(Number(dec)) > Math.PI / 2 + 1e-12)
    throw new KernelError(
      'bad-argument',
      'A fixed direction needs an RA, and a Dec between the poles (±90°, or ±π/2).',
    );
}

/**
 * The angle by which any of a shape is inside a cone. Space is squeezed so that the shape is a sphere, whose outline is
 * a circle. `toField` turns J2000 into the cone's frame.
 */
export function overlapAngle(cone: Cone, toField: ArrayLike<number>, shape: Shape): number {
  const center = turned(toField, shape.center);
  if (!shape.radii) return depthIn(cone, center);
  const radius = Math.asin(Math.min(1, 1 / norm(squeeze(shape, shape.center))));
  return radius + depthIn(cone, center, shape.axes && ((direction) => squeeze(shape, turnedBack(toField, direction))));
}

/** A star has no light time, but it has stellar aberration. */
function starOf(measurement: Measurement, ra: number, dec: number): () => Shape {
  const center = directionOf(dec, ra);
  const { stellar, sense } = findCorrection(measurement.query.correction);
  if (!stellar) return () => ({ center });
  const barycenter = measurement.state({ ...IN_J2000, target: BARYCENTER, correction: 'NONE' });
  return () => ({ center: aberrated(center, scaled(vectorAt(barycenter, 3), sense / C)) });
}

function targetOf(measurement: Measurement, instrument: Instrument, extent: InView['extent']): () => Shape {
  const { set, query } = measurement;
  requireLookingOut(set, instrument, query);
  if (query.target === query.observer) {
    const message = `The observer is on ${printable(set.bodies.describe(query.target))}. Choose another target.`;
    throw new KernelError('bad-argument', message);
  }
  const center = measurement.position(IN_J2000);
  // The steps of the search then follow the target across the field.
  measurement.positionAsOfNow(instrument.frame.id);
  if (extent !== 'point') return shapeOf(measurement, query.target, query.correction);
  return () => ({ center: requireDirection(measurement, center) });
}

export function inView(set: KernelSet, { inViewOf, extent, ra, dec }: InView): Margin {
  const instrument = findInstrument(set, inViewOf);
  const cone = coneOf(instrument);
  return {
    name: 'place in a field of view',
    unit: 'rad',
    detail: cone.notch && cone.notch * NOTCH_SHARE,
    formula: (measurement) => {
      const seen =
        ra === undefined || dec === undefined
          ? targetOf(measurement, instrument, extent)
          : starOf(measurement, ra, dec);
      const toField = measurement.orientation(instrument.frame.id, true);
      return () => {
        const shape = seen();
        return overlapAngle(cone, toField.at(measurement.et), shape);
      };
    },
  };
}
