import type { JSX } from 'preact';
import type { FieldProps } from './Fields';

/** A row of buttons, of which one is pressed: the parts of a tab. */
export function Switch<T extends string>(props: FieldProps<T> & { options: readonly T[] }): JSX.Element {
  const { label, value, options, onChange } = props;
  return (
    <span class="switch" role="group" aria-label={label}>
      {options.map((option) => (
        <button key={option} aria-pressed={option === value} onClick={() => onChange(option)}>
          {option}
        </button>
      ))}
    </span>
  );
}
