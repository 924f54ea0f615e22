// Evaluates Chebyshev records at many epochs at once, with the checks and the bits of one at a time.
import {
  type ChebyshevLanes,
  chebyshevLanes,
  FIRST_RECORD_WORD,
  FIRST_TOTAL_WORD,
  MAX_EPOCHS,
} from '../../../math/simd/chebyshev-lanes';
import { spacingAt } from '../../../base/numbers';
import { MAX_MAGNITUDE } from '../../../math/vector';
import type { StateBatch } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';
import { reachOfRecord, type SeriesCount } from './chebyshev-record';

/** Records of one size, which start at the segment's first word. */
export interface EvenRecords {
  readonly data: SegmentData;
  readonly series: SeriesCount;
  readonly recordSize: number;
  readonly first: number;
  readonly interval: number;
  recordAt(et: number): number;
}

/** Copies the records of the epochs from `from` on, while there is room. Returns how many, or 0 if one falls short. */
function loadRecords(
  { words, ends }: ChebyshevLanes,
  records: EvenRecords,
  ets: Float64Array,
  from: number,
  to: number,
): number {
  const { data, recordSize, first, interval } = records;
  let count = 0;
  for (let i = from, at = FIRST_RECORD_WORD; i < to && at + recordSize <= words.length; at += recordSize) {
    const record = records.recordAt(ets[i]);
    data.copy(record * recordSize, recordSize, words, at);
    const midpoint = words[at];
    const reach = reachOfRecord(midpoint, words[at + 1]);
    const middle = first + (record + 0.5) * interval;
    // This near the middle of a record's interval, no rounding can make it another record.
    const surely = 0.499 * interval - 4 * spacingAt(Math.abs(first) + Math.abs(middle));
    do {
      if (!(Math.abs(ets[i] - midpoint) <= reach)) return 0;
      words[i - from] = ets[i++];
    } while (i < to && (Math.abs(ets[i] - middle) < surely || records.recordAt(ets[i]) === record));
    ends[count++] = i - from;
  }
  return count;
}

/** Making a view takes as long as copying about 64 numbers one by one. */
function copy(source: Float64Array, first: number, count: number, into: Float64Array, at: number): void {
  if (count > 64) into.set(source.subarray(first, first + count), at);
  else for (let i = 0; i < count; i++) into[at + i] = source[first + i];
}

/** As `SegmentReader.addStates`. */
export function addChebyshevStates(records: EvenRecords, batch: StateBatch, sign: number): boolean {
  const lanes = chebyshevLanes();
  if (!lanes) return false;
  const { ets, to, out } = batch;
  const { series, recordSize } = records;
  const terms = (recordSize - 2) / series;
  for (let from = batch.from; from < to;) {
    const loaded = loadRecords(lanes, records, ets, from, Math.min(to, from + MAX_EPOCHS));
    if (loaded === 0) return false;
    const count = lanes.ends[loaded - 1];
    copy(out, 6 * from, 6 * count, lanes.words, FIRST_TOTAL_WORD);
    // Six series are two sets of three, whose derivatives are not needed.
    for (let first = 0; first < series; first += 3) {
      const size = lanes.add(
        loaded,
        8 * recordSize,
        8 * (2 + first * terms),
        terms,
        sign,
        8 * first,
        series === 3 ? -1 : 0,
      );
      if (!(size < MAX_MAGNITUDE / 4)) return false;
    }
    copy(lanes.words, FIRST_TOTAL_WORD, 6 * count, out, 6 * from);
    from += count;
  }
  return true;
}
