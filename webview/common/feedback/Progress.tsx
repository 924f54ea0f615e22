import type { JSX } from 'preact';

interface Props {
  label: string;
  /** Absent while it is unknown. */
  fraction?: number;
  onCancel?: () => void;
}

export function Progress({ label, fraction, onCancel }: Props): JSX.Element {
  return (
    <div class="toolbar waiting">
      {/* A bar that has had a value never turns indeterminate again. */}
      {fraction === undefined ? (
        <progress key="unknown" aria-label={label} />
      ) : (
        <progress aria-label={label} value={fraction} />
      )}
      <span>
        {label}…{fraction !== undefined && ` ${Math.floor(100 * fraction)}%`}
      </span>
      {onCancel && <button onClick={onCancel}>Cancel</button>}
    </div>
  );
}
