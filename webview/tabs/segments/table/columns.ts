// Which columns fit beside the bars, and how wide each is.
import { type Kind, KINDS } from '../../../../src/core/segments/kinds';
import type { Overview } from '../../../../src/viewer/shell/overview';
import { CELL_PADDING, cellTextMeasure } from '../../../common/tables/text-width';
import { type Cells, type ColumnKey, hasManyFiles } from './cells';

export type Widths = Partial<Record<ColumnKey, number>>;

export interface Column {
  key: ColumnKey;
  title: string;
  width: number;
}

/** `alike` is an SPK or a PCK whose bars are all the same, and so tell little. */
export type TableShape = 'alike' | 'file' | 'set' | 'tree';

const ICON_WIDTH = 16;
const MAX_WIDTH = 300;
const MIN_BAR_WIDTH = 120;
/** The axis cell's padding, which is no part of the axis. */
const BAR_MARGINS = 36;

interface Layout {
  /** The bars' share of the width: what they take from whole columns if they must, and what from the names' ends. */
  minShare: number;
  wantedShare: number;
  /** Names may be cut down to these widths, and get room back in this order. Dates and numbers are never cut. */
  minWidths: Widths;
  /** The order in which a narrow table gives columns up. The hover still has them. */
  dropOrder: ColumnKey[][];
}

const FILE_LAYOUT: Layout = {
  minShare: 0.4,
  wantedShare: 0.4,
  minWidths: { body: 170, frame: 84, type: 90, center: 110, name: 70 },
  dropOrder: [['size'], ['name'], ['frame'], ['type'], ['start', 'stop'], ['center']],
};
/** A centre is never cut here, since "MARS…" could be the planet or its barycentre. */
const SET_LAYOUT: Layout = {
  minShare: 0.4,
  wantedShare: 0.4,
  minWidths: { body: 170, file: 150, name: 110, frame: 84, type: 90 },
  dropOrder: [['size'], ['type'], ['frame'], ['name'], ['start', 'stop'], ['center'], ['order'], ['file']],
};
const LAYOUTS: Record<TableShape, Layout> = {
  alike: { ...FILE_LAYOUT, minShare: 0, wantedShare: 0.14 },
  file: FILE_LAYOUT,
  set: SET_LAYOUT,
  tree: {
    ...SET_LAYOUT,
    minWidths: { body: 200, name: 144, file: 150, frame: 84, type: 90 },
    dropOrder: [['size'], ['type'], ['frame'], ['start', 'stop'], ['center'], ['name'], ['file']],
  },
};

/** The kinds in the table. The first names its columns. */
export const listedKinds = ({ listed }: Overview): Kind[] =>
  Object.values(KINDS).filter((kind) => listed.some((name) => KINDS[name] === kind));

function titlesOf(overview: Overview, isTree: boolean): Record<ColumnKey, string | false> {
  const [first, ...others] = listedKinds(overview);
  return {
    order: !isTree && '#',
    body: others.length > 0 ? (first.hasCenter ? 'Target or frame' : 'Frame') : first.subject.heading,
    center: first.hasCenter && 'Centre',
    frame: first.frameHeading,
    type: 'Type',
    name: isTree ? 'Holds' : 'Name',
    file: hasManyFiles(overview) && 'File',
    start: 'Start',
    stop: 'Stop',
    size: 'Size',
  };
}

/**
 * Widens `widths` to fit the cells, each with the pixels that `extra` says it needs beside its text. They never narrow,
 * so that the columns keep still while the rows scroll.
 */
export function widen(widths: Widths, rows: Cells[], extra: (key: ColumnKey, row: number) => number): void {
  const widthOf = cellTextMeasure();
  rows.forEach((cells, row) => {
    for (const [key, cell] of Object.entries(cells) as [ColumnKey, string][]) {
      widths[key] = Math.max(widths[key] ?? 0, Math.min(MAX_WIDTH, widthOf(cell) + CELL_PADDING + extra(key, row)));
    }
  });
}

/** Of a file's descriptive columns, those that read the same in all these rows. They are the first to be given up. */
export const uniformColumns = (rows: Cells[]): ColumnKey[] =>
  (['name', 'type', 'frame'] as const).filter(
    (key) => rows.length > 1 && rows.every((cells) => cells[key] === rows[0][key]),
  );

/** The columns that fit, and their CSS grid template, whose last track is the bar's. */
export function layOutColumns(
  overview: Overview,
  widths: Widths,
  available: number,
  shape: TableShape,
  uniform: ColumnKey[],
): { columns: Column[]; template: string } {
  const { minShare, wantedShare, minWidths, dropOrder } = LAYOUTS[shape];
  let columns = Object.entries(titlesOf(overview, shape === 'tree')).flatMap(([key, title]) =>
    title ? [{ key: key as ColumnKey, title }] : [],
  );
  widen(widths, [Object.fromEntries(columns.map(({ key, title }) => [key, title]))], () => ICON_WIDTH);
  const barWidth = (share: number): number =>
    Math.max(MIN_BAR_WIDTH, share * available + (minShare > 0 ? BAR_MARGINS : 0));
  const least = (key: ColumnKey): number =>
    Math.min(widths[key] ?? 0, minWidths[key] ?? Infinity, Math.max(ICON_WIDTH, available - barWidth(minShare)));
  const room = (): number => columns.reduce((rest, { key }) => rest - least(key), available);
  const [first, ...later] = dropOrder;
  for (const keys of [first, ...(shape === 'file' ? uniform.map((key) => [key]) : []), ...later]) {
    if (room() < barWidth(minShare)) columns = columns.filter(({ key }) => !keys.includes(key));
  }
  // A name that every row shares tells nothing once it is cut to "DE…".
  const whole = columns.reduce((sum, { key }) => sum + (widths[key] ?? 0), barWidth(wantedShare));
  if (shape === 'alike' && uniform.includes('name') && whole > available)
    columns = columns.filter(({ key }) => key !== 'name');
  const given = new Map(columns.map(({ key }) => [key, least(key)]));
  let spare = Math.max(0, room() - barWidth(wantedShare));
  for (const key of (Object.keys(minWidths) as ColumnKey[]).filter((each) => given.has(each))) {
    const more = Math.min(spare, (widths[key] ?? 0) - least(key));
    given.set(key, least(key) + more);
    spare -= more;
  }
  return {
    columns: columns.map((column) => ({ ...column, width: given.get(column.key) ?? 0 })),
    template: `${[...given.values()].map((width) => `${width}px`).join(' ')} minmax(0, 1fr)`,
  };
}
