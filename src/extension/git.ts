// The versions of a file that VS Code's Git extension knows, which it names by `git:` URIs.
import * as vscode from 'vscode';
import { fileName } from '../core/containers/byte-source';
import type { GitVersion } from '../platform/platform';
import type { Counterpart } from '../viewer/navigation';
import { pathOf } from './paths';

/** This and `GitApi` are the part of the built-in Git extension's API that is used here. */
interface Repository {
  rootUri: vscode.Uri;
  state: { indexChanges: { uri: vscode.Uri; originalUri: vscode.Uri }[]; onDidChange: vscode.Event<unknown> };
  getObjectDetails(revision: string, file: string): Promise<{ object: string }>;
  getCommit(revision: string): Promise<{ hash: string }>;
  getMergeBase(a: string, b: string): Promise<string | undefined>;
}

interface GitApi {
  git: { path: string };
  state: 'uninitialized' | 'initialized';
  onDidChangeState: vscode.Event<unknown>;
  getRepository(uri: vscode.Uri): Repository | null;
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

type Located = Omit<GitVersion, 'repository'> & { repository: Repository };

/** Nothing for any other URI, or where Git does not run, as in Restricted Mode. */
async function locate(uri: vscode.Uri): Promise<Located | undefined> {
  const parts = partsOf(uri);
  const api = parts && (await gitApi());
  const repository = parts && api?.getRepository(vscode.Uri.file(parts.file));
  return api && repository ? { ...parts, program: api.git.path, repository } : undefined;
}

export async function gitVersionOf(uri: vscode.Uri): Promise<GitVersion | undefined> {
  const found = await locate(uri);
  return found && { ...found, repository: found.repository.rootUri.fsPath };
}

/** The ID of a version's contents, or nothing if there is no such version. */
const objectOf = (repository: Repository, revision: string, file: string): Promise<string | undefined> =>
  repository.getObjectDetails(revision, file).then(
    ({ object }) => object,
    () => undefined,
  );

/** Staging and committing give the same URI other contents, of which VS Code's own watchers say nothing. */
export function watchGitVersion(uri: vscode.Uri, onChange: (path: string) => void): () => void {
  const watching = locate(uri).then((found) => {
    if (!found) return undefined;
    const { repository, revision, file } = found;
    let known = objectOf(repository, revision, file);
    return repository.state.onDidChange(async () => {
      const before = known;
      known = objectOf(repository, revision, file);
      const [was, is] = await Promise.all([before, known]);
      if (was !== is) onChange(pathOf(uri.with({ path: vscode.Uri.file(file).path })));
    });
  });
  return () => void watching.then((listener) => listener?.dispose());
}

/** A commit is earlier than the index, and the index than the working tree. */
function recencyOf(uri: vscode.Uri): number {
  const revision = partsOf(uri)?.revision;
  return revision === undefined ? 2 : revision === '' ? 1 : 0;
}

/** Of two commits, the ancestor is the earlier. False where neither version is. */
export async function isEarlier(a: vscode.Uri, b: vscode.Uri): Promise<boolean> {
  if (recencyOf(a) > 0 || recencyOf(b) > 0) return recencyOf(a) < recencyOf(b);
  const [first, second] = await Promise.all([locate(a), locate(b)]);
  if (!first || !second) return false;
  const { repository, revision } = first;
  return Promise.all([repository.getCommit(revision), repository.getMergeBase(revision, second.revision)]).then(
    ([{ hash }, ancestor]) => hash === ancestor,
    () => false,
  );
}

/** The versions to offer for a comparison: the committed one if there is one, and the staged one if that is another. */
export async function earlierVersions(
  uri: vscode.Uri,
): Promise<{ label: string; description: string; value: vscode.Uri }[]> {
  const api = uri.scheme === 'file' ? await gitApi() : undefined;
  const repository = api?.getRepository(uri);
  if (!api || !repository) return [];
  const staged = repository.state.indexChanges.find((change) => change.uri.fsPath === uri.fsPath);
  // A renamed file was committed under its old name.
  const original = staged?.originalUri ?? uri;
  const committed = { label: 'Last committed version', description: 'Git HEAD', value: api.toGitUri(original, 'HEAD') };
  return [
    ...((await objectOf(repository, 'HEAD', original.fsPath)) ? [committed] : []),
    ...(staged ? [{ label: 'Staged version', description: 'Git index', value: api.toGitUri(uri, '') }] : []),
  ];
}

/** A version in Git, named as in "de440.bsp (HEAD)". Nothing for any other file. */
export function gitCounterpart(uri: vscode.Uri): Counterpart | undefined {
  const revision = partsOf(uri)?.revision;
  if (revision === undefined) return undefined;
  const label = revision === '' ? 'index' : revision.replace(/^([0-9a-f]{7})[0-9a-f]{33,}/, '$1');
  return { path: pathOf(uri), name: `${fileName(uri.path)} (${label})` };
}
