// The active text editor, used with the mouse and the keyboard.
import type { Page } from 'playwright-core';
import { until } from '../../support/until';

export function textEditorActions(page: Page) {
  const editor = page.locator('.editor-group-container.active .editor-instance .monaco-editor').first();
  const plain = (text: string) => text.replaceAll('\u00a0', ' ');

  /** The middle of the first place at which `text` is shown. A line is made of many elements. */
  const pointAt = (text: string) =>
    until(
      () =>
        editor.evaluate((root, wanted) => {
          for (const line of root.querySelectorAll('.view-lines .view-line')) {
            const start = line.textContent.replaceAll('\u00a0', ' ').indexOf(wanted);
            let left = start + Math.floor(wanted.length / 2);
            const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
            for (let node; start >= 0 && (node = walker.nextNode()); left -= node.textContent!.length) {
              if (left >= node.textContent!.length) continue;
              const range = document.createRange();
              range.setStart(node, left);
              range.setEnd(node, left + 1);
              const { x, y, width, height } = range.getBoundingClientRect();
              return { x: x + width / 4, y: y + height / 2 };
            }
          }
          return undefined;
        }, text),
      `"${text}" in the editor`,
    );

  async function clickOn(text: string): Promise<void> {
    const { x, y } = await pointAt(text);
    await page.mouse.click(x, y);
  }

  return {
    editor,
    clickOn,
    text: async () => plain(await editor.locator('.view-lines').first().innerText()),
    errors: () => editor.locator('.squiggly-error').count(),
    language: () => page.locator('[id="status.editor.mode"]').innerText(),

    /** A hover that is asked for before the extension has started stays empty, so it is asked for again. */
    hoverOn: (text: string, expected: RegExp) =>
      until(async () => {
        await page.keyboard.press('Escape');
        await clickOn(text);
        await page.keyboard.press('Control+K');
        await page.keyboard.press('Control+I');
        const hover = page.locator('.monaco-hover:visible', { hasText: expected });
        return hover.innerText({ timeout: 5000 }).then(plain, () => undefined);
      }, `a hover on "${text}" that matches ${expected}`),

    /** A link is followed only if the editor has seen the mouse over it with the key down. */
    async followLink(text: string): Promise<void> {
      await editor.locator('.detected-link').first().waitFor();
      const { x, y } = await pointAt(text);
      await page.keyboard.down('Control');
      await page.mouse.move(x, y, { steps: 2 });
      await editor.locator('.detected-link-active').first().waitFor();
      await page.mouse.click(x, y);
      await page.keyboard.up('Control');
    },

    async quickFix(on: string, title: string | RegExp): Promise<void> {
      await clickOn(on);
      await page.keyboard.press('Control+.');
      await page.locator('.action-widget .monaco-list-row.focused', { hasText: title }).waitFor();
      await page.keyboard.press('Enter');
    },
  };
}
