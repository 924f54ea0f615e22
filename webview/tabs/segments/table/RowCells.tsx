import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import { Icon } from '../../../common/Icon';
import { useViewer } from '../../../shell/viewer';
import { Bar, fileColour } from '../timeline/Bar';
import { type Cells, type Column, filesOf, gapsText, isGroup, type Row } from './columns';

interface Props {
  row: Row;
  cells: Cells;
  columns: Column[];
  isExpanded: boolean;
  window: Interval;
  selected?: Interval;
}

/** What the bar shows, for a reader who cannot see it. */
function barInWords(row: Row): string {
  if (isGroup(row)) return gapsText(row);
  return row.fault ? 'damaged' : row.masked === 'no' ? 'not masked' : `${row.masked} masked`;
}

export function RowCells({ row, cells, columns, isExpanded, window, selected }: Props): JSX.Element {
  const { overview } = useViewer();
  const files = filesOf(row);
  return (
    <>
      {columns.map(({ key }) => (
        <div key={key} role="gridcell" class={key}>
          {key === 'order' && isGroup(row) && <Icon name={isExpanded ? 'down' : 'right'} />}
          {key === 'body' && !isGroup(row) && row.fault && <Icon name="error" />}
          {key === 'file' && files.length === 1 && (
            <span class="swatch" style={{ '--colour': fileColour(overview, files[0]) }} />
          )}
          {cells[key]}
        </div>
      ))}
      <div role="gridcell" class="axis-cell" aria-label={barInWords(row)}>
        <Bar row={row} window={window} selected={selected} />
      </div>
    </>
  );
}
