// Compares one kind of binary kernel: what the summaries say, and the numbers that the segments give.
import { clamp } from '../../base/numbers';
import { readComments } from '../../containers/daf/comments';
import { hasSpan } from '../../containers/daf/summaries';
import type { Interval } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import { attempt, KernelError } from '../../base/errors';
import { countOf } from '../../base/format';
import type { Dating } from '../../segments/dating';
import { summaryFault } from '../../segments/open';
import type { BodyDifference, DifferenceSize, KindComparison } from './comparison';
import { datingOf, labelOf, type Pair, sharedCoverage, type ComparedFile, componentsOfBody } from './pair';
import { structuralChanges } from './structure';
import { DifferenceStatistics } from './statistics';
import { type Density, walk } from './walk';
import type { Body } from '../../naif/bodies';
import { POSITION } from '../../segments/components';
import { KINDS } from '../../segments/kinds';
import { HEAP_NEEDS, needOfCompared } from '../heap-needs';
import { roundingInto } from '../../time/format';

/** The comments of a side's kernels, one after another. */
export function* commentsOf({ files }: Pick<ComparedFile, 'files'>): Job<string> {
  const texts: string[] = [];
  for (const daf of files) texts.push(yield* asPart(readComments(daf), 0, 0));
  return texts.join('\n');
}

/** The IDs of the chosen bodies or frames in this kind, or of all that either side has. */
export function idsOfChosen({ kind, a, b }: Pair, chosen?: readonly Body[]): number[] {
  const all = new Set([...a.index.bodies(), ...b.index.bodies()]);
  const idOf = (body: Body): number => {
    const ids = [a, b].map(({ set }) =>
      attempt(() =>
        KINDS[kind].hasCenter || /^[+-]?\d+$/.test(String(body))
          ? set.bodies.idOf(body)
          : set.frames.definitions.findTyped(body).classId,
      ),
    );
    const id = ids.find((each) => typeof each === 'number' && all.has(each)) ?? ids[0];
    if (id instanceof KernelError) throw id;
    return id;
  };
  return [...(chosen ? new Set(chosen.map(idOf)) : all)].sort((x, y) => x - y);
}

export function* compareKind(pair: Pair, chosen?: readonly Body[]): Job<KindComparison> {
  const commentsDiffer = (yield* commentsOf(pair.a)) !== (yield* commentsOf(pair.b));
  const result: KindComparison = {
    kind: pair.kind,
    same: false,
    commentsDiffer,
    changes: [],
    differences: [],
    skipped: [],
  };
  const bodies = idsOfChosen(pair, chosen);
  yield* reserveHeap(pair, bodies);
  const density = densityFor(bodies.length);
  const shareOf = yield* sharesOfWork(pair);

  let done = 0;
  for (const body of bodies) {
    result.changes.push(...(yield* structuralChanges(pair, body)));
    const next = Math.min(1, done + shareOf(body));
    if (pair.a.index.segmentsOf(body).length > 0 && pair.b.index.segmentsOf(body).length > 0) {
      const { difference, reasons } = yield* asPart(compareBody(pair, body, density), done, next);
      if (difference) result.differences.push(difference);
      for (const reason of reasons) result.skipped.push({ body, label: labelOf(pair, body), reason });
    } else {
      const reason = whyUnpaired(pair, body, chosen !== undefined);
      if (reason) result.skipped.push({ body, label: labelOf(pair, body), reason });
    }
    yield (done = next);
  }

  const { changes, differences, skipped } = result;
  differences.sort((x, y) => y.position.max - x.position.max || y.velocity.max - x.velocity.max);
  result.same =
    changes.length + skipped.length === 0 &&
    differences.every(({ position, velocity }) => position.max === 0 && velocity.max === 0);
  return result;
}

function* reserveHeap({ a, b, budget }: Pair, bodies: readonly number[]): Job<void> {
  let bytes = bodies.length * HEAP_NEEDS.comparedBody;
  for (const [i, body] of bodies.entries()) {
    for (const { index } of [a, b]) bytes += yield* needOfCompared(index.segmentsOf(body));
    if (i % 1024 === 1023) yield;
  }
  budget.reserve(bytes);
}

/** A body that one side lacks is a change of structure, and no more, unless it was asked for or only lacks an ID. */
function whyUnpaired({ a, b }: Pair, body: number, isChosen: boolean): string | undefined {
  const objects = [...a.files, ...b.files].flatMap(({ origin }) => origin?.objects ?? []);
  if (objects.some(({ id, isProvisional }) => id === body && isProvisional))
    return 'It has no NAIF ID, so it is not known which body of the other side it is. Give the ID (--id on the command line), or save the OEM as a binary kernel with it.';
  return isChosen ? `${a.index.segmentsOf(body).length > 0 ? 'B' : 'A'} does not have it.` : undefined;
}

/** Record bounds always cut panels. What is added to them is shared out, so that many bodies do not take hours. */
const densityFor = (bodies: number): Density => ({
  min: clamp(Math.floor(2 ** 15 / bodies), 1, 128),
  max: clamp(Math.floor(2 ** 18 / bodies), 2, 2 ** 15),
});

