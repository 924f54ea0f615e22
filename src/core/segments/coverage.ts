// Coverage in words, for messages.
import { type Interval, intervalsNear } from '../base/intervals';
import { countOf } from '../base/format';
import { spanLabels } from '../time/format';

/** Rounded inward, so that each bound evaluates when it is pasted. */
export const intervalLabel = (span: Interval): string => spanLabels(span, 'TDB').join(' to ');

export function describeCoverageNear(coverage: readonly Interval[], et: number): string {
  const near = intervalsNear(coverage, et);
  const others = coverage.length - near.length;
  return near.map(intervalLabel).join(' and ') + (others > 0 ? `, and ${countOf(others, 'other span')}` : '');
}
