// Lays out a DAF, and writes it in one pass.
import { KernelError } from '../../base/errors';
import { formatBytes, quote } from '../../base/format';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { FORMAT_WORDS, NumberView, toWrittenBytes, WRITTEN_ORDER } from './byte-order';
import { COMMENT_BYTES_IN_RECORD, END_OF_COMMENTS } from './comments';
import {
  FILE_RECORD_FIELDS,
  type FileRecordField,
  FTP_STRING,
  RECORD_BYTES,
  RECORD_WORDS,
  WORD_BYTES,
} from './file-record';
import {
  storedSpan,
  storedStart,
  storedStop,
  type KernelKind,
  SUMMARIES_IN_RECORD,
  type Summary,
  SUMMARY_BYTES,
  SUMMARY_HEAD_BYTES,
  SUMMARY_INTEGERS,
} from './summaries';

const LAST_ADDRESS = 2 ** 31 - 1;
const UNPRINTABLE = /[^ -~]/gu;
const RECORDS_IN_STEP = 16;

export interface DafOutline {
  kind: KernelKind;
  /** That of its kind by default. */
  idWord?: string;
  internalName: string;
  /** As stored: a NUL after each line, and no end mark. */
  comments: Uint8Array;
  /** An array will do. A long list can make its items when they are asked for. */
  segments: { readonly length: number; slice(start: number, end: number): readonly NewSegment[] };
}

export interface NewSegment extends Omit<Summary, 'begin' | 'end'> {
  words: number;
}

/** Where everything will lie. Each summary record is followed by its names and then its segments' data. */
export interface DafLayout {
  outline: DafOutline;
  /** The address at which each segment begins. */
  begins: number[];
  summaryRecords: number[];
  firstFreeAddress: number;
  bytes: number;
}

/** Text that a DAF can hold, with `?` for each character that it cannot. */
export const storable = (text: string): string => text.replace(UNPRINTABLE, '?');

/** Field by field, since a spread with more fields takes the engine many times as long. */
function placed(segment: NewSegment, begin: number): Summary {
  const { name, start, stop, ticks, body, center, frame, type, hasRates, words } = segment;
  return { name, start, stop, ticks, body, center, frame, type, hasRates, begin, end: begin + words - 1 };
}

/** Places a file's parts. Rejects all that `writeDaf` would, so that nothing is begun in vain. */
export function* layOutDaf(outline: DafOutline): Job<DafLayout> {
  const { comments, segments } = outline;
  requireStorable('internal name', outline.internalName, FILE_RECORD_FIELDS.internalName.length);
  if (comments.includes(END_OF_COMMENTS)) throw cannotWrite('comments that hold their own end mark, 0x04. Remove it');
  const begins: number[] = [];
  const summaryRecords: number[] = [];
  let address = (1 + commentRecords(comments)) * RECORD_WORDS + 1;
  // A full summary record is followed by an empty one, where CSPICE expects room to append.
  for (let first = 0; first <= segments.length; first += SUMMARIES_IN_RECORD) {
    const record = recordsBefore(address) + 1;
    summaryRecords.push(record);
    address = (record + 1) * RECORD_WORDS + 1;
    for (const segment of segments.slice(first, first + SUMMARIES_IN_RECORD)) {
      if (address + segment.words > LAST_ADDRESS) throw tooLarge();
      requireSound(placed(segment, address));
      begins.push(address);
      address += segment.words;
    }
    if (summaryRecords.length % RECORDS_IN_STEP === 0) yield first / segments.length;
  }
  if (address > LAST_ADDRESS) throw tooLarge();
  return { outline, begins, summaryRecords, firstFreeAddress: address, bytes: recordsBefore(address) * RECORD_BYTES };
}

/**
 * Writes a DAF from its first byte to its last. `fill` gives a segment's words to `put`, which may
 * overwrite them.
 */
export function* writeDaf(
  layout: DafLayout,
  fill: (index: number, put: (words: Float64Array) => void) => Job<void>,
  write: (bytes: Uint8Array) => void,
): Job<void> {
  const { kind, comments, segments } = layout.outline;
  const { begins, summaryRecords } = layout;
  let written = 0;
  const append = (bytes: Uint8Array): void => {
    write(bytes);
    written += bytes.length;
  };

  append(fileRecord(layout));
  for (let index = 0; index < commentRecords(comments); index++) {
    append(commentRecord(comments, index));
    if (index % RECORDS_IN_STEP === RECORDS_IN_STEP - 1) yield written / layout.bytes;
  }
  for (let group = 0; group < summaryRecords.length; group++) {
    const first = group * SUMMARIES_IN_RECORD;
    const summaries = segments
      .slice(first, first + SUMMARIES_IN_RECORD)
      .map((segment, i) => placed(segment, begins[first + i]));
    append(summaryAndNameRecords(kind, summaries, summaryRecords[group - 1] ?? 0, summaryRecords[group + 1] ?? 0));
    for (const [i, { name, end }] of summaries.entries()) {
      const filling = fill(first + i, (words) => append(toWrittenBytes(words)));
      for (const step of filling) yield step instanceof Promise ? step : written / layout.bytes;
      if (written !== end * WORD_BYTES)
        throw new Error(`The data of ${quote(name)} end at address ${written / WORD_BYTES}, not at ${end}.`);
    }
    append(new Uint8Array(Math.ceil(written / RECORD_BYTES) * RECORD_BYTES - written));
    yield written / layout.bytes;
  }
}

