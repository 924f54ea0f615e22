import type { JSX } from 'preact';
import type { Interval } from '../../../src/core/base/intervals';
import { IconButton } from '../Icon';
import { movedWindow } from './time-window';

interface Props {
  window: Interval;
  whole: Interval;
  /** The window that is shown at first, if that is not the whole. */
  usual?: Interval;
  onWindow: (window: Interval) => void;
}

export function ZoomButtons({ window, whole, usual = whole, onWindow }: Props): JSX.Element {
  const move = (how: Parameters<typeof movedWindow>[2]) => () => onWindow(movedWindow(window, whole, how));
  const [atStart, atEnd] = [window[0] <= whole[0], window[1] >= whole[1]];
  return (
    <span role="group" aria-label="Time axis" class="whole">
      <IconButton icon="left" label="Earlier" disabled={atStart} onClick={move({ shift: -0.5 })} />
      <IconButton icon="right" label="Later" disabled={atEnd} onClick={move({ shift: 0.5 })} />
      <IconButton icon="plus" label="Zoom in" onClick={move({ factor: 0.5 })} />
      <IconButton icon="minus" label="Zoom out" disabled={atStart && atEnd} onClick={move({ factor: 2 })} />
      {String(usual) !== String(whole) && (
        <IconButton
          icon="target"
          label="Show the mission's time"
          disabled={String(window) === String(usual)}
          onClick={() => onWindow(usual)}
        />
      )}
      <IconButton icon="fit" label="Show all of the time" disabled={atStart && atEnd} onClick={() => onWindow(whole)} />
    </span>
  );
}
