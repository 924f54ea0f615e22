import { type Segment, storedStart, storedStop } from '../core/containers/daf/summaries';
import { attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { Provenance, RotationSource, RotationStep } from '../core/frames/provider';
import { within } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import type { Daf } from '../core/containers/daf/daf';
import { KINDS } from '../core/segments/kinds';
import { rateNoteOf } from '../core/frames/rate-notes';
import type { RecordRange } from '../core/segments/reader';
import { typeName } from '../core/segments/types';
import type { FileLine } from '../core/text/problems';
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

export type TextSource = FileLine & { variable: string };

export interface RotationOrigin {
  segment?: SegmentSource;
  /** The frame's definition or constants. */
  text?: TextSource;
  /** The path of a DSK, whose segments count together. */
  shapeFile?: string;
  /** The clock that dates a CK's segment. */
  clock?: TextSource;
  /** What a reader must know of the rate, and so of any velocity that it turned. */
  rateNote?: string;
  /** What a dynamic frame is computed from, with the inputs of those frames in turn. */
  inputs?: FrameInput[];
}

export interface FrameInput extends Omit<RotationOrigin, 'inputs'> {
  /** "MARS from MARS BARYCENTER", "J2000 to IAU_MARS". */
  title: string;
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

/** The other segments that have data at the epoch, the last loaded first. `time` is on the segment's own axis. */
function* losersTo(set: KernelSet, segment: Segment, et: number, time: number): Job<Segment[]> {
  const candidates = set.indexOf(segment.file).segmentsOf(segment.body);
  const claiming = candidates.filter(
    (other) => other !== segment && storedStart(other) <= time && time <= storedStop(other),
  );
  if (KINDS[segment.file.kind].timeAxis === 'et') return claiming.reverse();
  const losers: Segment[] = [];
  for (const other of claiming.reverse()) {
    if (within(yield* set.pointing.of(other.body).intervalsOf(other), [et, et]).length > 0) losers.push(other);
    yield;
  }
  return losers;
}

export function* segmentSource(set: KernelSet, segment: Segment, et: number): Job<SegmentSource> {
  const { file } = segment;
  const clock = KINDS[file.kind].timeAxis === 'ticks' ? set.pointing.of(segment.body).clock : undefined;
  const time = !clock || clock instanceof KernelError ? et : set.pointing.of(segment.body).ticksAt(et);
  const losers = yield* losersTo(set, segment, et, time);
  const records = attempt(() => set.readers.of(segment).recordsAt(time));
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

function textSource(set: KernelSet, variable?: string): TextSource | undefined {
  const place = variable === undefined ? undefined : set.pool.origin(variable);
  return place && variable ? { ...place, variable: printable(variable) } : undefined;
}

/** Each segment and rotation once. Built-in rotations come from no file, and are left out. */
function* frameInputs(set: KernelSet, { links, rotations }: Provenance): Job<FrameInput[]> {
  const inputs: FrameInput[] = [];
  for (const { segment, et } of links) {
    const title = `${set.bodies.describe(segment.body)} from ${set.bodies.describe(segment.center)}`;
    inputs.push({ title, segment: yield* segmentSource(set, segment, et) });
  }
  for (const step of rotations) {
    const { from, to, inputs: nested = [], ...origin } = yield* namedRotation(set, step, step.et);
    if (origin.segment || origin.text) inputs.push({ title: `${from} to ${to}`, ...origin }, ...nested);
  }
  const keyOf = ({ segment, text }: FrameInput): string => JSON.stringify(segment?.ref ?? text);
  return [...new Map(inputs.map((input) => [keyOf(input), input])).values()];
}

export function* rotationOrigin(set: KernelSet, source: RotationSource, et: number): Job<RotationOrigin> {
  const { segment, variable, clock, inputs } = source;
  const text = textSource(set, variable);
  const rateNote = rateNoteOf(source);
  return {
    ...(segment && { segment: yield* segmentSource(set, segment, et) }),
    ...(text && { text }),
    ...(clock !== undefined && { clock: textSource(set, clock) }),
    ...(rateNote && { rateNote }),
    ...(inputs && { inputs: yield* frameInputs(set, inputs) }),
  };
}

export function* namedRotation(set: KernelSet, step: RotationStep, et: number): Job<NamedRotation> {
  const origin = yield* rotationOrigin(set, step, et);
  return { ...origin, from: set.names.frame(step.from), to: set.names.frame(step.to) };
}

/** The rotations of an answer, and all that they are computed from. */
export const withInputs = (origins: readonly RotationOrigin[]): RotationOrigin[] =>
  origins.flatMap((origin) => [origin, ...(origin.inputs ?? [])]);

/** What must be said beside an answer's numbers, and not only among its sources. */
export const rateNotesOf = (origins: readonly RotationOrigin[]): string[] => [
  ...new Set(withInputs(origins).flatMap(({ rateNote }) => rateNote ?? [])),
];
