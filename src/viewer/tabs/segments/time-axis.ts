// What the segment table's axis spans, and the part of that which matters.
import { durationOf, enclosing, type Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import type { Segment } from '../../../core/containers/daf/summaries';
import type { TimeAxis } from '../../../core/segments/kinds';
import type { KernelSet } from '../../../core/set/kernel-set';
import { datedSpanOf } from '../../../core/set/segment-times';
import { busOf } from '../../../core/set/spacecraft';
import { dataExtent, tickExtent } from '../../../core/set/summary';
import { YEAR_SECONDS } from '../../../core/time/duration';
import type { Snapshot } from '../../snapshot';
import { mainSpacecraftOf } from './segment-list';

export interface TableAxis {
  /** Ticks only if no segment has dates. Otherwise those without are left off it. */
  counts: TimeAxis;
  whole?: Interval;
  /** What it shows at first. */
  focus?: Interval;
}

/** A lander's place, or a nominal attitude, is often given for much longer than any mission lasts. */
const MAX_MISSION_SECONDS = 50 * YEAR_SECONDS;
/** Attitude widens the focus only while the trajectory keeps this share of it. */
const MIN_TRAJECTORY_SHARE = 1 / 3;

/** From the earliest data to the latest, of the segments that have dates. */
export function* datedExtent(set: KernelSet, lists: readonly (readonly Segment[])[]): Job<Interval | undefined> {
  const files = lists.map((segments) => ({ segments }));
  return yield* dataExtent(set.pointing, files, (segment) => datedSpanOf(set, segment));
}

function* missionSpan(set: KernelSet, spacecraft: number): Job<Interval | undefined> {
  const trajectory = yield* datedExtent(set, [set.ephemerides.segmentsOf(spacecraft)]);
  const attitude = yield* datedExtent(set, [set.attitudes.segmentsOf(busOf(spacecraft))]);
  if (!trajectory || !attitude) return trajectory;
  if (durationOf(trajectory) > MAX_MISSION_SECONDS) return attitude;
  const both = enclosing(trajectory, attitude);
  return durationOf(trajectory) >= MIN_TRAJECTORY_SHARE * durationOf(both) ? both : trajectory;
}

/** The focus is the time of the file that was opened, if that is a CK; else of the main spacecraft; else of that file. */
export function* tableAxis(snapshot: Snapshot): Job<TableAxis> {
  const { set, primary } = snapshot;
  const whole = yield* datedExtent(
    set,
    set.binaries.map(({ segments }) => segments),
  );
  if (!whole) {
    const span = yield* tickExtent(set.pointing, set.binaries);
    return { counts: span ? 'ticks' : 'et', whole: span, focus: span };
  }
  const own = set.members[primary].daf;
  const ownSpan = own && (set.binaries.length > 1 ? yield* datedExtent(set, [own.segments]) : whole);
  const spacecraft =
    set.members.length > 1 && !own?.segments.at(0)?.ticks ? yield* mainSpacecraftOf(snapshot) : undefined;
  const focus = spacecraft === undefined ? undefined : yield* missionSpan(set, spacecraft);
  return { counts: 'et', whole, focus: focus ?? ownSpan ?? whole };
}
