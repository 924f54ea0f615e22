import { formatBytes, formatCount, countOf } from '../../src/core/format';
import type { Overview } from '../../src/viewer/handlers/overview';
import type { SortKey } from '../../src/viewer/handlers/segment-list';
import type { GroupRow, SegmentRow } from '../../src/viewer/handlers/segment-rows';
import { spanTexts } from '../common/epoch-labels';

export type Row = SegmentRow | GroupRow;
export type ColumnKey = SortKey | 'file';
export type Cells = Record<ColumnKey, string>;

export interface Column {
  key: ColumnKey;
  title: string;
}

export const isGroup = (row: Row): row is GroupRow => 'latest' in row;

const CELL_PADDING = 12;
const LEAST_BAR_WIDTH = 130;
/** Names may be cut down to these widths; dates and numbers are never cut. */
const LEAST_WIDTHS: Partial<Record<ColumnKey, number>> = {
  body: 130,
  center: 100,
  frame: 84,
  type: 90,
  name: 70,
  file: 90,
};
const MOST_WIDTH = 260;
/** The order in which a narrow table gives columns up. The hover still has them. */
const EXPENDABLE: ColumnKey[][] = [['size'], ['name'], ['frame'], ['type'], ['start', 'stop'], ['file'], ['center']];

function titlesOf({ listed, files }: Overview): Record<ColumnKey, string | false> {
  const hasBodies = listed.includes('SPK');
  const hasFrames = listed.includes('PCK');
  return {
    order: '#',
    body: hasBodies ? (hasFrames ? 'Target or frame' : 'Target') : hasFrames ? 'Frame class' : 'Instrument',
    center: hasBodies && 'Centre',
    frame: hasBodies ? 'Frame' : 'Base frame',
    type: 'Type',
    name: 'Name',
    file: files.filter(({ binary }) => binary && listed.includes(binary)).length > 1 && 'File',
    start: 'Start',
    stop: 'Stop',
    size: 'Size',
  };
}

export const gapsText = ({ segments, gapCount }: GroupRow): string =>
  countOf(segments, 'segment') + (gapCount > 0 ? `, ${countOf(gapCount, 'gap')}` : '');

/** With its ID, unless the name is made from that. */
export const subjectText = ({ subject, body }: Row): string =>
  subject.endsWith(` ${body}`) ? subject : `${subject} (${body})`;

export function cellsOf(row: Row, overview: Overview): Cells {
  const { kind, span, center, frame, type } = row;
  const [start, stop] = !span
    ? ['invalid', 'invalid']
    : kind === 'CK'
      ? span.map(String)
      : spanTexts(span, overview, 0);
  const files = isGroup(row) ? row.files : [row.ref.file];
  return {
    order: isGroup(row) ? '' : formatCount(row.ref.index + 1),
    body: subjectText(row),
    center,
    frame,
    type,
    name: isGroup(row) ? gapsText(row) : row.name,
    file: files.length === 1 ? overview.files[files[0]].name : countOf(files.length, 'file'),
    start,
    stop,
    size: formatBytes(row.bytes),
  };
}

const ruler = document.createElement('canvas').getContext('2d');

/** Widens `widths` to fit the cells. They never narrow, so that the columns keep still while the rows scroll. */
export function widen(widths: Partial<Record<ColumnKey, number>>, rows: Partial<Cells>[], extra = 0): void {
  if (!ruler) return;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  ruler.font = `${fontSize} ${fontFamily}`;
  for (const key of Object.keys(rows.at(0) ?? {}) as ColumnKey[]) {
    const room = CELL_PADDING + extra + (key === 'file' || key === 'body' ? 18 : 0);
    // The table's figures are all as wide as a zero.
    for (const text of new Set(rows.map((cells) => cells[key]?.replace(/\d/g, '0') ?? ''))) {
      widths[key] = Math.max(widths[key] ?? 0, Math.min(MOST_WIDTH, Math.ceil(ruler.measureText(text).width) + room));
    }
  }
}

/** The columns that fit, and their CSS grid template, whose last track is the bar's. */
export function layOutColumns(
  overview: Overview,
  widths: Partial<Record<ColumnKey, number>>,
  available: number,
): { columns: Column[]; template: string } {
  let columns = Object.entries(titlesOf(overview)).flatMap(([key, title]) =>
    title ? [{ key: key as ColumnKey, title }] : [],
  );
  widen(widths, [Object.fromEntries(columns.map(({ key, title }) => [key, title]))], 14);
  const most = (key: ColumnKey): number => widths[key] ?? 0;
  const least = (key: ColumnKey): number => Math.min(most(key), LEAST_WIDTHS[key] ?? Infinity);
  for (const keys of EXPENDABLE) {
    if (columns.reduce((sum, { key }) => sum + least(key), LEAST_BAR_WIDTH) <= available) break;
    columns = columns.filter(({ key }) => !keys.includes(key));
  }
  const tracks = columns.map(({ key }) => `minmax(${least(key)}px, ${most(key)}px)`);
  const spare = available - columns.reduce((sum, { key }) => sum + least(key), 0);
  const bar = Math.max(Math.min(LEAST_BAR_WIDTH, spare), Math.min(spare, 0.2 * available));
  return { columns, template: `${tracks.join(' ')} minmax(${Math.floor(bar)}px, 1fr)` };
}
