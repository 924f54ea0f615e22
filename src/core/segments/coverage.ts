import type { Interval } from '../base/intervals';
import { countOf } from '../base/format';
import { boundLabels } from '../time/format';

/** The intervals on either side of `et`: all that a remedy needs of a long coverage. */
export function intervalsNear(coverage: readonly Interval[], et: number): Interval[] {
  const next = coverage.findIndex(([start]) => start > et);
  return (next < 0 ? coverage.slice(-1) : coverage.slice(Math.max(0, next - 1), next + 1)).map(([start, stop]) => [
    start,
    stop,
  ]);
}

/** Rounded inward, so that each bound evaluates when it is pasted. */
export function intervalLabel([start, stop]: Interval): string {
  const bounds = boundLabels(start, stop);
  return `${bounds.start.tdb} to ${bounds.stop.tdb}`;
}

export function describeCoverageNear(coverage: readonly Interval[], et: number): string {
  const near = intervalsNear(coverage, et);
  const others = coverage.length - near.length;
  return near.map(intervalLabel).join(' and ') + (others > 0 ? `, and ${countOf(others, 'other span')}` : '');
}

/** Of two sorted, merged coverages. */
export function intersect(a: readonly Interval[], b: readonly Interval[]): Interval[] {
  const shared: Interval[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const [start, stop] = [Math.max(a[i][0], b[j][0]), Math.min(a[i][1], b[j][1])];
    if (start <= stop) shared.push([start, stop]);
    if (a[i][1] < b[j][1]) i++;
    else j++;
  }
  return shared;
}
