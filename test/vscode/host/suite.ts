// Runs inside the extension host, with the real `vscode` API: on a desktop and in code-server alike.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import sampleAnswers from '../../fixtures/answers/sample.json';
import { until } from '../../support/until';
import { ASSISTANT_TESTS } from './assistant';
import { serveFromMemory } from './memory-file-system';

interface State {
  position: number[];
  velocity: number[];
  lightTime: number;
}

// CSPICE's answers about the sample each start with this epoch.
const MARS_AT_NEW_YEAR = { target: 'MARS', observer: 'EARTH', epoch: '2026-01-01T00:00:00 UTC' };

const extension = () => vscode.extensions.getExtension('spice-kernel-viewer.spice-kernel-viewer')!;
const sample = () => vscode.Uri.joinPath(extension().extensionUri, 'media', 'de421-sample.bsp');
const evaluate = async (args: object) =>
  vscode.commands.executeCommand<State>('spiceKernel.evaluateState', { uri: sample(), ...MARS_AT_NEW_YEAR, ...args });

function assertAnswer({ position, velocity, lightTime }: State, name = 'MARS from EARTH'): void {
  const [, ...expected] = sampleAnswers.find((answer) => answer.name === name)!.rows[0];
  // An epoch read from text may differ in its last bit, in which Mars moves 7 mm.
  const tolerances = [1e-4, 1e-4, 1e-4, 1e-8, 1e-8, 1e-8, 1e-9];
  const actual = [...position, ...velocity, lightTime];
  expected.forEach((value, i) => {
    assert.ok(Math.abs(actual[i] - value) <= tolerances[i], `Number ${i} is ${actual[i]}, and CSPICE gives ${value}`);
  });
}

async function assertViewerShows(uri: vscode.Uri): Promise<void> {
  const editor = await until(() => {
    const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
    return input instanceof vscode.TabInputCustom && input;
  }, 'a custom editor');
  assert.equal(editor.viewType, 'spiceKernel.viewer');
  assert.equal(editor.uri.toString(), uri.toString());
}

async function closeEditors(): Promise<void> {
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
  await until(() => vscode.window.tabGroups.all.every((group) => group.tabs.length === 0), 'the editors to close');
}

// In order: the first needs an extension that nothing has used yet.
const TESTS: Record<string, () => Promise<void>> = {
  async 'stays inactive until a kernel is opened, and then shows it'() {
    assert.equal(extension().isActive, false);
    await vscode.commands.executeCommand('vscode.open', sample());
    await assertViewerShows(sample());
    await until(() => extension().isActive, 'the extension to activate');
  },

  async 'opens the sample by command'() {
    await vscode.commands.executeCommand('spiceKernel.openSample');
    await assertViewerShows(sample());
  },

  async 'evaluates a state in a kernel given as a Uri'() {
    assertAnswer(await evaluate({}));
  },

  async 'evaluates a state in a kernel given as a path, with IDs for bodies'() {
    assertAnswer(await evaluate({ uri: sample().fsPath, target: 499, observer: '399' }));
  },

  async 'takes a frame and a correction'() {
    assertAnswer(await evaluate({ frame: 'ECLIPJ2000', correction: 'LT+S' }), 'MARS from EARTH, apparent');
  },

  async "rejects with the refusal's code"() {
    await assert.rejects(evaluate({ epoch: '1999-01-01' }), { code: 'no-coverage' });
    await assert.rejects(evaluate({ epoch: '03/04/2026' }), { code: 'ambiguous-epoch' });
    await assert.rejects(evaluate({ target: 'JUPTER' }), { code: 'unknown-body' });
    await assert.rejects(evaluate({ frame: 'NO_SUCH_FRAME' }), { code: 'unknown-frame' });
  },

  async 'evaluates and shows a kernel that has no path on disk'() {
    const uri = vscode.Uri.parse('in-memory:/planets.bsp');
    const fileSystem = serveFromMemory(uri, await vscode.workspace.fs.readFile(sample()));
    try {
      assertAnswer(await evaluate({ uri }));
      await vscode.commands.executeCommand('vscode.open', uri);
      await assertViewerShows(uri);
      await closeEditors();
    } finally {
      fileSystem.dispose();
    }
  },

  ...ASSISTANT_TESTS,
};

export async function run(): Promise<void> {
  let failures = 0;
  for (const [name, test] of Object.entries(TESTS)) {
    try {
      await closeEditors();
      await test();
      console.log(`passed: ${name}`);
    } catch (error) {
      failures++;
      console.log(`FAILED: ${name}\n${error instanceof Error ? error.stack : error}`);
    }
  }
  assert.equal(failures, 0, `${failures} of the extension-host tests failed`);
}
