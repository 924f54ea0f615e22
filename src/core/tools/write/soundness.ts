// Rejects to copy what the health check calls an error: under a new, sound directory it would look whole.
import { type ErrorCode, KernelError } from '../../base/errors';
import { type Interval, overlapOf, within } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import type { Daf } from '../../containers/daf/daf';
import { type Segment, storedSpan } from '../../containers/daf/summaries';
import { dataIntervalsOf } from '../../segments/pointing';
import type { KernelSet } from '../../set/kernel-set';
import { checkAddresses } from '../health/binary/addresses';
import { checkCenters } from '../health/binary/centers';
import { type Inspection, SEGMENTS_IN_STEP } from '../health/binary/inspection';
import { checkRecords } from '../health/binary/records';
import { checkControls, checkSummaryValues } from '../health/binary/summaries';
import { FindingCollector, type Occurrence } from '../health/collector';
import { requireIdentified } from './convert';

/** Throws the first error that concerns the file as a whole, or a segment that is kept. */
class RejectingCollector extends FindingCollector {
  constructor(
    private readonly daf: Daf,
    private readonly isKept: (index: number) => boolean,
  ) {
    super(daf.source.path);
  }

  override add({ code, severity, topic, describe }: Occurrence): void {
    if (severity !== 'error') return;
    const { message, segment, offset } = describe();
    // An overlap is told of one segment, and spoils both.
    if (segment !== undefined && topic !== 'overlap' && !this.isKept(segment)) return;
    throw new KernelError(code as ErrorCode, message, { path: this.daf.source.path, segment, offset });
  }
}

const inspectionOf = (set: KernelSet, daf: Daf, isKept: (index: number) => boolean): Inspection => ({
  daf,
  set,
  findings: new RejectingCollector(daf, isKept),
});

/** Some of the segments of some files, in one byte for each segment that those files have. */
export class SegmentMarks {
  readonly byFile = new Map<Daf, Uint8Array>();

  /** Tells whether it was not yet marked. */
  mark({ file, index }: Segment): boolean {
    const marks = this.byFile.get(file) ?? new Uint8Array(file.segments.length);
    this.byFile.set(file, marks);
    const isNew = marks[index] === 0;
    marks[index] = 1;
    return isNew;
  }
}

/** The segments that a file lost might have had priority, and a copy would hide that any were. */
export function requireAllSegments({ problems }: Daf): void {
  if (problems.length > 0) throw problems[0];
}

/** Checks the summaries and addresses of the files that are cut, which takes no reading of their records. */
export function* requireSoundStructure(set: KernelSet, cuts: readonly { segment: Segment }[]): Job<void> {
  const kept = new SegmentMarks();
  for (const [i, { segment }] of cuts.entries()) {
    kept.mark(segment);
    if (i % SEGMENTS_IN_STEP === 0) yield;
  }
  for (const [daf, marks] of kept.byFile) {
    requireIdentified(daf, 'Save it as a binary kernel with one first, or load a text kernel that names it.');
    const inspection = inspectionOf(set, daf, (index) => marks[index] === 1);
    for (const check of [checkSummaryValues, checkCenters, checkAddresses])
      yield* asPart<unknown>(check(inspection), 0, 0);
  }
}

export function isWhole(segment: Segment, span: Interval): boolean {
  const [start, stop] = storedSpan(segment);
  return span[0] === start && span[1] === stop;
}

/**
 * Checks all of a segment that is kept whole. Of a part, the copy tries the records; only the order of the epochs,
 * by which those were found, is checked here.
 */
export function* requireSoundRecords(set: KernelSet, segment: Segment, span: Interval): Job<void> {
  if (!isWhole(segment, span)) return yield* requireSoundTimes(set, segment);
  const inspection = inspectionOf(set, segment.file, () => true);
  yield* checkRecords(inspection, segment, checkControls(inspection, segment));
}

/** A segment is asked about for each of its parts that is planned, and again when it is written. */
const withSoundTimes = new WeakSet<Segment>();

function* requireSoundTimes(set: KernelSet, segment: Segment): Job<void> {
  if (withSoundTimes.has(segment)) return;
  const inspection = inspectionOf(set, segment.file, () => true);
  const reader = checkControls(inspection, segment);
  if (reader?.check) yield* reader.check((fault) => inspection.findings.fault('order', segment, fault));
  withSoundTimes.add(segment);
}

/**
 * The ticks of a span in which a CK segment has data. Damaged times can look like a gap, and leaving that out would
 * hide them, so a gap is believed only once the times are checked.
 */
export function* soundDataWithin(set: KernelSet, segment: Segment, span: Interval): Job<Interval[]> {
  const claimed = overlapOf(storedSpan(segment), span);
  const data = within(yield* dataIntervalsOf(segment, set.readers), claimed);
  const hasGap = data[0]?.[0] !== claimed[0] || data[0][1] !== claimed[1];
  if (hasGap) yield* asPart(requireSoundTimes(set, segment), 0, 0);
  return data;
}
