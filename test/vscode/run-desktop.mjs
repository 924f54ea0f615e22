// Runs the extension-host suite in desktop VS Code: the program that VSCODE names, or else a downloaded one.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { bundleSuite } from './host/bundle.mjs';

const workspace = mkdtempSync(join(tmpdir(), 'spice-test-'));
await runTests({
  ...(await bundleSuite()),
  vscodeExecutablePath: process.env.VSCODE,
  launchArgs: [workspace, '--disable-extensions'],
}).finally(() => rmSync(workspace, { recursive: true }));
