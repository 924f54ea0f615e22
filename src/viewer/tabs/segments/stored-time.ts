import { KernelError } from '../../../core/base/errors';
import { type Segment, storedSpan } from '../../../core/containers/daf/summaries';
import { Dating } from '../../../core/segments/dating';
import { roundingInto } from '../../../core/time/format';
import type { Snapshot } from '../../snapshot';

/** The date of a time that a segment stores, rounded into the segment. Ticks get their reading too, or else nothing. */
export function storedTimeText(snapshot: Snapshot, segment: Segment, time: number): string | undefined {
  const { clocks } = snapshot.set;
  const [start, stop] = storedSpan(segment);
  const dating = Dating.of(clocks, segment);
  const [span, et] = [dating.spanOf([start, stop]), dating.etOf(time, time === start ? 'up' : 'down')];
  if (et === undefined) return undefined;
  const date = snapshot.epochText(et, span && roundingInto(et, { start: span[0], stop: span[1] }));
  const clock = segment.ticks && clocks.ofInstrument(segment.body);
  return !clock || clock instanceof KernelError ? date : `${date}, SCLK ${clock.decode(time)}`;
}
