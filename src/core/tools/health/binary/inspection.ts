import type { Daf } from '../../../containers/daf/daf';
import type { Segment } from '../../../containers/daf/summaries';
import type { KernelSet } from '../../../set/kernel-set';
import type { FindingCollector } from '../collector';
import { Dating } from '../../../segments/dating';

/** What every check of a binary kernel works with. */
export interface Inspection {
  daf: Daf;
  /** Gives names to bodies and frames. */
  set: KernelSet;
  findings: FindingCollector;
}

export const SEGMENTS_IN_STEP = 256;

/** "MARS (499)", "ITRF93 (3000)". */
export const subjectLabel = ({ daf, set }: Inspection, body: number): string => set.names.label({ file: daf, body });

/** "Segment 4 (MARS)", to open a sentence. */
export const segmentLabel = ({ set }: Inspection, segment: Segment): string =>
  `Segment ${segment.index + 1} (${set.names.subject(segment)})`;

export const datingOf = ({ set }: Inspection, segment: Segment): Dating => Dating.of(set.clocks, segment);
