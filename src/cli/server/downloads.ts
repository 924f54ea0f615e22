// Files that the viewer saves reach the browser as downloads. They are streamed, and never touch this machine's disk.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { KernelError } from '../../core/base/errors';
import type { Job } from '../../core/base/job';
import type { FileContent } from '../../platform/platform';
import { RequestError } from './requests';

/** Long enough to answer a browser that asks whether to allow the download. */
const START_MILLISECONDS = 60_000;

const stopped = (): KernelError => new KernelError('cancelled', 'The browser did not take the download.');

/** RFC 6266. Its own escapes leave a few signs that the header does not allow. */
const disposition = (name: string): string =>
  `attachment; filename*=UTF-8''${encodeURIComponent(name.replace(/[\p{Cs}'()*]/gu, '_'))}`;

/** A job that waits wakes this often, so that it can still be cancelled. */
const PATIENCE_MILLISECONDS = 20;

function drained(response: ServerResponse): Promise<unknown> {
  return once(response, 'drain', { signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) }).catch(() => undefined);
}

export class Downloads {
  private readonly offered = new Map<string, ServerResponse | undefined>();

  /** `offer` tells the page that asked for a file which download to fetch. */
  constructor(private readonly offer: (id: string) => void) {}

  /** Answers the browser's request for a download. Each can be fetched once. */
  accept(id: string, response: ServerResponse): void {
    if (!this.offered.has(id) || this.offered.get(id))
      throw new RequestError(404, 'That download is over. Save it again.');
    this.offered.set(id, response);
  }

  /** Whole or not at all: a job that fails breaks the connection, and the browser then discards what it has. */
  *send(name: string, content: FileContent): Job<void> {
    const id = randomUUID();
    const pieces: Buffer[] = [];
    const job = content((piece) => void pieces.push(Buffer.from(piece)));
    let response: ServerResponse | undefined;
    try {
      for (let isDone = false; !isDone;) {
        const step = job.next();
        isDone = step.done ?? false;
        // Not before the first bytes, so that an early error starts no download.
        if (pieces.length > 0 || isDone) {
          response ??= yield* this.start(id, name);
          response.write(Buffer.concat(pieces.splice(0)));
          while (response.writableNeedDrain && !response.destroyed) yield drained(response);
          if (response.destroyed) throw stopped();
        }
        if (!step.done) yield step.value;
      }
      response?.end();
    } finally {
      job.return();
      const accepted = this.offered.get(id);
      if (!accepted?.writableEnded) accepted?.destroy();
      this.offered.delete(id);
    }
  }

  private *start(id: string, name: string): Job<ServerResponse> {
    this.offered.set(id, undefined);
    this.offer(id);
    for (
      const deadline = performance.now() + START_MILLISECONDS;
      performance.now() < deadline;
      yield sleep(PATIENCE_MILLISECONDS)
    ) {
      const headers = { 'Content-Type': 'application/octet-stream', 'Content-Disposition': disposition(name) };
      const response = this.offered.get(id)?.writeHead(200, headers);
      if (response) return response;
    }
    throw stopped();
  }
}
