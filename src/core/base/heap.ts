// An engine whose heap is full ends the process, so a job that may need much of it reckons its need first.
import { KernelError } from './errors';
import { formatBytes } from './format';

const MIB = 2 ** 20;
/** What the program and its caches take, whatever it is given. */
const PROGRAM_BYTES = 16 * MIB;
/** The collector gives up before the heap is quite full. */
const USABLE_SHARE = 0.95;

let heapBytes = (): number => Infinity;

/** A platform that knows the size of its heap tells it here. On any other, nothing is rejected. */
export function setHeapGauge(gauge: () => number): void {
  heapBytes = gauge;
}

/** The heap in which the limits on counts were measured. */
const SMALL_HEAP_BYTES = 256 * MIB;

/** How many times those limits this heap holds; 1 if its size is not known. */
export function heapMultiple(): number {
  const size = heapBytes();
  return size === Infinity ? 1 : Math.max(1, Math.floor(size / SMALL_HEAP_BYTES));
}

/** Adds up what one job will hold, and rejects the job once that is more than the heap has. */
export class HeapBudget {
  private readonly size = heapBytes();
  private needed = PROGRAM_BYTES;

  /** `job` starts the error's first sentence, and `way` its second. */
  constructor(
    private readonly job: string,
    private readonly way: string,
  ) {}

  reserve(bytes: number): void {
    this.needed += bytes;
    const least = this.needed / USABLE_SHARE;
    if (least <= this.size) return;
    const ample = Math.max(2048, 2 ** Math.ceil(Math.log2((2 * least) / MIB)));
    const message = `${this.job} needs a heap of about ${formatBytes(Math.ceil(least))} or more, and this one has ${formatBytes(this.size)}. ${this.way}, or run the command with NODE_OPTIONS=--max-old-space-size=${ample}.`;
    throw new KernelError('over-limit', message);
  }
}
