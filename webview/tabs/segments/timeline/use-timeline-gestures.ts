import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import { clamp } from '../../../../src/core/base/numbers';
import type { Interval } from '../../../../src/core/base/intervals';
import { movedWindow } from '../../../common/time/time-window';
import type { DataRow } from '../table/cells';

/** A part of the timeline that was dragged over. */
export interface TimeSelection {
  span: Interval;
  /** The first and the last line of the table; absent if the drag was along the axis. */
  lines?: [number, number];
  rows: DataRow[];
}

export interface TimelineScale {
  window: Interval;
  whole: Interval;
  selection?: TimeSelection;
  onWindow(window: Interval): void;
  onSelect(selection: TimeSelection | undefined): void;
}

const DRAG_PIXELS = 5;
const ZOOM_IN_A_PIXEL = 1.003;

const trackOf = ({ target }: Event): DOMRect | undefined =>
  (target as Element).closest('.track')?.getBoundingClientRect();

function lineAt({ clientX, clientY }: MouseEvent): number | undefined {
  const line = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>('[data-line]')?.dataset.line;
  return line === undefined ? undefined : Number(line);
}

/** Over the bars or the axis: a drag selects, Ctrl+wheel zooms and a sideways wheel pans. On the axis any wheel zooms. */
export function useTimelineGestures(
  { window, whole, onWindow, onSelect }: TimelineScale,
  rowAt: (line: number) => DataRow | undefined,
): JSX.DOMAttributes<HTMLDivElement> {
  const drag = useRef<{ track: DOMRect; x: number; first?: number; last?: number; hasMoved?: boolean }>();
  const timeAt = ({ left, width }: DOMRect, x: number): number =>
    window[0] + clamp((x - left) / width, 0, 1) * (window[1] - window[0]);

  return {
    onPointerDown(event) {
      const track = trackOf(event);
      drag.current = track && event.button === 0 ? { track, x: event.clientX, first: lineAt(event) } : undefined;
    },
    onPointerMove(event) {
      const state = drag.current;
      if (!state || event.buttons !== 1 || (!state.hasMoved && Math.abs(event.clientX - state.x) < DRAG_PIXELS)) return;
      // Only now, since a captured pointer no longer clicks a row.
      event.currentTarget.setPointerCapture(event.pointerId);
      state.hasMoved = true;
      const { track, first } = state;
      const last = (state.last = lineAt(event) ?? state.last ?? first) ?? 0;
      const span = [state.x, event.clientX].map((x) => timeAt(track, x)).sort((a, b) => a - b) as Interval;
      if (first === undefined) return onSelect({ span, rows: [] });
      const [from, to] = [Math.min(first, last), Math.max(first, last)];
      const rows = Array.from({ length: to - from + 1 }, (_, i) => rowAt(from + i) ?? []).flat();
      onSelect({ span, lines: [from, to], rows });
    },
    onWheel(event) {
      const track = trackOf(event);
      if (!track) return;
      const sideways = event.shiftKey
        ? event.deltaX + event.deltaY
        : Math.abs(event.deltaX) > Math.abs(event.deltaY)
          ? event.deltaX
          : 0;
      const zooms = event.ctrlKey || event.metaKey || lineAt(event) === undefined;
      if (!sideways && !zooms) return;
      event.preventDefault();
      const about = (event.clientX - track.left) / track.width;
      onWindow(
        movedWindow(
          window,
          whole,
          sideways ? { shift: sideways / 1000 } : { factor: ZOOM_IN_A_PIXEL ** event.deltaY, about },
        ),
      );
    },
  };
}
