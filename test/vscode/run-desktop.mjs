// Runs the extension-host suite in desktop VS Code: the program that VSCODE names, or else a downloaded one.
import { runTests } from '@vscode/test-electron';
import { bundleSuite } from './host/bundle.mjs';

await runTests({
  ...(await bundleSuite()),
  vscodeExecutablePath: process.env.VSCODE,
  launchArgs: ['--disable-extensions'],
});
