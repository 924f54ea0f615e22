import type { SegmentReader } from '../../segments/reader';

/** Times nearer than this are one time, rounded differently. */
export const sliverAt = (et: number): number => Math.max(1e-6, 2e-15 * Math.abs(et));

/** The first time after `et` at which a record starts, ends or has its epoch, or else `limit`. */
export function nextRecordBound(reader: SegmentReader, et: number, limit: number): number {
  const after = et + sliverAt(et);
  if (after >= limit) return limit;
  const { first, count } = reader.recordsAt(after);
  let next = limit;
  for (let record = first; record < first + count && next === limit; record++) {
    for (const bound of reader.recordSpan(record)) if (bound > after && bound < next) next = bound;
  }

  // Other records can take over sooner than these say, as at the end of a mini-segment that is padded.
  const hasPassed = (at: number): boolean => reader.recordsAt(at).first >= first + count;
  let [low, high] = [after, next - sliverAt(next)];
  if (high <= low || !hasPassed(high)) return next;
  while (high - low > sliverAt(high) / 2) {
    const middle = low / 2 + high / 2;
    if (hasPassed(middle)) high = middle;
    else low = middle;
  }
  return high;
}
