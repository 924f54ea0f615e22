/** Runs in each frame before its own scripts. It notes, by the frame's clock, what the driver is too slow to time. */
export function installProbe() {
  const now = () => performance.timeOrigin + performance.now();
  const probe = (globalThis.probe = { longestTask: 0 });
  addEventListener('pointerdown', () => (probe.clickedAt = now()), true);

  // VS Code's frame around a webview outlives the documents inside it, and names the inner one once that is visible.
  function watchForRows() {
    const content = document.getElementById('active-frame')?.contentDocument;
    // Only a row that has its data can be selected.
    if (content?.querySelector('[role=row][aria-selected]')) probe.rowsAt = now();
    else requestAnimationFrame(watchForRows);
  }
  if (location.pathname.endsWith('/webview/browser/pre/index.html')) watchForRows();

  new PerformanceObserver((list) => {
    probe.longestTask = Math.max(probe.longestTask, ...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: 'longtask' });
}
