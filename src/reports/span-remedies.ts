// State's remedies, for a table over a span.
import { asKernelError, attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import { durationOf, type Interval, middleOf, nearestSpan, within } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import { clamp } from '../core/base/numbers';
import { queryCoverage } from '../core/geometry/coverage/spans';
import { spanAbout } from '../core/geometry/sampling/default-span';
import type { KernelSet } from '../core/set/kernel-set';
import { shortLabel, spanLabels } from '../core/time/format';
import { type Unanswered, failureOf } from './remedies';
import { stateOf, typedDates, type TypedQuery, type TypedSpan } from './typed-query';

export interface FailedSpan extends Unanswered {
  /** The query that was rejected, at the span's start. */
  query: TypedQuery;
  /** Ways out that change the span. */
  spans: { label: string; change: Partial<TypedSpan> }[];
}

/** How a table's answer is tried at one epoch, and where it has data. */
export interface Tabled {
  evaluate(set: KernelSet, query: TypedQuery): unknown;
  coverage(set: KernelSet, query: TypedQuery): Job<readonly Interval[]>;
}

const STATES: Tabled = { evaluate: stateOf, coverage: queryCoverage };

/** Why no epoch of a span has an answer, if none has. A table of blanks would say less. */
export function* failureOfSpan(
  set: KernelSet,
  typed: TypedQuery,
  span: TypedSpan,
  scale = typedDates(set, { ...typed, epoch: span.start }).scale,
  tabled = STATES,
): Job<FailedSpan | undefined> {
  const query = { ...typed, epoch: span.start };
  const ends: number[] = [];
  for (const end of ['start', 'stop'] as const) {
    const epoch = attempt(() => set.readEpoch(span[end], query));
    if (epoch instanceof KernelError) {
      const readings = epoch.details.suggestions ?? [];
      const spans = readings.map((text) => ({
        label: `Use ${printable(text)} as the ${end}`,
        change: { [end]: text },
      }));
      return { refusal: epoch.toJSON(), remedies: [], query, spans };
    }
    ends.push(epoch.et);
  }
  const asked: Interval = [Math.min(...ends), Math.max(...ends)];
  const rejected = failureOf(set, query, (tried) => tabled.evaluate(set, tried), scale);
  if (!rejected) return undefined;
  let coverage: readonly Interval[] = [];
  try {
    coverage = yield* tabled.coverage(set, query);
  } catch (error) {
    asKernelError(error);
  }
  if (within(coverage, asked).length > 0) return undefined;

  const remedies = rejected.remedies.filter(({ change }) => change.epoch === undefined);
  if (coverage.length === 0) return { ...rejected, remedies, query, spans: [] };
  const focus = clamp(middleOf(asked), ...nearestSpan(coverage, middleOf(asked)));
  const nearest = spanAbout(coverage, focus, durationOf(asked));
  const [start, stop] = spanLabels(nearest, scale, { leap: set.leapSeconds }).map(shortLabel);
  const label = `Use the nearest covered span, ${start} to ${stop}`;
  return { ...rejected, remedies, query, spans: [{ label, change: { start, stop } }] };
}