/** A summary record, and after it the record of its names. */
export function summaryAndNameRecords(
  kind: KernelKind,
  summaries: readonly Summary[],
  previous: number,
  next: number,
): Uint8Array {
  const bytes = new Uint8Array(2 * RECORD_BYTES).fill(0x20, RECORD_BYTES);
  const view = new NumberView(bytes);
  [next, previous, summaries.length].forEach((value, i) => view.setDouble(i * WORD_BYTES, value));
  summaries.forEach((summary, i) => {
    requireSound(summary);
    const at = SUMMARY_HEAD_BYTES + i * SUMMARY_BYTES;
    view.setDouble(at, storedStart(summary));
    view.setDouble(at + WORD_BYTES, storedStop(summary));
    SUMMARY_INTEGERS[kind].forEach(([key], k) => view.setInteger(at + 2 * WORD_BYTES + 4 * k, summary[key]));
    putText(bytes, RECORD_BYTES + i * SUMMARY_BYTES, summary.name);
  });
  return bytes;
}

function fileRecord({ outline, summaryRecords, firstFreeAddress }: DafLayout): Uint8Array {
  const values: Record<FileRecordField, string | number> = {
    idWord: outline.idWord ?? `DAF/${outline.kind}`,
    nd: 2,
    ni: SUMMARY_INTEGERS[outline.kind].length,
    internalName: outline.internalName,
    firstSummaryRecord: summaryRecords[0],
    lastSummaryRecord: summaryRecords[summaryRecords.length - 1],
    firstFreeAddress,
    formatWord: FORMAT_WORDS[WRITTEN_ORDER],
    ftpString: FTP_STRING,
  };
  const bytes = new Uint8Array(RECORD_BYTES);
  for (const field of Object.keys(values) as FileRecordField[]) {
    const { offset, length } = FILE_RECORD_FIELDS[field];
    const value = values[field];
    if (typeof value === 'number') new NumberView(bytes).setInteger(offset, value);
    else putText(bytes, offset, value.padEnd(length));
  }
  return bytes;
}

const commentRecords = (comments: Uint8Array): number =>
  comments.length === 0 ? 0 : Math.ceil((comments.length + 1) / COMMENT_BYTES_IN_RECORD);

function commentRecord(comments: Uint8Array, index: number): Uint8Array {
  const record = new Uint8Array(RECORD_BYTES);
  const part = comments.subarray(index * COMMENT_BYTES_IN_RECORD, (index + 1) * COMMENT_BYTES_IN_RECORD);
  record.set(part);
  if (part.length < COMMENT_BYTES_IN_RECORD) record[part.length] = END_OF_COMMENTS;
  return record;
}

/** How many records the words before an address touch. */
const recordsBefore = (address: number): number => Math.ceil((address - 1) / RECORD_WORDS);

function putText(bytes: Uint8Array, offset: number, text: string): void {
  for (let i = 0; i < text.length; i++) bytes[offset + i] = text.charCodeAt(i);
}

function requireSound(summary: Summary): void {
  const { name, begin, end } = summary;
  const [start, stop] = storedSpan(summary);
  requireStorable('segment name', name, SUMMARY_BYTES);
  if (!(Number.isInteger(begin) && Number.isInteger(end) && begin >= 1 && begin <= end && end <= LAST_ADDRESS)) {
    throw cannotWrite(
      `segment ${quote(name)} at addresses ${begin} to ${end}. Addresses are whole numbers from 1, and the begin may not be after the end`,
    );
  }
  if (!(Number.isFinite(start) && Number.isFinite(stop) && start <= stop))
    throw cannotWrite(`segment ${quote(name)} with coverage from ${start} to ${stop}. Give finite epochs, in order`);
}

function requireStorable(what: string, text: string, most: number): void {
  if (storable(text) !== text) throw cannotWrite(`the ${what} ${quote(text)}. Use only printable ASCII characters`);
  if (text.length > most)
    throw cannotWrite(`the ${what} ${quote(text)}, which has ${text.length} characters. Shorten it to ${most}`);
}

const cannotWrite = (problem: string): KernelError => new KernelError('bad-argument', `Cannot write ${problem}.`);

const tooLarge = (): KernelError =>
  new KernelError(
    'over-limit',
    `The file would pass the ${formatBytes(LIMITS.binaryKernelBytes)} that DAF addresses can reach. Keep less in it.`,
  );
