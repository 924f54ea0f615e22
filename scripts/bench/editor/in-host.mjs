// Runs in VS Code's extension host. It reads plan.json from the open folder, and writes results.json there.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { name, publisher } from '../../../package.json';
import { workspaceFiles } from '../../../src/extension/workspace-files';
import { NODE_PLATFORM } from '../../../src/platform/node';
import { runJobs } from './run-jobs.mjs';

/** Until then, VS Code's own extensions are starting in the same host. */
const START_UP_MILLISECONDS = 10_000;

export async function run() {
  const folder = vscode.workspace.workspaceFolders[0].uri.fsPath;
  const { subjects, rounds } = JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'));
  // The answers go to a real webview, because packing them for it is the host's work too.
  const { webview } = vscode.window.createWebviewPanel('benchmark', 'Benchmark', vscode.ViewColumn.One);
  webview.html = 'Measuring…';
  const surroundings = {
    files: workspaceFiles(NODE_PLATFORM),
    folder,
    post: (message) => webview.postMessage(message),
  };
  await sleep(START_UP_MILLISECONDS);
  const holds = subjects.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, subject] of subjects.entries()) holds[i].push(await runJobs(subject, surroundings));
  }
  const { isActive } = vscode.extensions.getExtension(`${publisher}.${name}`);
  writeFileSync(join(folder, 'results.json'), JSON.stringify({ holds, isActive }));
}
