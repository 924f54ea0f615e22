// The frame that Orientation opens on.
import type { Job } from '../core/base/job';
import type { Daf } from '../core/containers/daf/daf';
import type { Segment } from '../core/containers/daf/summaries';
import { KINDS } from '../core/segments/kinds';
import type { KernelSet } from '../core/set/kernel-set';
import { priorityOf, whyUndated } from '../core/set/segment-times';
import { busOf, mainSpacecraft } from '../core/set/spacecraft';
import { pckChoices } from './choices';
import { mainSpanOf, roundEpochIn } from './epochs';
import type { OrientationQuery } from './orientation';
import { orientationOfSegment } from './segment-query';

/** A CK segment: of the open file, else of the main spacecraft's bus. A binary PCK that is open comes before any. */
function attitudeToShow(set: KernelSet, own: Daf | undefined): Segment | undefined {
  if (own && KINDS[own.kind].yields === 'orientation') return own.segments.find(({ ticks }) => ticks);
  const { attitudes } = set;
  const [bus] = attitudes.segmentsOf(busOf(mainSpacecraft(set, own) ?? NaN));
  return bus ?? attitudes.segmentsOf(attitudes.bodies()[0]).at(0);
}

/** `epoch` is one at which a CK frame has data. The frame is blank if the set orients nothing. */
export function* firstOrientation(
  set: KernelSet,
  own: Daf | undefined,
): Job<Omit<OrientationQuery, 'epoch'> & { epoch?: string }> {
  const segment = attitudeToShow(set, own);
  if (!segment) {
    const choices = pckChoices(set);
    const earth = set.orientations.bodies().length === 0 && choices.find(({ value }) => value === 'IAU_EARTH');
    return { orientation: (earth || choices.at(0))?.value ?? '' };
  }
  const priority = yield* priorityOf(set, segment);
  const span = whyUndated(set, segment) ? undefined : mainSpanOf(priority.coverage(), set.leapSeconds);
  if (!span) return orientationOfSegment(set, segment);
  const epoch = roundEpochIn(span, set.leapSeconds);
  return { ...orientationOfSegment(set, priority.at(set.readEpoch(epoch).et) ?? segment, epoch), epoch };
}
