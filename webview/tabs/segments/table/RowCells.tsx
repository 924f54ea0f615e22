import type { JSX } from 'preact';
import { countOf } from '../../../../src/core/base/format';
import type { Interval } from '../../../../src/core/base/intervals';
import type { TableRow } from '../../../../src/viewer/tabs/segments/segment-rows';
import { FileBadge } from '../../../common/FileBadge';
import { Icon } from '../../../common/Icon';
import { Fold, foldWidth } from '../../../common/tables/RowGrid';
import { useViewer } from '../../../shell/viewer';
import { Bar } from '../timeline/Bar';
import { type Cells, type ColumnKey, type DataRow, filesOf, holdingsText, labelParts } from './cells';
import type { Column } from './columns';

interface Props {
  row: TableRow;
  cells: Cells;
  columns: Column[];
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

/** What the bar shows, for a reader who cannot see it. */
function barInWords(row: DataRow): string {
  if (row.is === 'subject') return holdingsText(row);
  const masking = row.fault ? 'damaged' : row.masked === 'no' ? 'not masked' : `${row.masked} masked`;
  return row.gapCount > 0 ? `${masking}, ${countOf(row.gapCount, 'gap')}` : masking;
}

function Label({ row, isTree }: Pick<Props, 'row' | 'isTree'>): JSX.Element {
  const [name, id] = labelParts(row);
  return (
    <>
      {isTree && <Fold row={row} />}
      {row.is === 'segment' && row.fault && <Icon name="error" />}
      <span class="cut-end">{name}</span>
      {id && <span> {id}</span>}
      {row.is === 'segment' && row.wins !== undefined && (
        <span class={row.wins ? 'verdict wins' : 'verdict'}>{row.wins ? 'wins' : 'masked'}</span>
      )}
    </>
  );
}

export function RowCells({ row, cells, columns, isTree, window, period, selected }: Props): JSX.Element {
  const { overview } = useViewer();
  if (row.is === 'folder') {
    return (
      <div role="gridcell" class="body folder" aria-colspan={columns.length + 1}>
        <Label row={row} isTree />
      </div>
    );
  }
  const files = filesOf(row);
  function content(key: ColumnKey): JSX.Element | string | undefined {
    if (key === 'body') return <Label row={row} isTree={isTree} />;
    if (key !== 'file' && key !== 'frame') return cells[key];
    // The names of a mission's files, and of its frames, differ at their ends.
    return (
      <>
        {key === 'file' && files.length === 1 && <FileBadge overview={overview} file={files[0]} />}
        <span class="cut-start">
          <bdi>{cells[key]}</bdi>
        </span>
      </>
    );
  }
  return (
    <>
      {columns.map(({ key }) => (
        <div key={key} role="gridcell" class={key}>
          {content(key)}
        </div>
      ))}
      <div role="gridcell" class="axis-cell" aria-label={barInWords(row)}>
        <Bar row={row} window={window} period={period} selected={selected} />
      </div>
    </>
  );
}
