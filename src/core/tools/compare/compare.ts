// Compares two kernels: what their summaries say, and the numbers that they give.
import { clamp } from '../../base/numbers';
import { readComments } from '../../containers/daf/comments';
import { type Daf, openDaf } from '../../containers/daf/daf';
import { hasSpan } from '../../containers/daf/summaries';
import type { KernelFiles, Member } from '../../set/members';
import type { Interval } from '../../base/intervals';
import { asPart, type Job } from '../../base/job';
import type { KernelError } from '../../base/errors';
import { countOf } from '../../base/format';
import { PageCache } from '../../containers/daf/words';
import type { Dating } from '../../segments/dating';
import type { KernelSet } from '../../set/kernel-set';
import { openNamed } from '../../set/listed-files';
import { summaryFault } from '../../segments/open';
import type { BodyDifference, Comparison } from './comparison';
import { datingOf, labelOf, type Pair, pairUp, sharedCoverage, type ComparedFile, componentsOfBody } from './pair';
import { structuralChanges } from './structure';
import { DifferenceStatistics } from './statistics';
import { type Density, walk } from './walk';

/** Opens two kernels and compares them. `context` names bodies, and defines and orients frames. */
export function* compareFiles(pathA: string, pathB: string, files: KernelFiles, context?: KernelSet): Job<Comparison> {
  // A source holds no descriptor until it is read.
  const sources = [yield* openNamed(files, pathA), yield* openNamed(files, pathB)];
  try {
    const cache = new PageCache();
    const a = yield* asPart(openDaf(sources[0], cache), 0, 0);
    const b = yield* asPart(openDaf(sources[1], cache), 0, 0);
    return yield* compareDafs(a, b, context?.members);
  } finally {
    for (const source of sources) source.close();
  }
}

/**
 * What changed from `a` to `b`. `context` holds kernels that define frames or orient them; those of the two files'
 * own kind are ignored.
 */
export function* compareDafs(a: Daf, b: Daf, context: readonly Member[] = []): Job<Comparison> {
  const pair = yield* pairUp(a, b, context);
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
  min: clamp(Math.floor(2 ** 15 / bodies), 1, 128),
  max: clamp(Math.floor(2 ** 18 / bodies), 2, 2 ** 15),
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

function* compareBody(
  pair: Pair,
  body: number,
  density: Density,
): Job<{ difference?: BodyDifference; reasons: string[] }> {
  const reasons = [pair.a, pair.b].flatMap((file) => unplacedSegments(file, body));
  const coverage = yield* sharedCoverage(pair, body);
  if (coverage.length === 0 && reasons.length === 0) reasons.push('The two files cover no time in common for it.');

  const [positions, velocities] = [new DifferenceStatistics('position'), new DifferenceStatistics('velocity')];
  const dating = datingOf(pair, body);
  const omissions = new Omissions(dating);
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

  const { size: position, comparator } = yield* positions.finish();
  const { size: velocity } = yield* velocities.finish();
  const { unit, rateUnit } = componentsOfBody(pair, body);
  const center = comparator.center === undefined ? {} : { center: comparator.center };
  const label = labelOf(pair, body);
  const stored = { body, label, ...center, span, samples, position, velocity, unit, rateUnit };
  return { difference: withDates(dating, stored), reasons };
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
