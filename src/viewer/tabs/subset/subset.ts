import { planSubset, streamSubset, type SubsetPlan } from '../../../core/tools/write/subset';
import { extentOf } from '../../../core/set/summary';
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { KINDS } from '../../../core/segments/kinds';
import type { Snapshot } from '../../snapshot';
import { outputName, saveAs } from '../../shell/saving';
import { readSpan, type TypedSpan } from '../../../reports/typed-query';

interface SubsetRequest {
  file: number;
  span: TypedSpan;
  /** All of them, if absent. */
  bodies?: number[];
}

const MAX_BODIES = 2000;

/** `unlisted` has the bodies past those that a list can show. */
export function* subsetChoices(
  snapshot: Snapshot,
  { file }: { file: number },
): Job<{ bodies: { id: number; name: string }[]; unlisted: number[]; span?: Interval }> {
  const daf = snapshot.set.daf(file);
  const { bodies, span } = yield* extentOf([daf]);
  const ids = [...bodies];
  return {
    bodies: ids.slice(0, MAX_BODIES).map((id) => ({ id, name: snapshot.set.names.subject({ file: daf, body: id }) })),
    unlisted: ids.slice(MAX_BODIES),
    span,
  };
}

function planOf(snapshot: Snapshot, { file, bodies }: SubsetRequest, [start, stop]: Interval): Job<SubsetPlan> {
  return planSubset(snapshot.set.daf(file), snapshot.set, { start, stop, bodies });
}

/** `shortTo` is the time that the subset will span, where that is less than the window. */
export function* previewSubset(
  snapshot: Snapshot,
  request: SubsetRequest,
): Job<Pick<SubsetPlan, 'bytes' | 'segmentCount' | 'bodies'> & { shortTo?: Interval }> {
  const [start, stop] = readSpan(snapshot.set, request.span);
  const { bytes, segmentCount, bodies, layout } = yield* planOf(snapshot, request, [start, stop]);
  const cuts = layout.outline.segments;
  const first = cuts.reduce((least, cut) => Math.min(least, cut.start), Infinity);
  const last = cuts.reduce((most, cut) => Math.max(most, cut.stop), -Infinity);
  return { bytes, segmentCount, bodies, shortTo: first > start || last < stop ? [first, last] : undefined };
}

export function* extractSubset(snapshot: Snapshot, request: SubsetRequest): Job<{ path?: string; bytes: number }> {
  const plan = yield* planOf(snapshot, request, readSpan(snapshot.set, request.span));
  const { kind } = snapshot.set.daf(request.file);
  const name = outputName(snapshot, `-subset${KINDS[kind].extension}`, snapshot.set.member(request.file).path);
  return { path: yield* saveAs(snapshot, name, kind, (write) => streamSubset(plan, write)), bytes: plan.bytes };
}
