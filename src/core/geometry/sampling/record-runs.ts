// The records that serve a span, as runs whose epochs are read on demand. A list of them all might not fit in memory.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { type Interval, middleOf } from '../../base/intervals';
import { clamp } from '../../base/numbers';
import type { Segment } from '../../containers/daf/summaries';
import { chainPieces } from '../../ephemeris/chain';
import type { FramePath } from '../../frames/frame-path';
import { Dating } from '../../segments/dating';
import { recordsFor } from '../../segments/reader';
import type { KernelSet } from '../../set/kernel-set';
import type { BodyPair } from '../coverage/chains';

/** Epochs in increasing order. An index gives nothing if its record is damaged or is not used. */
export interface Run {
  count: number;
  epochAt(index: number): number | undefined;
}

/** The runs that serve one stretch of time together, such as those of each segment in a chain. */
export type Piece = Run[];

const instant = (et: number): Piece => [{ count: 1, epochAt: () => et }];

/** Where a segment's records start inside a span. */
function runsOf(set: KernelSet, segment: Segment, [start, stop]: Interval): Run[] {
  const run = faultOr((): Run | undefined => {
    const [reader, dating] = [set.readers.of(segment), Dating.of(set.clocks, segment)];
    const [from, to] = [start, stop].map((et) => clamp(dating.timeAt(et), ...reader.held));
    const { first, count } = recordsFor(reader, from, to);
    const startOf = (record: number): number | undefined => {
      const [time] = reader.recordSpan(record);
      if (!(time > from && time < to)) return undefined;
      // The padding of a mini-segment lies out of order, and would hide the records that follow it.
      const used = reader.recordsAt(time);
      return record >= used.first - 1 && record <= used.first + used.count ? dating.etOf(time) : undefined;
    };
    const epochAt = (index: number): number | undefined => {
      const et = faultOr(() => startOf(first + index));
      return et instanceof KernelError ? undefined : et;
    };
    return count > 1 ? { count, epochAt } : undefined;
  });
  return !run || run instanceof KernelError ? [] : [run];
}

/** The SPK records that join two bodies, and the epochs at which their segments change. */
export function* chainRecords(set: KernelSet, { body, center }: BodyPair, window: Interval): Generator<Piece> {
  for (const { span, segments } of chainPieces(set.ephemerides, body, center, window)) {
    if (!segments) yield [];
    else yield span[0] === span[1] ? instant(span[0]) : segments.flatMap((segment) => runsOf(set, segment, span));
  }
}

/** The records of one kind of segment behind a rotation, and the ends of a span in which the same segments answer. */
export function rotationRecords(set: KernelSet, path: FramePath, kind: 'CK' | 'PCK', span: Interval): Piece[] {
  const steps = faultOr(() => path.steps(middleOf(span)));
  if (steps instanceof KernelError) return [];
  const segments = steps.flatMap(({ segment }) => (segment?.file.kind === kind ? [segment] : []));
  if (segments.length === 0) return [];
  return [instant(span[0]), segments.flatMap((segment) => runsOf(set, segment, span)), instant(span[1])];
}

export const countOfPiece = (piece: Piece): number => piece.reduce((sum, { count }) => sum + count, 0);

/** Increasing epochs from several increasing sources. */
export function* merged(sources: readonly Iterator<number>[]): Generator<number> {
  const nextOf = (source: Iterator<number>): number => (source.next().value as number | undefined) ?? Infinity;
  const heads = sources.map(nextOf);
  for (;;) {
    let least = 0;
    for (let i = 1; i < heads.length; i++) if (heads[i] < heads[least]) least = i;
    if (!(heads[least] < Infinity)) return;
    yield heads[least];
    heads[least] = nextOf(sources[least]);
  }
}

function* strided(run: Run, first: number, stride: number): Generator<number> {
  for (let index = first; index < run.count; index += stride) {
    const et = run.epochAt(index);
    if (et !== undefined) yield et;
  }
}

/** Every `stride`th epoch of the pieces, in order. It reads only those. */
export function* epochsOf(pieces: Iterable<Piece>, stride: number): Generator<number> {
  let passed = 0;
  for (const piece of pieces) {
    const sources = piece.map((run) => {
      const first = (stride - (passed % stride)) % stride;
      passed += run.count;
      return strided(run, first, stride);
    });
    yield* sources.length === 1 ? sources[0] : merged(sources);
  }
}
