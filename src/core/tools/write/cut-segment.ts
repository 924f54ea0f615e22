// Copies the records of one segment that serve a span.
import { attempt, KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { hullOf, type Interval, overlapOf } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import { clamp } from '../../base/numbers';
import { addressOffset } from '../../containers/daf/file-record';
import { boundsOf, hasSpan, type Segment, storedSpan } from '../../containers/daf/summaries';
import { type NewSegment, storable } from '../../containers/daf/writer';
import { heldSpan } from '../../segments/excerpts';
import { evaluateSegment, openSegment } from '../../segments/open';
import { MAX_VALUES, type Piece, pieceWords, recordsFor, type SegmentReader } from '../../segments/reader';
import { damagedSegment } from '../../segments/storage/segment-data';
import type { KernelSet } from '../../set/kernel-set';
import { MAX_WORDS_TRIED, nextSuspect, tryWord } from '../health/binary/words';
import { frameFault } from '../health/binary/summaries';
import { isWhole, requireSoundRecords, soundDataWithin } from './soundness';

const RECORDS_IN_STEP = 128;
const WORDS_IN_STEP = 32768;
/** Sound data may give no answer at an epoch, as after a satellite's decay or in a CK's gap, and can still be copied. */
const NO_DAMAGE = ['no-coverage', 'no-orientation', 'unsupported'];

/** A part of a segment, on the segment's own time axis. */
export interface Cut {
  segment: Segment;
  span: Interval;
}

/**
 * The part of a segment that has data in a span of its own time axis, if any has. Time that it claims and does not
 * hold is left out, so the cut is sound where its source was not.
 */
export function* cutWithin(set: KernelSet, segment: Segment, wanted: Interval): Job<Cut | undefined> {
  const claimed = overlapOf(storedSpan(segment), wanted);
  // A segment whose bounds make no sense might lie in any window, so it is opened, to be rejected.
  if (hasSpan(segment) && claimed[0] > claimed[1]) return undefined;
  const span = overlapOf(heldSpan(segment, set.readers.of(segment)), wanted);
  // Damaged control values look like a claim of too much time, and narrowing the claim would hide them.
  if (span[0] !== claimed[0] || span[1] !== claimed[1])
    yield* asPart(requireSoundRecords(set, segment, storedSpan(segment)), 0, 0);
  if (!(span[0] <= span[1])) {
    // An overwritten summary looks like such a claim too, and only those of kept segments are checked later.
    const fault = frameFault(segment);
    if (fault) throw fault;
    return undefined;
  }
  if (!segment.ticks) return { segment, span };
  const data = yield* soundDataWithin(set, segment, span);
  return data.length > 0 ? { segment, span: hullOf(data) } : undefined;
}

/** How many words a cut has. Damage at either of its ends is rejected. */
export function wordsOfCut({ segment, span }: Cut, reader: SegmentReader): number {
  for (const end of span) tryEpoch(segment, reader, end);
  return reader.cut(...span).reduce((sum, piece) => sum + pieceWords(piece), 0);
}

export function outlineOfCut({ segment, span }: Cut, words: number): NewSegment {
  const { file, name, body, center, frame, type, hasRates } = segment;
  return { name: storable(name), ...boundsOf(file.kind, ...span), body, center, frame, type, hasRates, words };
}

/** Gives the words of a cut to `put`. Damage in them is rejected on the way. */
export function* copyCut({ segment, span }: Cut, put: (words: Float64Array) => void): Job<void> {
  const reader = openSegment(segment);
  let tried = 0;
  const isDamage = (word: number, address: number): boolean =>
    !Number.isFinite(word) ||
    (++tried <= MAX_WORDS_TRIED && tryWord(segment, reader, address - segment.begin, word).isUsed);
  for (const piece of reader.cut(...span)) yield* copyPiece(segment, piece, put, isDamage);
  // `requireSoundRecords` has evaluated all of a whole segment, but an orbit's decay ends that early.
  if (!isWhole(segment, span) || reader.isPropagated) yield* tryRecords(segment, reader, span);
}

function tryEpoch(segment: Segment, reader: SegmentReader, et: number): void {
  const outcome = attempt(() => evaluateSegment(segment, reader, et, new Float64Array(MAX_VALUES)));
  if (outcome instanceof KernelError && !NO_DAMAGE.includes(outcome.code)) throw outcome;
}

/** Evaluates each record once, so that a subset never passes damage on under a sound directory. */
function* tryRecords(segment: Segment, reader: SegmentReader, [start, stop]: Interval): Job<void> {
  const { first, count } = recordsFor(reader, start, stop);
  if (reader.areOrdinary && (yield* asPart(reader.areOrdinary({ first, count }), 0, 0))) return;
  const seams = reader.seams?.count === reader.recordCount - 1 ? reader.seams : undefined;
  const [before, after] = [new Float64Array(MAX_VALUES), new Float64Array(MAX_VALUES)];
  for (let record = first; record < first + count; record++) {
    if (record > first) seams?.measure(record - 1, before, after);
    const [from, to] = reader.recordSpan(record);
    tryEpoch(segment, reader, clamp((from + to) / 2, start, stop));
    if ((record - first) % RECORDS_IN_STEP === RECORDS_IN_STEP - 1) yield;
  }
}

/** `isDamage` judges the words that are suspect. */
function* copyPiece(
  segment: Segment,
  piece: Piece,
  put: (words: Float64Array) => void,
  isDamage: (word: number, address: number) => boolean,
): Job<void> {
  if (Array.isArray(piece)) {
    const bad = piece.find((word) => !Number.isFinite(word));
    if (bad !== undefined) throw damagedSegment(segment, `one of its control values or bounds is ${bad}`);
    return put(Float64Array.from(piece));
  }
  const { offset, count, stride = 1 } = piece;
  const most = Math.ceil(WORDS_IN_STEP / stride);
  for (let done = 0; done < count; done += most) {
    const address = segment.begin + offset + done * stride;
    const length = Math.min(most, count - done);
    const read = segment.file.words.stream(address, (length - 1) * stride + 1);
    const words = stride === 1 ? read : Float64Array.from({ length }, (_, i) => read[i * stride]);
    for (let i = nextSuspect(words, 0); i < length; i = nextSuspect(words, i + 1)) {
      const at = address + i * stride;
      if (!isDamage(words[i], at)) continue;
      throw damagedSegment(segment, `its word at address ${formatCount(at)} is ${words[i]}`, addressOffset(at));
    }
    put(words);
    yield;
  }
}
