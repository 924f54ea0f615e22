// What surrounds the editors: webviews, notifications and the colour theme.
import type { Page } from 'playwright-core';
import { until } from '../../support/until';
import type { quickInputActions } from './quick-input';

const THEMES = {
  light: { label: 'Light Modern', workbenchClass: 'vs' },
  dark: { label: 'Dark Modern', workbenchClass: 'vs-dark' },
  'high-contrast': { label: 'Dark High Contrast', workbenchClass: 'hc-black' },
};
export type Theme = keyof typeof THEMES;

export function workbenchActions(page: Page, { runCommand, typeAndAccept }: ReturnType<typeof quickInputActions>) {
  const webviews = page.locator('iframe.webview.ready:visible');
  const webview = (index = 0) => webviews.nth(index).contentFrame().frameLocator('#active-frame');
  const notificationTexts = () => page.locator('.notification-list-item-message').allInnerTexts();

  return {
    /** The document of the visible webview; `index` picks one of several. */
    webview,

    /** The texts of the notifications on screen. Given a pattern, first waits for one that matches. */
    async notifications(pattern?: RegExp): Promise<string[]> {
      const matches = async () => (await notificationTexts()).some((text) => pattern?.test(text));
      if (pattern) await until(matches, `a notification that matches ${pattern}`);
      return notificationTexts();
    },

    /** Chooses from the context menu that is open. It ignores clicks in its first moments, but not keys. */
    async pickMenuItem(label: string): Promise<void> {
      const item = page.getByRole('menuitem', { name: label });
      await item.hover();
      await page.keyboard.press('Enter');
    },

    /** Resolves once the workbench and its visible webviews have the theme. */
    async setTheme(theme: Theme): Promise<void> {
      await runCommand('Preferences: Color Theme');
      await typeAndAccept(THEMES[theme].label, 'Theme');
      await page.locator(`.monaco-workbench.${THEMES[theme].workbenchClass}`).waitFor();
      for (let i = 0; i < (await webviews.count()); i++) {
        await webview(i).locator(`body.vscode-${theme}`).waitFor({ state: 'attached' });
      }
    },
  };
}
