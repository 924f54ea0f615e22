import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import { spanTexts } from '../../../common/time/epoch-labels';
import { IconButton } from '../../../common/Icon';
import { Link } from '../../../common/Link';
import { drawableWindow } from '../../../common/time/time-window';
import { useViewer } from '../../../shell/viewer';
import { refOf } from '../table/cells';
import type { TimeSelection } from './use-timeline-gestures';

interface Props {
  selection: TimeSelection;
  onZoom: (window: Interval) => void;
  onClear: () => void;
}

/** What can be done with the part of the timeline that was dragged over. */
export function SelectionActions({ selection: { span, rows }, onZoom, onClear }: Props): JSX.Element {
  const { overview, go } = useViewer();
  const isClock = overview.axis.counts === 'ticks';
  const file = rows.map((row) => refOf(row).file).at(0);
  const bodies = rows.length > 0 ? [...new Set(rows.map(({ body }) => body))] : undefined;
  function zoom(): void {
    onZoom(drawableWindow(span));
    onClear();
  }
  return (
    <>
      <span>Selected: {(isClock ? span.map(Math.round) : spanTexts(span, overview, 0)).join(' to ')}</span>
      <Link onClick={zoom}>Zoom to it</Link>
      {!isClock && <Link onClick={() => go({ tab: 'Subset', file, span, cut: { span, bodies } })}>Extract it…</Link>}
      <IconButton icon="close" label="Clear the selection" onClick={onClear} />
    </>
  );
}
