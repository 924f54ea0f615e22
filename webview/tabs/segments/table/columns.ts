import type { Interval } from '../../../../src/core/base/intervals';
import { formatBytes, formatCount, countOf } from '../../../../src/core/base/format';
import type { Overview } from '../../../../src/viewer/shell/overview';
import type { SortKey } from '../../../../src/viewer/tabs/segments/segment-list';
import type { GroupRow, SegmentRow } from '../../../../src/viewer/tabs/segments/segment-rows';
import { type Kind, KINDS } from '../../../../src/core/segments/kinds';
import { spanTexts } from '../../../common/time/epoch-labels';
import { countsTicks } from '../../../common/kinds';

export type Row = SegmentRow | GroupRow;
export type ColumnKey = SortKey | 'file';
export type Cells = Record<ColumnKey, string>;

export type Widths = Partial<Record<ColumnKey, number>>;

export interface Column {
  key: ColumnKey;
  title: string;
}

export const isGroup = (row: Row): row is GroupRow => 'latest' in row;

export const filesOf = (row: Row): number[] => (isGroup(row) ? row.files : [row.ref.file]);

/** The part of a row's span that lies after its file's last measured datum. */
export const predictedPart = ({ span, lastDatumEt }: Row): Interval | undefined =>
  span && lastDatumEt !== undefined && lastDatumEt < span[1] ? [Math.max(span[0], lastDatumEt), span[1]] : undefined;

/** It must match the size in segments.css. */
const FONT_SIZE = '12px';
const CELL_PADDING = 12;
const ICON_WIDTH = 16;
const MAX_WIDTH = 260;
const MIN_BAR_WIDTH = 120;
/** Names may be cut down to these widths, and get room back in this order. Dates and numbers are never cut. */
const MIN_WIDTHS: Widths = { body: 130, frame: 84, file: 100, type: 90, center: 110, name: 70 };
/** The order in which a narrow table gives columns up. The hover still has them. */
const DROP_ORDER: ColumnKey[][] = [['size'], ['name'], ['frame'], ['type'], ['start', 'stop'], ['file'], ['center']];

/** The bars' share of the width: what they take from whole columns if they must, and what from the names' ends. */
const BAR_SHARES = {
  alike: { least: 0, wanted: 0.14 },
  varied: { least: 0, wanted: 0.24 },
  grouped: { least: 0.3, wanted: 0.3 },
};

/** The kinds in the table. The first names its columns. */
export const listedKinds = ({ listed }: Overview): Kind[] =>
  Object.values(KINDS).filter((kind) => listed.some((name) => KINDS[name] === kind));

function titlesOf(overview: Overview): Record<ColumnKey, string | false> {
  const { listed, files } = overview;
  const [first, ...others] = listedKinds(overview);
  return {
    order: '#',
    body: first.subject.heading + (others.length > 0 ? ' or frame' : ''),
    center: first.hasCenter && 'Centre',
    frame: first.frameHeading,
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

/** With its ID. Where a long description stands for a name, the ID comes first, so that it is not cut off. */
export function subjectText({ subject, body }: Row): string {
  const description = subject.replace(new RegExp(` ${body}$`), '');
  if (description === subject) return `${subject} (${body})`;
  return description.length > 12 ? `${body} (${description})` : subject;
}

export function cellsOf(row: Row, overview: Overview): Cells {
  const { kind, span, center, frame, type } = row;
  const [start, stop] = !span
    ? ['invalid', 'invalid']
    : countsTicks(kind)
      ? span.map(String)
      : spanTexts(span, overview, 0);
  const files = filesOf(row);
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

const measuringContext = document.createElement('canvas').getContext('2d');

/** Widens `widths` to fit the cells. They never narrow, so that the columns keep still while the rows scroll. */
export function widen(widths: Widths, rows: Partial<Cells>[], hasIcon: (key: ColumnKey) => boolean): void {
  if (!measuringContext) return;
  measuringContext.font = `${FONT_SIZE} ${getComputedStyle(document.body).fontFamily}`;
  for (const key of Object.keys(rows.at(0) ?? {}) as ColumnKey[]) {
    const room = CELL_PADDING + (hasIcon(key) ? ICON_WIDTH : 0);
    // The table's figures are all as wide as a zero.
    for (const text of new Set(rows.map((cells) => cells[key]?.replace(/\d/g, '0') ?? ''))) {
      widths[key] = Math.max(
        widths[key] ?? 0,
        Math.min(MAX_WIDTH, Math.ceil(measuringContext.measureText(text).width) + room),
      );
    }
  }
}

/** The columns that fit, and their CSS grid template, whose last track is the bar's. */
export function layOutColumns(
  overview: Overview,
  widths: Widths,
  available: number,
  bars: keyof typeof BAR_SHARES,
): { columns: Column[]; template: string } {
  let columns = Object.entries(titlesOf(overview)).flatMap(([key, title]) =>
    title ? [{ key: key as ColumnKey, title }] : [],
  );
  widen(widths, [Object.fromEntries(columns.map(({ key, title }) => [key, title]))], () => true);
  const least = (key: ColumnKey): number => Math.min(widths[key] ?? 0, MIN_WIDTHS[key] ?? Infinity);
  const room = (): number => columns.reduce((rest, { key }) => rest - least(key), available);
  const barWidth = (kind: 'least' | 'wanted'): number => Math.max(MIN_BAR_WIDTH, BAR_SHARES[bars][kind] * available);
  for (const keys of DROP_ORDER) {
    if (room() < barWidth('least')) columns = columns.filter(({ key }) => !keys.includes(key));
  }
  const given = new Map(columns.map(({ key }) => [key, least(key)]));
  let spare = Math.max(0, room() - barWidth('wanted'));
  for (const key of (Object.keys(MIN_WIDTHS) as ColumnKey[]).filter((each) => given.has(each))) {
    const more = Math.min(spare, (widths[key] ?? 0) - least(key));
    given.set(key, least(key) + more);
    spare -= more;
  }
  return { columns, template: `${[...given.values()].map((width) => `${width}px`).join(' ')} minmax(0, 1fr)` };
}
