import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { KernelError } from '../../core/base/errors';
import { systemCode } from '../../platform/node/system-errors';
import { ownError } from '../../reports/internal-errors';
import { viewerPage } from '../../viewer/page';
import type { Session } from '../../viewer/session';
import type { Downloads } from './downloads';
import { Pages } from './pages';
import { admit, readMessage, RequestError } from './requests';

interface Resource {
  type: string;
  content: string | Buffer;
}

const LOOPBACK = '127.0.0.1';

const HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  // The address holds the token. With no-referrer, some browsers would send the page's own POSTs as from Origin null.
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** All that is served. No path in a request ever reaches the disk. */
function resourcesFor(token: string): Map<string, Resource> {
  const [script, style] = [`webview.js?token=${token}`, `webview.css?token=${token}`];
  return new Map([
    ['/', { type: 'text/html', content: viewerPage({ script, style, source: "'self'", connects: true }) }],
    ['/webview.js', { type: 'text/javascript', content: readFileSync(join(__dirname, 'webview.js')) }],
    ['/mesh.js', { type: 'text/javascript', content: readFileSync(join(__dirname, 'mesh.js')) }],
    ['/webview.css', { type: 'text/css', content: readFileSync(join(__dirname, 'webview.css')) }],
  ]);
}

function send(response: ServerResponse, status: number, { type, content }: Resource): void {
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8` }).end(content);
}

/** Serves the viewer until the process ends, and gives its address. Port 0 is any free one. */
export async function serveViewer(session: Session, downloads: Downloads, port: number): Promise<string> {
  const token = randomBytes(24).toString('hex');
  const resources = resourcesFor(token);
  const pages = new Pages(session);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname, searchParams } = admit(request, token);
    const page = searchParams.get('page') ?? '';
    const resource = resources.get(pathname);
    if (request.method === 'GET' && resource) return send(response, 200, resource);
    if (request.method === 'GET' && pathname === '/events')
      return pages.connect(page, searchParams.get('set'), response);
    if (request.method === 'GET' && pathname === '/download')
      return downloads.accept(searchParams.get('id') ?? '', response);
    if (request.method !== 'POST' || pathname !== '/messages') throw new RequestError(404, 'There is no such page.');
    pages.deliver(page, await readMessage(request));
    response.writeHead(204).end();
  }

  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    answer(request, response).catch((error: unknown) => {
      const status = error instanceof RequestError ? error.status : 500;
      const { message } = error instanceof RequestError ? error : ownError(error, 'the server', session.host.errorLog);
      send(response, status, { type: 'text/plain', content: `${message}\n` });
    });
  });
  return `http://${LOOPBACK}:${await listen(server, port)}/?token=${token}`;
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const message = `Port ${port} of ${LOOPBACK} cannot be used (${systemCode(error)}). Choose another, or leave --port out.`;
    throw new KernelError('bad-argument', message);
  }
  return (server.address() as AddressInfo).port;
}
