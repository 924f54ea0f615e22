import { KernelError, type Refusal } from '../../src/core/base/errors';
import type { Client } from './client';

/** Sends the page's uncaught exceptions to the host's log. `show` gets the host's words for the user. */
export function reportPageErrors(client: Client, show: (refusal: Refusal) => void): void {
  // Showing one draws the page again, which may throw it again.
  const reported = new Set<string>();
  function report(error: unknown): void {
    if (!(error instanceof Error) || error instanceof KernelError || reported.has(error.message)) return;
    const { name, message, stack } = error;
    reported.add(message);
    client.call('pageError', { name, message, stack }).result.catch(show);
  }
  window.addEventListener('error', (event) => report(event.error));
  window.addEventListener('unhandledrejection', (event) => report(event.reason));
}
