// One window for a test file, on a scratch folder, with the packaged extension installed.
import { copyFileSync } from 'node:fs';
import { basename } from 'node:path';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { scratchFolder, type ScratchFolder } from '../../support/kernels';
import { packagedExtension, startVSCode, type VSCode } from '../rig';
import { viewerActions } from './viewer';
import type { WindowOptions } from './window';

interface Options extends Partial<WindowOptions> {
  /** Copied into the folder. */
  files?: string[];
  prepare?(folder: ScratchFolder): void;
}

export type Workspace = VSCode & ReturnType<typeof viewerActions> & { folder: ScratchFolder };

/** Each test starts with no editor open. Only `folder` is there before the tests begin. */
export function useWorkspace({ files = [], prepare, ...options }: Options): Workspace {
  const folder = scratchFolder();
  const workspace = { folder } as Workspace;
  beforeAll(async () => {
    for (const path of files) copyFileSync(path, folder.file(basename(path)));
    prepare?.(folder);
    const vscode = await startVSCode({ ...options, folder: folder.path, vsix: packagedExtension() });
    Object.assign(workspace, vscode, viewerActions(vscode));
  });
  beforeEach(() => workspace.runCommand('View: Close All Editors'));
  afterAll(() => workspace.stop?.());
  return workspace;
}
