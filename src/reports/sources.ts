import type { Segment } from '../core/containers/daf/summaries';
import { attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { RotationSource } from '../core/frames/body-orientation';
import type { RotationStep } from '../core/frames/frame-path';
import type { Job } from '../core/base/job';
import { covers } from '../core/segments/priority';
import type { RecordRange } from '../core/segments/reader';
import { typeName } from '../core/segments/types';
import type { FileLine } from '../core/text/refusal';
import type { SegmentRef, Snapshot } from '../viewer/snapshot';

const MAX_LOSERS = 5;

/** A segment that answered. */
export interface SegmentSource {
  ref: SegmentRef;
  name: string;
  type: string;
  frame: string;
  records?: RecordRange;
  /** Segments that also cover the epoch, the nearest in priority first. */
  losers: SegmentRef[];
  loserCount: number;
  /** Set if the epoch lies after the file's last measurement. */
  predictedAfter?: number;
}

export interface RotationOrigin {
  segment?: SegmentSource;
  text?: FileLine & { variable: string };
}

/** One rotation behind an answer, between frames as they are shown. */
export interface NamedRotation extends RotationOrigin {
  from: string;
  to: string;
}

export function* segmentSource(snapshot: Snapshot, segment: Segment, et: number): Job<SegmentSource> {
  const { set } = snapshot;
  const { file } = segment;
  const rivals = (file.kind === 'SPK' ? set.ephemerides : set.orientations).segmentsOf(segment.body);
  const losers = rivals.filter((rival) => rival !== segment && covers(rival, et)).reverse();
  const records = attempt(() => set.readers.of(segment).recordsAt(et));
  const lastDatum = file.kind === 'PCK' ? (yield* snapshot.recognition(file)).lastDatumEt : undefined;
  return {
    ref: snapshot.refOf(segment),
    name: printable(segment.name),
    type: `type ${segment.type} (${typeName(file.kind, segment.type)})`,
    frame: snapshot.frameName(segment.frame),
    records: records instanceof KernelError ? undefined : records,
    losers: losers.slice(0, MAX_LOSERS).map((loser) => snapshot.refOf(loser)),
    loserCount: losers.length,
    predictedAfter: lastDatum !== undefined && et > lastDatum ? lastDatum : undefined,
  };
}

export function* rotationOrigin(
  snapshot: Snapshot,
  { segment, variable }: RotationSource,
  et: number,
): Job<RotationOrigin> {
  if (segment) return { segment: yield* segmentSource(snapshot, segment, et) };
  const place = variable === undefined ? undefined : snapshot.set.pool.origin(variable);
  return place && variable ? { text: { ...place, variable: printable(variable) } } : {};
}

export function* namedRotation(snapshot: Snapshot, step: RotationStep, et: number): Job<NamedRotation> {
  const origin = yield* rotationOrigin(snapshot, step, et);
  return { ...origin, from: snapshot.frameName(step.from), to: snapshot.frameName(step.to) };
}
