export const isShortcut = (event: KeyboardEvent, letter: string): boolean =>
  event.key.toLowerCase() === letter && (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;

/** Keeps a key from the browser and from VS Code, which would act on the whole page. */
export function takeKey(event: KeyboardEvent): void {
  event.preventDefault();
  event.stopPropagation();
}

const inOpenTab = <E extends Element>(selector: string): E | null =>
  document.querySelector<E>(`[role=tabpanel]:not([hidden]) ${selector}`);

/** Ctrl+F goes to the open tab's own search, since most of what it holds is not on the page. */
function focusSearch(event: KeyboardEvent): void {
  const box = isShortcut(event, 'f') && inOpenTab<HTMLInputElement>('input[type=search]');
  if (!box) return;
  takeKey(event);
  box.focus();
  box.select();
}

/** Ctrl+A takes the text of the box that has the focus, or the one text that a tab shows, and nothing around it. */
function selectText(event: KeyboardEvent): void {
  if (!isShortcut(event, 'a')) return;
  if (event.target instanceof HTMLInputElement) {
    // VS Code would select a moment later, and so drop what was typed meanwhile: "42.3" became "3".
    takeKey(event);
    return event.target.select();
  }
  const text = inOpenTab('pre');
  if (!text) return;
  takeKey(event);
  getSelection()?.selectAllChildren(text);
}

/** Takes Ctrl+F and Ctrl+A, and hands the focus of a control that goes away to the table or the tab that held it. */
export function manageFocus(): void {
  let last: { element: Element; holder: HTMLElement | null } | undefined;
  document.addEventListener('keydown', focusSearch);
  document.addEventListener('keydown', selectText);
  document.addEventListener('focusin', ({ target }) => {
    const element = target as Element;
    last = { element, holder: element.closest('[role=grid], [role=treegrid], [role=tabpanel]') };
  });
  new MutationObserver(() => {
    const isLost =
      document.hasFocus() && document.activeElement === document.body && last?.element.isConnected === false;
    if (isLost) last?.holder?.focus({ preventScroll: true });
  }).observe(document.body, { childList: true, subtree: true });
}
