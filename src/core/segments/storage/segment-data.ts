import { shownName } from '../../containers/byte-source';
import { addressOffset } from '../../containers/daf/file-record';
import { type Segment, SUMMARY_INTEGERS } from '../../containers/daf/summaries';
import type { Words } from '../../containers/daf/words';
import { type ErrorCode, KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { type Field, layOut, type Part, type Region } from './layout';
import type { Components } from '../components';

/** Several times the longest record that CSPICE reads; it bounds what a file's counts can allocate. */
export const MAX_RECORD_WORDS = 2048;

export function segmentError(
  segment: Segment,
  code: ErrorCode,
  problem: string,
  offset = segment.summaryOffset,
): KernelError {
  const { path } = segment.file.source;
  const message = `Segment ${segment.index + 1} (${SUMMARY_INTEGERS[segment.file.kind][0][1]} ${segment.body}) of ${shownName(path)} ${problem}`;
  return new KernelError(code, message, { path, segment: segment.index, offset });
}

export const damagedSegment = (segment: Segment, problem: string, offset?: number): KernelError =>
  segmentError(segment, 'corrupt', `is damaged: ${problem}. Get a fresh copy of the file.`, offset);

/** The unit of a field that holds a time. */
export type TimeUnit = 'ET' | 'ticks';

/** The words of a segment, or of a part of one, counted from 0. */
export class SegmentData {
  private words: Words;

  constructor(
    public segment: Segment,
    readonly components: Components,
    public begin = segment.begin,
    readonly length = segment.end - segment.begin + 1,
  ) {
    this.words = segment.file.words;
  }

  get timeUnit(): TimeUnit {
    return this.segment.ticks ? 'ticks' : 'ET';
  }

  /** A time as it is stored, for a message. */
  timeText(time: number): string {
    return `${this.segment.ticks ? 'tick' : 'ET'} ${time}`;
  }

  at(offset: number): number {
    return this.words.at(this.begin + offset);
  }

  copy(offset: number, count: number, into: Float64Array, at = 0): void {
    this.words.copy(this.begin + offset, count, into, at);
  }

  /** A fresh copy, for a pass over the segment. */
  stream(offset: number, count: number): Float64Array {
    return this.words.stream(this.begin + offset, count);
  }

  /** Becomes the words of another segment, if that has the same type and size, and ends with `lastWords`. */
  moveTo(segment: Segment, lastWords: readonly number[]): boolean {
    const { begin, end, file } = segment;
    if (segment.type !== this.segment.type || end - begin + 1 !== this.length) return false;
    const first = end + 1 - lastWords.length;
    for (let i = 0; i < lastWords.length; i++) if (file.words.at(first + i) !== lastWords[i]) return false;
    this.segment = segment;
    this.begin = begin;
    this.words = file.words;
    return true;
  }

  slice(offset: number, length: number): SegmentData {
    return new SegmentData(this.segment, this.components, this.begin + offset, length);
  }

  /** Reads consecutive finite values, by default the last ones. */
  read<Key extends string>(
    fields: Record<Key, Field>,
    offset = this.length - Object.keys(fields).length,
  ): Record<Key, number> {
    const values = {} as Record<Key, number>;
    for (const key in fields) {
      if (offset < 0 || offset >= this.length) throw this.corrupt(`its ${this.length} words are too few for its type`);
      values[key] = this.at(offset);
      if (!Number.isFinite(values[key])) throw this.corrupt(`its ${fields[key].name} is ${values[key]}`, offset);
      offset++;
    }
    return values;
  }

  /** Requires a 32-bit integer in a range; by default a count of things that the segment holds. */
  whole(field: Field, value: number, min = 1, max = this.length): number {
    // Without `| 0` the engine keeps it as a double, and with it the index of every loop that it bounds.
    if (Number.isInteger(value) && value >= min && value <= max) return value | 0;
    throw this.corrupt(`its ${field.name} is ${value}, not a whole number from ${min} to ${formatCount(max)}`);
  }

  positive(field: Field, value: number): number {
    if (value > 0) return value;
    throw this.corrupt(`its ${field.name} is ${value}, and must be positive`);
  }

  /** Places parts that must fill the segment exactly. */
  fill<Key extends string>(parts: Record<Key, Part>): Record<Key, Region> {
    const regions = layOut(parts);
    const total = Object.values<Region>(regions).reduce((sum, region) => sum + region.words, 0);
    if (total === this.length) return regions;
    throw this.corrupt(
      `its control values describe ${formatCount(total)} words, but it has ${formatCount(this.length)}`,
    );
  }

  corrupt(problem: string, offset = this.length - 1): KernelError {
    return damagedSegment(this.segment, problem, addressOffset(this.begin + offset));
  }
}
