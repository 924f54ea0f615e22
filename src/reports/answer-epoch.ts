import { attempt, KernelError } from '../core/base/errors';
import { boundLabels, describeEpoch, type EpochTexts } from '../core/time/format';
import type { Snapshot } from '../viewer/snapshot';

/** The most that rounding moves an epoch that is shown. */
const ROUNDING_SECONDS = 1e-3;

/** Reads a query's epoch once, since "now" would move between the parts of one answer. */
export function pinEpoch<Query extends { epoch: string }>(
  snapshot: Snapshot,
  typed: Query,
): { et: number; query: Query } {
  const { et } = snapshot.readEpoch(typed.epoch);
  return { et, query: { ...typed, epoch: `ET ${et}` } };
}

/** An answer's epoch in each time scale. At an end of the data they are rounded inward, so each has an answer too. */
export function spellEpoch({ set }: Snapshot, et: number, evaluate: (epoch: string) => unknown): EpochTexts {
  const leap = set.leapSeconds;
  const [isStart, isStop] = [-ROUNDING_SECONDS, ROUNDING_SECONDS].map(
    (step) => attempt(() => evaluate(`ET ${et + step}`)) instanceof KernelError,
  );
  const texts =
    isStart && isStop
      ? boundLabels(et, et, { leap }).start
      : describeEpoch(et, { leap, rounding: isStart ? 'up' : isStop ? 'down' : 'nearest' });
  return { ...texts, et: `ET ${et}` };
}
