// Offers the tools to the editor's assistant. package.json describes each of them to the model.
import * as vscode from 'vscode';
import { runInSlices } from '../../core/base/job';
import { withRememberedAbout } from '../../core/set/about-files';
import { KernelIndex } from '../../core/tools/catalogue/kernel-index';
import { ownError } from '../../reports/internal-errors';
import { StoredAnswers } from '../editor/stored-answers';
import { ERROR_LOG } from '../error-log';
import type { WorkspaceFiles } from '../workspace-files';
import { boundedJson } from './bounded';
import { failure, inputOf, type Tool } from './call';
import { check, describe } from './contents';
import { orientation, search, state, time } from './questions';
import { insideWorkspace } from './reach';
import { wrongPathIn } from './wrong-paths';

/** VS Code has had these since 1.95, which is later than the oldest version that the extension runs in. */
interface ToolsApi {
  lm?: {
    registerTool?(
      name: string,
      tool: { invoke(options: { input: unknown }, token: vscode.CancellationToken): Promise<object> },
    ): vscode.Disposable;
  };
  LanguageModelToolResult: new (content: object[]) => object;
  LanguageModelTextPart: new (text: string) => object;
}

const TOOLS: Record<string, Tool> = { describe, state, orientation, time, search, check };

export function registerTools(all: WorkspaceFiles, storage: vscode.Memento, constantsPath: string): vscode.Disposable {
  const api = vscode as unknown as ToolsApi;
  const answers = new StoredAnswers(storage);
  const files = withRememberedAbout(insideWorkspace(all, constantsPath), (path) => answers.get(path), all.checksums);
  // The editor's own index follows links out of a trusted workspace, and writes a cache.
  const index = new KernelIndex(files, all.checksums);

  async function answer(name: string, input: unknown, token: vscode.CancellationToken): Promise<string> {
    try {
      const call = { input: inputOf(input), files, index, constantsPath };
      const control = { isCancelled: () => token.isCancellationRequested };
      const wrongPath = await runInSlices(wrongPathIn(call), control);
      return boundedJson(wrongPath ?? (await runInSlices(TOOLS[name](call), control)));
    } catch (error) {
      if (token.isCancellationRequested) throw new vscode.CancellationError();
      return boundedJson(failure(ownError(error, `the tool "${name}"`, ERROR_LOG)));
    }
  }

  return vscode.Disposable.from(
    ...Object.keys(TOOLS).flatMap(
      (name) =>
        api.lm?.registerTool?.(`spiceKernel_${name}`, {
          invoke: async ({ input }, token) =>
            new api.LanguageModelToolResult([new api.LanguageModelTextPart(await answer(name, input, token))]),
        }) ?? [],
    ),
  );
}
