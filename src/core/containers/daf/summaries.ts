// A DAF's list of segments, as NAIF's DAF Required Reading specifies it.
import { type ErrorCode, KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { type ByteSource, shownName, latin1, unpadded } from '../byte-source';
import type { Origin } from '../encoded/origin';
import { NumberView } from './byte-order';
import { addressOffset, type FileRecord, RECORD_BYTES, recordOffset } from './file-record';
import type { Words } from './words';

export type KernelKind = 'SPK' | 'PCK' | 'CK';

/** An open binary kernel. Only its file record and summaries have been read. */
export interface Daf {
  readonly source: ByteSource;
  /** Present if the file is text, and `source` the binary kernel that was decoded from it. */
  readonly origin?: Origin;
  readonly header: FileRecord;
  readonly kind: KernelKind;
  readonly words: Words;
  readonly segments: Segment[];
  readonly summaryRecords: number[];
  /** Why `segments` may be incomplete. */
  readonly problems: KernelError[];
}

/** A summary record opens with three doubles: next, previous and count. */
export const SUMMARY_RECORD_HEAD = ['next summary record', 'previous summary record', 'summary count'];
export const SUMMARY_HEAD_BYTES = 24;
/** Two doubles and five or six integers; a name is as long. */
export const SUMMARY_BYTES = 40;
export const SUMMARIES_IN_RECORD = 25;

export type SummaryInteger = 'body' | 'center' | 'frame' | 'type' | 'hasRates' | 'begin' | 'end';

/** The integers that follow start and stop, each with its name in that kind of kernel. */
export const SUMMARY_INTEGERS: Record<KernelKind, [SummaryInteger, string][]> = {
  SPK: [
    ['body', 'target'],
    ['center', 'centre'],
    ['frame', 'frame'],
    ['type', 'type'],
    ['begin', 'begin address'],
    ['end', 'end address'],
  ],
  PCK: [
    ['body', 'frame class'],
    ['frame', 'base frame'],
    ['type', 'type'],
    ['begin', 'begin address'],
    ['end', 'end address'],
  ],
  CK: [
    ['body', 'instrument'],
    ['frame', 'base frame'],
    ['type', 'type'],
    ['hasRates', 'has rates'],
    ['begin', 'begin address'],
    ['end', 'end address'],
  ],
};

export interface Summary extends Record<SummaryInteger, number> {
  name: string;
  /** TDB seconds past J2000. NaN in a CK, so that no epoch is ever compared with ticks: only a clock dates those. */
  start: number;
  stop: number;
  /** A CK's bounds, in ticks of its instrument's clock. */
  ticks?: Readonly<Interval>;
  /** An SPK's target, a PCK's frame class or a CK's instrument. */
  body: number;
}

export type Bounds = Pick<Summary, 'start' | 'stop' | 'ticks'>;

/** A summary record and the record of names after it, which its segments share. */
interface SummaryRecord {
  file: Daf;
  bytes: Uint8Array;
  view: NumberView;
  /** Its byte offset in the file. */
  offset: number;
  /** The index of its first segment. */
  first: number;
  integerOffsets: Record<SummaryInteger, number>;
}

/** Names are mostly asked for in order, and decoding a record of them costs little more than decoding one. */
let lastDecoded: { bytes: Uint8Array; names: string } | undefined;

function namesIn(bytes: Uint8Array): string {
  if (lastDecoded?.bytes !== bytes) {
    const names = latin1(bytes.subarray(RECORD_BYTES, RECORD_BYTES + SUMMARIES_IN_RECORD * SUMMARY_BYTES));
    lastDecoded = { bytes, names };
  }
  return lastDecoded.names;
}

/**
 * A summary in its file. Each field is read from the record's bytes when asked for, because a million segments with
 * fields of their own would fill a small heap. So `{ ...segment }` copies none of them.
 */
export class Segment implements Summary {
  constructor(
    private readonly record: SummaryRecord,
    /** Its position in the file, from 0. */
    readonly index: number,
  ) {}

  get file(): Daf {
    return this.record.file;
  }

  /** The byte offset of its summary. */
  get summaryOffset(): number {
    return this.record.offset + this.at;
  }

  get name(): string {
    const start = this.at - SUMMARY_HEAD_BYTES;
    return unpadded(namesIn(this.record.bytes), start, start + SUMMARY_BYTES);
  }

  get start(): number {
    return this.isInTicks ? NaN : this.record.view.double(this.at);
  }

  get stop(): number {
    return this.isInTicks ? NaN : this.record.view.double(this.at + 8);
  }

  get ticks(): Readonly<Interval> | undefined {
    const { view } = this.record;
    return this.isInTicks ? [view.double(this.at), view.double(this.at + 8)] : undefined;
  }

  get body(): number {
    return this.integer(this.record.integerOffsets.body);
  }

  get center(): number {
    return this.integer(this.record.integerOffsets.center);
  }

  get frame(): number {
    return this.integer(this.record.integerOffsets.frame);
  }

  get type(): number {
    return this.integer(this.record.integerOffsets.type);
  }

  get hasRates(): number {
    return this.integer(this.record.integerOffsets.hasRates);
  }

  get begin(): number {
    return this.integer(this.record.integerOffsets.begin);
  }

  get end(): number {
    return this.integer(this.record.integerOffsets.end);
  }

  private get isInTicks(): boolean {
    return this.record.file.kind === 'CK';
  }

  /** Where its summary starts in the record. */
  private get at(): number {
    return SUMMARY_HEAD_BYTES + (this.index - this.record.first) * SUMMARY_BYTES;
  }

  /** An integer that this kind lacks has the offset 0, and the value 0. */
  private integer(offset: number): number {
    return offset && this.record.view.integer(this.at + offset);
  }
}

/** The byte offset of a segment's name, which lies in the record after its summary. */
export const nameOffset = (segment: Segment): number => segment.summaryOffset + RECORD_BYTES - SUMMARY_HEAD_BYTES;

/** Its bounds as the file holds them, on the time axis of its kind. */
export const storedSpan = (summary: Bounds): Interval => [storedStart(summary), storedStop(summary)];
export const storedStart = ({ start, ticks }: Bounds): number => (ticks ? ticks[0] : start);
export const storedStop = ({ stop, ticks }: Bounds): number => (ticks ? ticks[1] : stop);

/** The inverse of `storedSpan`. */
export const boundsOf = (kind: KernelKind, start: number, stop: number): Bounds =>
  kind === 'CK' ? { start: NaN, stop: NaN, ticks: [start, stop] } : { start, stop };

/** Whether its stored bounds are finite and in order, as a damaged summary's may not be. */
export function hasSpan(summary: Bounds): boolean {
  const duration = storedStop(summary) - storedStart(summary);
  return duration >= 0 && duration < Infinity;
}

export const wordCount = (segment: Summary): number => segment.end - segment.begin + 1;

const PAIR_BYTES = 2 * RECORD_BYTES;
const BLOCK_BYTES = 64 * RECORD_BYTES;

/** Reads a summary record with its names. Where they lie close together, one read serves several. */
function pairReader(source: ByteSource, head: Uint8Array = new Uint8Array(0)): (offset: number) => Uint8Array {
  let block = head;
  let start = 0;
  let previous = -Infinity;
  return (offset) => {
    if (offset < start || offset + PAIR_BYTES > start + block.length) {
      const isClose = offset > previous && offset - previous <= BLOCK_BYTES / 4;
      block = source.read(offset, isClose ? BLOCK_BYTES : PAIR_BYTES);
      start = offset;
    }
    previous = offset;
    // Segments keep these bytes, and must not keep the data around them.
    return block.length > PAIR_BYTES
      ? block.slice(offset - start, offset - start + PAIR_BYTES)
      : block.subarray(offset - start);
  };
}

/** Follows the chain of summary records into `daf.segments`. Where it breaks, `daf.problems` says why. */
export function* readSummaries(daf: Daf, head?: Uint8Array): Job<void> {
  const { header, source, segments, summaryRecords } = daf;
  const readPair = pairReader(source, head);
  const seen = new Set<number>();
  const offsets = integerOffsets(daf.kind);
  const report = (code: ErrorCode, problem: string, offset: number): void => {
    const message = `${shownName(source.path)} ${problem}`;
    daf.problems.push(new KernelError(code, message, { path: source.path, offset }));
  };
  const broken = (problem: string, offset: number): void =>
    report('corrupt', `has a broken list of segments: ${problem}. Segments may be missing; get a fresh copy.`, offset);
  const cutShort = (): void =>
    report(
      'truncated',
      `is cut short inside its list of segments: ${missingBytes(daf)}. Segments may be missing; download it again.`,
      source.size - 1,
    );

  let pointerOffset = 76;
  for (let record = header.firstSummaryRecord, previous = 0; record !== 0 || previous === 0;) {
    if (!Number.isInteger(record) || record < 2) return broken(`a link points to record ${record}`, pointerOffset);
    if (seen.has(record)) return broken(`it loops back to record ${record}`, pointerOffset);
    const offset = recordOffset(record);
    if (offset + SUMMARY_HEAD_BYTES > source.size) {
      if (record <= header.lastSummaryRecord) return cutShort();
      return broken(`a link points to record ${record}, past the end of the file`, pointerOffset);
    }
    const bytes = readPair(offset);
    const view = new NumberView(bytes, header.byteOrder);
    const next = view.double(0);
    const stated = view.double(8);
    const count = view.double(16);
    if (!Number.isInteger(count) || count < 0 || count > SUMMARIES_IN_RECORD) {
      return broken(
        `record ${record} claims ${count} summaries, and holds ${SUMMARIES_IN_RECORD} at most`,
        offset + 16,
      );
    }
    if (stated !== previous && daf.problems.length === 0) {
      broken(`record ${record} points back to record ${stated}, not to ${previous}`, offset + 8);
    }
    if (segments.length + count > LIMITS.segmentsInFile) {
      const message = `${shownName(source.path)} has more segments than the limit of ${formatCount(LIMITS.segmentsInFile)}. Split it with NAIF's "spkmerge".`;
      throw new KernelError('over-limit', message, { path: source.path });
    }
    seen.add(record);
    summaryRecords.push(record);
    const present = Math.min(count, Math.floor((bytes.length - SUMMARY_HEAD_BYTES) / SUMMARY_BYTES));
    const shared = { file: daf, bytes, view, offset, first: segments.length, integerOffsets: offsets };
    for (let i = 0; i < present; i++) segments.push(new Segment(shared, segments.length));
    if (count > 0 && bytes.length < RECORD_BYTES + count * SUMMARY_BYTES) return cutShort();
    [previous, record, pointerOffset] = [record, next, offset];
    if (summaryRecords.length % 32 === 0) yield offset / source.size;
  }
  if (summaryRecords.at(-1) !== header.lastSummaryRecord) {
    broken(`it ends at record ${summaryRecords.at(-1)}, but the file record says ${header.lastSummaryRecord}`, 80);
  }
}

/** Where each integer lies in a summary; 0 for one that this kind lacks. */
function integerOffsets(kind: KernelKind): Record<SummaryInteger, number> {
  const offsets = { body: 0, center: 0, frame: 0, type: 0, hasRates: 0, begin: 0, end: 0 };
  SUMMARY_INTEGERS[kind].forEach(([key], i) => (offsets[key] = 16 + 4 * i));
  return offsets;
}

/** The size that the file record promises, in whole records. */
function expectedBytes({ header }: Daf): number {
  const data = Math.ceil(addressOffset(header.firstFreeAddress) / RECORD_BYTES);
  return Math.max(data, header.lastSummaryRecord) * RECORD_BYTES;
}

/** The actual size beside the expected one, which is at least `needed`. */
export function missingBytes(daf: Daf, needed = 0): string {
  const expected = Math.max(
    expectedBytes(daf),
    Math.ceil(Math.max(needed, daf.source.size + 1) / RECORD_BYTES) * RECORD_BYTES,
  );
  return `it has ${formatCount(daf.source.size)} bytes of the ${formatCount(expected)} expected`;
}
