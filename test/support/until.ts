import { setTimeout as sleep } from 'node:timers/promises';

type Falsy = false | 0 | '' | null | undefined;

/** Polls `probe` until it gives something truthy, and returns that. `what` finishes "Timed out waiting for". */
export async function until<T>(
  probe: () => T | Falsy | Promise<T | Falsy>,
  what: string,
  timeout = 30_000,
): Promise<T> {
  for (const end = Date.now() + timeout; Date.now() < end; await sleep(100)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Timed out waiting for ${what}`);
}
