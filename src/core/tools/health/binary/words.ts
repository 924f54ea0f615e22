// Finds the words of a segment that are not finite or absurdly large, and whether they spoil an answer.
import { KernelError } from '../../../base/errors';
import { faultOr } from '../../../base/faults';
import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { clamp } from '../../../base/numbers';
import { addressOffset } from '../../../containers/daf/file-record';
import { type Segment, storedStart, storedStop, wordCount } from '../../../containers/daf/summaries';
import { evaluateSegment, hasDataAt, reachOf } from '../../../segments/open';
import { MAX_VALUES, type SegmentReader } from '../../../segments/reader';
import { locateWord } from '../../../segments/storage/layout';
import { locationOf } from '../collector';
import { datingOf, type Inspection, segmentLabel } from './inspection';

const WORDS_IN_STEP = 1 << 15;
/** Naming and trying a word costs far more than counting it. */
export const MAX_WORDS_TRIED = 16;
/** A finite word past this is tried too. It may spoil no answer at the middle of its record, and yet those beside it. */
const ABSURD_MAGNITUDE = 1e40;
const EPOCHS_AROUND_WORD = 32;

/** The index of the first word from `index` on that is not finite or is absurdly large; else the count of words. */
export function nextSuspect(words: Float64Array, index: number): number {
  while (index < words.length && Math.abs(words[index]) < ABSURD_MAGNITUDE) index++;
  return index;
}

/** The epochs that the summary claims and the records hold; empty if the two do not meet. */
export function servedBy(segment: Segment, reader: SegmentReader): Interval {
  const [first, last] = reachOf(reader);
  return [Math.max(storedStart(segment), first), Math.min(storedStop(segment), last)];
}

/** Returns whether a word that is not finite, or absurdly large, spoils an answer. */
export function* checkWords(inspection: Inspection, segment: Segment, reader?: SegmentReader): Job<boolean> {
  const total = wordCount(segment);
  let count = 0;
  let tried = 0;
  let shown: BadWord | undefined;
  for (let done = 0; done < total; done += WORDS_IN_STEP) {
    const words = segment.file.words.stream(segment.begin + done, Math.min(WORDS_IN_STEP, total - done));
    for (let i = nextSuspect(words, 0); i < words.length; i = nextSuspect(words, i + 1)) {
      const isFinite = Number.isFinite(words[i]);
      if (!isFinite) count++;
      if ((isFinite ? !reader || ++tried > MAX_WORDS_TRIED : count > MAX_WORDS_TRIED) || shown?.isUsed) continue;
      const word = tryWord(segment, reader, done + i, words[i]);
      if (isFinite && word.isUsed) count++;
      if (word.isUsed || (!shown && !isFinite)) shown = word;
    }
    yield done / total;
  }
  if (!shown) return false;
  const { isUsed, name, value, offset, et } = shown;
  const effect = isUsed ? 'Get a fresh copy of the file.' : 'It may be unused; compare the file with a fresh copy.';
  inspection.findings.add({
    code: 'corrupt',
    severity: isUsed ? 'error' : 'warning',
    topic: 'words',
    subject: segment.index,
    count,
    describe: () => ({
      ...locationOf(segment),
      offset: addressOffset(segment.begin + offset),
      et: et === undefined ? undefined : datingOf(inspection, segment).etOf(et),
      message: `${segmentLabel(inspection, segment)} holds ${value} in ${name}. ${effect}`,
    }),
  });
  return isUsed;
}

interface BadWord {
  offset: number;
  value: number;
  name: string;
  /** Writers leave rubbish in words that no formula reads, such as the tail of a difference table. */
  isUsed: boolean;
  et?: number;
}

/** Evenly over a record and its neighbours. */
function epochsAround(reader: SegmentReader, record: number): number[] {
  const [start] = reader.recordSpan(Math.max(0, record - 1));
  const [, stop] = reader.recordSpan(Math.min(reader.recordCount - 1, record + 1));
  return Array.from(
    { length: EPOCHS_AROUND_WORD },
    (_, i) => start + ((stop - start) * (i + 0.5)) / EPOCHS_AROUND_WORD,
  );
}

export function tryWord(segment: Segment, reader: SegmentReader | undefined, offset: number, value: number): BadWord {
  const word: BadWord = { offset, value, name: `word ${offset + 1}`, isUsed: true };
  if (!reader) return word;
  const outcome = faultOr(() => {
    const located = locateWord(reader.regions(), offset);
    word.name = located?.fullName ?? word.name;
    if (located?.record === undefined) return;
    const [start, stop] = reader.recordSpan(located.record);
    const around = Number.isFinite(value) ? epochsAround(reader, located.record) : [];
    for (const et of [(start + stop) / 2, ...around]) {
      word.et = clamp(et, ...servedBy(segment, reader));
      if (hasDataAt(reader, word.et)) evaluateSegment(segment, reader, word.et, new Float64Array(MAX_VALUES));
    }
  });
  word.isUsed = outcome instanceof KernelError;
  return word;
}
