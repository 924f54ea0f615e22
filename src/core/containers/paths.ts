// Paths as text, in the spelling of any system. Nothing here looks at a file.
import { isUri } from './byte-source';

/** A meta-kernel written on one system may use the other's separator. */
export const withSlashes = (listed: string): string => listed.replaceAll('\\', '/');

const isOnWindows = (path: string): boolean => /^([a-z]:[\\/]|\\\\)/i.test(path);

/** The same text for every spelling of an absolute path. Windows takes either separator and any letter case. */
export const pathKey = (path: string): string => (isOnWindows(path) ? withSlashes(path).toLowerCase() : path);

/** Whether an absolute path with no `..` is a folder itself, or lies somewhere under it. */
export function isInside(folder: string, path: string): boolean {
  return `${pathKey(path)}/`.startsWith(pathKey(folder).replace(/\/?$/, '/'));
}

/** How an absolute path starts: `/`, a drive, a network share, or a URI's scheme and host. Empty for a relative one. */
export const rootOf = (path: string): string =>
  /^(\w[\w+.-]+:(\/\/[^/]*)?\/|[a-z]:[\\/]|\\\\[^\\/]+[\\/][^\\/]+[\\/]|[\\/])/i.exec(path)?.[0] ?? '';

/** The folder that an absolute path names its file in. Links are not followed, and a root is its own parent. */
export function parentOf(path: string): string {
  const root = rootOf(path);
  // A Git revision's URI has paths in its query too.
  const [, name, query] = /^([^?]*)(\?.*)$/s.exec(isUri(path) ? path : '') ?? ['', path, ''];
  return root + name.slice(root.length).replace(/[\\/]?[^\\/]*$/, '') + query;
}

/** The deepest folder that all the paths start with, as they spell it. Empty if that is only a root, or none. */
export function commonFolder(paths: readonly string[]): string {
  let folder = parentOf(paths[0] ?? '');
  const isCommon = (path: string): boolean => path.startsWith(folder) && /[\\/]/.test(path[folder.length] ?? '');
  while (folder !== rootOf(folder) && !paths.every(isCommon)) folder = parentOf(folder);
  return folder === rootOf(folder) ? '' : folder;
}
