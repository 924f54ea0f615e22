import * as vscode from 'vscode';
import { isUri } from '../core/containers/byte-source';

const SELECTION_PREFIX = 'set-';

/** A new address of a file. An editor opened there holds a set of its own, beside the file's usual editor. */
export const newSelectionUri = (file: vscode.Uri): vscode.Uri => file.with({ fragment: SELECTION_PREFIX + Date.now() });

/** The name of the selection that an editor holds, if it holds one. */
export const selectionOf = ({ fragment }: vscode.Uri): string | undefined =>
  fragment.startsWith(SELECTION_PREFIX) ? fragment : undefined;

/** The viewer names a file by its path on disk or, if it has none, by its URI. */
export const pathOf = (uri: vscode.Uri): string =>
  uri.scheme === 'file' ? uri.fsPath : (selectionOf(uri) ? uri.with({ fragment: '' }) : uri).toString();

export const uriOf = (path: string): vscode.Uri => (isUri(path) ? vscode.Uri.parse(path) : vscode.Uri.file(path));

export const folderOf = (uri: vscode.Uri): vscode.Uri => vscode.Uri.joinPath(uri, '..');

export const BINARY_EXTENSIONS = [
  'bsp',
  'bpc',
  'bc',
  'bds',
  'spk',
  'xsp',
  'xpc',
  'xc',
  'oem',
  'tle',
  '3le',
  'omm',
  'hrz',
];
/** Of every kernel that can join a set. */
export const LOADED_EXTENSIONS = [...BINARY_EXTENSIONS, 'tpc', 'tf', 'tls', 'tsc', 'ti'];
/** With those of meta-kernels. */
export const KERNEL_EXTENSIONS = [...LOADED_EXTENSIONS, 'tm', 'mk'];

/** File dialogs and globs tell cases apart, and archives often use capitals. */
export const inBothCases = (extensions: string[]): string[] => extensions.flatMap((each) => [each, each.toUpperCase()]);
