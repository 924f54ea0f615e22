import type { JSX } from 'preact';
import { countOf } from '../../../../src/core/base/format';
import type { Interval } from '../../../../src/core/base/intervals';
import { FileBadge } from '../../../common/FileBadge';
import { BarPart, type PartKind } from '../../../common/time/BarPart';
import { useViewer } from '../../../shell/viewer';
import { type DataRow, hasManyFiles, isOnAxis, predictedPart } from '../table/cells';

/** The files are named if they fit on about one line. */
const MAX_NAME_CHARACTERS = 90;
const FULL: Interval = [0, 1];

function Key({ mark, text }: { mark: PartKind; text: string }): JSX.Element {
  return (
    <span class="inline-field">
      <span class="legend-key">
        {mark !== 'gap' && <BarPart kind="covered" colour="var(--series-0)" span={FULL} window={FULL} />}
        <BarPart kind={mark} span={FULL} window={FULL} />
      </span>
      {text}
    </span>
  );
}

export const smallGapsIn = ({ gaps }: DataRow): number => gaps.reduce((sum, { count = 0 }) => sum + count, 0);

/** Explains the numbers, colours and marks that these rows use. */
export function Legend({ rows: all }: { rows: DataRow[] }): JSX.Element {
  const { overview } = useViewer();
  const rows = all.filter((row) => isOnAxis(row, overview));
  const files = [...new Set(rows.flatMap(({ bars }) => bars.map(({ file = 0 }) => file)))].sort((a, b) => a - b);
  // An unfolded subject's segments repeat its gaps.
  const smallGaps = rows.reduce(
    (sum, row) => sum + (row.is === 'subject' || row.level === 1 ? smallGapsIn(row) : 0),
    0,
  );
  return (
    <>
      {hasManyFiles(overview) &&
        (files.reduce((sum, file) => sum + overview.files[file].name.length + 4, 0) > MAX_NAME_CHARACTERS ? (
          <span>Files are numbered as in Kernels.</span>
        ) : (
          files.map((file) => (
            <span key={file} class="whole">
              <FileBadge overview={overview} file={file} />
              {overview.files[file].name}
            </span>
          ))
        ))}
      {rows.some(({ maskedParts }) => maskedParts.length > 0) && <Key mark="masked" text="masked by later segments" />}
      {rows.some(({ gaps }) => gaps.some(({ count }) => !count)) && <Key mark="gap" text="gap" />}
      {smallGaps > 0 && <Key mark="small-gaps" text={`${countOf(smallGaps, 'gap')} too small to see`} />}
      {rows.some(predictedPart) && <Key mark="predicted" text="predicted" />}
      <span class="gesture-hint">
        Click a row to look inside. Drag over the bars to select a time; Ctrl+wheel zooms.
      </span>
    </>
  );
}
