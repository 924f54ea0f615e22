import type { InputHTMLAttributes, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value' | 'onChange' | 'onInput'> {
  value: string;
  onChange: (value: string) => void;
}

const typingReplacesAll = (box: HTMLInputElement): boolean =>
  box === document.activeElement && box.selectionStart === 0 && box.selectionEnd === box.value.length;

/** Every box that takes text. One that is empty or selected stays ready for typing when a late answer fills it. */
export function TextBox({ value, onChange, ...attributes }: Props): JSX.Element {
  const box = useRef<HTMLInputElement>(null);
  // Read before the new value is set, which moves the caret to the end.
  const selectsAgain = box.current !== null && box.current.value !== value && typingReplacesAll(box.current);
  useLayoutEffect(() => {
    if (selectsAgain) box.current?.select();
  });
  return (
    <input
      type="text"
      spellcheck={false}
      autocomplete="off"
      {...attributes}
      ref={box}
      value={value}
      onInput={(event) => onChange(event.currentTarget.value)}
    />
  );
}
