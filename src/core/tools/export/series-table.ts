// A table with a row for each epoch of a grid, as CSV or JSON. States and orientations are both written so.
import { fileName } from '../../containers/byte-source';
import type { KernelSet } from '../../set/kernel-set';
import type { KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import type { Job } from '../../base/job';
import { messageIn } from '../../time/dated-error';
import type { EpochGrid } from './epoch-grid';
import { type Cell, Chunks, csvLine, type TableFormat, type WriteText } from './table';

/** The cells that differ from row to row. Rows are read in order, and may add to the counts and the notes. */
export interface Rows {
  readonly columns: string[];
  readonly missing: number;
  readonly firstError?: KernelError;
  readonly notes: string[];
  at(index: number): Cell[];
}

export interface SeriesTable {
  rows: Rows;
  grid: EpochGrid;
  /** What was asked, which is the same on every row. */
  asked: Record<string, string>;
  /** What must be said beside the rows. The file keeps it. */
  notes?: readonly string[];
  /** The headings of the only columns to write, in order. JSON has what is the same on every row at its head. */
  chosen?: readonly string[];
}

export interface TablePreview {
  columns: string[];
  rows: string[][];
  notes: string[];
}

export interface TableSummary {
  rows: number;
  /** How many rows lack some or all of their numbers. */
  missing: number;
  firstError?: string;
  notes?: string[];
  /** Set if the chosen columns leave out the status, so that only empty cells show what is missing. */
  lacksStatus?: true;
}

interface Layout {
  head: string;
  addRow(chunks: Chunks, cells: Cell[], index: number): void;
  tail(notes: string[]): string;
}

const ROWS_IN_STEP = 16;
const MAX_PREVIEW_ROWS = 1000;
/** The CSV repeats the kernels on every row. */
const KERNELS_CHARACTERS = 120;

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

const constantColumns = (set: KernelSet, { asked }: SeriesTable): Record<string, string> => ({
  ...asked,
  kernels: kernelsInBrief(set),
});

const notesOf = ({ notes = [], rows }: SeriesTable): string[] => [...new Set([...notes, ...rows.notes])];

/** Gives a row's cells in the chosen columns. The notes are on the first row. */
function chooser(
  set: KernelSet,
  table: SeriesTable,
  chosen: readonly string[],
): (cells: Cell[], index: number) => Cell[] {
  const constants = constantColumns(set, table);
  const remarks = [...set.warnings, ...notesOf(table)].join(' | ');
  const places = chosen.map((heading) => table.rows.columns.indexOf(heading));
  return (cells, index) =>
    chosen.map((heading, i) => {
      if (places[i] >= 0) return cells[places[i]];
      return heading !== 'notes' ? constants[heading] : index === 0 ? remarks : '';
    });
}

/** The cells that end a line, each after its comma. */
const endingOf = (cells: readonly Cell[]): Uint8Array => new TextEncoder().encode(csvLine([null, ...cells]));

function chosenCsvLayout(set: KernelSet, table: SeriesTable, chosen: readonly string[]): Layout {
  const choose = chooser(set, table, chosen);
  const ending = endingOf([]);
  return {
    head: csvLine(chosen),
    addRow: (chunks, cells, index) => chunks.addCsv(choose(cells, index), ending),
    tail: () => '',
  };
}

/** No comment lines: readers would need an option to skip them. Notes go in a last column, on the first row. */
function csvLayout(set: KernelSet, table: SeriesTable): Layout {
  if (table.chosen) return chosenCsvLayout(set, table, table.chosen);
  const constants = constantColumns(set, table);
  const remarks = [...set.warnings, ...notesOf(table)].join(' | ');
  const ifRemarks = (cell: string): string[] => (remarks ? [cell] : []);
  const [firstEnding, ending] = [remarks, ''].map((cell) =>
    endingOf([...Object.values(constants), ...ifRemarks(cell)]),
  );
  return {
    head: csvLine([...table.rows.columns, ...Object.keys(constants), ...ifRemarks('notes')]),
    addRow: (chunks, cells, index) => chunks.addCsv(cells, index === 0 ? firstEnding : ending),
    tail: () => '',
  };
}

const jsonList = (key: string, texts: string[]): string =>
  texts.length > 0 ? `,\n"${key}": ${JSON.stringify(texts)}` : '';

function jsonLayout(set: KernelSet, { rows: { columns }, asked, grid, chosen = columns }: SeriesTable): Layout {
  const kernels = set.members.filter(({ error }) => !error).map(({ path }) => fileName(path));
  const fields = Object.entries({ ...asked, kernels, epochs: grid.description });
  const keys = columns.map((column) => `"${column}":`);
  const places = chosen.map((heading) => columns.indexOf(heading)).filter((place) => place >= 0);
  return {
    head: `{\n${fields.map(([key, value]) => `"${key}": ${JSON.stringify(value)},\n`).join('')}"rows": [`,
    addRow: (chunks, cells, index) =>
      chunks.add(`${index > 0 ? ',' : ''}\n{${places.map((i) => keys[i] + JSON.stringify(cells[i])).join(',')}}`),
    tail: (notes) => `\n]${jsonList('warnings', set.warnings)}${jsonList('notes', notes)}\n}\n`,
  };
}

export function* writeSeriesTable(
  set: KernelSet,
  table: SeriesTable,
  format: TableFormat,
  write: WriteText,
): Job<TableSummary> {
  const { rows, grid } = table;
  const layout = format === 'csv' ? csvLayout(set, table) : jsonLayout(set, table);
  const chunks = new Chunks(write);
  chunks.add(layout.head);
  for (let index = 0; index < grid.count; index++) {
    layout.addRow(chunks, rows.at(index), index);
    if (index % ROWS_IN_STEP === 0) yield index / grid.count;
  }
  const notes = notesOf(table);
  chunks.add(layout.tail(notes));
  chunks.flush();
  const { missing, firstError } = rows;
  return {
    rows: grid.count,
    missing,
    ...(firstError && { firstError: messageIn(grid.dates, firstError) }),
    ...(notes.length > 0 && { notes }),
    ...(table.chosen?.includes('status') === false && { lacksStatus: true }),
  };
}

/** The first rows of the CSV, as plain text. */
export function previewTable(set: KernelSet, table: SeriesTable, count: number): TablePreview {
  const { rows, grid, chosen = [...rows.columns, ...Object.keys(constantColumns(set, table))] } = table;
  const choose = chooser(set, table, chosen);
  return {
    columns: [...chosen],
    rows: Array.from({ length: Math.min(count, grid.count, MAX_PREVIEW_ROWS) }, (_, index) =>
      choose(rows.at(index), index).map((cell) => String(cell ?? '')),
    ),
    notes: notesOf(table),
  };
}
