import type { JSX } from 'preact';
import { dashOf } from '../use-theme';

/** A series' line and name in a legend. A saved picture repeats it from its data attributes. */
export function LineKey({ index, label }: { index: number; label: string }): JSX.Element {
  return (
    <span class="whole" data-series={index}>
      <svg width="24" height="10" aria-hidden="true">
        <path
          d="M0 5h22"
          stroke-width="2"
          stroke-dasharray={dashOf(index).join(' ')}
          style={{ stroke: `var(--series-${index % 6})` }}
        />
      </svg>{' '}
      {label}
    </span>
  );
}

/** What the marks behind a chart's lines mean. */
export function MarkKey({ kind, label }: { kind: 'events' | 'gaps' | 'boundaries'; label: string }): JSX.Element {
  return (
    <span class="whole" data-mark>
      <span class={`mark-key of-${kind}`} /> {label}
    </span>
  );
}
