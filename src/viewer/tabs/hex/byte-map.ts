import { countUpTo } from '../../../core/base/search';
import { commentAreaBytes } from '../../../core/containers/daf/comments';
import type { Daf } from '../../../core/containers/daf/daf';
import {
  addressOffset,
  FILE_RECORD_FIELDS,
  RECORD_BYTES,
  recordOffset,
  WORD_BYTES,
} from '../../../core/containers/daf/file-record';
import {
  type Segment,
  SUMMARY_BYTES,
  SUMMARY_HEAD_BYTES,
  SUMMARY_INTEGERS,
  SUMMARY_RECORD_HEAD,
} from '../../../core/containers/daf/summaries';
import { attempt, KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import { locateWord, type Region } from '../../../core/segments/storage/layout';
import { sortInSteps } from '../../../core/base/sort';
import type { Snapshot } from '../../snapshot';

export type AreaKind = 'header' | 'comments' | 'summaries' | 'names' | 'data' | 'index' | 'controls' | 'unused';

/** A run of bytes with one purpose. `end` is not part of it. */
export interface Area {
  start: number;
  end: number;
  kind: AreaKind;
  name: string;
  /** Alternates from one record of a segment to the next. */
  isOdd?: boolean;
}

export interface Meaning {
  name: string;
  unit?: string;
  segment?: Segment;
  record?: number;
}

const SEGMENTS_IN_STEP = 8192;

/** Says what any byte of a binary kernel is. */
export class ByteMap {
  private constructor(
    private readonly snapshot: Snapshot,
    private readonly daf: Daf,
    private readonly byAddress: readonly Segment[],
    /** The first segment of each summary record, if it has one. */
    private readonly summaryRecords: ReadonlyMap<number, Segment | undefined>,
  ) {}

  static of(snapshot: Snapshot, file: number): Job<ByteMap> {
    const daf = snapshot.set.daf(file);
    return snapshot.remember(`byte map ${file}`, function* () {
      const placed = daf.segments.filter(({ begin, end }) => begin > 0 && begin <= end);
      const records = new Map<number, Segment | undefined>(daf.summaryRecords.map((record) => [record, undefined]));
      for (const segment of daf.segments) {
        if (segment.summaryOffset % RECORD_BYTES === SUMMARY_HEAD_BYTES)
          records.set(recordOf(segment.summaryOffset), segment);
        if (segment.index % SEGMENTS_IN_STEP === 0) yield;
      }
      return new ByteMap(snapshot, daf, yield* sortInSteps(placed, (a, b) => a.begin - b.begin), records);
    });
  }

  areaAt(offset: number): Area {
    const record = recordOf(offset);
    const whole = { start: recordOffset(record), end: recordOffset(record + 1) };
    const commentsEnd = RECORD_BYTES + commentAreaBytes(this.daf);
    if (record === 1) return { ...whole, kind: 'header', name: 'file record' };
    if (offset < commentsEnd) return { start: RECORD_BYTES, end: commentsEnd, kind: 'comments', name: 'comment area' };
    if (this.summaryRecords.has(record)) return { ...whole, kind: 'summaries', name: 'summary record' };
    const { segment, previousEnd, nextStart } = this.segmentAt(offset);
    if (!segment) {
      if (this.summaryRecords.has(record - 1)) return { ...whole, kind: 'names', name: 'name record' };
      return {
        start: Math.max(whole.start, previousEnd),
        end: Math.min(whole.end, nextStart),
        kind: 'unused',
        name: 'unused',
      };
    }
    const base = addressOffset(segment.begin);
    const word = Math.floor((offset - base) / WORD_BYTES);
    const region = this.regionsOf(segment).find((each) => word >= each.offset && word < each.offset + each.words);
    const title = this.titleOf(segment);
    if (!region) return { start: base, end: addressOffset(segment.end + 1), kind: 'data', name: title };
    const spanOf = (first: number, words: number): { start: number; end: number } => ({
      start: base + first * WORD_BYTES,
      end: base + (first + words) * WORD_BYTES,
    });
    if (!region.ofRecords || region.stride === 1) {
      return {
        ...spanOf(region.offset, region.words),
        kind: region.rows === undefined ? 'controls' : 'index',
        name: `${title}, ${region.name}`,
      };
    }
    const row = Math.floor((word - region.offset) / region.stride);
    const name = `${title}, record ${region.firstRecord + row + 1}`;
    return { ...spanOf(region.offset + row * region.stride, region.stride), kind: 'data', name, isOdd: row % 2 === 1 };
  }

  /** What the bytes from `offset` mean. They must lie in one word. */
  meaningAt(offset: number, length: number): Meaning {
    const { kind, name, start } = this.areaAt(offset);
    const inside = offset - start;
    if (kind === 'header') {
      const fields = Object.values(FILE_RECORD_FIELDS).filter(
        (field) => field.offset < inside + length && field.offset + field.length > inside,
      );
      return { name: `${name}, ${fields.map((field) => field.name).join(' and ') || 'padding'}` };
    }
    if (kind === 'summaries' && inside < SUMMARY_HEAD_BYTES)
      return { name: `${name}, ${SUMMARY_RECORD_HEAD[Math.floor(inside / WORD_BYTES)]}` };
    if (kind === 'summaries' || kind === 'names') {
      const place = kind === 'names' ? inside : inside - SUMMARY_HEAD_BYTES;
      const first = this.summaryRecords.get(recordOf(offset) - (kind === 'names' ? 1 : 0));
      const segment = first && this.daf.segments.at(first.index + Math.floor(place / SUMMARY_BYTES));
      if (!segment || recordOf(segment.summaryOffset) !== recordOf(first.summaryOffset))
        return { name: `${name}, unused` };
      return {
        name: `${this.titleOf(segment)}, ${kind === 'names' ? 'name' : `summary, ${this.summaryField(place % SUMMARY_BYTES, length)}`}`,
        segment,
      };
    }
    const { segment } = this.segmentAt(offset);
    if (!segment || kind === 'comments') return { name };
    const index = Math.floor(offset / WORD_BYTES) + 1 - segment.begin;
    const word = locateWord(this.regionsOf(segment), index);
    return {
      name: `${this.titleOf(segment)}, ${word?.fullName ?? `word ${index + 1}`}`,
      unit: word?.unit,
      segment,
      record: word?.record,
    };
  }

  private summaryField(at: number, length: number): string {
    if (at < 16) return at < 8 ? 'start' : 'stop';
    const integers = SUMMARY_INTEGERS[this.daf.kind].slice((at - 16) >> 2, ((at - 16 + length - 1) >> 2) + 1);
    return integers.map(([, name]) => name).join(' and ') || 'padding';
  }

  private segmentAt(offset: number): { segment?: Segment; previousEnd: number; nextStart: number } {
    const index = countUpTo(this.byAddress, ({ begin }) => addressOffset(begin), offset) - 1;
    const previousEnd = index < 0 ? 0 : addressOffset(this.byAddress[index].end + 1);
    const next = this.byAddress.at(index + 1);
    return {
      segment: offset < previousEnd ? this.byAddress[index] : undefined,
      previousEnd,
      nextStart: next ? addressOffset(next.begin) : Infinity,
    };
  }

  private regionsOf(segment: Segment): Region[] {
    const regions = attempt(() => this.snapshot.set.readers.of(segment).regions());
    return regions instanceof KernelError ? [] : regions;
  }

  private titleOf(segment: Segment): string {
    return `segment ${segment.index + 1} (${this.snapshot.set.names.subject(segment)})`;
  }
}

export const recordOf = (offset: number): number => Math.floor(offset / RECORD_BYTES) + 1;
