// The webview's client joined directly to the handlers, with an editor whose dialogs are scripted.
import { onTestFinished, vi } from 'vitest';
import { checksums } from '../../src/platform/node/checksums';
import { DISK } from '../../src/platform/node/disk';
import { indexOnDisk } from '../../src/platform/node/kernel-index';
import { writeSafely } from '../../src/platform/node/safe-write';
import { Connection } from '../../src/viewer/connection';
import { DEFAULT_SETTINGS, type EditorActions, type Host } from '../../src/viewer/host';
import type { Method, Params, Result, ToView } from '../../src/viewer/protocol';
import { Session } from '../../src/viewer/session';
import { Client } from '../../webview/host/client';
import { writeFolderSafely } from '../../src/platform/node/safe-folder';
import { CONSTANTS } from './kernels';

export const QUERY = {
  target: 'MARS',
  observer: 'EARTH',
  frame: 'J2000',
  correction: 'NONE',
  epoch: '2026-01-01',
  orientation: '',
};

/** Every dialog is dismissed until a test says otherwise. Files are really written. */
function fakeEditor() {
  const action = <Name extends keyof EditorActions>(result?: unknown) =>
    vi.fn((async () => result) as EditorActions[Name]);
  return {
    pickKernels: action<'pickKernels'>(),
    pickFolder: action<'pickFolder'>(),
    pickOutput: action<'pickOutput'>(),
    findKernels: action<'findKernels'>([]),
    writeFile: writeSafely,
    writeFolder: writeFolderSafely,
    rememberSet: action<'rememberSet'>(),
    openKernel: action<'openKernel'>(),
    openSet: action<'openSet'>(),
    openText: action<'openText'>(),
    reopenWith: action<'reopenWith'>(),
    compareWithAnother: action<'compareWithAnother'>(),
    showTextDifference: action<'showTextDifference'>(),
    copy: action<'copy'>(),
  };
}

/** A host with no editor, as in a browser. */
export const BROWSER_HOST: Host = {
  files: DISK,
  index: indexOnDisk(DISK, false),
  settings: () => DEFAULT_SETTINGS,
  checksums,
  constantsPath: CONSTANTS,
  errorLog: { where: 'above', write: (report) => console.error(report) },
};

/** Opens the first path, with all of them loaded, until the test ends. */
export function connect(host: Host, paths: string[]) {
  const session = new Session(host, paths[0], { paths, remap: {} });
  onTestFinished(() => session.close());
  let deliver: (message: ToView) => void;
  // A copy, since nothing but data crosses to a real webview.
  const connection = new Connection(session, (message) => deliver(structuredClone(message)));
  const client = new Client({
    send: (message) => void connection.receive(message),
    listen: (receive) => (deliver = receive),
    saveState() {},
    loadState() {},
  });
  const ask = <M extends Method>(method: M, params: Params<M>, revision?: number): Promise<Result<M>> =>
    client.call(method, params, revision).result;
  const fileNames = async () => (await ask('overview', null)).files.map(({ name }) => name);
  return { client, ask, fileNames };
}

export function view(...paths: string[]) {
  const editor = fakeEditor();
  return { editor, ...connect({ ...BROWSER_HOST, editor }, paths) };
}
