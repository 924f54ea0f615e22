// Checks each segment's summary, name and control values, without reading its records.
import { latin1 } from '../../../containers/byte-source';
import { nameOffset, type Segment, SUMMARY_BYTES } from '../../../containers/daf/summaries';
import { quote } from '../../../base/format';
import { inertialFromJ2000 } from '../../../frames/providers/fixed-offset';
import type { Job } from '../../../base/job';
import { openSegment, reachOf, summaryFault, unsupportedType } from '../../../segments/open';
import { damagedSegment } from '../../../segments/storage/segment-data';
import { SEGMENT_TYPES } from '../../../segments/types';
import { type Inspection, segmentLabel, SEGMENTS_IN_STEP } from './inspection';
import { locationOf } from '../collector';
import { KernelError } from '../../../base/errors';
import { faultOr } from '../../../base/faults';
import { kindOf } from '../../../segments/kinds';
import type { SegmentReader } from '../../../segments/reader';
import { formatDuration } from '../../../time/duration';
import { epochLabel } from '../../../time/format';
import { excerptSpans } from '../../../segments/excerpts';

const UNPRINTABLE = /[^ -~]/;

/** What each summary and name says by itself. */
export function* checkSummaryValues(inspection: Inspection): Job<void> {
  const { daf, findings } = inspection;
  for (const segment of daf.segments) {
    const fault = summaryFault(segment);
    if (fault) findings.fault('summary', segment, fault);
    const unknown = SEGMENT_TYPES[daf.kind][segment.type] ? undefined : unsupportedType(segment);
    if (unknown) findings.fault('type', segment, unknown);
    const badFrame = frameFault(segment);
    if (badFrame) findings.fault('frame', segment, badFrame);
    checkName(inspection, segment);
    if (segment.index % SEGMENTS_IN_STEP === 0) yield;
  }
}

export function frameFault(segment: Segment): KernelError | undefined {
  const { frame } = segment;
  if (frame === 0) return damagedSegment(segment, 'its frame ID is 0, which names no frame');
  if (kindOf(segment).needsInertialBase && !inertialFromJ2000(frame))
    return damagedSegment(segment, `its base frame, ${frame}, is not an inertial frame`);
  return undefined;
}

function checkName(inspection: Inspection, segment: Segment): void {
  const report = (topic: string, problem: string, at: number): void =>
    inspection.findings.add({
      code: 'bad-name',
      severity: 'warning',
      topic,
      describe: () => ({
        ...locationOf(segment),
        offset: nameOffset(segment) + at,
        message: `${segmentLabel(inspection, segment)} is named ${quote(segment.name)}, ${problem}. Its data are not affected, but SPICE's writers reject such a name: rename it before merging or cutting with them.`,
      }),
    });
  const at = segment.name.search(UNPRINTABLE);
  if (at >= 0) {
    const byte = segment.name.charCodeAt(at).toString(16).padStart(2, '0');
    report('unprintable', `in which character ${at + 1} (0x${byte}) is not printable ASCII`, at);
  } else if (overflows(segment)) {
    report('long', `and the name runs on past its ${SUMMARY_BYTES} characters`, SUMMARY_BYTES);
  }
}

/** Only a record's last name can show it: after any other, the next name has been written over the excess. */
function overflows(segment: Segment): boolean {
  const { file, index, name, summaryOffset } = segment;
  if (name.length < SUMMARY_BYTES || file.segments[index + 1]?.summaryOffset === summaryOffset + SUMMARY_BYTES) {
    return false;
  }
  return /^[!-~][ -~]/.test(latin1(file.source.read(nameOffset(segment) + SUMMARY_BYTES, 2)));
}

/** Holds a segment's control values against its size and its summary. Returns its reader, if it has a sound one. */
export function checkControls(inspection: Inspection, segment: Segment): SegmentReader | undefined {
  const { daf, findings } = inspection;
  if (!SEGMENT_TYPES[daf.kind][segment.type] || summaryFault(segment)) return undefined;
  const reader = faultOr(() => openSegment(segment));
  if (reader instanceof KernelError) {
    findings.fault('controls', segment, reader);
    return undefined;
  }
  const [first, last] = reachOf(reader);
  if (!(first <= last)) {
    const problem = `its records run from ET ${reader.held[0]} to ET ${reader.held[1]}`;
    findings.fault('controls', segment, damagedSegment(segment, problem));
    return undefined;
  }
  if (segment.start < first) reportOverclaim(inspection, segment, 'start', reader.held[0]);
  if (segment.stop > last) reportOverclaim(inspection, segment, 'stop', reader.held[1]);
  checkCspiceLimits(inspection, segment, reader, 0);
  return reader;
}

/** Returns whether CSPICE fails on the part of a segment that holds a record. */
export function checkCspiceLimits(
  inspection: Inspection,
  segment: Segment,
  reader: SegmentReader,
  record: number,
): boolean {
  const problem = reader.cspiceProblem && faultOr(() => reader.cspiceProblem?.(record));
  if (typeof problem !== 'string') return false;
  inspection.findings.add({
    code: 'cspice-limit',
    severity: 'warning',
    describe: () => ({
      ...locationOf(segment),
      message: `${segmentLabel(inspection, segment)} has ${problem}. It is evaluated here, but a program that uses CSPICE fails on it, or crashes. Have it written again within that limit.`,
    }),
  });
  return true;
}

const OVERCLAIM_ADVICE =
  'Epochs in between are rejected here, and CSPICE may extrapolate to them without a word. Avoid them, or save a subset, which claims only what it holds.';
const EXCERPT_ADVICE =
  'Another segment claims the same span, as in an excerpt by jplephem. Here the one that holds the records answers; CSPICE takes the later, and may extrapolate without a word. Save a subset, which is sound in both.';

function reportOverclaim(inspection: Inspection, segment: Segment, bound: 'start' | 'stop', held: number): void {
  const claimed = segment[bound];
  const seconds = Math.abs(claimed - held);
  const [reach, side] = bound === 'start' ? ['from', 'later'] : ['until', 'earlier'];
  inspection.findings.add({
    code: 'coverage-overclaim',
    severity: 'warning',
    subject: segment.index,
    size: seconds,
    describe: () => ({
      ...locationOf(segment),
      et: held,
      message: `${segmentLabel(inspection, segment)} claims coverage ${reach} ${epochLabel(claimed)}, but its records ${bound} ${formatDuration(seconds)} ${side}, at ${epochLabel(held, 'TDB', { rounding: bound === 'start' ? 'up' : 'down' })}. ${excerptSpans(segment.file).has(segment) ? EXCERPT_ADVICE : OVERCLAIM_ADVICE}`,
    }),
  });
}
