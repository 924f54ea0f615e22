// The instants at which two bodies differ in ecliptic longitude of date by a half or a quarter of a turn. Almanacs define
// oppositions, conjunctions and the Moon's phases so (Meeus, Astronomical Algorithms, chapters 36 and 49).
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { TURN } from '../../base/units';
import { rotateState } from '../../math/rotation';
import { norm, positiveAngle } from '../../math/vector';
import { ECLIPDATE } from '../../naif/frames-of-date';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import type { Formula } from '../quantities/measurement';
import { IN_J2000, longitudeOf, requireDirection } from '../quantities/quantity';
import { measurementOf } from '../quantities/table';
import { findCrossings, type Found } from './crossings';
import { type Margin, marginSignal } from './margin';

export interface Alignment {
  et: number;
  /** By how many parts of a turn the target is east of the other body. */
  part: number;
  /** Whether the target is the nearer of the two. */
  isNearer: boolean;
}

/** Nutation adds the same to both longitudes, so the mean equinox serves as well as the true one. */
const longitudeFrom =
  (other: number): Formula =>
  (measurement) => {
    const states = [measurement.state(IN_J2000), measurement.state({ ...IN_J2000, target: other })];
    const toEcliptic = measurement.orientation(ECLIPDATE.id);
    return () => {
      const rotation = toEcliptic.at(measurement.et);
      const [ofTarget, ofOther] = states.map((state) => {
        const turned = requireDirection(measurement, state).slice();
        rotateState(rotation, turned);
        return longitudeOf(turned);
      });
      return positiveAngle(ofTarget - ofOther);
    };
  };

const rangeBeyond =
  (other: number): Formula =>
  (measurement) => {
    const [target, beside] = [measurement.state(IN_J2000), measurement.state({ ...IN_J2000, target: other })];
    return () => norm(target) - norm(beside);
  };

export function* findAlignments(
  set: KernelSet,
  query: ResolvedQuery,
  other: number,
  partsInTurn: 2 | 4,
  span: Interval,
): Job<Omit<Found, 'intervals'> & { alignments: Alignment[] }> {
  const slope = partsInTurn / 2;
  const margin: Margin = {
    name: 'ecliptic longitude',
    unit: 'rad',
    formula: longitudeFrom(other),
    fromValue: (angle) => Math.sin(slope * angle),
    slope,
  };
  const measurement = measurementOf(set, query, [margin, { name: 'range', formula: rangeBeyond(other) }]);
  const { arcs, gaps } = yield* findCrossings(measurement, span, marginSignal(measurement, margin));
  const alignments = arcs
    .flatMap(({ crossings }) => crossings.filter(({ isPole }) => !isPole))
    .map(({ sample: { et, values } }) => ({
      et,
      part: Math.round((partsInTurn * values[0]) / TURN) % partsInTurn,
      isNearer: values[1] < 0,
    }));
  return { alignments, gaps, notes: measurement.notes };
}
