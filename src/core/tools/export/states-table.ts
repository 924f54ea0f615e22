import { fileName } from '../../containers/byte-source';
import type { KernelSet } from '../../set/kernel-set';
import { formatCount } from '../../base/format';
import type { Job } from '../../base/job';
import type { ResolvedQuery } from '../../set/query';
import { requireCoverage } from '../../geometry/coverage/spans';
import type { EpochGrid } from './epoch-grid';
import { StateRows, type TableQuery } from './state-rows';
import { type Cell, Chunks, csvCell, csvLine, requireFormat, type TableFormat, type WriteText } from './table';

export interface TableSummary {
  rows: number;
  /** How many rows lack some or all of their numbers. */
  missing: number;
  firstRefusal?: string;
  notes?: string[];
}

/** `notes` are what must be said beside the states. The file keeps them. */
export type NotedQuery = TableQuery & { notes?: readonly string[] };

interface Layout {
  head: string;
  row(cells: Cell[], index: number): string;
  tail(notes: string[]): string;
}

const ROWS_IN_STEP = 16;
const MAX_PREVIEW_ROWS = 1000;
/** The CSV repeats the kernels on every row. */
const KERNELS_CHARACTERS = 120;

const describeQuery = ({ bodies, names }: KernelSet, query: ResolvedQuery): Record<string, string> => ({
  target: bodies.label(query.target),
  observer: query.site ? names.observer(query) : bodies.label(query.observer),
  frame: names.frame(query.frameId),
  correction: query.correction,
});

/** In order of loading. In a long list a meta-kernel stands for its files, and the last, which win, for the rest. */
function kernelsInBrief({ members }: KernelSet): string {
  const loaded = members.filter(({ error }) => !error);
  const all = loaded.map(({ path }) => fileName(path)).join(' | ');
  if (all.length <= KERNELS_CHARACTERS) return all;
  const names = loaded.filter(({ entry }) => !entry).map(({ path }) => fileName(path));
  let first = names.length - 1;
  while (first > 0 && names.slice(first - 1).join(' | ').length <= KERNELS_CHARACTERS) first--;
  return [...(first > 0 ? [`${formatCount(first)} earlier`] : []), ...names.slice(first)].join(' | ');
}

const constantColumns = (set: KernelSet, query: ResolvedQuery): Record<string, string> => ({
  ...describeQuery(set, query),
  kernels: kernelsInBrief(set),
});

const notesOf = ({ notes = [] }: NotedQuery, rows: StateRows): string[] => [...new Set([...notes, ...rows.notes])];

/** No comment lines: readers would need an option to skip them. Notes go in a last column, on the first row. */
function csvLayout(set: KernelSet, { columns, query }: StateRows, notes: string[]): Layout {
  const constants = constantColumns(set, query);
  const remarks = [...set.warnings, ...notes].join(' | ');
  const ifRemarks = (cell: string): string[] => (remarks ? [cell] : []);
  const [firstEnding, ending] = [remarks, ''].map((cell) => csvLine([...Object.values(constants), ...ifRemarks(cell)]));
  return {
    head: csvLine([...columns, ...Object.keys(constants), ...ifRemarks('notes')]),
    row: (cells, index) => `${cells.map(csvCell).join(',')},${index === 0 ? firstEnding : ending}`,
    tail: () => '',
  };
}

const jsonList = (key: string, texts: string[]): string =>
  texts.length > 0 ? `,\n"${key}": ${JSON.stringify(texts)}` : '';

function jsonLayout(set: KernelSet, { columns, query }: StateRows, grid: EpochGrid): Layout {
  const kernels = set.members.filter(({ error }) => !error).map(({ path }) => fileName(path));
  const fields = Object.entries({ ...describeQuery(set, query), kernels, epochs: grid.description });
  const keys = columns.map((column) => `"${column}":`);
  return {
    head: `{\n${fields.map(([key, value]) => `"${key}": ${JSON.stringify(value)},\n`).join('')}"rows": [`,
    row: (cells, index) =>
      `${index > 0 ? ',' : ''}\n{${cells.map((cell, i) => keys[i] + JSON.stringify(cell)).join(',')}}`,
    tail: (notes) => `\n]${jsonList('warnings', set.warnings)}${jsonList('notes', notes)}\n}\n`,
  };
}

/** Writes one row for each epoch. An epoch with no state keeps its row, with the refusal's code as its status. */
export function* writeStatesTable(
  set: KernelSet,
  query: NotedQuery,
  grid: EpochGrid,
  format: TableFormat,
  write: WriteText,
): Job<TableSummary> {
  requireFormat(format);
  yield* requireCoverage(set, query, grid.at(0));
  const rows = new StateRows(set, query, grid);
  const layout = format === 'csv' ? csvLayout(set, rows, notesOf(query, rows)) : jsonLayout(set, rows, grid);
  const chunks = new Chunks(write);
  chunks.add(layout.head);
  for (let index = 0; index < grid.count; index++) {
    chunks.add(layout.row(rows.at(index), index));
    if (index % ROWS_IN_STEP === 0) yield index / grid.count;
  }
  const notes = notesOf(query, rows);
  chunks.add(layout.tail(notes));
  chunks.flush();
  const { missing, firstRefusal } = rows;
  return {
    rows: grid.count,
    missing,
    ...(firstRefusal && { firstRefusal: firstRefusal.message }),
    ...(notes.length > 0 && { notes }),
  };
}

/** The first rows of the CSV, as plain text. */
export function previewStates(
  set: KernelSet,
  query: NotedQuery,
  grid: EpochGrid,
  count: number,
): { columns: string[]; rows: string[][]; notes: string[] } {
  const rows = new StateRows(set, query, grid);
  const constants = constantColumns(set, rows.query);
  return {
    columns: [...rows.columns, ...Object.keys(constants)],
    rows: Array.from({ length: Math.min(count, grid.count, MAX_PREVIEW_ROWS) }, (_, index) => [
      ...rows.at(index).map((cell) => String(cell ?? '')),
      ...Object.values(constants),
    ]),
    notes: notesOf(query, rows),
  };
}
