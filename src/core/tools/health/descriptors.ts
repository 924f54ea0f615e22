import { latin1 } from '../../containers/byte-source';
import { nameOffset, type Segment, SUMMARY_BYTES } from '../../containers/daf/summaries';
import { quote } from '../../base/format';
import { inertialToJ2000 } from '../../frames/inertial';
import type { Job } from '../../base/job';
import { summaryFault, unsupportedType } from '../../segments/open';
import { damagedSegment } from '../../segments/storage/segment-data';
import { SEGMENT_TYPES } from '../../segments/types';
import { type Inspection, segmentLabel, SEGMENTS_IN_STEP } from './inspection';
import { placeOf } from './tally';

const UNPRINTABLE = /[^ -~]/;

/** What each summary and name says by itself. */
export function* checkDescriptors(inspection: Inspection): Job<void> {
  const { daf, tally } = inspection;
  for (const segment of daf.segments) {
    const fault = summaryFault(segment);
    if (fault) tally.fault('summary', segment, fault);
    const unknown = SEGMENT_TYPES[daf.kind][segment.type] ? undefined : unsupportedType(segment);
    if (unknown) tally.fault('type', segment, unknown);
    const problem = frameProblem(segment);
    if (problem) tally.fault('frame', segment, damagedSegment(segment, problem));
    checkName(inspection, segment);
    if (segment.index % SEGMENTS_IN_STEP === 0) yield;
  }
}

function frameProblem({ file, frame }: Segment): string | undefined {
  if (frame === 0) return 'its frame ID is 0, which names no frame';
  if (file.kind === 'PCK' && !inertialToJ2000(frame)) return `its base frame, ${frame}, is not an inertial frame`;
  return undefined;
}

function checkName(inspection: Inspection, segment: Segment): void {
  const report = (topic: string, problem: string, at: number): void =>
    inspection.tally.add({
      code: 'bad-name',
      severity: 'warning',
      topic,
      describe: () => ({
        ...placeOf(segment),
        offset: nameOffset(segment) + at,
        message: `${segmentLabel(inspection, segment)} is named ${quote(segment.name)}, ${problem}. Its data are not affected, but SPICE's writers refuse such a name: rename it before merging or cutting with them.`,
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
