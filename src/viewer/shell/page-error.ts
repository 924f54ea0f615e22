import type { Snapshot } from '../snapshot';

/** Raises an exception of the webview in the host, which logs it and owns it as it does its own. */
export function pageError(
  _snapshot: Snapshot,
  { name, message, stack }: Pick<Error, 'name' | 'message' | 'stack'>,
): never {
  throw Object.assign(new Error(message), { name, stack });
}
