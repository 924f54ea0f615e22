// Reads every word of a segment, and evaluates every record.
import { clamp } from '../../../base/numbers';
import { addressOffset } from '../../../containers/daf/file-record';
import { type Segment, storedStart, storedStop, wordCount } from '../../../containers/daf/summaries';
import { asRefusal, KernelError } from '../../../base/errors';
import type { Interval } from '../../../base/intervals';
import { asPart, type Job } from '../../../base/job';
import { isFiniteState } from '../../../math/vector';
import { locateWord } from '../../../segments/storage/layout';
import { evaluateSegment, hasDataAt, reachOf } from '../../../segments/open';
import { MAX_VALUES, type SegmentReader } from '../../../segments/reader';
import { faultOr } from '../../../base/faults';
import { checkCspiceLimits } from './summaries';
import { datingOf, type Inspection, segmentLabel } from './inspection';
import { checkJump } from './jumps';
import { locationOf } from '../collector';

const WORDS_IN_STEP = 1 << 15;
const RECORDS_IN_STEP = 16;
/** Naming and trying a word costs far more than counting it. */
const MAX_WORDS_TRIED = 16;
/** A finite word past this is tried too. It may spoil no answer at the middle of its record, and yet those beside it. */
const ABSURD_MAGNITUDE = 1e40;
const EPOCHS_AROUND_WORD = 32;

/** Reads every word of a segment, and with a reader evaluates every record and both sides of every seam. */
export function* checkRecords(inspection: Inspection, segment: Segment, reader?: SegmentReader): Job<void> {
  const hasBadWord = yield* asPart(checkWords(inspection, segment, reader), 0, reader ? 0.2 : 1);
  if (!reader) return;
  // One bad word spoils every later step that reads it; only the step that says most about it reports.
  let isExplained = hasBadWord;
  let hasFault = false;
  const report = (topic: string, fault: KernelError, time?: number): void => {
    hasFault = true;
    const et = time === undefined ? undefined : datingOf(inspection, segment).etOf(time);
    // CSPICE evaluates what we leave out, and a satellite's decay is no damage.
    const severity = fault.code === 'unsupported' || fault.code === 'no-coverage' ? 'warning' : 'error';
    if (!isExplained) inspection.findings.fault(topic, segment, fault, { severity, et });
  };
  const steps = [
    checkOrder(reader, (fault) => report('order', fault)),
    asPart(
      evaluateRecords(segment, reader, (fault, et) => report('records', fault, et)),
      0.2,
      0.6,
    ),
    asPart(
      checkSeams(inspection, segment, reader, (fault) => report('records', fault)),
      0.6,
      1,
    ),
  ];
  for (const step of steps) {
    yield* step;
    isExplained ||= hasFault;
  }
  if (!isExplained) yield* checkLaterRecordsForCspice(inspection, segment, reader);
}

/** The first record was checked with the control values. One finding stands for a segment. */
function* checkLaterRecordsForCspice(inspection: Inspection, segment: Segment, reader: SegmentReader): Job<void> {
  const count = faultOr(() => (reader.cspiceProblem && !reader.cspiceProblem(0) ? reader.recordCount : 0));
  for (let record = 1; typeof count === 'number' && record < count; record++) {
    if (checkCspiceLimits(inspection, segment, reader, record)) return;
    if (record % (64 * RECORDS_IN_STEP) === 0) yield;
  }
}

type Report = (fault: KernelError, et?: number) => void;

/** The epochs that the summary claims and the records hold; empty if the two do not meet. */
function servedBy(segment: Segment, reader: SegmentReader): Interval {
  const [first, last] = reachOf(reader);
  return [Math.max(storedStart(segment), first), Math.min(storedStop(segment), last)];
}

/** Returns whether a word that is not finite, or absurdly large, spoils an answer. */
function* checkWords(inspection: Inspection, segment: Segment, reader?: SegmentReader): Job<boolean> {
  const total = wordCount(segment);
  let count = 0;
  let tried = 0;
  let shown: BadWord | undefined;
  for (let done = 0; done < total; done += WORDS_IN_STEP) {
    const words = segment.file.words.stream(segment.begin + done, Math.min(WORDS_IN_STEP, total - done));
    for (let i = 0; i < words.length; i++) {
      if (Math.abs(words[i]) < ABSURD_MAGNITUDE) continue;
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

function tryWord(segment: Segment, reader: SegmentReader | undefined, offset: number, value: number): BadWord {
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

function* checkOrder(reader: SegmentReader, report: Report): Job<void> {
  try {
    if (reader.check) yield* reader.check(report);
  } catch (error) {
    const fault = asRefusal(error);
    if (fault.code !== 'corrupt') throw fault;
    report(fault);
  }
}

function* evaluateRecords(segment: Segment, reader: SegmentReader, report: Report): Job<void> {
  const [first, last] = servedBy(segment, reader);
  if (first > last) return;
  const count = faultOr(() => reader.recordCount);
  if (count instanceof KernelError) return report(count);
  const values = new Float64Array(MAX_VALUES);
  let faults = 0;
  const evaluateAt = (et: number): void => {
    const fault = faultOr(() => hasDataAt(reader, et) && evaluateSegment(segment, reader, et, values));
    if (!(fault instanceof KernelError)) return;
    faults++;
    report(fault, et);
  };
  for (let record = 0; record < count; record++) {
    if (record % RECORDS_IN_STEP === 0) yield record / count;
    const span = faultOr(() => reader.recordSpan(record));
    if (span instanceof KernelError) return report(span);
    if (!(span[1] < first || span[0] > last)) evaluateAt(clamp((span[0] + span[1]) / 2, first, last));
  }
  for (const end of [first, last]) if (faults === 0) evaluateAt(end);
}

function* checkSeams(inspection: Inspection, segment: Segment, reader: SegmentReader, report: Report): Job<void> {
  const seams = faultOr(() => reader.seams);
  if (!seams || seams instanceof KernelError) return;
  const [before, after] = [new Float64Array(MAX_VALUES), new Float64Array(MAX_VALUES)];
  const sides = [before, after].map((values) => ({ segment, values }));
  for (let index = 0; index < seams.count; index++) {
    if (index % RECORDS_IN_STEP === 0) yield index / seams.count;
    const et = faultOr(() => seams.measure(index, before, after));
    if (et instanceof KernelError) report(et);
    else if (et >= storedStart(segment) && et <= storedStop(segment) && isFiniteState(before) && isFiniteState(after)) {
      checkJump(inspection, sides[0], sides[1], et);
    }
  }
}
