// Coverage in words, for messages.
import { type Interval, intervalsNear } from '../base/intervals';
import { countOf } from '../base/format';
import { type Dates, IN_TDB } from '../time/dated-error';
import { spanLabels } from '../time/format';

/** Rounded inward, so that each bound evaluates when it is pasted. */
export const intervalLabel = (span: Interval, dates: Dates = IN_TDB): string =>
  spanLabels(span, dates.scale, dates).join(' to ');

export function describeCoverageNear(coverage: readonly Interval[], et: number, dates?: Dates): string {
  const near = intervalsNear(coverage, et);
  const others = coverage.length - near.length;
  return (
    near.map((span) => intervalLabel(span, dates)).join(' and ') +
    (others > 0 ? `, and ${countOf(others, 'other span')}` : '')
  );
}
