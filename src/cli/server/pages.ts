import type { ServerResponse } from 'node:http';
import { Connection } from '../../viewer/connection';
import type { ToHost } from '../../viewer/protocol';
import type { Session } from '../../viewer/session';
import { encodeMessage } from '../../viewer/wire';
import { RequestError } from './requests';

/** Each page holds one of the six connections that a browser allows; with all six held, every page would hang. */
const MAX_PAGES = 4;

/** The open pages, each with its own connection to one session. The other end is webview/host/browser-transport.ts. */
export class Pages {
  private readonly open = new Map<string, { connection: Connection; events: ServerResponse }>();

  constructor(private readonly session: Session) {}

  /** Sends a page its messages, one a line, for as long as it listens. */
  connect(page: string, events: ServerResponse): void {
    this.disconnect(page);
    if (this.open.size === MAX_PAGES) this.disconnect([...this.open.keys()][0]);
    const isOpen = (): boolean => this.open.get(page)?.events === events;
    const connection = new Connection(this.session, (message) => {
      if (isOpen()) events.write(`${encodeMessage(message)}\n`);
    });
    this.open.set(page, { connection, events });
    events.on('close', () => isOpen() && this.disconnect(page));
    events.writeHead(200, { 'Content-Type': 'application/x-ndjson' }).flushHeaders();
  }

  deliver(page: string, message: ToHost): void {
    const connection = this.open.get(page)?.connection;
    if (!connection) throw new RequestError(409, 'This page is not connected. Reload it.');
    void connection.receive(message);
  }

  private disconnect(page: string): void {
    const known = this.open.get(page);
    this.open.delete(page);
    known?.connection.close();
    known?.events.end();
  }
}
