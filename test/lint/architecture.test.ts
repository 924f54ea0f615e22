import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint();

/** The architecture's errors, were `code` the content of `filePath`. */
async function errorsOf(filePath: string, code: string): Promise<string[]> {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages
    .filter(({ ruleId, severity }) => ruleId?.startsWith('architecture/') && severity === 2)
    .map(({ messageId }) => messageId!);
}

it.each([
  ['src/core/time/new.ts', "import '../set/kernel-set';"],
  ['src/core/time/new.ts', "import type { KernelSet } from '../set/kernel-set';"],
  ['src/core/time/new.ts', "export * from '../set/kernel-set';"],
  ['src/core/time/new.ts', "export type Set = import('../set/kernel-set').KernelSet;"],
  ['src/core/time/new.ts', "void import('../set/kernel-set');"],
  ['src/core/tools/new.ts', "import 'node:fs';"],
  ['src/core/tools/new.ts', "import 'fs';"],
  ['src/core/tools/new.ts', "import '../../platform/platform';"],
  ['src/reports/new.ts', "import '../viewer/session';"],
  ['src/viewer/new.ts', "import 'vscode';"],
  ['src/viewer/new.ts', "import '../platform/node';"],
  ['src/platform/web/new.ts', "import '../node';"],
  ['src/extension/new.ts', "import '../platform/node';"],
  ['src/extension/new.ts', "import '../library';"],
  ['src/library/new.ts', "import '../viewer/session';"],
  ['src/cli/commands/new.ts', "import '../../library';"],
  ['src/cli/commands/new.ts', "import '../../viewer/session';"],
  ['webview/new.ts', "import type { Editors } from '../src/extension/activate';"],
])('forbids in %s: %s', async (file, code) => {
  expect(await errorsOf(file, code)).toEqual(['forbidden']);
});

it.each([
  ['src/core/set/new.ts', "import '../base/errors';"],
  ['src/extension/node.ts', "import '../platform/node';"],
  ['src/cli/server/new.ts', "import 'node:http'; import '../../viewer/session';"],
  ['webview/new.ts', "import 'preact'; import type { Session } from '../src/viewer/session';"],
])('allows in %s: %s', async (file, code) => {
  expect(await errorsOf(file, code)).toEqual([]);
});

it("keeps the host's code out of the webview", async () => {
  expect(await errorsOf('webview/new.ts', "import '../src/viewer/session';")).toEqual(['typesOnly']);
});

it('asks for a layer for a new folder', async () => {
  expect(await errorsOf('src/core/new/new.ts', 'export {};')).toEqual(['noLayer']);
});

it.each([
  ['src/core/base/errors.ts', "import './job';"],
  ['src/platform/node/system-errors.ts', "import type { NODE_PLATFORM } from './index';"],
])('finds the circle that %s would close with: %s', async (file, code) => {
  expect(await errorsOf(file, code)).toEqual(['circle']);
});
