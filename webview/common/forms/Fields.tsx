import type { ComponentChildren, JSX } from 'preact';
import { useId } from 'preact/hooks';
import { useEpoch } from '../time/use-epoch';
import { TextBox } from './TextBox';

export interface FieldProps<T = string> {
  label: string;
  value: T;
  onChange: (value: T) => void;
}

interface TextProps extends FieldProps {
  hint?: string;
  placeholder?: string;
  isWide?: boolean;
}

export function TextField({ label, value, onChange, hint, placeholder, isWide }: TextProps): JSX.Element {
  const id = useId();
  return (
    <div class={isWide ? 'field wide' : 'field'}>
      <label for={id}>{label}</label>
      <TextBox id={id} aria-describedby={`${id}-hint`} value={value} placeholder={placeholder} onChange={onChange} />
      <span class="hint" id={`${id}-hint`}>
        {hint}
      </span>
    </div>
  );
}

/** Says how its text is read, unless the text says just that. */
export function EpochField({ of, ...props }: FieldProps & { of?: 'state' | 'orientation' }): JSX.Element {
  const epoch = useEpoch(props.value, of);
  // The answer says when "now" was; a reading here would run ahead of it.
  const isPlain =
    !epoch ||
    /now/i.test(props.value) ||
    epoch.reading === props.value.replace(/(?<=\d)T|\.0+(?= )/g, (text) => (text === 'T' ? ' ' : ''));
  return (
    <TextField
      {...props}
      isWide
      placeholder="2026-01-01 12:00 UTC"
      hint={isPlain ? undefined : `Read as ${epoch.reading}${epoch.clock ? `, by the clock of ${epoch.clock}` : ''}`}
    />
  );
}

interface SelectProps<T extends string> extends FieldProps<T> {
  options: readonly (readonly [value: T, text: string])[];
  /** With its label above it, as in a form. */
  isStacked?: boolean;
}

export function Select<T extends string>({ label, value, onChange, options, isStacked }: SelectProps<T>): JSX.Element {
  const id = useId();
  return (
    <div class={isStacked ? 'field wide' : 'inline-field'}>
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {options.map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

export function Checkbox(props: Omit<FieldProps<boolean>, 'label'> & { children: ComponentChildren }): JSX.Element {
  return (
    <label class="inline-field">
      <input type="checkbox" checked={props.value} onChange={(event) => props.onChange(event.currentTarget.checked)} />
      {props.children}
    </label>
  );
}

/** The field that Ctrl+F focuses. */
export function SearchBox(props: FieldProps & { onKeyDown?: (event: KeyboardEvent) => void }): JSX.Element {
  const { label, value, onChange, onKeyDown } = props;
  return (
    <TextBox
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={onChange}
      onKeyDown={onKeyDown}
    />
  );
}
