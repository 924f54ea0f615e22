// Runs in VS Code's extension host. It types a fault into each kernel of plan.json and takes it out again.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import * as vscode from 'vscode';
import { longestHold } from './run-jobs.mjs';

/** Until then, VS Code's own extensions are starting in the same host. */
const START_UP_MILLISECONDS = 10_000;
const KEY_MILLISECONDS = 120;
const TYPED = ' fault';
const LINE = 2;

async function typeAndMend(editor) {
  const { document } = editor;
  const errors = () => vscode.languages.getDiagnostics(document.uri).filter(({ severity }) => severity === 0).length;
  const start = document.lineAt(LINE).range.end;
  for (const key of TYPED) {
    await editor.edit((edit) => edit.insert(document.lineAt(LINE).range.end, key));
    await sleep(KEY_MILLISECONDS);
  }
  while (errors() !== 1) await sleep(50);
  await editor.edit((edit) => edit.delete(new vscode.Range(start, start.translate(0, TYPED.length))));
  while (errors() !== 0) await sleep(50);
  // The outline and the folds follow.
  await sleep(2000);
}

export async function run() {
  const folder = vscode.workspace.workspaceFolders[0].uri.fsPath;
  const { names, rounds } = JSON.parse(readFileSync(join(folder, 'plan.json'), 'utf8'));
  await sleep(START_UP_MILLISECONDS);
  const holds = Array.from({ length: rounds }, () => ({}));
  for (const name of names) {
    const editor = await vscode.window.showTextDocument(vscode.Uri.file(join(folder, name)));
    // The first time also starts the extension.
    await typeAndMend(editor);
    for (const round of holds) round[name] = await longestHold(() => typeAndMend(editor));
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  writeFileSync(join(folder, 'results.json'), JSON.stringify(holds));
}
