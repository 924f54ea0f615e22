// Finds chains of centres that never end: cycles, and chains that are longer than the limit.

import type { Job } from '../../../base/job';
import { LIMITS } from '../../../base/limits';
import { nextUp } from '../../../base/numbers';
import type { Segment } from '../../../containers/daf/summaries';
import { KINDS } from '../../../segments/kinds';
import { SegmentIndex } from '../../../segments/priority';
import { epochLabel } from '../../../time/format';
import { locationOf } from '../collector';
import { type Inspection, subjectLabel } from './inspection';

const SEGMENTS_IN_PASS_STEP = 16_384;
const MAX_BODIES_NAMED = 8;

/** Those of the segments whose centre is the body of one of them. */
function* leadingOn(segments: readonly Segment[]): Job<Segment[]> {
  const isBody = new Map<number, boolean>();
  const kept: Segment[] = [];
  const passes = [
    ({ center }: Segment) => isBody.set(center, false),
    ({ body }: Segment) => isBody.has(body) && isBody.set(body, true),
    (segment: Segment) => isBody.get(segment.center) && segment.center !== segment.body && kept.push(segment),
  ];
  for (const pass of passes) {
    for (let i = 0; i < segments.length; i++) {
      pass(segments[i]);
      if (i % SEGMENTS_IN_PASS_STEP === 0) yield;
    }
  }
  return kept;
}

export function* checkCenters(inspection: Inspection): Job<void> {
  const { kind, segments } = inspection.daf;
  if (!KINDS[kind].hasCenter) return;
  // Each round drops the last link of every chain, whatever its epochs. An ordinary file is empty after a few.
  let suspects: readonly Segment[] = segments;
  for (let round = 0; round < LIMITS.chainLinks && suspects.length > 0; round++) {
    const before = suspects.length;
    suspects = yield* leadingOn(suspects);
    if (suspects.length === before) break;
  }
  if (suspects.length === 0) return;

  // A chain first becomes endless where one of its segments takes over: on that epoch, or just after it.
  const index = new SegmentIndex();
  yield* index.add(segments);
  const reported = new Set<number>();
  for (const body of new Set(suspects.map((segment) => segment.body))) {
    for (const { start, stop } of (yield* index.prepare(body)).intervals()) {
      for (const et of [start, nextUp(start), stop])
        if (!reported.has(body)) follow(inspection, index, body, et, reported);
      yield;
    }
  }
}

function follow(inspection: Inspection, index: SegmentIndex, first: number, et: number, reported: Set<number>): void {
  const chain = [first];
  for (let segment; (segment = index.of(chain[chain.length - 1]).at(et)) && segment.center !== segment.body;) {
    const closesAt = chain.indexOf(segment.center);
    if (closesAt < 0 && chain.push(segment.center) <= LIMITS.chainLinks + 1) continue;
    const bodies = chain.slice(Math.max(closesAt, 0));
    if (reported.has(bodies[0])) return;
    for (const body of bodies) reported.add(body);
    const label = (body: number): string => subjectLabel(inspection, body);
    const shown = [
      ...bodies.slice(0, MAX_BODIES_NAMED).map(label),
      bodies.length > MAX_BODIES_NAMED ? '…' : label(bodies[0]),
    ];
    const message =
      closesAt < 0
        ? `At ${epochLabel(et)} the chain of centres from ${label(first)} is longer than the limit of ${LIMITS.chainLinks} links, so only nearer observers get its state.`
        : `At ${epochLabel(et)} the centres form a cycle: ${shown.join(' → ')}. These bodies have no state relative to any other. Correct the centre of one of their segments.`;
    const location = { ...locationOf(segment), et, message };
    inspection.findings.add({
      ...(closesAt < 0 ? { code: 'over-limit', severity: 'warning' } : { code: 'corrupt', severity: 'error' }),
      topic: 'centres',
      subject: segment.index,
      describe: () => location,
    });
    return;
  }
}
