// Paths as text, in the spelling of any system. Nothing here looks at a file.

/** A meta-kernel written on one system may use the other's separator. */
export const withSlashes = (listed: string): string => listed.replaceAll('\\', '/');

const isOnWindows = (path: string): boolean => /^([a-z]:[\\/]|\\\\)/i.test(path);

/** The same text for every spelling of an absolute path. Windows takes either separator and any letter case. */
export const pathKey = (path: string): string => (isOnWindows(path) ? withSlashes(path).toLowerCase() : path);

/** Whether an absolute path with no `..` is a folder itself, or lies somewhere under it. */
export function isInside(folder: string, path: string): boolean {
  return `${pathKey(path)}/`.startsWith(pathKey(folder).replace(/\/?$/, '/'));
}
