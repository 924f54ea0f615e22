import { KernelError } from '../../../core/base/errors';
import { writeSegmentsTable } from '../../../core/tools/export/segments-table';
import { oemLabels } from '../../../core/tools/export/oem-frame';
import { spiceypyScript } from '../../../core/tools/export/spiceypy';
import { previewStates } from '../../../core/tools/export/states-table';
import type { TableFormat } from '../../../core/tools/export/table';
import { spellQuantity } from '../../../core/geometry/quantities/parameters';
import { quantitiesOf, usualArguments } from '../../../core/geometry/quantities/table';
import { shownUnit } from '../../../core/geometry/quantities/units';
import type { Choice } from '../../../reports/choices';
import type { DisplayScale } from '../../../core/time/format';
import type { Job } from '../../../core/base/job';
import { seriesQuery, type TypedSeries } from '../../../reports/series';
import { type ExportOutcome, requireExportable, type StatesFormat, writeStates } from '../../../reports/export';
import { refusalOfSpan, type RefusedSpan } from '../../../reports/span-remedies';
import { gridOf, type TypedQuery, type TypedSpan } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { outputName, saveAs } from '../../shell/saving';

const PREVIEW_ROWS = 8;

/** The quantities that suit a query and that its table lacks. */
export function columnChoices({ set }: Snapshot, typed: TypedQuery): Choice[] {
  const query = set.resolve(typed);
  return quantitiesOf(set, query)
    .filter(({ column }) => column === undefined)
    .map((each) => ({
      value: spellQuantity(each.name, usualArguments(set, query, each)),
      detail: shownUnit(each).label,
    }));
}

/** Before there is a span, the query's epoch stands for it. */
export const exportRefusal = (
  { set, timeScale }: Snapshot,
  {
    query,
    span = { start: query.epoch, stop: query.epoch },
    scale = timeScale,
  }: { query: TypedQuery; span?: TypedSpan; scale?: DisplayScale },
): Job<RefusedSpan | undefined> => refusalOfSpan(set, query, span, scale);

export function* previewExport(
  { set }: Snapshot,
  request: TypedSeries,
): Job<{ columns: string[]; rows: string[][]; notes: string[]; description: string; oemLabels: string[] }> {
  const grid = gridOf(set, request);
  const query = yield* seriesQuery(set, request, grid);
  return {
    ...previewStates(set, query, grid, PREVIEW_ROWS),
    description: grid.description,
    oemLabels: oemLabels(set, set.resolve(query).frameId, request.query.frame ?? ''),
  };
}

export function* exportStates(
  snapshot: Snapshot,
  request: TypedSeries & { format: StatesFormat },
): Job<ExportOutcome & { path?: string }> {
  const { format } = request;
  const refusal = (yield* exportRefusal(snapshot, request))?.refusal;
  if (refusal) throw new KernelError(refusal.code, refusal.message, refusal.details);
  const grid = gridOf(snapshot.set, request);
  const query = yield* seriesQuery(snapshot.set, format === 'oem' ? { ...request, quantities: [] } : request, grid);
  requireExportable(snapshot.set, query, grid, format);
  let outcome: ExportOutcome = { rows: 0, missing: 0 };
  const path = yield* saveAs(
    snapshot,
    outputName(snapshot, `-states.${format}`),
    format.toUpperCase(),
    function* (write) {
      outcome = yield* writeStates(snapshot.set, query, grid, format, write);
    },
  );
  return { ...outcome, path };
}

export const exportSegments = (snapshot: Snapshot, { format }: { format: TableFormat }): Job<string | undefined> =>
  saveAs(snapshot, outputName(snapshot, `-segments.${format}`), format.toUpperCase(), (write) =>
    writeSegmentsTable(snapshot.set, format, write),
  );

export const pythonScript = (snapshot: Snapshot, query: TypedQuery): string =>
  spiceypyScript(snapshot.set, snapshot.set.resolve(query), snapshot.set.readEpoch(query.epoch, query).et);
