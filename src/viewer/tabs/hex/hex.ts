import { clamp } from '../../../core/base/numbers';
import { type ByteSource, latin1 } from '../../../core/containers/byte-source';
import { addressOffset, RECORD_BYTES, recordOffset, WORD_BYTES } from '../../../core/containers/daf/file-record';
import { KernelError } from '../../../core/base/errors';
import { exactNumber, formatCount, quote } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import { storedTimeText } from '../segments/stored-time';
import { type Area, ByteMap, type Meaning, recordOf } from './byte-map';
import { ShapeMap } from './shape-map';
import type { Snapshot } from '../../snapshot';
import type { SegmentRef } from '../../../core/set/kernel-set';
import { NumberView, WRITTEN_ORDER } from '../../../core/containers/daf/byte-order';

const OFFSET_DIGITS = 8;
const MAX_BYTES = 16384;

interface ByteRange {
  file: number;
  offset: number;
  length: number;
}

export interface WordReport {
  name?: string;
  offset: number;
  /** Absent in a DSK, whose doubles and integers are numbered apart. */
  address?: number;
  record: number;
  byteOrder: string;
  /** Absent in a last, incomplete word. */
  double?: string;
  integers: number[];
  text: string;
  unit?: string;
  /** The value as a date, if it is an epoch. */
  date?: string;
  link?: { ref: SegmentRef; record?: number };
}

export function sourceOf(snapshot: Snapshot, file: number): ByteSource {
  const { source, error } = snapshot.set.member(file);
  if (!source) throw error ?? new KernelError('missing-file', 'The file could not be opened.');
  return source;
}

/** Of a transfer file or an OEM, the binary kernel that it stands for: addresses and findings refer to that. */
const shownBytes = (snapshot: Snapshot, file: number): ByteSource =>
  snapshot.set.member(file).daf?.source ?? sourceOf(snapshot, file);

const inside = (source: ByteSource, offset: number): number =>
  clamp(Math.floor(offset) || 0, 0, Math.max(0, source.size - 1));

/** Nothing for a file whose layout is not known. */
function* mapOf(snapshot: Snapshot, file: number): Job<ByteMap | ShapeMap | undefined> {
  const { daf, dsk } = snapshot.set.member(file);
  return dsk ? yield* ShapeMap.of(snapshot, dsk) : daf && (yield* ByteMap.of(snapshot, file));
}

function dateOf(snapshot: Snapshot, { segment, unit }: Meaning, value: number): string | undefined {
  if (unit !== 'ET' && unit !== 'ticks') return undefined;
  return segment
    ? storedTimeText(snapshot, segment, value)
    : Number.isFinite(value)
      ? snapshot.epochText(value)
      : undefined;
}

export function* bytes(
  snapshot: Snapshot,
  range: ByteRange,
): Job<{ offset: number; bytes: Uint8Array; areas: Area[] }> {
  const source = shownBytes(snapshot, range.file);
  const offset = inside(source, range.offset);
  const content = source.read(offset, clamp(Math.floor(range.length) || 0, 0, MAX_BYTES));
  const areas: Area[] = [];
  const map = yield* mapOf(snapshot, range.file);
  if (map) {
    for (let at = offset; at < offset + content.length; at = areas[areas.length - 1].end) areas.push(map.areaAt(at));
  }
  return { offset, bytes: content, areas };
}

/** The word in which a selection starts. */
export function* word(snapshot: Snapshot, range: ByteRange): Job<WordReport> {
  const source = shownBytes(snapshot, range.file);
  const { daf, dsk } = snapshot.set.member(range.file);
  const byteOrder = (daf ?? dsk)?.header.byteOrder;
  const selected = inside(source, range.offset);
  const offset = selected - (selected % WORD_BYTES);
  const content = source.read(offset, WORD_BYTES);
  const view = new NumberView(content, byteOrder);
  const double = content.length === WORD_BYTES ? view.double(0) : undefined;
  const meaning = (yield* mapOf(snapshot, range.file))?.meaningAt(
    selected,
    Math.min(range.length, offset + WORD_BYTES - selected),
  );
  return {
    name: meaning?.name,
    offset,
    address: dsk ? undefined : offset / WORD_BYTES + 1,
    record: recordOf(offset),
    byteOrder: `${byteOrder ?? WRITTEN_ORDER}-endian`,
    double: double === undefined ? undefined : exactNumber(double),
    integers: [0, 4].filter((at) => at + 4 <= content.length).map((at) => view.integer(at)),
    text: latin1(content).replace(/[^ -~]/g, '·'),
    unit: meaning?.unit,
    date: meaning && double !== undefined ? dateOf(snapshot, meaning, double) : undefined,
    link: meaning?.segment && { ref: snapshot.set.refOf(meaning.segment), record: meaning.record },
  };
}

export type Destination = 'offset' | 'address' | 'record' | 'segment';

/** Decimal, with thousands separators or without, or hexadecimal after 0x. */
const readNumber = (text: string): number =>
  /^(0x[\da-f]+|\d+|\d{1,3}([, _]\d{3})+)$/i.test(text) ? Number(text.replace(/[, _]/g, '')) : NaN;

/** The column of offsets is hexadecimal and padded with zeros, so a letter or a leading zero marks that reading. */
function readOffset(text: string, size: number): number {
  if (!/^[\da-f]+$/i.test(text)) return readNumber(text);
  const inHex = parseInt(text, 16);
  if (/^0|[a-f]/i.test(text)) return inHex;
  if (text.length !== Math.max(OFFSET_DIGITS, size.toString(16).length) || inHex >= size) return Number(text);
  const message = `${text} could be hexadecimal, as in the column, or decimal. Type 0x${text} or ${formatCount(Number(text))}.`;
  throw new KernelError('bad-argument', message);
}

/** The bytes at a typed number. */
export function locateBytes(
  snapshot: Snapshot,
  { file, kind, text }: { file: number; kind: Destination; text: string },
): { offset: number; length: number } {
  const { size } = shownBytes(snapshot, file);
  const { daf, dsk } = snapshot.set.member(file);
  const segments = daf?.segments ?? [];
  const { name, first, last, offsetOf } = {
    offset: { name: 'byte offset', first: 0, last: size - 1, offsetOf: (offset: number) => offset },
    address: { name: 'address', first: 1, last: Math.ceil(size / WORD_BYTES), offsetOf: addressOffset },
    record: { name: 'record', first: 1, last: Math.ceil(size / RECORD_BYTES), offsetOf: recordOffset },
    segment: {
      name: 'segment',
      first: 1,
      last: (dsk?.segments ?? segments).length,
      offsetOf: (number: number) =>
        dsk
          ? (dsk.doubles.offsetOf(dsk.segments[number - 1].doubles.first) ?? -1)
          : addressOffset(segments[number - 1].begin),
    },
  }[kind];
  const typed = text.trim();
  const number = kind === 'offset' ? readOffset(typed, size) : readNumber(typed);
  if (!(number >= first && number <= last)) {
    const range = last < first ? 'It has none.' : `Give a whole number from ${first} to ${formatCount(last)}.`;
    throw new KernelError('bad-argument', `The file has no ${name} ${quote(typed)}. ${range}`);
  }
  const offset = offsetOf(number);
  if (offset < 0 || offset >= size) {
    throw new KernelError('truncated', `The data of segment ${number} lie outside the file. See the Health tab.`);
  }
  return { offset, length: kind === 'offset' && offset % WORD_BYTES !== 0 ? 1 : WORD_BYTES };
}
