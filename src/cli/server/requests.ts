// Who may ask, and how much.
import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { formatBytes } from '../../core/base/format';
import type { ToHost } from '../../viewer/protocol';
import { decodeMessage } from '../../viewer/wire';

const MAX_BODY_BYTES = 1024 * 1024;

export class RequestError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The request's address, if it comes from the viewer's own page or from someone who has its address. */
export function admit({ headers, socket, url = '' }: IncomingMessage, token: string): URL {
  // Any other name is a site that has pointed its own at this machine.
  const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  if (!hosts.includes(headers.host ?? '')) throw new RequestError(403, `This server answers only as ${hosts[0]}.`);
  const origin = `http://${headers.host}`;
  if (headers.origin !== undefined && headers.origin !== origin) {
    throw new RequestError(403, 'This server answers only its own page.');
  }
  if (!url.startsWith('/')) throw new RequestError(400, 'That is not a path.');
  const address = new URL(origin + url);
  const [given, expected] = [address.searchParams.get('token') ?? '', token].map((text) => Buffer.from(text));
  if (given.length === expected.length && timingSafeEqual(given, expected)) return address;
  throw new RequestError(
    403,
    'The token is missing or wrong. Open the whole address that "spice-kernel view" printed.',
  );
}

export async function readMessage(request: IncomingMessage): Promise<ToHost> {
  const parts: Buffer[] = [];
  let size = 0;
  // The excess is read and dropped, since a client that is still sending would miss the answer.
  for await (const part of request as AsyncIterable<Buffer>) {
    size += part.length;
    if (size <= MAX_BODY_BYTES) parts.push(part);
  }
  if (size > MAX_BODY_BYTES) throw new RequestError(413, `A request may have ${formatBytes(MAX_BODY_BYTES)} at most.`);
  const message = parse(Buffer.concat(parts).toString());
  if (Number.isInteger(message.cancel) || (Number.isInteger(message.id) && typeof message.method === 'string')) {
    return message as ToHost;
  }
  throw new RequestError(400, "That is not one of the viewer's messages.");
}

function parse(text: string): Record<string, unknown> {
  try {
    return Object(decodeMessage(text)) as Record<string, unknown>;
  } catch {
    return {};
  }
}
