import type { Segment } from '../core/containers/daf/summaries';
import { attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { RotationSource, RotationStep } from '../core/frames/provider';
import type { Job } from '../core/base/job';
import type { Daf } from '../core/containers/daf/daf';
import { KINDS } from '../core/segments/kinds';
import { covers } from '../core/segments/priority';
import type { RecordRange } from '../core/segments/reader';
import { typeName } from '../core/segments/types';
import type { FileLine } from '../core/text/refusal';
import type { KernelSet, SegmentRef } from '../core/set/kernel-set';
import { recognitionOf } from '../core/set/names';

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

/** Where a file of orientations turns from measurement to prediction, if its comments say. */
export function* lastDatumOf(file: Daf): Job<number | undefined> {
  return KINDS[file.kind].yields === 'orientation' ? (yield* recognitionOf(file)).lastDatumEt : undefined;
}

export function* segmentSource(set: KernelSet, segment: Segment, et: number): Job<SegmentSource> {
  const { file } = segment;
  const candidates = set.indexOf(file).segmentsOf(segment.body);
  const losers = candidates.filter((other) => other !== segment && covers(other, et)).reverse();
  const records = attempt(() => set.readers.of(segment).recordsAt(et));
  const lastDatum = yield* lastDatumOf(file);
  return {
    ref: set.refOf(segment),
    name: printable(segment.name),
    type: `type ${segment.type} (${typeName(file.kind, segment.type)})`,
    frame: set.names.frame(segment.frame),
    records: records instanceof KernelError ? undefined : records,
    losers: losers.slice(0, MAX_LOSERS).map((loser) => set.refOf(loser)),
    loserCount: losers.length,
    predictedAfter: lastDatum !== undefined && et > lastDatum ? lastDatum : undefined,
  };
}

export function* rotationOrigin(
  set: KernelSet,
  { segment, variable }: RotationSource,
  et: number,
): Job<RotationOrigin> {
  if (segment) return { segment: yield* segmentSource(set, segment, et) };
  const place = variable === undefined ? undefined : set.pool.origin(variable);
  return place && variable ? { text: { ...place, variable: printable(variable) } } : {};
}

export function* namedRotation(set: KernelSet, step: RotationStep, et: number): Job<NamedRotation> {
  const origin = yield* rotationOrigin(set, step, et);
  return { ...origin, from: set.names.frame(step.from), to: set.names.frame(step.to) };
}
