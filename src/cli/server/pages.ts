import { AsyncLocalStorage } from 'node:async_hooks';
import type { ServerResponse } from 'node:http';
import { Connection } from '../../viewer/connection';
import type { ToBrowser, ToHost } from '../../viewer/protocol';
import type { Session } from '../../viewer/session';
import { encodeMessage } from '../../viewer/wire';
import { type PageSession, PageSessions } from './page-sessions';
import { RequestError } from './requests';

/** Each page holds one of the six connections that a browser allows; with all six held, every page would hang. */
const MAX_PAGES = 4;

/** All pages share one host, which finds here the page whose request it is working on. */
const askingPage = new AsyncLocalStorage<Page>();

export const offerToAskingPage = (download: string): void => askingPage.getStore()?.send({ download });

interface Page {
  files: PageSession;
  connection: Connection;
  events: ServerResponse;
  send(message: ToBrowser): void;
}

/** The open pages, each with its own session. The other end is webview/host/browser-transport.ts. */
export class Pages {
  private readonly open = new Map<string, Page>();
  private readonly sessions: PageSessions;

  constructor(first: Session) {
    this.sessions = new PageSessions(first);
  }

  /** Sends a page its messages, one a line, for as long as it listens. */
  connect(page: string, setKey: string | null, events: ServerResponse): void {
    this.disconnect(page);
    if (this.open.size === MAX_PAGES) this.disconnect([...this.open.keys()][0]);
    const isOpen = (): boolean => this.open.get(page)?.events === events;
    const send = (message: ToBrowser): void => {
      if (isOpen()) events.write(`${encodeMessage(message)}\n`);
    };
    const files = this.sessions.open(setKey, send);
    this.open.set(page, { files, connection: new Connection(files.session, send), events, send });
    events.on('close', () => isOpen() && this.disconnect(page));
    events.writeHead(200, { 'Content-Type': 'application/x-ndjson' }).flushHeaders();
  }

  deliver(page: string, message: ToHost): void {
    const known = this.open.get(page);
    if (!known) throw new RequestError(409, 'This page is not connected. Reload it.');
    void askingPage.run(known, () => known.connection.receive(message));
  }

  private disconnect(page: string): void {
    const known = this.open.get(page);
    this.open.delete(page);
    known?.connection.close();
    known?.files.close();
    known?.events.end();
  }
}
