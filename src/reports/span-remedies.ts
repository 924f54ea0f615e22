// State's remedies, for a table over a span.
import { asRefusal, attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import { durationOf, type Interval, middleOf, nearestSpan, within } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import { clamp } from '../core/base/numbers';
import { queryCoverage } from '../core/geometry/coverage/spans';
import { spanAbout } from '../core/geometry/sampling/default-span';
import type { KernelSet } from '../core/set/kernel-set';
import { type DisplayScale, shortLabel, spanLabels } from '../core/time/format';
import { type Refused, refusalOf } from './remedies';
import { stateOf } from './state';
import type { TypedQuery, TypedSpan } from './typed-query';

export interface RefusedSpan extends Refused {
  /** The query that was refused, at the span's start. */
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
export function* refusalOfSpan(
  set: KernelSet,
  typed: TypedQuery,
  span: TypedSpan,
  scale: DisplayScale = 'TDB',
  tabled = STATES,
): Job<RefusedSpan | undefined> {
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
  const refused = refusalOf(set, query, (tried) => tabled.evaluate(set, tried), scale);
  if (!refused) return undefined;
  let coverage: readonly Interval[] = [];
  try {
    coverage = yield* tabled.coverage(set, query);
  } catch (error) {
    asRefusal(error);
  }
  if (within(coverage, asked).length > 0) return undefined;

  const remedies = refused.remedies.filter(({ change }) => change.epoch === undefined);
  if (coverage.length === 0) return { ...refused, remedies, query, spans: [] };
  const focus = clamp(middleOf(asked), ...nearestSpan(coverage, middleOf(asked)));
  const nearest = spanAbout(coverage, focus, durationOf(asked));
  const [start, stop] = spanLabels(nearest, scale, { leap: set.leapSeconds }).map(shortLabel);
  const label = `Use the nearest covered span, ${start} to ${stop}`;
  return { ...refused, remedies, query, spans: [{ label, change: { start, stop } }] };
}
