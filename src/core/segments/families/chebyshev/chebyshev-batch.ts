// Evaluates Chebyshev records at many epochs at once, with the checks and the bits of one at a time.
import { type ChebyshevLanes, chebyshevLanes, FIRST_RECORD_WORD, MAX_LANES } from '../../../math/simd/chebyshev-lanes';
import { MAX_MAGNITUDE } from '../../../math/vector';
import type { StateBatch } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';
import { reachOfRecord, type SeriesCount } from './chebyshev-record';

/** Records of one size, which start at the segment's first word. */
export interface EvenRecords {
  readonly data: SegmentData;
  readonly series: SeriesCount;
  readonly recordSize: number;
  recordAt(et: number): number;
}

/** Gives each epoch from `from` on a lane, while there is room. Returns how many, or 0 if a record does not reach one. */
function fillLanes(lanes: ChebyshevLanes, records: EvenRecords, ets: Float64Array, from: number, to: number): number {
  const { words, recordBytes } = lanes;
  const { data, recordSize } = records;
  const most = Math.min(to - from, MAX_LANES);
  let at = FIRST_RECORD_WORD - recordSize;
  let loaded = -1;
  let midpoint = 0;
  let reach = 0;
  let count = 0;
  for (; count < most; count++) {
    const et = ets[from + count];
    const record = records.recordAt(et);
    if (record !== loaded) {
      if (at + 2 * recordSize > words.length) break;
      data.copy(record * recordSize, recordSize, words, (at += recordSize));
      loaded = record;
      midpoint = words[at];
      reach = reachOfRecord(midpoint, words[at + 1]);
    }
    if (!(Math.abs(et - midpoint) <= reach)) return 0;
    words[count] = et;
    recordBytes[count] = 8 * at;
  }
  // An odd one out shares its vector with a lane whose sums are not read.
  if (count % 2 === 1) recordBytes[count] = recordBytes[count - 1];
  return count;
}

/** Adds `width` values of each lane to `out`, from `at` on. False if any is not finite, or absurdly large. */
function addSums(
  sums: Float64Array,
  count: number,
  width: 3 | 6,
  sign: number,
  out: Float64Array,
  at: number,
): boolean {
  let total = 0;
  for (let lane = 0; lane < count; lane++, at += 6) {
    const own = 12 * (lane >> 1) + (lane & 1);
    for (let i = 0; i < width; i += 3) {
      // prettier-ignore
      const x = sums[own + 2 * i], y = sums[own + 2 * i + 2], z = sums[own + 2 * i + 4];
      total += Math.abs(x) + Math.abs(y) + Math.abs(z);
      out[at + i] += sign * x;
      out[at + i + 1] += sign * y;
      out[at + i + 2] += sign * z;
    }
  }
  return total < MAX_MAGNITUDE / 4;
}

/** As `SegmentReader.addStates`. */
export function addChebyshevStates(records: EvenRecords, batch: StateBatch, sign: number): boolean {
  const lanes = chebyshevLanes();
  if (!lanes) return false;
  const { ets, to, out } = batch;
  const { series, recordSize } = records;
  const terms = (recordSize - 2) / series;
  for (let from = batch.from; from < to;) {
    const count = fillLanes(lanes, records, ets, from, to);
    if (count === 0) return false;
    // Six series are two sets of three, of which only the sums count.
    for (let first = 0; first < series; first += 3) {
      lanes.sum((count + 1) >> 1, 8 * (2 + first * terms), terms);
      if (!addSums(lanes.sums, count, series === 3 ? 6 : 3, sign, out, 6 * from + first)) return false;
    }
    from += count;
  }
  return true;
}
