// A DAS file holds one array of doubles and one of integers, each spread over clusters of records. This reads one of
// them by index, a page at a time. Indexes count from 0, so an index is a DAS address less one.
import { KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { countUpTo } from '../../base/search';
import { type ByteSource, shownName } from '../byte-source';
import { type ByteOrder, toDoubles, toIntegers } from '../daf/byte-order';
import { PAGE_BYTES, type PageCache } from '../daf/words';

/** Consecutive records of one data type. */
export interface Cluster {
  /** The index of its first value. */
  first: number;
  count: number;
  /** In the file, in bytes. */
  offset: number;
}

/** What a file's directories say of one array. */
export interface ArrayLayout {
  length: number;
  clusters: Cluster[];
}

export interface ValueType<Values> {
  name: 'double' | 'integer';
  bytes: number;
  decode(bytes: Uint8Array, order: ByteOrder): Values;
}

export const DOUBLES: ValueType<Float64Array> = { name: 'double', bytes: 8, decode: toDoubles };
export const INTEGERS: ValueType<Int32Array> = { name: 'integer', bytes: 4, decode: toIntegers };

export class DasArray<Values extends Float64Array | Int32Array> {
  /** How many values the directories promise. */
  readonly length: number;
  /** How many of those come before the end of the file. */
  readonly stored: number;
  private readonly clusters: Cluster[];
  private readonly shift: number;
  private readonly mask: number;
  private readonly pages: (Values | undefined)[];

  constructor(
    private readonly source: ByteSource,
    private readonly order: ByteOrder,
    private readonly cache: PageCache,
    readonly type: ValueType<Values>,
    { length, clusters }: ArrayLayout,
  ) {
    this.length = length;
    this.clusters = clusters;
    const inFile = ({ offset, count }: Cluster): number =>
      Math.min(count, Math.max(0, Math.floor((source.size - offset) / type.bytes)));
    this.stored = Math.min(
      length,
      clusters.reduce((sum, cluster) => sum + inFile(cluster), 0),
    );
    this.shift = Math.log2(PAGE_BYTES / type.bytes);
    this.mask = PAGE_BYTES / type.bytes - 1;
    this.pages = new Array<Values | undefined>((this.stored >>> this.shift) + 1).fill(undefined);
  }

  /** The caller has checked that the index is under `stored`. */
  at(index: number): number {
    const number = index >>> this.shift;
    return (this.pages[number] ?? this.load(number))[index & this.mask];
  }

  /** A fresh copy. It goes past the cache, which a pass over the file would only flush. */
  read(first: number, count: number): Values {
    const { path, size } = this.source;
    if (first + count > this.stored) {
      const message = `${shownName(path)} is cut short: it ends at byte ${formatCount(size)}, before the data asked for. Download it again.`;
      throw new KernelError('truncated', message, { path });
    }
    const parts = this.rangesOf(first, count).map(({ offset, count }) =>
      this.source.read(offset, count * this.type.bytes),
    );
    if (parts.length === 1) return this.type.decode(parts[0], this.order);
    const bytes = new Uint8Array(count * this.type.bytes);
    parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
    return this.type.decode(bytes, this.order);
  }

  /** Where in the file a run of values lies. */
  rangesOf(first: number, count: number): Cluster[] {
    const { clusters } = this;
    const low = Math.max(0, countUpTo(clusters, (cluster) => cluster.first, first) - 1);
    const ranges: Cluster[] = [];
    for (let i = low; i < clusters.length && clusters[i].first < first + count; i++) {
      const cluster = clusters[i];
      const [from, to] = [Math.max(first, cluster.first), Math.min(first + count, cluster.first + cluster.count)];
      const offset = cluster.offset + (from - cluster.first) * this.type.bytes;
      if (to > from) ranges.push({ first: from, count: to - from, offset });
    }
    return ranges;
  }

  offsetOf(index: number): number | undefined {
    return this.rangesOf(index, 1)[0]?.offset;
  }

  /** Drops a page. Only the cache calls it. */
  evict(number: number): void {
    this.pages[number] = undefined;
  }

  private load(number: number): Values {
    const first = number * (this.mask + 1);
    const page = this.read(first, Math.max(1, Math.min(this.mask + 1, this.stored - first)));
    this.cache.admit(this, number);
    return (this.pages[number] = page);
  }
}
