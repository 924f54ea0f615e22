import type { JSX } from 'preact';
import { countOf } from '../../../../src/core/base/format';
import type { Interval } from '../../../../src/core/base/intervals';
import type { TableRow } from '../../../../src/viewer/tabs/segments/segment-rows';
import { FileBadge } from '../../../common/FileBadge';
import { Icon } from '../../../common/Icon';
import { Fold, foldWidth } from '../../../common/tables/RowGrid';
import { type NameFitter, nameFitter, ShortName } from '../../../common/tables/ShortName';
import { useViewer } from '../../../shell/viewer';
import { Bar } from '../timeline/Bar';
import { type Cells, type ColumnKey, type DataRow, filesOf, holdingsText, labelParts } from './cells';
import type { Column } from './columns';

interface Props {
  row: TableRow;
  cells: Cells;
  columns: Column[];
  fitters: NameFitters;
  isTree: boolean;
  window: Interval;
  /** The filter's. */
  period?: Interval;
  selected?: Interval;
}

/** As in tables.css. */
const [BADGE_PIXELS, VERDICT_PIXELS] = [26, 62];

/** The pixels that a cell needs beside its text. */
export function extraWidth(key: ColumnKey, row: TableRow, isTree: boolean): number {
  if (key === 'file') return BADGE_PIXELS;
  if (key !== 'body') return 0;
  const verdict = row.is === 'segment' && row.wins !== undefined ? VERDICT_PIXELS : 0;
  return 2 + verdict + (isTree ? foldWidth(row) : 0);
}

const NAME_COLUMNS = ['body', 'frame', 'name', 'file'] as const;
type NameFitters = Record<(typeof NAME_COLUMNS)[number], NameFitter>;

/** For each column of names, what shortens one among those of these rows. */
export function nameFitters(rows: TableRow[], cells: Cells[]): NameFitters {
  const namesIn = (key: ColumnKey): string[] =>
    key === 'body' ? rows.map((row) => labelParts(row)[0]) : cells.flatMap((each) => each[key] ?? []);
  return Object.fromEntries(NAME_COLUMNS.map((key) => [key, nameFitter(namesIn(key))])) as NameFitters;
}

/** What the bar shows, for a reader who cannot see it. */
function barInWords(row: DataRow): string {
  if (row.is === 'subject') return holdingsText(row);
  const masking = row.fault ? 'damaged' : row.masked === 'no' ? 'not masked' : `${row.masked} masked`;
  return row.gapCount > 0 ? `${masking}, ${countOf(row.gapCount, 'gap')}` : masking;
}

function Label({
  row,
  isTree,
  fit,
  width,
}: Pick<Props, 'row' | 'isTree'> & { fit: NameFitter; width: number }): JSX.Element {
  const [name, id] = labelParts(row);
  return (
    <>
      {isTree && <Fold row={row} />}
      {row.is === 'segment' && row.fault && <Icon name="error" />}
      <ShortName parts={fit(name, width, id && ` ${id}`)} keepsStart={row.is === 'folder' || row.kind === 'SPK'} />
      {id && <span> {id}</span>}
      {row.is === 'segment' && row.wins !== undefined && (
        <span class={row.wins ? 'verdict wins' : 'verdict'}>{row.wins ? 'wins' : 'masked'}</span>
      )}
    </>
  );
}

export function RowCells({ row, cells, columns, fitters, isTree, window, period, selected }: Props): JSX.Element {
  const { overview } = useViewer();
  if (row.is === 'folder') {
    return (
      <div role="gridcell" class="body folder" aria-colspan={columns.length + 1}>
        <Label row={row} isTree fit={fitters.body} width={Infinity} />
      </div>
    );
  }
  const files = filesOf(row);
  function content({ key, width }: Column): JSX.Element | string | undefined {
    const room = width - extraWidth(key, row, isTree);
    if (key === 'body') return <Label row={row} isTree={isTree} fit={fitters.body} width={room} />;
    const isName = key === 'file' || key === 'frame' || (key === 'name' && row.is === 'segment');
    if (!isName) return cells[key];
    return (
      <>
        {key === 'file' && files.length === 1 && <FileBadge overview={overview} file={files[0]} />}
        <ShortName parts={fitters[key](cells[key] ?? '', room)} keepsStart={key === 'name'} />
      </>
    );
  }
  return (
    <>
      {columns.map((column) => (
        <div key={column.key} role="gridcell" class={column.key}>
          {content(column)}
        </div>
      ))}
      <div role="gridcell" class="axis-cell" aria-label={barInWords(row)}>
        <Bar row={row} window={window} period={period} selected={selected} />
      </div>
    </>
  );
}
