import type { Daf } from '../../containers/daf/daf';
import { type Segment, SUMMARY_INTEGERS } from '../../containers/daf/summaries';
import type { BodyNames } from '../../naif/bodies';
import type { Tally } from './tally';

/** What every check of a binary kernel works with. */
export interface Inspection {
  daf: Daf;
  names: BodyNames;
  tally: Tally;
}

export const SEGMENTS_IN_STEP = 256;

/** "MARS (499)", "frame class 3000". */
export const bodyLabel = ({ daf, names }: Inspection, body: number): string =>
  daf.kind === 'SPK' ? names.label(body) : `${SUMMARY_INTEGERS[daf.kind][0][1]} ${body}`;

/** "Segment 4 (MARS)", to open a sentence. */
export function segmentLabel(inspection: Inspection, { index, body }: Segment): string {
  const { daf, names } = inspection;
  return `Segment ${index + 1} (${daf.kind === 'SPK' ? names.describe(body) : bodyLabel(inspection, body)})`;
}
