// Which states go into which block of an OEM. A block ends at a gap and at a manoeuvre, so that no reader interpolates
// across either.
import type { Job } from '../../base/job';
import { firstIndexWhere } from '../../base/search';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import type { EpochGrid } from './epoch-grid';
import { type Manoeuvre, manoeuvresIn } from './manoeuvres';

/** The epochs of a grid from `first` up to `end`, with no gap between any two. */
export interface Stretch {
  first: number;
  end: number;
}

/** An epoch within this part of a step from a manoeuvre gives way to it: two states so close spoil a polynomial. */
const CROWDED = 0.05;

/** Epochs of a grid, and a state at each manoeuvre that bounds them. */
export class Block {
  readonly count: number;
  private readonly shift: number;

  constructor(
    private readonly grid: EpochGrid,
    private readonly stretch: Stretch,
    private readonly opening?: Manoeuvre,
    private readonly closing?: Manoeuvre,
  ) {
    this.shift = opening ? 1 : 0;
    this.count = this.shift + stretch.end - stretch.first + (closing ? 1 : 0);
  }

  epochAt(row: number): number {
    if (row === 0 && this.opening) return this.opening.et;
    if (row === this.count - 1 && this.closing) return this.closing.et;
    return this.grid.at(this.stretch.first + row - this.shift);
  }

  /** The state on this block's side of a manoeuvre; nothing for an epoch of the grid. */
  boundingState(row: number): Float64Array | undefined {
    return (row === 0 ? this.opening?.after : undefined) ?? (row === this.count - 1 ? this.closing?.before : undefined);
  }
}

export function* blocksOf(set: KernelSet, query: ResolvedQuery, grid: EpochGrid, stretch: Stretch): Job<Block[]> {
  const { end } = stretch;
  const [start, stop] = [grid.at(stretch.first), grid.at(end - 1)];
  const step = (stop - start) / Math.max(1, end - 1 - stretch.first);
  const blocks: Block[] = [];
  let { first } = stretch;
  let opening: Manoeuvre | undefined;
  for (const closing of yield* manoeuvresIn(set, query, [start, stop], step)) {
    // The first and the last epoch stay, so that all of the span is covered.
    const indexAfter = (et: number): number =>
      firstIndexWhere(Math.max(first, stretch.first + 1), end - 1, (index) => grid.at(index) > et);
    blocks.push(new Block(grid, { first, end: indexAfter(closing.et - CROWDED * step) }, opening, closing));
    [first, opening] = [indexAfter(closing.et + CROWDED * step), closing];
  }
  return [...blocks, new Block(grid, { first, end }, opening)];
}
