import { clamp } from '../../base/clamp';
import { readComments } from '../../containers/daf/comments';
import type { Daf } from '../../containers/daf/daf';
import { hasSpan } from '../../containers/daf/summaries';
import type { Member } from '../../set/members';
import type { Interval } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import type { BodyNames } from '../../naif/bodies';
import { summaryFault } from '../../segments/open';
import type { BodyDifference, Comparison } from './comparison';
import { Omissions } from './omissions';
import { labelOf, type Pair, pairUp, sharedCoverage, type Side, unitsOf } from './pair';
import { structuralChanges } from './structure';
import { Tally } from './tally';
import { type Density, walk } from './walk';

/**
 * What changed from `a` to `b`. `context` holds kernels that define frames or orient them; those of the two files'
 * own kind are ignored.
 */
export function* compareDafs(a: Daf, b: Daf, names: BodyNames, context: readonly Member[] = []): Job<Comparison> {
  const pair = yield* pairUp(a, b, names, context);
  const commentsDiffer = (yield* asPart(readComments(a), 0, 0)) !== (yield* asPart(readComments(b), 0, 0));
  const result: Comparison = {
    kind: pair.kind,
    same: false,
    commentsDiffer,
    changes: [],
    differences: [],
    skipped: [],
  };
  const bodies = [...new Set([...pair.a.index.bodies(), ...pair.b.index.bodies()])].sort((x, y) => x - y);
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

/** Record bounds always cut panels. What is added to them is shared out, so that many bodies do not take hours. */
const densityFor = (bodies: number): Density => ({
  least: clamp(Math.floor(2 ** 15 / bodies), 1, 128),
  most: clamp(Math.floor(2 ** 18 / bodies), 2, 2 ** 15),
});

/** The work for a body goes with the size of its data. */
function* sharesOfWork({ a, b }: Pair): Job<(body: number) => number> {
  const sizes = new Map<number, number>();
  let total = 0;
  for (const { daf } of [a, b]) {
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
function unplacedSegments({ index, letter }: Side, body: number): string[] {
  const segment = index.segmentsOf(body).find((each) => !hasSpan(each));
  if (!segment) return [];
  const problem = summaryFault(segment)?.message ?? `Segment ${segment.index + 1} claims too long a time to compare.`;
  return [`In ${letter}: ${problem}`];
}

function* compareBody(
  pair: Pair,
  body: number,
  density: Density,
): Job<{ difference?: BodyDifference; reasons: string[] }> {
  const reasons = [pair.a, pair.b].flatMap((side) => unplacedSegments(side, body));
  const coverage = yield* sharedCoverage(pair, body);
  if (coverage.length === 0 && reasons.length === 0) reasons.push('The two files cover no time in common for it.');

  const [positions, velocities] = [new Tally('position'), new Tally('velocity')];
  const omissions = new Omissions();
  const span: Interval = [Infinity, -Infinity];
  let samples = 0;
  yield* walk(pair, body, coverage, density, {
    visit(panel) {
      positions.add(panel);
      velocities.add(panel);
      span[0] = Math.min(span[0], panel.start);
      span[1] = panel.stop;
      samples += panel.samples.length;
    },
    skip: (fault, when) => omissions.add(fault, when),
  });
  reasons.push(...omissions.reasons());
  if (samples === 0) return { reasons };

  const { size: position, leg } = yield* positions.finish();
  const { size: velocity } = yield* velocities.finish();
  const { unit, rateUnit } = unitsOf(pair, body);
  const center = leg.center === undefined ? {} : { center: leg.center };
  const label = labelOf(pair, body);
  return { difference: { body, label, ...center, span, samples, position, velocity, unit, rateUnit }, reasons };
}
