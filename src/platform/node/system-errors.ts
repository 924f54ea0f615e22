/** The system's name for a failure, such as ENOENT. */
export const systemCode = (error: unknown): string =>
  (error as NodeJS.ErrnoException | undefined)?.code ?? String(error);

/** Whether a failure means that the path names nothing. */
export const isMissing = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(systemCode(error));

/** The way out where VS Code's own Node blocks a network share. No change of permissions helps there. */
export const blockedHostAdvice = (error: unknown): string | undefined =>
  systemCode(error) === 'ERR_UNC_HOST_NOT_ALLOWED'
    ? 'VS Code blocks that network host. Add it to the setting security.allowedUNCHosts, and restart VS Code.'
    : undefined;

/** The way out of a failure to read or to list. */
export const readingAdvice = (error: unknown): string =>
  blockedHostAdvice(error) ?? 'Check its permissions and its disk.';

/** For steps whose failure changes nothing, or must not hide an earlier one. */
export function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