/** The work for a body goes with the size of its data. */
function* sharesOfWork({ a, b }: Pair): Job<(body: number) => number> {
  const sizes = new Map<number, number>();
  let total = 0;
  for (const daf of [...a.files, ...b.files]) {
    for (const { body, begin, end, index } of daf.segments) {
      const size = Math.max(1, end - begin);
      sizes.set(body, (sizes.get(body) ?? 0) + size);
      total += size;
      if (index % 8192 === 8191) yield;
    }
  }
  return (body) => (sizes.get(body) ?? 0) / total;
}

/** A segment whose bounds make no sense covers nothing, so no sample would meet it. */
function unplacedSegments({ index, letter }: ComparedFile, body: number): string[] {
  const segment = index.segmentsOf(body).find((each) => !hasSpan(each));
  if (!segment) return [];
  const problem = summaryFault(segment)?.message ?? `Segment ${segment.index + 1} claims too long a time to compare.`;
  return [`In ${letter}: ${problem}`];
}

/** Turns the times of a difference into epochs, if a CK's clock has them all. */
function withDates(dating: Dating, difference: BodyDifference): BodyDifference {
  const { position, velocity } = difference;
  const [span, atPosition, atVelocity] = [
    dating.spanOf(difference.span),
    dating.etOf(position.et),
    dating.etOf(velocity.et),
  ];
  if (!span || atPosition === undefined || atVelocity === undefined) return { ...difference, inTicks: true };
  return { ...difference, span, position: { ...position, et: atPosition }, velocity: { ...velocity, et: atVelocity } };
}

function withRounding(size: DifferenceSize, coverage: readonly Interval[]): DifferenceSize {
  const [start, stop] = coverage.find(([, end]) => end >= size.et) ?? [NaN, NaN];
  const rounding = roundingInto(size.et, { start, stop });
  return rounding === 'nearest' ? size : { ...size, rounding };
}

function* compareBody(
  pair: Pair,
  body: number,
  density: Density,
): Job<{ difference?: BodyDifference; reasons: string[] }> {
  const reasons = [pair.a, pair.b].flatMap((file) => unplacedSegments(file, body));
  const coverage = yield* sharedCoverage(pair, body);
  if (coverage.length === 0 && reasons.length === 0) reasons.push('The two files cover no time in common for it.');

  const [positions, velocities] = [
    new DifferenceStatistics(({ position }) => position),
    new DifferenceStatistics(({ velocity }) => velocity),
  ];
  const hasTrack = componentsOfBody(pair, body) === POSITION;
  const parts = hasTrack ? [0, 1, 2].map((i) => new DifferenceStatistics(({ track }) => Math.abs(track[i]))) : [];
  const centers = new Set<number>();
  const dating = datingOf(pair, body);
  const omissions = new Omissions(dating);
  const span: Interval = [Infinity, -Infinity];
  let samples = 0;
  yield* walk(pair, body, coverage, density, {
    visit(panel) {
      positions.add(panel);
      velocities.add(panel);
      for (const part of parts) part.add(panel);
      if (panel.comparator.center !== undefined) centers.add(panel.comparator.center);
      span[0] = Math.min(span[0], panel.start);
      span[1] = panel.stop;
      samples += panel.samples.length;
    },
    skip: (fault, when) => omissions.add(fault, when),
  });
  reasons.push(...omissions.reasons());
  if (samples === 0) return { reasons };

  const { size, comparator } = yield* positions.finish();
  const [position, velocity] = [size, (yield* velocities.finish()).size].map((each) => withRounding(each, coverage));
  const { unit, rateUnit } = componentsOfBody(pair, body);
  const sizes: DifferenceSize[] = [];
  for (const part of parts) sizes.push((yield* part.finish()).size);
  const track = hasTrack ? { track: { radial: sizes[0], alongTrack: sizes[1], crossTrack: sizes[2] } } : {};
  const center = comparator.center === undefined ? {} : centerFields(pair, comparator.center, centers);
  const label = labelOf(pair, body);
  const stored = { body, label, ...center, span, samples, position, velocity, ...track, unit, rateUnit };
  return { difference: withDates(dating, stored), reasons };
}

function centerFields({ a }: Pair, center: number, all: Set<number>): Pick<BodyDifference, 'center' | 'centerLabel'> {
  const others = [...all].filter((id) => id !== center);
  const named =
    others.length > 2 ? countOf(others.length, 'other') : others.map((id) => a.set.bodies.label(id)).join(' and ');
  return { center, centerLabel: a.set.bodies.label(center) + (named && `; at other times ${named}`) };
}

interface Omission {
  first: KernelError;
  span: Interval;
  /** Further spans that do not touch the one before. */
  others: number;
  lastStop: number;
}

/** The times at which a body could not be compared. Faults with one code in one file make one reason. */
class Omissions {
  private readonly byCause = new Map<string, Omission>();

  constructor(private readonly dating: Dating) {}

  add(fault: KernelError, [start, stop]: Interval): void {
    const key = `${fault.code} ${fault.details.path}`;
    const known = this.byCause.get(key);
    if (!known) return void this.byCause.set(key, { first: fault, span: [start, stop], others: 0, lastStop: stop });
    if (start > known.lastStop) known.others++;
    if (known.others === 0) known.span[1] = stop;
    known.lastStop = stop;
  }

  reasons(): string[] {
    return [...this.byCause.values()].map(({ first, span, others }) => {
      const more = others > 0 ? `, nor in ${countOf(others, 'later span')}` : '';
      return `Not compared from ${this.dating.spanLabel(span)}${more}. ${first.message}`;
    });
  }
}
