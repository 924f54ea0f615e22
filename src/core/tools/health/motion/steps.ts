// A few short steps along a segment. Mistakes of units spoil all of it, so a few are enough to show them.
import type { Segment } from '../../../containers/daf/summaries';
import { clamp } from '../../../base/numbers';
import { evaluateSegment } from '../../../segments/open';
import { MAX_VALUES, type SegmentReader } from '../../../segments/reader';
import { servedBy } from '../binary/words';

export interface Step {
  et: number;
  seconds: number;
  /** The states at its two ends. */
  from: Float64Array;
  to: Float64Array;
}

const [MIN_STEPS, MAX_STEPS] = [3, 48];
/** Where the motion is continuous, a step is a second, or this part of the segment if that is less. */
const BRIEF_PART = 1e-4;
/** Its multiples spread evenly, and keep in step with no orbit. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Between discrete states, a step runs from one to the next, so that it shows what was written and not the interpolation. */
export function stepsAlong(segment: Segment, reader: SegmentReader): Step[] {
  const [first, last] = servedBy(segment, reader);
  const stateAt = (et: number): Float64Array => {
    const state = new Float64Array(MAX_VALUES);
    evaluateSegment(segment, reader, et, state);
    return state;
  };
  const [spanStart, spanStop] = reader.recordSpan(0);
  const isDiscrete = spanStart === spanStop && !reader.isPropagated;
  // One propagated orbit takes many steps to show a periapsis that lies underground.
  const count =
    reader.isPropagated && !reader.staysAboveGround ? MAX_STEPS : clamp(reader.recordCount, MIN_STEPS, MAX_STEPS);
  const steps: Step[] = [];
  for (let i = 0; i < count; i++) {
    const part = (i + (((i + 1) * GOLDEN_RATIO) % 1)) / count;
    const record = Math.floor(part * (reader.recordCount - 1));
    const et = isDiscrete ? reader.recordSpan(record)[0] : first + part * (last - first);
    const end = isDiscrete
      ? reader.recordSpan(Math.min(record + 1, reader.recordCount - 1))[0]
      : Math.min(last, et + Math.min(1, BRIEF_PART * (last - first)));
    if (et >= first && end <= last && end > et && et !== steps.at(-1)?.et)
      steps.push({ et, seconds: end - et, from: stateAt(et), to: stateAt(end) });
  }
  return steps;
}
