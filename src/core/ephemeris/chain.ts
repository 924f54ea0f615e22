import type { Segment } from '../containers/daf/summaries';
import { type ErrorDetails, KernelError } from '../base/errors';
import { printable } from '../base/format';
import { LIMITS } from '../base/limits';
import { nextDown, nextUp } from '../base/numbers';
import { barycenterOf, type BodyNames } from '../naif/bodies';
import { isNaturalBody } from '../naif/body-ranges';
import { describeCoverageNear } from '../segments/coverage';
import { type Interval, intervalsNear } from '../base/intervals';
import { summaryFault } from '../segments/open';
import type { OpenSpan, SegmentIndex } from '../segments/priority';
import { datedError, dateIn, type Dates } from '../time/dated-error';
import { epochLabel } from '../time/format';

export const BARYCENTER = 0;

/** A body, its centre, that one's centre and so on, with the segment of each step. */
interface CenterChain {
  bodies: number[];
  segments: Segment[];
  /** The segment that would have led back, or past the limit. */
  rejected?: Segment;
}

/** The segments that join two bodies at an epoch, and the span in which they stay the same. */
export interface Chain extends OpenSpan {
  isJoined: boolean;
  /** Where joined, each ends at the first body that both share. */
  target: CenterChain;
  observer: CenterChain;
  /** The span in which all but the target's own segment stay the same, as long as that keeps its centre. */
  rest: OpenSpan;
}

function followCenters(
  index: SegmentIndex,
  body: number,
  et: number,
  goals: readonly number[],
  span: OpenSpan,
  firstSpan = span,
): CenterChain {
  const chain: CenterChain = { bodies: [body], segments: [] };
  while (body !== BARYCENTER && !goals.includes(body)) {
    const segment = index.of(body).at(et, chain.segments.length === 0 ? firstSpan : span);
    if (!segment) break;
    if (chain.bodies.includes(segment.center) || chain.segments.length === LIMITS.chainLinks)
      return { ...chain, rejected: segment };
    chain.segments.push(segment);
    chain.bodies.push((body = segment.center));
  }
  return chain;
}

export function findChain(index: SegmentIndex, targetId: number, observerId: number, et: number): Chain {
  const own = { after: -Infinity, before: Infinity };
  const rest = { after: -Infinity, before: Infinity };
  const target = followCenters(index, targetId, et, [observerId], rest, own);
  const observer = followCenters(index, observerId, et, target.bodies, rest);
  const shared = target.bodies.indexOf(lastBody(observer));
  if (shared >= 0 && shared < target.segments.length) {
    target.segments.length = shared;
    target.bodies.length = shared + 1;
  }
  const after = Math.max(own.after, rest.after);
  const before = Math.min(own.before, rest.before);
  return { after, before, isJoined: shared >= 0, target, observer, rest };
}

/** A stretch in which the same segments join two bodies. */
export interface ChainPiece {
  span: Interval;
  /** Absent where they are not joined. */
  segments?: Segment[];
}

/** Cuts a span at every bound of a segment that could matter. A bound is a piece of its own. */
export function* chainPieces(
  index: SegmentIndex,
  body: number,
  center: number,
  [start, stop]: Interval,
): Generator<ChainPiece> {
  for (let et = start; et <= stop;) {
    const { isJoined, before, target, observer } = findChain(index, body, center, et);
    const last = before > et ? Math.min(stop, nextDown(before)) : et;
    yield { span: [et, last], segments: isJoined ? [...target.segments, ...observer.segments] : undefined };
    et = nextUp(last);
  }
}

const lastBody = ({ bodies }: CenterChain): number => bodies[bodies.length - 1];

/** Names the link at which a chain breaks. */
export function brokenChain(chain: Chain, index: SegmentIndex, names: BodyNames, et: number): KernelError {
  const label = (body: number): string => printable(names.label(body));
  const sides = [chain.target, chain.observer].filter((side) => lastBody(side) !== BARYCENTER);
  for (const { bodies, rejected } of sides) {
    if (!rejected) continue;
    const details = { path: rejected.file.source.path, segment: rejected.index, body: rejected.body };
    if (!bodies.includes(rejected.center)) {
      const message = `The chain of centres from ${label(bodies[0])} is longer than the limit of ${LIMITS.chainLinks} links. Ask for a nearer observer.`;
      return new KernelError('over-limit', message, details);
    }
    const cycle = [...bodies.slice(bodies.indexOf(rejected.center)), rejected.center].map(label).join(' → ');
    return new KernelError(
      'corrupt',
      `At ${epochLabel(et)} the centres form a cycle: ${cycle}. Remove or correct the kernel that closes it.`,
      details,
    );
  }

  const side =
    sides.find((each) => index.segmentsOf(lastBody(each)).length > 0) ??
    // A station or a spacecraft needs a segment of its own, whereas a planet can be where both chains end.
    sides.find((each) => !isNaturalBody(lastBody(each))) ??
    sides[0];
  const body = lastBody(side);
  const role = side.bodies.length > 1 ? `, the centre of ${label(side.bodies[side.bodies.length - 2])},` : '';
  const coverage = index.of(body).coverage();
  const noData = (cause: (dates: Dates) => string, details: ErrorDetails): KernelError =>
    datedError('no-coverage', (dates) => `No data for ${label(body)}${role} at ${dateIn(dates, et)}: ${cause(dates)}`, {
      body,
      et,
      ...details,
    });
  if (coverage.length > 0) {
    const cause = (dates: Dates): string =>
      `it is covered from ${describeCoverageNear(coverage, et, dates)}. Choose an epoch there, or add a kernel that covers this one.`;
    return noData(cause, { coverage: intervalsNear(coverage, et) });
  }
  const [undated] = index.segmentsOf(body);
  const fault = undated && summaryFault(undated);
  if (fault) return fault;
  const barycenter = barycenterOf(body);
  if (barycenter !== undefined && index.segmentsOf(barycenter).length > 0) {
    const cause = `the kernels have only its system's barycentre, ${label(barycenter)}. Use that, or add a satellite ephemeris that has the planet.`;
    return noData(() => cause, { coverage: [], barycenter });
  }
  const other = sides.find((each) => each !== side);
  const way = other ? `Add a kernel that joins it to ${label(lastBody(other))}.` : 'Add a kernel that does.';
  return noData(() => `no segment has it as its target, at any time. ${way}`, { coverage: [] });
}
