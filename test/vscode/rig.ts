// Drives real VS Code (code-server) in headless Chromium. Start-up is slow: share one window in each test file.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/kernels';
import { until } from '../support/until';
import { quickInputActions } from './rig/quick-input';
import { openWindow, type WindowOptions } from './rig/window';
import { workbenchActions } from './rig/workbench';

export { until };
export type { Theme } from './rig/workbench';
export type VSCode = Awaited<ReturnType<typeof startVSCode>>;

/** The .vsix that `npm run package` wrote. */
export function packagedExtension(): string {
  const found = readdirSync(ROOT).filter((name) => name.endsWith('.vsix'));
  if (found.length !== 1) throw new Error(`Expected one .vsix in ${ROOT}, found ${found.length}: run npm run package.`);
  return join(ROOT, found[0]);
}

/** Opens a folder in a fresh profile. Always `await stop()`. */
export async function startVSCode(options: WindowOptions) {
  const window = await openWindow(options);
  const quickInput = quickInputActions(window.page);
  return { ...window, ...quickInput, ...workbenchActions(window.page, quickInput) };
}

/** As `runTests` of @vscode/test-electron: calls a module's `run()` in the extension host, and gives the exit code. */
export async function runExtensionTests({
  extensionDevelopmentPath,
  extensionTestsPath,
  timeout = 120_000,
  ...options
}: WindowOptions & { extensionDevelopmentPath: string; extensionTestsPath: string; timeout?: number }) {
  let result: { code: number } | undefined;
  const { stop } = await openWindow({
    ...options,
    startupPaths: { extensionDevelopmentPath, extensionTestsPath },
    async beforeLoad(page) {
      // The workbench reports to these two functions when they exist.
      await page.exposeFunction('codeAutomationLog', (_level: string, args: string[]) => {
        if (!/^(?!FAILED).*(builtin extensions|connection|socket|Service Worker)/.test(args[0])) console.log(...args);
      });
      await page.exposeFunction('codeAutomationExit', (code: number) => void (result = { code }));
    },
  });
  return (await until(() => result, 'the extension tests', timeout).finally(stop)).code;
}
