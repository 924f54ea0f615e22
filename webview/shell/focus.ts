/** Ctrl+F goes to the open tab's own search, since most of what it holds is not on the page. */
function focusSearch(event: KeyboardEvent): void {
  if (event.key.toLowerCase() !== 'f' || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
  const box = document.querySelector<HTMLInputElement>('[role=tabpanel]:not([hidden]) input[type=search]');
  if (!box) return;
  event.preventDefault();
  event.stopPropagation();
  box.focus();
  box.select();
}

/** Takes Ctrl+F, and hands the focus of a control that goes away to the table or the tab that held it. */
export function manageFocus(): void {
  let last: { element: Element; holder: HTMLElement | null } | undefined;
  document.addEventListener('keydown', focusSearch);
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
