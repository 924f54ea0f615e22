import { resolve } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { startCodeServer, windowUrl } from '../../../scripts/launch/code-server.mjs';
import { requireProgram } from '../../../scripts/launch/programs.mjs';
import { launchChromium } from '../../support/chromium';

export interface WindowOptions {
  folder: string;
  /** An extension to install first. */
  vsix?: string;
  settings?: Record<string, unknown>;
  /** Leaves the folder untrusted, which puts the window in Restricted Mode. */
  restricted?: boolean;
  /** Turns the built-in Git extension on. */
  git?: boolean;
  viewport?: { width: number; height: number };
  /** VS Code's start-up options that name a file, such as `extensionDevelopmentPath`. */
  startupPaths?: Record<string, string>;
  beforeLoad?(page: Page): unknown;
}

export interface Window {
  page: Page;
  /** Resolves once the window has loaded again, after `trigger`. */
  reloadBy(trigger: () => Promise<unknown>): Promise<void>;
  serverLog(): string;
  stop(): Promise<void>;
}

/** Custom editors and commands exist only once extensions have loaded and the workbench's idle work has run. */
async function extensionsReady(page: Page): Promise<void> {
  const patience = { timeout: 120_000 };
  await page.waitForFunction(() => performance.getEntriesByName('code/didLoadExtensions').length, null, patience);
  await page.waitForFunction(() => new Promise((done) => requestIdleCallback(() => done(true))), null, patience);
}

export async function openWindow(options: WindowOptions): Promise<Window> {
  const { folder, vsix, restricted = false, git = false, viewport = { width: 1400, height: 900 } } = options;
  const server = await startCodeServer(requireProgram('CODE_SERVER', 'code-server'), {
    vsix,
    workspaceTrust: restricted,
    settings: { 'git.enabled': git, 'security.workspace.trust.startupPrompt': 'never', ...options.settings },
  });
  let browser: Browser | undefined;
  async function stop() {
    try {
      await browser?.close();
    } finally {
      server.stop();
    }
  }

  try {
    browser = await launchChromium();
    const page = await browser.newPage({ viewport, permissions: ['clipboard-read', 'clipboard-write'] });
    await options.beforeLoad?.(page);
    await page.goto(windowUrl(server.origin, resolve(folder), options.startupPaths), { timeout: 120_000 });
    await extensionsReady(page);
    const reloadBy = (trigger: () => Promise<unknown>) =>
      Promise.all([page.waitForEvent('load'), trigger()]).then(() => extensionsReady(page));
    return { page, reloadBy, stop, serverLog: server.log };
  } catch (error) {
    await stop();
    throw new Error(`VS Code did not start: ${error}\n${server.log()}`, { cause: error });
  }
}
