import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Interval } from '../../../src/core/base/intervals';
import type { DisplayScale } from '../../../src/core/time/format';
import type { LeapSeconds } from '../../../src/core/time/leap-seconds';
import { useSize } from '../use-size';
import { labelledTicks } from './time-ticks';
import { percentAlong } from './time-window';
import './timeline.css';

interface Props {
  window: Interval;
  /** Without one, it counts clock ticks. */
  scale?: DisplayScale;
  leap?: LeapSeconds;
  /** Parts that are drawn behind the labels. */
  children?: ComponentChildren;
}

/** The heading of a column of bars. */
export function TimeAxis({ window, scale, leap, children }: Props): JSX.Element {
  const ref = useRef<HTMLDivElement>(null);
  const { width } = useSize(ref);
  return (
    <>
      <span class="unseen">Coverage, in {scale ?? 'clock ticks'}</span>
      <div ref={ref} class="track axis" aria-hidden="true">
        {children}
        {labelledTicks(window, width, scale, leap).map(({ at, label, date }) => (
          <span key={at} class="tick" style={{ left: `${percentAlong(at, window)}%` }}>
            {`${date ? `${date}\n` : ''}${label}`}
          </span>
        ))}
      </div>
    </>
  );
}
