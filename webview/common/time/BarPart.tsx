import type { JSX } from 'preact';
import type { Interval } from '../../../src/core/base/intervals';
import { percentAlong } from './time-window';
import './timeline.css';

export type PartKind = 'covered' | 'masked' | 'gap' | 'small-gaps' | 'predicted' | 'selected' | 'period';

interface BarPartProps {
  kind: PartKind;
  span: Interval;
  window: Interval;
  colour?: string;
  /** Shown where the part has room for it. */
  label?: string | number;
}

/** A span of time, drawn inside an element of class `track`. A `period` is the date of a filter. */
export function BarPart({ kind, span, window, colour, label }: BarPartProps): JSX.Element | null {
  if (span[1] < window[0] || span[0] > window[1]) return null;
  const [left, right] = span.map((at) => percentAlong(at, window));
  return (
    <span
      class={`bar-part ${kind}`}
      data-label={label}
      style={{ left: `min(${left}%, 100% - 3px)`, width: `${right - left}%`, '--colour': colour }}
    />
  );
}
