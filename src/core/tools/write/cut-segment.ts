import { clamp } from '../../base/numbers';
import { addressOffset } from '../../containers/daf/file-record';
import type { Segment } from '../../containers/daf/summaries';
import { type NewSegment, storable } from '../../containers/daf/writer';
import { attempt, KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import { formatCount } from '../../base/format';
import type { Job } from '../../base/job';
import { evaluateSegment, openSegment } from '../../segments/open';
import { type Piece, pieceWords, recordsFor, type SegmentReader } from '../../segments/reader';
import { damagedSegment } from '../../segments/storage/segment-data';

const RECORDS_IN_STEP = 128;
const WORDS_IN_STEP = 32768;

export function outlineOfCut(segment: Segment, window: Interval): NewSegment {
  const reader = openSegment(segment);
  const { name, body, center, frame, type, hasRates } = segment;
  const [start, stop] = [Math.max(segment.start, window[0]), Math.min(segment.stop, window[1])];
  tryEpoch(segment, reader, start);
  tryEpoch(segment, reader, stop);
  const words = reader.cut(start, stop).reduce((sum, piece) => sum + pieceWords(piece), 0);
  return { name: storable(name), start, stop, body, center, frame, type, hasRates, words };
}

/** Gives the words of a cut to `put`. Damage in them is refused on the way. */
export function* copyCut(segment: Segment, { start, stop }: NewSegment, put: (words: Float64Array) => void): Job<void> {
  const reader = openSegment(segment);
  for (const piece of reader.cut(start, stop)) yield* copyPiece(segment, piece, put);
  yield* tryRecords(segment, reader, [start, stop]);
}

function tryEpoch(segment: Segment, reader: SegmentReader, et: number): void {
  const outcome = attempt(() => evaluateSegment(segment, reader, et, new Float64Array(6)));
  // Sound elements may give no state here, as those of a satellite that has decayed, and can still be copied.
  if (outcome instanceof KernelError && outcome.code !== 'no-coverage' && outcome.code !== 'unsupported') throw outcome;
}

/** Evaluates each record once, so that a subset never passes damage on under a sound directory. */
function* tryRecords(segment: Segment, reader: SegmentReader, [start, stop]: Interval): Job<void> {
  const { first, count } = recordsFor(reader, start, stop);
  for (let record = first; record < first + count; record++) {
    const [from, to] = reader.recordSpan(record);
    tryEpoch(segment, reader, clamp((from + to) / 2, start, stop));
    if ((record - first) % RECORDS_IN_STEP === RECORDS_IN_STEP - 1) yield;
  }
}

function* copyPiece(segment: Segment, piece: Piece, put: (words: Float64Array) => void): Job<void> {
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
    for (let i = 0; i < length; i++) {
      if (Number.isFinite(words[i])) continue;
      const at = address + i * stride;
      throw damagedSegment(segment, `its word at address ${formatCount(at)} is ${words[i]}`, addressOffset(at));
    }
    put(words);
    yield;
  }
}
