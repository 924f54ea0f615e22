// A button that opens a menu, after the "menu button" pattern of the WAI-ARIA Authoring Practices.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../src/core/base/numbers';
import { takeKey } from '../../shell/focus';
import { Icon } from '../Icon';
import './menu.css';

export interface MenuItem {
  label: string;
  run(): unknown;
  /** Given for an item that is switched on and off. */
  isChecked?: boolean;
}

interface Props {
  label: string;
  /** An item that is false or undefined is left out. */
  items: (MenuItem | false | undefined)[];
}

const GAP_PIXELS = 2;

/** Below its button, or above where there is no room, and within the window. No scrolling box clips it. */
function place(menu: HTMLElement, button: HTMLElement): void {
  const { left, top, bottom } = button.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const fitsBelow = bottom + GAP_PIXELS + menu.offsetHeight <= clientHeight;
  menu.style.left = `${clamp(left, 0, Math.max(0, clientWidth - menu.offsetWidth - GAP_PIXELS))}px`;
  menu.style.top = `${fitsBelow ? bottom + GAP_PIXELS : Math.max(0, top - GAP_PIXELS - menu.offsetHeight)}px`;
}

export function Menu({ label, items: given }: Props): JSX.Element {
  const items = given.filter((item) => !!item);
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  /** The item that has the keyboard, while the menu is open. */
  const [current, setCurrent] = useState<number>();
  const isOpen = current !== undefined;
  const hasChecks = items.some(({ isChecked }) => isChecked !== undefined);

  useLayoutEffect(() => {
    const follow = (): void => void (menu.current && button.current && place(menu.current, button.current));
    follow();
    if (isOpen) window.addEventListener('scroll', follow, true);
    return () => window.removeEventListener('scroll', follow, true);
  }, [isOpen, items.length]);
  useLayoutEffect(() => menu.current?.querySelectorAll('button')[current ?? 0]?.focus(), [current]);

  function close(): void {
    button.current?.focus();
    setCurrent(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (isOpen && event.key === 'Tab') return close();
    if (isOpen && event.key === 'Escape') {
      takeKey(event);
      return close();
    }
    const next = isOpen
      ? { ArrowDown: current + 1, ArrowUp: current - 1, Home: 0, End: -1 }[event.key]
      : { ArrowDown: 0, ArrowUp: -1 }[event.key];
    if (next === undefined) return;
    takeKey(event);
    setCurrent((next + items.length) % items.length);
  }

  return (
    <span
      class="menu-button"
      onKeyDown={onKeyDown}
      onFocusOut={({ currentTarget, relatedTarget }) =>
        !currentTarget.contains(relatedTarget as Node | null) && setCurrent(undefined)
      }
    >
      <button
        ref={button}
        type="button"
        aria-haspopup="menu"
        aria-expanded={isOpen}
        disabled={items.length === 0}
        onClick={() => setCurrent(isOpen ? undefined : 0)}
      >
        {label}
        <Icon name="down" />
      </button>
      {isOpen && (
        // Safari gives no focus to a pressed button, so the menu would close before the click.
        <div ref={menu} role="menu" aria-label={label} onMouseDown={(event) => event.preventDefault()}>
          {items.map((item, i) => (
            <button
              key={item.label}
              type="button"
              role={item.isChecked === undefined ? 'menuitem' : 'menuitemcheckbox'}
              aria-checked={item.isChecked}
              tabIndex={-1}
              onPointerMove={() => setCurrent(i)}
              onClick={() => {
                close();
                item.run();
              }}
            >
              {hasChecks && <Icon name="check" />}
              {item.label}
            </button>
          ))}
        </div>
      )}
    </span>
  );
}
