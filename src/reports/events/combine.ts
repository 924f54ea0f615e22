// Conditions combine as intervals. Where one of them could not be searched, neither can the whole.
import { KernelError } from '../../core/base/errors';
import { intersect, type Interval, subtract, within } from '../../core/base/intervals';
import { asPart } from '../../core/base/job';
import type { Gap } from '../../core/geometry/sampling/sampler';
import type { Details, Finding, SearchPlan } from './plan';

const spansOf = (gaps: readonly Gap[]): Interval[] => gaps.map(({ span }) => span);

function joinGaps(first: readonly Gap[], second: readonly Gap[]): Gap[] {
  const known = spansOf(first);
  const added = second.flatMap((gap) =>
    subtract([gap.span], within(known, gap.span)).map((span) => ({ ...gap, span })),
  );
  return [...first, ...added].sort((a, b) => a.span[0] - b.span[0]);
}

export function negated(plan: SearchPlan): SearchPlan {
  if (plan.areInstants) {
    const message = `"Not" needs a condition that lasts, such as one with < or >. These are instants: ${plan.title}.`;
    throw new KernelError('bad-argument', message);
  }
  return {
    title: `Not (${plan.title})`,
    correction: plan.correction,
    notes: plan.notes,
    needsGround: plan.needsGround,
    *find(span) {
      const { intervals, gaps, notes } = yield* plan.find(span);
      return { intervals: subtract(subtract([span], intervals), spansOf(gaps)), gaps, notes };
    },
  };
}

function instantsIn(found: Finding, spans: readonly Interval[]): Finding {
  const isKept = found.intervals.map((instant) => within(spans, instant).length > 0);
  const kept = <T>(list: T[]): T[] => list.filter((_, i) => isKept[i]);
  const { intervals, labels, measured } = found;
  return {
    ...found,
    intervals: kept(intervals),
    labels: labels && kept(labels),
    measured: measured && { ...measured, values: kept(measured.values) },
  };
}

/** The correction that all the plans use. Where they differ, it is the query's, and a note says so. */
export function sharedCorrection(plans: readonly SearchPlan[], asked: string): { correction: string; notes: string[] } {
  const used = [...new Set(plans.map(({ correction = asked }) => correction))];
  if (used.length === 1) return { correction: used[0], notes: [] };
  return { correction: asked, notes: [`The parts of this search use different corrections: ${used.join(' and ')}.`] };
}

export function allOf(plans: readonly SearchPlan[], askedCorrection: string): SearchPlan {
  if (plans.length === 1) return plans[0];
  const instants = plans.filter(({ areInstants }) => areInstants);
  if (instants.length > 1) {
    const message = 'Two of these conditions give instants, which never coincide. Write one of them with < or >.';
    throw new KernelError('bad-argument', message);
  }
  const ordered = [...instants, ...plans.filter(({ areInstants }) => !areInstants)];
  const { correction, notes } = sharedCorrection(plans, askedCorrection);
  return {
    correction,
    title: plans.map(({ title }) => title).join('; and '),
    areInstants: instants.length > 0,
    needsGround: plans.some(({ needsGround }) => needsGround),
    notes: [...plans.flatMap((plan) => plan.notes ?? []), ...notes],
    *find(span) {
      let all = yield* asPart(ordered[0].find(span), 0, 1 / plans.length);
      for (let i = 1; i < ordered.length; i++) {
        const next = yield* asPart(ordered[i].find(span), i / plans.length, (i + 1) / plans.length);
        const lasting = (): Interval[] =>
          intersect(all.intervals, next.intervals).filter(([start, stop]) => start < stop);
        all = {
          ...(instants.length > 0 ? instantsIn(all, next.intervals) : { intervals: lasting() }),
          gaps: joinGaps(all.gaps, next.gaps),
          notes: [...all.notes, ...next.notes],
        };
      }
      return all;
    },
    *describe(events) {
      let details: Details = {};
      for (const plan of plans)
        if (plan.describe && instants.length === 0) details = { ...(yield* plan.describe(events)), ...details };
      return details;
    },
  };
}
