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
