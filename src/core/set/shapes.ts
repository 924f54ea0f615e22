import type { KernelError } from '../base/errors';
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

  /** In the order of loading. */
  segmentsOf(body: number): readonly DskSegment[] {
    return this.byBody.get(body) ?? [];
  }
}
