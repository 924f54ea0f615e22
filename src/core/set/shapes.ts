import type { KernelError } from '../base/errors';
import { append, type Interval } from '../base/intervals';
import type { Dsk, DskSegment } from '../containers/das/dsk';
import type { Member } from './members';

/** A set's DSK segments, by body. All that cover an epoch count together; none has priority. */
export class Shapes {
  readonly files: readonly Dsk[];
  private readonly byBody = new Map<number, DskSegment[]>();

  constructor(members: readonly Member[]) {
    this.files = members.flatMap(({ dsk }) => dsk ?? []);
    for (const segment of this.files.flatMap(({ segments }) => segments)) {
      if (!this.byBody.has(segment.center)) this.byBody.set(segment.center, []);
      this.byBody.get(segment.center)?.push(segment);
    }
  }

  get bodies(): number[] {
    return [...this.byBody.keys()];
  }

  /** Damage that may have cost a file some of its segments, of any body. */
  get problems(): KernelError[] {
    return this.files.flatMap(({ problems }) => problems);
  }

  /** The merged spans in which some segment gives a body's shape. */
  coverageOf(body: number): Interval[] {
    const spans: Interval[] = [];
    for (const { start, stop } of [...this.segmentsOf(body)].sort((a, b) => a.start - b.start))
      if (start <= stop) append(spans, start, stop);
    return spans;
  }

  /** In the order of loading. */
  segmentsOf(body: number): readonly DskSegment[] {
    return this.byBody.get(body) ?? [];
  }
}
