// The shadows of the Earth and the Moon on each other, as the margins of lunar and solar eclipses.
import { J2000 } from '../../frames/definitions';
import { angleBetween, combine, dot, norm, unit, vectorAt } from '../../math/vector';
import { ellipsoidOf, surfaceFrame } from '../../set/body-constants';
import type { Measurement } from '../quantities/measurement';
import { SUN } from '../quantities/quantity';
import type { Margin } from './margin';

const [EARTH, MOON] = [399, 301];

/** Danjon's rule: the air adds 1/85 to the Earth's radius at latitude 45°, which makes 1.01 equatorial radii. */
const DANJON_FACTOR = 1.01;
/** The radii that NASA's tables of lunar eclipses adopt, in km. A grazing contact moves by a minute with a PCK's. */
const TABLE_RADII = { earth: 6378.137, moon: 0.272488 * 6378.137, sun: 696_000 };

/** The apparent places from the Earth's centre. */
const sunAndMoon = (measurement: Measurement): Float64Array[] =>
  [SUN, MOON].map((target) =>
    measurement.state({ target, observer: EARTH, site: undefined, frame: String(J2000), correction: 'CN+S' }),
  );

/** The angle by which the Moon's disc reaches into the penumbra or the umbra, or lies wholly inside the umbra. */
export const lunarEclipse = (phase: 'penumbral' | 'partial' | 'full'): Margin => ({
  name: 'lunar eclipse',
  unit: 'rad',
  formula: (measurement) => {
    const [sun, moon] = sunAndMoon(measurement);
    return () => {
      const subtended = (radius: number, at: Float64Array): number => Math.asin(Math.min(1, radius / norm(at)));
      const parallaxes = DANJON_FACTOR * subtended(TABLE_RADII.earth, moon) + subtended(TABLE_RADII.earth, sun);
      const shadow = parallaxes + (phase === 'penumbral' ? 1 : -1) * subtended(TABLE_RADII.sun, sun);
      const reach = shadow + (phase === 'full' ? -1 : 1) * subtended(TABLE_RADII.moon, moon);
      return reach - (Math.PI - angleBetween(sun, moon));
    };
  },
});

/**
 * The distance by which the Moon's penumbra, umbra or antumbra reaches onto the Earth's ellipsoid. It is reckoned in
 * Bessel's fundamental plane, which passes through the Earth's centre at right angles to the shadow's axis.
 */
export const solarEclipse = (kind: 'any' | 'full' | 'annular'): Margin => ({
  name: 'solar eclipse',
  unit: 'km',
  formula: (measurement) => {
    const { set } = measurement;
    const [sun, moon] = sunAndMoon(measurement);
    const [[sunRadius], [moonRadius], [equatorial, , polar]] = [SUN, MOON, EARTH].map(
      (id) => ellipsoidOf(set, id).radii,
    );
    const toEarth = measurement.orientation(surfaceFrame(set, EARTH).id);
    return () => {
      const fromSun = combine(1, moon, -1, sun);
      const axis = unit(fromSun);
      // With the Moon beyond the plane, its shadow points away from the Earth.
      const height = Math.max(0, -dot(moon, axis));
      const foot = combine(1, moon, height, axis);
      const offset = norm(foot);
      const sineOfLatitude = offset > 0 ? dot(foot, vectorAt(toEarth.at(measurement.et), 6)) / offset : 0;
      const outline = equatorial - (equatorial - polar) * sineOfLatitude ** 2;
      const inside = outline - offset;
      const side = kind === 'any' ? 1 : -1;
      const halfAngle = Math.asin((sunRadius + side * moonRadius) / norm(fromSun));
      // Negative for the umbra, whose vertex then lies beyond the plane.
      const radius = height * Math.tan(halfAngle) + (side * moonRadius) / Math.cos(halfAngle);
      if (kind === 'any') return inside + radius;
      if (inside <= 0) return inside + (kind === 'full' ? -radius : radius);
      const onGround = radius - Math.sqrt(outline ** 2 - offset ** 2) * Math.tan(halfAngle);
      return kind === 'full' ? -onGround : Math.max(onGround, radius - inside);
    };
  },
});
