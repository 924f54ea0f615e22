// Reads a file as doubles, a page at a time.
import { KernelError } from '../../base/errors';
import { type ByteSource, shownName } from '../byte-source';
import { type ByteOrder, toDoubles } from './byte-order';
import { WORD_BYTES } from './file-record';

const PAGE_SHIFT = 10;
const PAGE_WORDS = 1 << PAGE_SHIFT;
export const PAGE_BYTES = PAGE_WORDS * WORD_BYTES;
const CACHE_BYTES = 64e6;
const NO_PAGE = new Float64Array(0);

/** Whatever keeps pages, each of about `PAGE_BYTES`, under numbers of its own. */
export interface PageOwner {
  evict(number: number): void;
}

/** Bounds the pages that a whole set of files keeps; the oldest goes first. */
export class PageCache {
  private readonly owners: PageOwner[] = [];
  private readonly numbers: number[] = [];
  private next = 0;

  constructor(private readonly capacity = Math.floor(CACHE_BYTES / PAGE_BYTES)) {}

  admit(owner: PageOwner, number: number): void {
    this.owners[this.next]?.evict(this.numbers[this.next]);
    this.owners[this.next] = owner;
    this.numbers[this.next] = number;
    this.next = (this.next + 1) % this.capacity;
  }
}

/** A file as doubles, by DAF address. */
export class Words {
  private readonly pages = new Map<number, Float64Array>();
  private lastNumber = -1;
  private lastPage: Float64Array = NO_PAGE;

  constructor(
    private readonly source: ByteSource,
    private readonly order: ByteOrder,
    private readonly cache: PageCache,
  ) {}

  at(address: number): number {
    const index = (address - 1) & (PAGE_WORDS - 1);
    return this.page((address - 1) >>> PAGE_SHIFT, index + 1)[index];
  }

  copy(address: number, count: number, into: Float64Array, at = 0): void {
    for (let done = 0; done < count;) {
      const first = (address - 1 + done) & (PAGE_WORDS - 1);
      const end = Math.min(PAGE_WORDS, first + count - done);
      const page = this.page((address - 1 + done) >>> PAGE_SHIFT, end);
      for (let i = first; i < end; i++) into[at + done++] = page[i];
    }
  }

  /** A fresh copy, for a pass over the file. A long run goes past the cache, which it would only flush. */
  stream(address: number, count: number): Float64Array {
    if (count < PAGE_WORDS) {
      const few = new Float64Array(count);
      this.copy(address, count, few);
      return few;
    }
    const words = toDoubles(this.source.read((address - 1) * WORD_BYTES, count * WORD_BYTES), this.order);
    if (words.length < count) throw this.pastEnd();
    return words;
  }

  /** Drops a page. Only the cache calls it. */
  evict(number: number): void {
    this.pages.delete(number);
    if (number !== this.lastNumber) return;
    this.lastNumber = -1;
    this.lastPage = NO_PAGE;
  }

  private page(number: number, wordsNeeded: number): Float64Array {
    if (number !== this.lastNumber) {
      this.lastPage = this.pages.get(number) ?? this.load(number);
      this.lastNumber = number;
    }
    if (wordsNeeded > this.lastPage.length) throw this.pastEnd();
    return this.lastPage;
  }

  private load(number: number): Float64Array {
    const page = toDoubles(this.source.read(number * PAGE_BYTES, PAGE_BYTES), this.order);
    this.cache.admit(this, number);
    this.pages.set(number, page);
    return page;
  }

  private pastEnd(): KernelError {
    const { path, size } = this.source;
    const message = `${shownName(path)} ends at byte ${size}, before the data asked for. Download it again.`;
    return new KernelError('truncated', message, { path });
  }
}
