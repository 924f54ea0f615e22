// The text of each cell of a row.
import { countOf, formatBytes, formatCount } from '../../../../src/core/base/format';
import type { Interval } from '../../../../src/core/base/intervals';
import type { Overview } from '../../../../src/viewer/shell/overview';
import type { FolderRow, SubjectRow } from '../../../../src/viewer/tabs/segments/rows';
import type { SortKey } from '../../../../src/viewer/tabs/segments/segment-list';
import type { TableRow } from '../../../../src/viewer/tabs/segments/segment-rows';
import { spanTexts } from '../../../common/time/epoch-labels';
import { FIRST_PROVISIONAL_ID } from '../../../../src/core/base/limits';

/** A row that has a bar. */
export type DataRow = Exclude<TableRow, FolderRow>;
export type ColumnKey = SortKey | 'file';
export type Cells = Partial<Record<ColumnKey, string>>;

export const hasManyFiles = ({ files }: Overview): boolean => files.filter(({ binary }) => binary).length > 1;

export const refOf = (row: DataRow): SubjectRow['latest'] => (row.is === 'subject' ? row.latest : row.ref);

export const filesOf = (row: DataRow): number[] => (row.is === 'subject' ? row.files : [row.ref.file]);

/** Ticks are drawn only on an axis of ticks. */
export const isOnAxis = (row: DataRow, { axis }: Overview): boolean => !row.undated || axis.counts === 'ticks';

/** The part of a row's span that lies after its file's last measured datum. */
export const predictedPart = ({ span, lastDatumEt }: DataRow): Interval | undefined =>
  span && lastDatumEt !== undefined && lastDatumEt < span[1] ? [Math.max(span[0], lastDatumEt), span[1]] : undefined;

/** "14 segments, 2 gaps", or under a filter "2 of 14 segments". */
export const holdingsText = ({ segments, hidden, gapCount }: SubjectRow): string =>
  (hidden > 0 ? `${formatCount(segments)} of ` : '') +
  countOf(segments + hidden, 'segment') +
  (gapCount > 0 ? `, ${countOf(gapCount, 'gap')}` : '');

/** A subject's name and its ID, apart, so that a narrow cell cuts only the name. */
export function subjectParts({ subject, body }: DataRow): [name: string, id: string] {
  const description = subject.replace(new RegExp(` ${body}$`), '');
  // A provisional ID tells nothing, and would crowd out the name.
  if (body <= FIRST_PROVISIONAL_ID && description === subject) return [subject, ''];
  return description === subject ? [subject, `(${body})`] : [description, String(body)];
}

/** In the tree, a segment's subject stands above it. */
export function labelParts(row: TableRow): [name: string, id: string] {
  if (row.is === 'folder') return [row.title, ''];
  if (row.is === 'segment' && row.level > 1) return ['Segment', formatCount(row.ref.index + 1)];
  const [name, id] = subjectParts(row);
  return [row.title ? `${row.title}: ${name}` : name, id];
}

export function cellsOf(row: TableRow, overview: Overview): Cells {
  if (row.is === 'folder') return { body: row.title };
  const { span, undated, center, frame, type } = row;
  const [start, stop] = !span ? ['invalid', 'invalid'] : undated ? span.map(String) : spanTexts(span, overview, 0);
  const files = filesOf(row);
  return {
    order: row.is === 'segment' ? formatCount(row.ref.index + 1) : '',
    body: labelParts(row).join(' '),
    center: hasManyFiles(overview) ? center.replace('SOLAR SYSTEM BARYCENTER', 'SSB') : center,
    frame,
    type,
    name: row.is === 'segment' ? row.name : holdingsText(row),
    file: files.length === 1 ? overview.files[files[0]].name : files.length > 1 ? countOf(files.length, 'file') : '',
    start,
    stop,
    size: formatBytes(row.bytes),
  };
}
