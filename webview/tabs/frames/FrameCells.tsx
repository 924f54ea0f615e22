import type { JSX } from 'preact';
import { countOf } from '../../../src/core/base/format';
import { DATED, type Interval } from '../../../src/core/base/intervals';
import type { Overview } from '../../../src/viewer/shell/overview';
import type { FrameRow } from '../../../src/viewer/tabs/frames/frames';
import { Icon } from '../../common/Icon';
import { LineLink } from '../../common/Link';
import { Fold, foldWidth } from '../../common/tables/RowGrid';
import { type NameFitter, ShortName } from '../../common/tables/ShortName';
import { BarPart } from '../../common/time/BarPart';
import { epochText, spanTexts } from '../../common/time/epoch-labels';
import { useViewer } from '../../shell/viewer';

/** In a narrower column of names, only the cell's title has the ID. */
const MIN_WIDTH_FOR_ID = 270;
const MARK_WIDTH = 22;

export function coverageText({ coverage }: FrameRow, overview: Overview): string {
  if (typeof coverage === 'string') return coverage;
  const [start, stop] = coverage.span;
  const gaps = coverage.gapCount > 0 ? `, with ${countOf(coverage.gapCount, 'gap')}` : '';
  if (start < DATED[0]) return (stop > DATED[1] ? 'always' : `until ${epochText(stop, overview, 'down')}`) + gaps;
  if (stop > DATED[1]) return `from ${epochText(start, overview, 'up')}${gaps}`;
  return spanTexts(coverage.span, overview, 0).join(' to ') + gaps;
}

interface Props {
  row: FrameRow;
  /** Absent where no file has dates, and so there is no axis. */
  window?: Interval;
  et?: number;
  fitName: NameFitter;
  nameWidth: number;
  onToggle: () => void;
}

function Coverage({ row, window, et }: Pick<Props, 'row' | 'window' | 'et'>): JSX.Element {
  const text = coverageText(row, useViewer().overview);
  const { coverage } = row;
  const hasBars = window && typeof coverage !== 'string' && coverage.bars.length > 0;
  return (
    <div role="gridcell" class={hasBars ? 'axis-cell' : 'axis-cell in-words'} title={text} aria-label={text}>
      {hasBars ? (
        <div class="track">
          {coverage.bars.map(({ start, stop }) => (
            <BarPart kind="covered" span={[start, stop]} window={window} colour="var(--series-0)" />
          ))}
          {/* Dozens of frames share each gap, so only those that could not be seen otherwise are marked. */}
          {coverage.gaps.map(
            ({ start, stop, count }) => count && <BarPart kind="small-gaps" span={[start, stop]} window={window} />,
          )}
          {et !== undefined && <BarPart kind="period" span={[et, et]} window={window} />}
        </div>
      ) : (
        text
      )}
    </div>
  );
}

/** A click on a link in a row does not select the row. */
function keepLinkClick(event: MouseEvent): void {
  if ((event.target as Element).closest('button')) event.stopPropagation();
}

export function FrameCells({ row, window, et, fitName, nameWidth, onToggle }: Props): JSX.Element {
  const { id, name, parent, kind, frameClass, center, definedAt, problem } = row;
  const showsId = nameWidth >= MIN_WIDTH_FOR_ID;
  function toggle(event: MouseEvent): void {
    event.stopPropagation();
    onToggle();
  }
  return (
    <>
      <div role="gridcell" class="name" title={`${name} (${id})`}>
        <Fold row={row} onClick={toggle} />
        <ShortName
          parts={fitName(
            name,
            nameWidth - foldWidth(row) - (row.isInstrument ? MARK_WIDTH : 0),
            showsId ? ` (${id})` : '',
          )}
        />
        {showsId && <span class="muted"> ({id})</span>}
        {row.isInstrument && (
          <span
            class="instrument-mark"
            role="img"
            aria-label="instrument"
            title="An instrument. Select it to see its view."
          >
            <Icon name="camera" />
          </span>
        )}
      </div>
      <div role="gridcell" class="parent" title={parent}>
        <span class="cut-start">
          <bdi>{parent}</bdi>
        </span>
      </div>
      <div role="gridcell" class="kind" title={`${kind}: class ${frameClass}`}>
        {kind}
      </div>
      <div role="gridcell" class="center" title={center}>
        {center}
      </div>
      <div
        role="gridcell"
        class="defined"
        title={definedAt && `${definedAt.name}, line ${definedAt.line}`}
        onClick={keepLinkClick}
      >
        {definedAt ? (
          <span class="cut-start">
            <bdi>
              {definedAt.name}:
              <LineLink path={definedAt.path} line={definedAt.line}>
                {definedAt.line}
              </LineLink>
            </bdi>
          </span>
        ) : (
          <span class="muted">built in</span>
        )}
      </div>
      <Coverage row={row} window={window} et={et} />
      <div role="gridcell" class={problem?.isOwn ? 'problem' : 'problem muted'} title={problem?.text}>
        {problem && <Icon name={problem.isOwn ? 'error' : 'warning'} />} {problem?.text}
      </div>
    </>
  );
}
