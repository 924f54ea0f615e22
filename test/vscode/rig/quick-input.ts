// The box at the top of the window: Quick Open, the palette, prompts and the file dialog.
import { basename } from 'node:path';
import { errors, type Page } from 'playwright-core';
import { until } from '../../support/until';

const BRIEFLY = { timeout: 3000 };

export function quickInputActions(page: Page) {
  const widget = page.locator('.quick-input-widget');
  const input = widget.locator('.quick-input-box input');
  const rows = widget.locator('.monaco-list-row');

  // The list is not refreshed when an extension registers late, and closes when a loading webview takes the
  // focus. A person would open it again, and so does this.
  async function quickAccess(text: string, label: string): Promise<void> {
    const row = rows.filter({ has: page.locator('.label-name').getByText(label, { exact: true }) }).first();
    async function attempt() {
      try {
        // A click works even while a webview has the keyboard.
        await page.locator('.command-center-center').click(BRIEFLY);
        await input.fill(text, BRIEFLY);
        await row.hover(BRIEFLY);
      } catch (error) {
        if (!(error instanceof errors.TimeoutError)) throw error;
        await page.keyboard.press('Escape');
        return false;
      }
      // Looking and clicking in one step leaves no moment for the list to close, and never clicks twice.
      return row.evaluateAll(([element]) => {
        if (!(element instanceof HTMLElement) || !element.checkVisibility()) return false;
        element.click();
        return true;
      });
    }
    await until(attempt, `"${label}" in Quick Open`, 60_000);
  }

  async function waitForPrompt(prompt: string): Promise<void> {
    const shown = async () => `${await input.getAttribute('placeholder')} ${await widget.innerText()}`;
    await until(async () => (await input.isVisible()) && (await shown()).includes(prompt), `the prompt "${prompt}"`);
  }

  return {
    /** The box itself, for reading its rows and messages. */
    quickInput: widget,

    /** Waits for the box whose placeholder, title or message contains `prompt`. */
    waitForPrompt,

    /** `file` is relative to the open folder. */
    async openFile(file: string): Promise<void> {
      await quickAccess(file, basename(file));
      await page.locator('.editor-group-container.active .tab.active', { hasText: basename(file) }).waitFor();
    },

    /** `title` is the whole label in the palette, such as "View: Close All Editors". */
    runCommand: (title: string) => quickAccess(`>${title}`, title),

    /** Answers the QuickPick or InputBox that shows `prompt`. */
    async typeAndAccept(text: string, prompt: string): Promise<void> {
      await waitForPrompt(prompt);
      await input.fill(text);
      if (await widget.locator('.quick-input-list').isVisible()) {
        await widget.locator('.monaco-list-row.focused', { hasText: text }).waitFor();
      }
      await input.press('Enter');
    },

    /** Answers the dialog of `showOpenDialog` or `showSaveDialog` with an absolute path. */
    async answerFileDialog(path: string): Promise<void> {
      const isDialog = async () =>
        (await input.isVisible()) && /^Folder path/.test((await input.getAttribute('aria-label')) ?? '');
      const isIdle = async () => (await widget.locator('.quick-input-progress.active').count()) === 0;
      // The dialog rewrites its text whenever it has listed a folder, and ignores Enter until then.
      await until(async () => (await isDialog()) && (await isIdle()) && input.inputValue(), 'the file dialog');
      await until(async () => {
        if (!(await isDialog())) return true;
        if (!(await isIdle())) return false;
        if ((await input.inputValue()) === path) {
          await input.press('Enter');
          await until(async () => !(await isDialog()), 'the file dialog to close', BRIEFLY.timeout).catch(() => {});
        } else await input.fill(path);
        return false;
      }, `the file dialog to accept ${path}`);
    },
  };
}
