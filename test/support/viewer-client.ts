// Speaks to `spice-kernel view` as its page does, or with other headers.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { decodeMessage } from '../../src/viewer/wire';
import { until } from './until';

interface Asking {
  headers?: OutgoingHttpHeaders;
  /** Makes it a POST. */
  body?: string;
}

export interface Answer<Result = unknown> {
  id?: number;
  event?: string;
  download?: string;
  result?: Result;
  refusal?: { code: string };
}

export async function open(server: URL, path: string, { headers, body }: Asking = {}): Promise<IncomingMessage> {
  const method = body === undefined ? 'GET' : 'POST';
  const sent = request({ host: server.hostname, port: server.port, path, method, headers, agent: false });
  const [response] = await once(sent.end(body), 'response');
  return response;
}

/** `path` is sent exactly as it is written. */
export async function ask(server: URL, path: string, asking?: Asking): Promise<{ status?: number; text: string }> {
  const response = await open(server, path, asking);
  return { status: response.statusCode, text: await text(response) };
}

export async function connectPage(server: URL) {
  const query = `${server.search}&page=${randomUUID()}`;
  const received: Answer[] = [];
  const lines = createInterface(await open(server, `/events${query}`));
  // The server is ended under its pages.
  lines.on('line', (line) => received.push(decodeMessage(line) as Answer)).on('error', () => undefined);
  const post = (body: string) => ask(server, `/messages${query}`, { body });
  let lastId = 0;
  async function call<Result>(method: string, params: unknown = null): Promise<Answer<Result>> {
    const id = ++lastId;
    await post(JSON.stringify({ id, method, params }));
    const isAnswer = (message: Answer) => message.id === id && !('progress' in message);
    return (await until(() => received.find(isAnswer), `the answer to ${method}`)) as Answer<Result>;
  }
  return { received, post, call };
}
