import { clearLine, cursorTo } from 'node:readline';
import { setImmediate } from 'node:timers/promises';
import { printable } from '../../core/base/format';
import { type Job, runInSlices } from '../../core/base/job';

/** A quick job shows no progress. */
const PROGRESS_MILLISECONDS = 200;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function showStatus(text: string): void {
  cursorTo(process.stderr, 0);
  // A line that wraps could not be erased.
  process.stderr.write(printable(text).slice(0, (process.stderr.columns || 80) - 1));
  clearLine(process.stderr, 1);
}

/** With a `label`, it shows progress on a terminal's stderr. */
export async function runJob<T>(job: Job<T>, label?: string, isCancelled?: () => boolean): Promise<T> {
  const hasProgress = label !== undefined && process.stderr.isTTY && process.env.TERM !== 'dumb';
  const started = performance.now();
  let shown = started;
  const onProgress = (fraction: number): void => {
    if (!hasProgress || performance.now() - shown < PROGRESS_MILLISECONDS) return;
    shown = performance.now();
    showStatus(`${String(Math.floor(100 * fraction)).padStart(3)}% ${label}`);
  };
  try {
    return await runInSlices(job, { onProgress, isCancelled, pause: setImmediate });
  } finally {
    if (shown !== started) showStatus('');
  }
}

/** For a job that writes a file: Ctrl+C lets it clean up, and then ends the process as it would have. */
export async function runWritingJob<T>(job: Job<T>, label: string): Promise<T> {
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of SIGNALS) process.on(signal, note);
  try {
    return await runJob(job, label, () => received !== undefined);
  } finally {
    for (const signal of SIGNALS) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}
