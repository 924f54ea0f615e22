import type { Segment } from '../../containers/daf/summaries';
import { KernelError } from '../../base/errors';
import { openSegment, reachOf, summaryFault } from '../../segments/open';
import type { SegmentReader } from '../../segments/reader';
import { damagedSegment } from '../../segments/storage/segment-data';
import { SEGMENT_TYPES } from '../../segments/types';
import { formatDuration } from '../../time/duration';
import { epochLabel } from '../../time/format';
import { faultOr } from '../../base/faults';
import { type Inspection, segmentLabel } from './inspection';
import { placeOf } from './tally';

/** Holds a segment's control values against its size and its summary. Returns its reader, if it has a sound one. */
export function checkControls(inspection: Inspection, segment: Segment): SegmentReader | undefined {
  const { daf, tally } = inspection;
  if (!SEGMENT_TYPES[daf.kind][segment.type]?.open || summaryFault(segment)) return undefined;
  const reader = faultOr(() => openSegment(segment));
  if (reader instanceof KernelError) {
    tally.fault('controls', segment, reader);
    return undefined;
  }
  const [first, last] = reachOf(reader);
  if (!(first <= last)) {
    const problem = `its records run from ET ${reader.held[0]} to ET ${reader.held[1]}`;
    tally.fault('controls', segment, damagedSegment(segment, problem));
    return undefined;
  }
  if (segment.start < first) reportOverclaim(inspection, segment, 'start', reader.held[0]);
  if (segment.stop > last) reportOverclaim(inspection, segment, 'stop', reader.held[1]);
  return reader;
}

function reportOverclaim(inspection: Inspection, segment: Segment, bound: 'start' | 'stop', held: number): void {
  const claimed = segment[bound];
  const seconds = Math.abs(claimed - held);
  const [reach, side] = bound === 'start' ? ['from', 'later'] : ['until', 'earlier'];
  inspection.tally.add({
    code: 'coverage-overclaim',
    severity: 'warning',
    subject: segment.index,
    size: seconds,
    describe: () => ({
      ...placeOf(segment),
      et: held,
      message: `${segmentLabel(inspection, segment)} claims coverage ${reach} ${epochLabel(claimed)}, but its records ${bound} ${formatDuration(seconds)} ${side}, at ${epochLabel(held, 'TDB', { rounding: bound === 'start' ? 'up' : 'down' })}. Epochs in between are refused here, and CSPICE may extrapolate to them without a word. Avoid them, or get a corrected file.`,
    }),
  });
}
