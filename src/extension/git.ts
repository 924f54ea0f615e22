// The versions of a file that VS Code's Git extension knows, which it names by `git:` URIs.
import * as vscode from 'vscode';
import { fileName } from '../core/containers/byte-source';
import type { GitVersion } from '../platform/platform';
import type { Counterpart } from '../viewer/navigation';
import { pathOf } from './paths';

/** The part of the built-in Git extension's API that is used here. */
interface GitApi {
  git: { path: string };
  state: 'uninitialized' | 'initialized';
  onDidChangeState: vscode.Event<unknown>;
  getRepository(uri: vscode.Uri): { rootUri: vscode.Uri; state: { indexChanges: { uri: vscode.Uri }[] } } | null;
  toGitUri(uri: vscode.Uri, revision: string): vscode.Uri;
}

async function gitApi(): Promise<GitApi | undefined> {
  try {
    const extension = vscode.extensions.getExtension<{ getAPI(version: 1): GitApi }>('vscode.git');
    const api = (await extension?.activate())?.getAPI(1);
    // An editor that is restored with the window asks before the repositories have been found.
    if (api?.state === 'uninitialized') await new Promise((resolve) => api.onDidChangeState(resolve));
    return api;
  } catch {
    // Git is turned off, or not installed.
    return undefined;
  }
}

/** The file and the revision that a `git:` URI names. The index is an empty revision, and a side of a merge `:2`. */
function partsOf(uri: vscode.Uri): { file: string; revision: string } | undefined {
  if (uri.scheme !== 'git') return undefined;
  try {
    const { path, ref } = JSON.parse(uri.query) as { path: string; ref: string };
    return { file: path, revision: ref.replace(/^~$/, '').replace(/^~(\d)$/, ':$1') };
  } catch {
    return undefined;
  }
}

export const revisionOf = (uri: vscode.Uri): string | undefined => partsOf(uri)?.revision;

/** Nothing for any other URI, or where Git does not run, as in Restricted Mode. */
export async function gitVersionOf(uri: vscode.Uri): Promise<GitVersion | undefined> {
  const parts = partsOf(uri);
  const api = parts && (await gitApi());
  const repository = parts && api?.getRepository(vscode.Uri.file(parts.file));
  return api && repository ? { ...parts, program: api.git.path, repository: repository.rootUri.fsPath } : undefined;
}

/** The versions to offer for a comparison. The staged one is offered only if it is not the committed one. */
export async function earlierVersions(
  uri: vscode.Uri,
): Promise<{ label: string; description: string; value: vscode.Uri }[]> {
  const api = uri.scheme === 'file' ? await gitApi() : undefined;
  const repository = api?.getRepository(uri);
  if (!api || !repository) return [];
  const isStaged = repository.state.indexChanges.some((change) => change.uri.fsPath === uri.fsPath);
  return [
    { label: 'Last committed version', description: 'Git HEAD', value: api.toGitUri(uri, 'HEAD') },
    ...(isStaged ? [{ label: 'Staged version', description: 'Git index', value: api.toGitUri(uri, '') }] : []),
  ];
}

/** A version in Git, named as in "de440.bsp (HEAD)". Nothing for any other file. */
export function gitCounterpart(uri: vscode.Uri): Counterpart | undefined {
  const revision = revisionOf(uri);
  if (revision === undefined) return undefined;
  const label = revision === '' ? 'index' : revision.replace(/^([0-9a-f]{7})[0-9a-f]{33,}/, '$1');
  return { path: pathOf(uri), name: `${fileName(uri.path)} (${label})` };
}
