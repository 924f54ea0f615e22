import { KernelError } from '../../../core/base/errors';
import { PLAIN_COLUMNS } from '../../../core/tools/export/columns';
import { writeSegmentsTable } from '../../../core/tools/export/segments-table';
import { oemLabels } from '../../../core/tools/export/oem-frame';
import { previewTable } from '../../../core/tools/export/series-table';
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
import { failureOfSpan, type FailedSpan } from '../../../reports/span-remedies';
import { gridOf, type OfSubject, type TypedQuery, type TypedSpan } from '../../../reports/typed-query';
import { orientationSpanError, orientationTable } from '../../../reports/orientation-series';
import { stateScript } from '../../../reports/state';
import type { Snapshot } from '../../snapshot';
import { outputName, saveAs } from '../../shell/saving';
import { exportOrientations, scriptOfOrientations } from './orientations';

const PREVIEW_ROWS = 8;

/** The quantities that suit a query and that its table lacks. `withUsual` gives every column. */
export function columnChoices(
  { set }: Snapshot,
  { withUsual, ...typed }: TypedQuery & { withUsual?: boolean },
): Choice[] {
  const query = set.resolve(typed);
  const quantities = quantitiesOf(set, query)
    .filter(({ column }) => withUsual || column === undefined)
    .map((each) => ({
      value: spellQuantity(each.name, usualArguments(set, query, each)),
      detail: shownUnit(each).label,
    }));
  const plain = withUsual ? Object.entries(PLAIN_COLUMNS).map(([value, detail]) => ({ value, detail })) : [];
  return [...quantities, ...plain];
}

/** Before there is a span, the query's epoch stands for it. */
export const exportError = (
  { set, timeScale }: Snapshot,
  {
    query,
    span = { start: query.epoch, stop: query.epoch },
    scale = timeScale,
    of,
  }: OfSubject & { query: TypedQuery; span?: TypedSpan; scale?: DisplayScale },
): Job<FailedSpan | undefined> =>
  (of === 'orientation' ? orientationSpanError : failureOfSpan)(set, query, span, scale);

export function* previewExport(
  { set }: Snapshot,
  request: TypedSeries & OfSubject,
): Job<{ columns: string[]; rows: string[][]; notes: string[]; description: string; oemLabels: string[] }> {
  if (request.of === 'orientation') {
    const table = yield* orientationTable(set, request);
    return { ...previewTable(set, table, PREVIEW_ROWS), description: table.grid.description, oemLabels: [] };
  }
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
  request: TypedSeries & OfSubject & { format: StatesFormat },
): Job<ExportOutcome & { path?: string }> {
  const { format } = request;
  const refusal = (yield* exportError(snapshot, request))?.refusal;
  if (refusal) throw new KernelError(refusal.code, refusal.message, refusal.details);
  if (request.of === 'orientation') return yield* exportOrientations(snapshot, request, format as TableFormat);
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

/** For the query's epoch or, of an orientation, for the first rows of a series. */
export const pythonScript = (
  { set }: Snapshot,
  { of, series, ...query }: TypedQuery & OfSubject & { series?: Pick<TypedSeries, 'span' | 'step'> },
): string => (of === 'orientation' ? scriptOfOrientations(set, query, series, PREVIEW_ROWS) : stateScript(set, query));
