import type { Interval } from '../../base/intervals';
import { countOf } from '../../base/format';
import type { Job } from '../../base/job';
import type { Dating } from '../../segments/dating';
import type { Priority } from '../../segments/priority';
import { typeName } from '../../segments/types';
import type { StructuralChange } from './comparison';
import { datingOf, labelOf, type Pair } from './pair';

type Trait = 'center' | 'frame' | 'type';

const TRAIT_NAMES: Record<Trait, string> = { center: 'centre', frame: 'frame', type: 'type' };
const MAX_VALUES_NAMED = 6;
const INTERVALS_IN_STEP = 8192;

/** What the summaries say has changed for one body. Segments that never answer do not count. */
export function* structuralChanges(pair: Pair, body: number): Job<StructuralChange[]> {
  const { a, b } = pair;
  const dating = datingOf(pair, body);
  const change = (kind: StructuralChange['kind'], message: string): StructuralChange => ({
    kind,
    body,
    label: labelOf(pair, body),
    message,
  });
  const [priorityA, priorityB] = [yield* a.priorityOf(body), yield* b.priorityOf(body)];
  const [coverageA, coverageB] = [priorityA.coverage(), priorityB.coverage()];
  if (a.index.segmentsOf(body).length + b.index.segmentsOf(body).length === 0) return [];
  if (a.index.segmentsOf(body).length === 0)
    return [change('added', `Only in B, which covers ${describe(dating, coverageB)}.`)];
  if (b.index.segmentsOf(body).length === 0)
    return [change('removed', `Only in A, which covers ${describe(dating, coverageA)}.`)];

  const coverage = coverageChange(dating, coverageA, coverageB);
  const changes = pair.renamings.flatMap(({ to, message }) => (to === body ? [change('id', message)] : []));
  if (coverage) changes.push(change('coverage', coverage));
  if (coverageA.length === 0 || coverageB.length === 0) return changes;
  for (const trait of ['center', 'frame', 'type'] as const) {
    const message = yield* traitChange(pair, trait, priorityA, priorityB);
    if (message) changes.push(change(trait, message));
  }
  return changes;
}

function describe(dating: Dating, coverage: readonly Interval[]): string {
  if (coverage.length === 0) return 'no time';
  const whole = dating.spanLabel([coverage[0][0], coverage[coverage.length - 1][1]]);
  return coverage.length === 1 ? whole : `${whole} with ${countOf(coverage.length - 1, 'gap')}`;
}

function coverageChange(dating: Dating, a: readonly Interval[], b: readonly Interval[]): string | undefined {
  const first = a.findIndex(([start, stop], i) => start !== b[i]?.[0] || stop !== b[i][1]);
  if (first < 0 && a.length === b.length) return undefined;
  const [was, is] = [describe(dating, a), describe(dating, b)];
  if (was !== is || first < 0) return `Coverage was ${was}, and is ${is}.`;
  // The outlines agree, so a gap has moved, or a bound by less than a label shows.
  const labels = [a, b].map((coverage) => dating.spanLabel(coverage[first]));
  const [before, after] =
    labels[0] !== labels[1] ? labels : [a, b].map((each) => `${dating.unit} ${each[first].join(' to ')}`);
  return `A span of its coverage was ${before}, and is ${after}.`;
}

/** Intervals are read as they come, since a list of a million would fill a small heap. */
function* valuesOf(priority: Priority, trait: Trait): Job<Set<number>> {
  const values = new Set<number>();
  let steps = 0;
  for (const { segment } of priority.intervals()) {
    values.add(segment[trait]);
    if (steps++ % INTERVALS_IN_STEP === 0) yield;
  }
  return values;
}

function* traitChange(pair: Pair, trait: Trait, a: Priority, b: Priority): Job<string | undefined> {
  const nameOf = (value: number): string => {
    if (trait === 'center') return pair.a.set.bodies.label(value);
    if (trait === 'frame') return pair.a.set.names.frame(value);
    return `${value} (${typeName(pair.kind, value)})`;
  };
  const list = (values: Set<number>): string => {
    const named = [...values].slice(0, MAX_VALUES_NAMED).map(nameOf);
    if (values.size > named.length) named.push(countOf(values.size - named.length, 'other'));
    return named.join(' and ');
  };
  const [was, is] = [yield* valuesOf(a, trait), yield* valuesOf(b, trait)];
  if (was.size !== is.size || [...was].some((value) => !is.has(value)))
    return `The ${TRAIT_NAMES[trait]} was ${list(was)}, and is ${list(is)}.`;

  // The same values may hold at other times, as when a probe changes its centre a day later.
  const [restA, restB] = [a.intervals(), b.intervals()];
  for (let inA = restA.next(), inB = restB.next(), steps = 1; was.size > 1 && !inA.done && !inB.done; steps++) {
    const [start, stop] = [Math.max(inA.value.start, inB.value.start), Math.min(inA.value.stop, inB.value.stop)];
    const [before, after] = [inA.value.segment[trait], inB.value.segment[trait]];
    if (start < stop && before !== after)
      return `The ${TRAIT_NAMES[trait]} changes at other times: just after ${datingOf(pair, inA.value.segment.body).label(start)} it was ${nameOf(before)}, and is ${nameOf(after)}.`;
    if (inA.value.stop < inB.value.stop) inA = restA.next();
    else inB = restB.next();
    if (steps % INTERVALS_IN_STEP === 0) yield;
  }
  return undefined;
}
