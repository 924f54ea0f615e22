// The epochs of the CK records behind a rotation. A slew can fall between even samples, but not between these.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { type Interval, middleOf } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { FramePath } from '../../frames/frame-path';
import { Dating } from '../../segments/dating';
import { type RecordRange, recordsFor, type SegmentReader } from '../../segments/reader';
import type { KernelSet } from '../../set/kernel-set';

const RECORDS_IN_STEP = 256;

interface Run extends RecordRange {
  reader: SegmentReader;
  dating: Dating;
}

/** The records of the CK segments that answer in the middle of a span. */
function runsIn(set: KernelSet, path: FramePath, span: Interval): Run[] {
  const runs = faultOr(() =>
    path.steps(middleOf(span)).flatMap(({ segment }): Run[] => {
      if (!segment?.ticks) return [];
      const [reader, dating] = [set.readers.of(segment), Dating.of(set.clocks, segment)];
      return [{ reader, dating, ...recordsFor(reader, dating.timeAt(span[0]), dating.timeAt(span[1])) }];
    }),
  );
  return runs instanceof KernelError ? [] : runs;
}

/** How many CK records serve a span in which the same segments answer. */
export const countAttitudeRecords = (set: KernelSet, path: FramePath, span: Interval): number =>
  runsIn(set, path, span).reduce((sum, { count }) => sum + count, 0);

/** About `max` epochs at most, in no order, and how many records there are. In each span the same segments answer. */
export function* attitudeRecordEpochs(
  set: KernelSet,
  path: FramePath,
  spans: readonly Interval[],
  max: number,
): Job<{ epochs: number[]; total: number }> {
  const runs: Run[] = [];
  for (const span of spans) {
    runs.push(...runsIn(set, path, span));
    yield;
  }
  const total = runs.reduce((sum, { count }) => sum + count, 0);
  const stride = Math.max(1, Math.ceil(total / max));
  const epochs: number[] = [];
  for (const { reader, dating, first, count } of runs) {
    for (let record = first; record < first + count; record += stride) {
      const et = faultOr(() => dating.etOf(reader.recordSpan(record)[0]));
      if (typeof et === 'number' && epochs.push(et) % RECORDS_IN_STEP === 0) yield;
    }
  }
  return { epochs, total };
}
