import type { JSX } from 'preact';
import { useId, useLayoutEffect, useState } from 'preact/hooks';
import { clamp } from '../../../src/core/base/numbers';
import type { Choice } from '../../../src/reports/choices';
import type { FieldProps } from './Fields';
import { Icon } from '../Icon';
import { TextBox } from './TextBox';
import './combo-box.css';

const MAX_SHOWN = 200;

interface Props extends FieldProps {
  choices?: Choice[];
  placeholder?: string;
  /** Called when an entry is picked, or Enter is pressed. */
  onAccept?: (value: string) => void;
}

/** A text box with a list to pick from. Anything can be typed; typing narrows the list. */
export function ComboBox({ label, value, onChange, onAccept, placeholder, choices = [] }: Props): JSX.Element {
  const id = useId();
  const [list, setList] = useState<{ filter: string; active: number }>();
  const wanted = list?.filter.trim().toUpperCase() ?? '';
  const shown = list
    ? choices.filter((choice) => `${choice.value} ${choice.detail}`.toUpperCase().includes(wanted)).slice(0, MAX_SHOWN)
    : [];
  // A name or an ID typed in full needs no list over the answer.
  const isOpen =
    shown.length > 0 &&
    !(list?.active === -1 && shown.some((each) => [each.value.toUpperCase(), each.detail].includes(wanted)));
  const activeId = list && list.active >= 0 && isOpen ? `${id}-${list.active}` : undefined;
  useLayoutEffect(() => void document.getElementById(activeId ?? '')?.scrollIntoView({ block: 'nearest' }), [activeId]);

  const openWhole = (): void =>
    setList({ filter: '', active: choices.slice(0, MAX_SHOWN).findIndex((choice) => choice.value === value) });

  function accept(text: string): void {
    setList(undefined);
    onChange(text);
    onAccept?.(text);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      if (list && isOpen) setList({ ...list, active: clamp(list.active + step, 0, shown.length - 1) });
      else openWhole();
    } else if (event.key === 'Enter') accept(shown[list?.active ?? -1]?.value ?? value);
    else if (event.key === 'Escape' && isOpen) setList(undefined);
    else return;
    event.preventDefault();
  }

  return (
    <div class="field combo-box">
      <label for={id}>{label}</label>
      <TextBox
        id={id}
        placeholder={placeholder}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={`${id}-list`}
        aria-activedescendant={activeId}
        value={value}
        onClick={() => (isOpen ? setList(undefined) : openWhole())}
        onBlur={() => setList(undefined)}
        onKeyDown={onKeyDown}
        onChange={(text) => {
          setList({ filter: text, active: -1 });
          onChange(text);
        }}
      />
      <Icon name="down" />
      <ul
        role="listbox"
        id={`${id}-list`}
        aria-label={`Choices for ${label}`}
        tabIndex={-1}
        hidden={!isOpen}
        onMouseDown={(event) => event.preventDefault()}
      >
        {shown.map((choice, i) => (
          <li
            key={i}
            role="option"
            id={`${id}-${i}`}
            aria-selected={i === list?.active}
            onClick={() => accept(choice.value)}
          >
            {choice.value} <span class="muted">{choice.detail}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
