// Checks that each word of a file belongs to exactly one of its parts.
import { clamp } from '../../../base/numbers';
import { addressOffset, RECORD_BYTES, RECORD_WORDS, WORD_BYTES } from '../../../containers/daf/file-record';
import { type Segment, wordCount } from '../../../containers/daf/summaries';
import { formatBytes, formatCount } from '../../../base/format';
import type { Job } from '../../../base/job';
import { type Inspection, segmentLabel, SEGMENTS_IN_STEP } from './inspection';
import { orderOf } from '../../../base/sort';
import { locationOf } from '../collector';

/** Editing the comments with SPICE leaves a few spare records at the end of a sound file. */
const SPARE_WORDS = 8 * RECORD_WORDS;

/** A run of addresses, and the segment or the part of the container that takes it. */
interface AddressRange {
  begin: number;
  end: number;
  owner: Segment | string;
}

const rangeOfRecords = (first: number, last: number, owner: string): AddressRange => ({
  begin: (first - 1) * RECORD_WORDS + 1,
  end: last * RECORD_WORDS,
  owner,
});

function* containerRanges({ daf }: Inspection): Job<AddressRange[]> {
  const { segments, summaryRecords } = daf;
  const ranges = [rangeOfRecords(1, 1, 'the file record')];
  if (summaryRecords[0] > 2) ranges.push(rangeOfRecords(2, summaryRecords[0] - 1, 'the comment area'));
  let next = 0;
  for (const record of summaryRecords) {
    const first = next;
    while (next < segments.length && Math.floor(segments[next].summaryOffset / RECORD_BYTES) === record - 1) next++;
    // An empty summary record may have no name record.
    ranges.push(rangeOfRecords(record, next > first ? record + 1 : record, 'the list of segments'));
    if (ranges.length % SEGMENTS_IN_STEP === 0) yield;
  }
  return ranges;
}

/**
 * Walks the file in order of address, to find words that two parts claim and words that none does. Returns a 1 for
 * each segment whose words an earlier one has: a pass that skips those reads no word twice.
 */
export function* checkAddresses(inspection: Inspection): Job<Uint8Array> {
  const { header, segments, source, problems } = inspection.daf;
  const container = yield* containerRanges(inspection);
  const rangeAt = (i: number): AddressRange => {
    if (i < container.length) return container[i];
    const segment = segments[i - container.length];
    return { begin: segment.begin, end: segment.end, owner: segment };
  };
  const begins = new Uint32Array(container.length + segments.length);
  for (let i = 0; i < begins.length; i++) {
    begins[i] = rangeAt(i).begin;
    if (i % (16 * SEGMENTS_IN_STEP) === 0) yield;
  }

  const fileWords = Math.floor(source.size / WORD_BYTES);
  const isShared = new Uint8Array(segments.length);
  const unclaimed: Unclaimed = { runs: 0, words: 0, begin: 0 };
  let isWhole = problems.length === 0;
  let furthest: AddressRange = { begin: 0, end: 0, owner: '' };
  let steps = 0;
  for (const i of yield* orderOf(begins)) {
    if (++steps % SEGMENTS_IN_STEP === 0) yield;
    const range = rangeAt(i);
    const { begin, end, owner } = range;
    // The check of descriptors reports these.
    if (typeof owner !== 'string' && (begin <= RECORD_WORDS || end < begin || end > fileWords)) {
      isWhole = false;
      continue;
    }
    if (begin <= furthest.end) {
      reportOverlap(inspection, furthest, range);
      if (typeof owner !== 'string') isShared[owner.index] = 1;
    } else countUnclaimed(unclaimed, furthest, begin);
    if (end > furthest.end) furthest = range;
  }
  const writtenEnd = clamp(header.firstFreeAddress, furthest.end + 1, fileWords + 1);
  countUnclaimed(unclaimed, furthest, writtenEnd);
  if (isWhole && unclaimed.runs > 0) reportUnclaimed(inspection, unclaimed);
  if (isWhole && fileWords + 1 - writtenEnd > SPARE_WORDS) reportTail(inspection, addressOffset(writtenEnd));
  return isShared;
}

interface Unclaimed {
  runs: number;
  words: number;
  /** The address at which the first run begins. */
  begin: number;
}

function countUnclaimed(unclaimed: Unclaimed, previous: AddressRange, nextBegin: number): void {
  const words = nextBegin - previous.end - 1;
  const isEmptyList = typeof previous.owner === 'string' && previous.end - previous.begin < RECORD_WORDS;
  // Writers pad to the end of a record, and may give an empty summary record a name record.
  if (words < RECORD_WORDS + (isEmptyList ? 1 : 0)) return;
  unclaimed.runs++;
  unclaimed.words += words;
  unclaimed.begin ||= previous.end + 1;
}

function reportUnclaimed({ findings }: Inspection, { runs, words, begin }: Unclaimed): void {
  const offset = addressOffset(begin);
  const where = `${runs > 1 ? `in ${formatCount(runs)} runs, the first ` : ''}from byte ${formatCount(offset)}`;
  const message = `No segment accounts for ${formatBytes(words * WORD_BYTES)} of data, ${where}. A summary may be lost; if a body or a span is missing, get a fresh copy.`;
  findings.note('unlisted-data', 'warning', message, { offset });
}

function reportTail({ daf, findings }: Inspection, offset: number): void {
  const message = `The file goes on for ${formatBytes(daf.source.size - offset)} after its data end, at byte ${formatCount(offset)}. Deleting comments leaves such a tail, and so does a writer that stops inside a segment; if a body or a span is missing, write the file again.`;
  findings.note('unlisted-data', 'info', message, { offset });
}

function reportOverlap(inspection: Inspection, earlier: AddressRange, later: AddressRange): void {
  const [{ owner: segment }, other] = typeof later.owner === 'string' ? [earlier, later] : [later, earlier];
  const shared = (): string =>
    `addresses ${formatCount(later.begin)} to ${formatCount(Math.min(earlier.end, later.end))}`;
  const offset = addressOffset(later.begin);
  if (typeof segment === 'string') {
    const message = `The file gives ${shared()} both to ${segment} and to ${String(other.owner)}. Get a fresh copy.`;
    return inspection.findings.add({
      code: 'corrupt',
      severity: 'error',
      topic: 'container',
      describe: () => ({ offset, message }),
    });
  }
  const { owner } = other;
  // Two summaries of the very same array are odd, but each reads correctly.
  const isAlias =
    typeof owner !== 'string' &&
    owner.begin === segment.begin &&
    wordCount(owner) === wordCount(segment) &&
    owner.type === segment.type;
  inspection.findings.add({
    code: isAlias ? 'shared-data' : 'corrupt',
    severity: isAlias ? 'warning' : 'error',
    topic: 'overlap',
    subject: segment.index,
    describe: () => {
      const name = typeof owner === 'string' ? owner : `segment ${owner.index + 1}`;
      const way = isAlias ? 'Both give the same numbers; check that this is meant.' : 'Get a fresh copy of the file.';
      const message = `${segmentLabel(inspection, segment)} shares ${shared()} with ${name}. ${way}`;
      return { ...locationOf(segment), offset, message };
    },
  });
}
