import type { KernelSet } from '../../set/kernel-set';
import type { Job } from '../../base/job';
import type { ResolvedQuery } from '../../set/query';
import { requireCoverage } from '../../geometry/coverage/spans';
import { readColumns } from './columns';
import type { EpochGrid } from './epoch-grid';
import { previewTable, type SeriesTable, type TablePreview, type TableSummary, writeSeriesTable } from './series-table';
import { StateRows, type TableQuery } from './state-rows';
import { requireFormat, type TableFormat, type WriteText } from './table';

/** `notes` are what must be said beside the states. The file keeps them. */
export type NotedQuery = TableQuery & {
  notes?: readonly string[];
  /** The only columns to write, such as utc, ra and dec. Any `quantities` follow them. */
  columns?: readonly string[];
};

const describeQuery = ({ bodies, names }: KernelSet, query: ResolvedQuery): Record<string, string> => ({
  target: bodies.label(query.target),
  observer: query.site ? names.observer(query) : bodies.label(query.observer),
  frame: names.frame(query.frameId),
  correction: query.correction,
});

function statesTable(set: KernelSet, query: NotedQuery, grid: EpochGrid): SeriesTable {
  const chosen = query.columns && readColumns(set, query, [...query.columns, ...(query.quantities ?? [])]);
  const rows = new StateRows(set, chosen ? { ...query, quantities: chosen.quantities } : query, grid);
  return { rows, grid, asked: describeQuery(set, rows.query), notes: query.notes, chosen: chosen?.headings };
}

/** Writes one row for each epoch. An epoch with no state keeps its row, with the error's code as its status. */
export function* writeStatesTable(
  set: KernelSet,
  query: NotedQuery,
  grid: EpochGrid,
  format: TableFormat,
  write: WriteText,
): Job<TableSummary> {
  requireFormat(format);
  yield* requireCoverage(set, query, grid.at(0));
  return yield* writeSeriesTable(set, statesTable(set, query, grid), format, write);
}

export const previewStates = (set: KernelSet, query: NotedQuery, grid: EpochGrid, count: number): TablePreview =>
  previewTable(set, statesTable(set, query, grid), count);
