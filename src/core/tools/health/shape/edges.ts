// In a closed mesh whose plates all face outward, each edge is run once in each direction. A table of every edge would
// not fit in memory, so a first pass adds each edge's hash to a bucket, or takes it away for the other direction. Only
// the edges of buckets that do not end at zero are then counted one by one.
import type { Job } from '../../../base/job';
import type { PlateSet } from '../../../containers/das/plate-set';

export interface EdgeFaults {
  count: number;
  /** Whether there were too many to count them all. */
  isPartial: boolean;
  /** The plate that has most of them. */
  plate: number;
}

interface Edge {
  /** How many more plates run it one way than the other. */
  balance: number;
  plates: number[];
}

const MAX_BUCKETS = 1 << 22;
const MAX_EDGES = 100_000;

/** A hash of two 32-bit integers, with the multipliers of MurmurHash3. */
export function mixed(a: number, b: number): number {
  let hash = Math.imul(a ^ (a >>> 15), 0xcc9e2d51) + b + 0x9e3779b9;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** `open` edges have a plate on one side only. At `opposed` ones, two plates face opposite ways. */
export function* unmatchedEdges(
  plateSet: PlateSet,
  vertexKeys: Int32Array,
): Job<{ open?: EdgeFaults; opposed?: EdgeFaults }> {
  function* eachEdge(
    pass: number,
    visit: (low: number, high: number, sense: number, plate: number) => void,
  ): Job<void> {
    for (const { first, values } of plateSet.plateBlocks()) {
      for (let i = 0; i < values.length; i++) {
        const corner = i % 3;
        const from = vertexKeys[values[i] - 1];
        const to = vertexKeys[values[corner === 2 ? i - 2 : i + 1] - 1];
        if (from !== to)
          visit(Math.min(from, to), Math.max(from, to), from < to ? 1 : -1, first + (i - corner) / 3 + 1);
      }
      yield (pass + first / plateSet.plateCount) / 2;
    }
  }

  const buckets = new Int32Array(Math.min(MAX_BUCKETS, 2 ** Math.ceil(Math.log2(plateSet.plateCount))));
  const mask = buckets.length - 1;
  yield* eachEdge(0, (low, high, sense) => (buckets[mixed(low, high) & mask] += sense * mixed(high, low)));
  if (buckets.every((sum) => sum === 0)) return {};

  const edges = new Map<number, Edge>();
  yield* eachEdge(1, (low, high, sense, plate) => {
    if (buckets[mixed(low, high) & mask] === 0) return;
    const key = low * 2 ** 21 + (high >>> 11);
    const edge = edges.get(key);
    if (edge) {
      edge.balance += sense;
      edge.plates[1] = plate;
    } else if (edges.size < MAX_EDGES) edges.set(key, { balance: sense, plates: [plate] });
  });
  const faultsOf = (test: (balance: number) => boolean): EdgeFaults | undefined => {
    const found = [...edges.values()].filter(({ balance }) => test(balance));
    const counts = new Map<number, number>();
    for (const plate of found.flatMap(({ plates }) => plates)) counts.set(plate, (counts.get(plate) ?? 0) + 1);
    if (found.length === 0) return undefined;
    const [plate] = [...counts].reduce((most, each) => (each[1] > most[1] ? each : most));
    return { count: found.length, isPartial: edges.size === MAX_EDGES, plate };
  };
  return {
    open: faultsOf((balance) => balance % 2 !== 0),
    opposed: faultsOf((balance) => balance !== 0 && balance % 2 === 0),
  };
}
