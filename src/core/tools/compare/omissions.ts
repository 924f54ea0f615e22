import type { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import { countOf } from '../../base/format';
import { intervalLabel } from '../../segments/coverage';

interface Omission {
  first: KernelError;
  span: Interval;
  /** Further spans that do not touch the one before. */
  others: number;
  lastStop: number;
}

/** The times at which a body could not be compared. Faults of one kind in one file make one reason. */
export class Omissions {
  private readonly byKind = new Map<string, Omission>();

  add(fault: KernelError, [start, stop]: Interval): void {
    const key = `${fault.code} ${fault.details.path}`;
    const known = this.byKind.get(key);
    if (!known) return void this.byKind.set(key, { first: fault, span: [start, stop], others: 0, lastStop: stop });
    if (start > known.lastStop) known.others++;
    if (known.others === 0) known.span[1] = stop;
    known.lastStop = stop;
  }

  reasons(): string[] {
    return [...this.byKind.values()].map(({ first, span, others }) => {
      const more = others > 0 ? `, nor in ${countOf(others, 'later span')}` : '';
      return `Not compared from ${intervalLabel(span)}${more}. ${first.message}`;
    });
  }
}
