import { attempt, KernelError } from '../../../core/base/errors';
import { hullOf, type Interval } from '../../../core/base/intervals';
import { type Job, waitFor } from '../../../core/base/job';
import { fileName } from '../../../core/containers/byte-source';
import type { Daf, KernelKind } from '../../../core/containers/daf/daf';
import { KINDS } from '../../../core/segments/kinds';
import type { KernelSet } from '../../../core/set/kernel-set';
import { mainSpacecraft } from '../../../core/set/spacecraft';
import { extentOf } from '../../../core/set/summary';
import { datedSpan } from '../../../core/segments/pointing';
import { type FolderPlan, planFolder } from '../../../core/tools/write/folder';
import { type KernelPlan, streamKernel } from '../../../core/tools/write/kernel-plan';
import { kindsIn, planMerge } from '../../../core/tools/write/merge';
import type { Selection } from '../../../core/tools/write/selection';
import { planSubset } from '../../../core/tools/write/subset';
import type { EpochContext } from '../../../core/set/clock-epochs';
import { failingIn } from '../../../core/time/dated-error';
import { readWindow, type TypedSpan, windowDates } from '../../../reports/typed-query';
import { outputName, saveAs } from '../../shell/saving';
import type { Snapshot } from '../../snapshot';

interface Source {
  /** The member to cut. Without it, the whole set is merged. */
  file?: number;
}

interface SubsetRequest extends Source {
  /** Says whose clock a reading in the span is of, as it does for the hint below the field. */
  query?: EpochContext;
  /** A blank side is open. */
  span: TypedSpan;
  /** All of them, if absent. */
  bodies?: number[];
  /** A folder with every kind, in place of one kernel. It is always made of the whole set. */
  asFolder?: boolean;
}

export interface SubsetChoices {
  /** That of the listed bodies, and of a single output file. */
  kind: KernelKind;
  bodies: { id: number; name: string }[];
  /** The bodies past those that a list can show. */
  unlisted: number[];
  span?: Interval;
  sourceBytes: number;
}

export interface SubsetPreview {
  bytes: number;
  segmentCount: number;
  /** Of the listed kind, with those that the chosen ones bring. */
  bodies: number[];
  /** The time that the result will span, where that is less than the window. */
  shortTo?: Interval;
  folder?: { names: string[]; omitted: string[]; missing?: string };
}

const MAX_BODIES = 2000;

function filesOf(set: KernelSet, { file }: Source): Daf[] {
  if (file !== undefined) return [set.daf(file)];
  const [first] = kindsIn(set);
  if (first) return set.binaries.filter(({ kind }) => kind === first);
  throw new KernelError('empty-selection', 'The set has no binary kernel to cut. Add one.');
}

export function* subsetChoices({ set }: Snapshot, source: Source): Job<SubsetChoices> {
  const files = filesOf(set, source);
  const { kind } = files[0];
  const { bodies, span } = yield* extentOf(files);
  const spacecraft = source.file === undefined && KINDS[kind].hasCenter ? mainSpacecraft(set) : undefined;
  const ids = [...new Set([...(spacecraft === undefined ? [] : [spacecraft]), ...bodies])];
  const flown = spacecraft === undefined ? [] : (yield* set.ephemerides.prepare(spacecraft)).coverage();
  return {
    kind,
    bodies: ids.slice(0, MAX_BODIES).map((id) => ({ id, name: set.names.subject({ file: { kind }, body: id }) })),
    unlisted: ids.slice(MAX_BODIES),
    span: flown.length > 0 ? hullOf(flown) : KINDS[kind].timeAxis === 'et' ? span : datesOfTicks(set, ids, span),
    sourceBytes: files.reduce((sum, { source: { size } }) => sum + size, 0),
  };
}

/** Nothing unless one clock counts for all the instruments. */
function datesOfTicks({ clocks }: KernelSet, instruments: number[], ticks?: Interval): Interval | undefined {
  const ids = attempt(() => new Set(instruments.map((id) => clocks.idOfInstrument(id))));
  const clock = ids instanceof KernelError || ids.size !== 1 ? undefined : clocks.ofInstrument(instruments[0]);
  return ticks && clock && !(clock instanceof KernelError) ? datedSpan(clock, ticks) : undefined;
}

const selectionOf = (set: KernelSet, { span, bodies, query }: SubsetRequest): Selection => ({
  ...readWindow(set, span, query ?? { subjects: bodies }),
  bodies,
});

function* kernelPlanOf({ set }: Snapshot, request: SubsetRequest): Job<KernelPlan> {
  const [daf] = filesOf(set, request);
  const keep = selectionOf(set, request);
  return request.file === undefined ? (yield* planMerge(set, [daf.kind], keep))[0] : yield* planSubset(daf, set, keep);
}

const folderName = (snapshot: Snapshot): string => outputName(snapshot, '-subset').replaceAll('.', '_');

const folderPlanOf = (snapshot: Snapshot, request: SubsetRequest, name = folderName(snapshot)): Job<FolderPlan> =>
  planFolder(snapshot.set, name, selectionOf(snapshot.set, request));

export const previewSubset = (snapshot: Snapshot, request: SubsetRequest): Job<SubsetPreview> =>
  failingIn(
    windowDates(snapshot.set, request.span, request.query ?? { subjects: request.bodies }),
    previewOf(snapshot, request),
  );

function* previewOf(snapshot: Snapshot, request: SubsetRequest): Job<SubsetPreview> {
  const { start = Infinity, stop = -Infinity } = selectionOf(snapshot.set, request);
  const folder = request.asFolder ? yield* folderPlanOf(snapshot, request) : undefined;
  const kernels = folder?.kernels ?? [yield* kernelPlanOf(snapshot, request)];
  const [{ bytes, bodies, span }] = kernels;
  return {
    bytes: folder?.bytes ?? bytes,
    segmentCount: kernels.reduce((sum, { segmentCount }) => sum + segmentCount, 0),
    bodies,
    shortTo: span && (span[0] > start || span[1] < stop) ? span : undefined,
    folder: folder && { names: folder.files.map(({ name }) => name), omitted: folder.omitted, missing: folder.missing },
  };
}

/** `open` is the file to open afterwards: the kernel, or the folder's meta-kernel. */
export function* extractSubset(
  snapshot: Snapshot,
  request: SubsetRequest,
): Job<{ path?: string; open?: string; bytes: number }> {
  if (request.asFolder) return yield* extractFolder(snapshot, request);
  const plan = yield* kernelPlanOf(snapshot, request);
  const source = request.file === undefined ? undefined : snapshot.set.member(request.file).path;
  const name = outputName(snapshot, `-subset${KINDS[plan.kind].extension}`, source);
  const path = yield* saveAs(snapshot, name, plan.kind, (write) => streamKernel(plan, write));
  return { path, open: path, bytes: plan.bytes };
}

function* extractFolder(snapshot: Snapshot, request: SubsetRequest): ReturnType<typeof extractSubset> {
  const { editor, session } = snapshot;
  const path = yield* waitFor(editor.pickOutput(folderName(snapshot), 'Folder'));
  if (path === undefined) return { bytes: 0 };
  const { files, bytes } = yield* folderPlanOf(snapshot, request, fileName(path));
  yield* editor.writeFolder(path, files);
  return { path, open: session.host.files.resolve(path, files[files.length - 1].name), bytes };
}
