import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchChromium } from '../support/chromium';

/** One browser for a test file. What it returns opens a page that closes with its test. */
export function usePages(aliases?: string[]): () => Promise<Page> {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium(aliases);
  });
  afterAll(() => browser?.close());
  return async () => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    return page;
  };
}

/** Opens one of the tab's menus, and picks an item. */
export async function pickFrom(page: Page, menu: string, item: string): Promise<void> {
  await page.getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menu').getByText(item, { exact: true }).click();
}
