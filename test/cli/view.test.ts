import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import type { Overview } from '../../src/viewer/shell/overview';
import type { StateReport } from '../../src/reports/state';
import { answer } from '../support/answers';
import { addressOf, CLI, run, serve, startNode } from '../support/command';
import { expectClose } from '../support/expectations';
import { fixture, fixtureBytes, SAMPLE, scratchFolder } from '../support/kernels';
import { until } from '../support/until';
import { ask, connectPage, open } from '../support/viewer-client';

const scratch = scratchFolder();

test("serves the page and its assets on the loopback address, and answers with CSPICE's state", async () => {
  const server = await serve(SAMPLE);
  expect(server.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/);
  const html = (await ask(server, `/${server.search}`)).text;
  const assets = [...html.matchAll(/(?:src|href)="(.+?)"/g)].map(([, path]) => ask(server, `/${path}`));
  expect(await Promise.all(assets)).toMatchObject([{ status: 200 }, { status: 200 }]);

  const { query, rows, km, relative } = answer('sample', 'MOON from EARTH');
  const [et, ...row] = rows[0];
  const { result } = await (await connectPage(server)).call<StateReport>('state', { ...query, epoch: `ET ${et}` });
  expectClose('position', result!.position, row.slice(0, 3), km, relative);
});

test('rejects every path without its own token, Host and Origin', async () => {
  const [server, other] = await Promise.all([serve(SAMPLE), serve(SAMPLE)]);
  for (const path of ['/', '/webview.js', '/events', '/messages']) {
    const body = path === '/messages' ? '{"cancel":1}' : undefined;
    const answers = await Promise.all([
      ask(server, path, { body }),
      ask(server, path + other.search, { body }),
      ask(server, path + server.search, { body, headers: { host: `rebound.test:${server.port}` } }),
      ask(server, path + server.search, { body, headers: { origin: other.origin } }),
      ask(server, path + server.search, { body, headers: { origin: 'null' } }),
    ]);
    expect(
      answers.map(({ status }) => status),
      path,
    ).toEqual([403, 403, 403, 403, 403]);
  }
  const headers = { host: `localhost:${server.port}`, origin: `http://localhost:${server.port}` };
  expect(await ask(server, `/${server.search}`, { headers })).toMatchObject({ status: 200 });
});

test('reaches only the kernels that it was given', async () => {
  const server = await serve(SAMPLE);
  for (const path of ['/cli.js', '/../package.json', '/%2e%2e/package.json']) {
    expect(await ask(server, path + server.search), path).toMatchObject({ status: 404 });
  }
  const page = await connectPage(server);
  const path = fixture('planets.bsp');
  const counterpart = { path, name: 'planets.bsp' };
  const answers = await Promise.all([
    page.call('compare', counterpart),
    page.call('differencePlot', { counterpart, body: 301 }),
    page.call('addSuggested', { path }),
    page.call('openKernel', { path }),
  ]);
  expect(answers.map(({ refusal }) => refusal?.code)).toEqual([
    'unsupported',
    'unsupported',
    'missing-file',
    'unsupported',
  ]);
  await page.call('arrangeKernel', { path, action: 'later' });
  expect((await page.call('overview')).result).toMatchObject({ files: [{ path: SAMPLE }], hasEditor: false });
});

describe('given a folder', () => {
  const inside = (name: string) => scratch.file(join('given', name));
  const outside = scratch.write('outside.bsp', fixtureBytes('planets.bsp'));
  beforeAll(() => {
    mkdirSync(inside('.'));
    writeFileSync(inside('orbiter.bsp'), fixtureBytes('orbiter.bsp'));
    writeFileSync(inside('set.tm'), "KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( 'orbiter.bsp' '../outside.bsp' )\n");
    if (process.platform !== 'win32') symlinkSync(outside, inside('link.bsp'));
  });

  test('opens nothing outside it, by name, by a link or by a meta-kernel', async () => {
    const page = await connectPage(await serve(inside('.')));
    for (const path of [outside, inside('link.bsp')]) {
      for (const method of ['openFolderFile', 'addSuggested'])
        expect((await page.call(method, { path })).refusal?.code, method).toBe('missing-file');
    }
    await page.call('openFolderFile', { path: inside('set.tm') });
    const { files } = (await page.call<Overview>('overview')).result!;
    expect(files.map(({ error }) => error?.code)).toEqual([undefined, undefined, 'untrusted-path']);
  });

  test('still loads all that a meta-kernel lists, if that was given by name', async () => {
    const page = await connectPage(await serve(inside('set.tm'), inside('.')));
    const { files } = (await page.call<Overview>('overview')).result!;
    expect(files.map(({ error }) => error?.code)).toEqual([undefined, undefined, undefined]);
  });
});

test('offers a saved file once, and only to the page that asked for it', async () => {
  const server = await serve(SAMPLE);
  const [page, other] = [await connectPage(server), await connectPage(server)];
  const saving = page.call('exportSegments', { format: 'csv' });
  const id = await until(() => page.received.find(({ download }) => download)?.download, 'the offer');
  expect(await ask(server, `/download?id=${id}`)).toMatchObject({ status: 403 });
  const { text } = await ask(server, `/download${server.search}&id=${id}`);
  expect(text).toBe((await run('info', SAMPLE, '--csv')).stdout);
  expect(await saving).toMatchObject({ result: 'de421-sample-segments.csv' });
  expect(await ask(server, `/download${server.search}&id=${id}`)).toMatchObject({ status: 404 });
  expect(other.received).toEqual([]);
});

test('breaks off the download of an export that is cancelled', async () => {
  const server = await serve(SAMPLE);
  const page = await connectPage(server);
  const query = { target: 'MOON', observer: 'EARTH', frame: 'J2000', correction: 'NONE', epoch: '', orientation: '' };
  const span = { start: '2025-01-01', stop: '2026-01-01' };
  const saving = page.call('exportStates', { query, span, step: '5000000rows', format: 'csv' });
  const id = await until(() => page.received.find(({ download }) => download)?.download, 'the offer');
  const response = await open(server, `/download${server.search}&id=${id}`);
  await page.post('{"cancel":1}');
  expect((await saving).refusal?.code).toBe('cancelled');
  await expect(response.toArray()).rejects.toThrow();
});

test('outlives bodies that are too large or are no message', async () => {
  const page = await connectPage(await serve(SAMPLE));
  expect(await page.post(' '.repeat(3_000_000))).toMatchObject({ status: 413 });
  for (const body of ['', 'null', '7', '{', '{"id":1}'])
    expect(await page.post(body), body).toMatchObject({ status: 400 });
  expect((await page.call('constructor')).refusal).toMatchObject({ code: 'bad-argument' });
  expect((await page.call<Overview>('overview')).result!.holds.segments).toBe(true);
});

test('a fifth page takes the place of the first', async () => {
  const server = await serve(SAMPLE);
  const pages = [];
  while (pages.length < 5) pages.push(await connectPage(server));
  const answers = await Promise.all(pages.map((page) => page.post('{"cancel":1}')));
  expect(answers.map(({ status }) => status)).toEqual([409, 204, 204, 204, 204]);
});

test('tells its page when the file goes, and when another comes', async () => {
  const path = scratch.write('où ça change.bsp', fixtureBytes('sound.bsp'));
  const page = await connectPage(await serve(path));
  async function fileAfter(change: () => unknown): Promise<unknown> {
    page.received.length = 0;
    change();
    await until(() => page.received.some(({ event }) => event === 'changed'), 'a reload');
    return (await page.call<Overview>('overview')).result!.files[0];
  }
  expect(await fileAfter(() => rmSync(path))).toMatchObject({ error: { code: 'missing-file' } });
  const rewrite = () => scratch.write('où ça change.bsp', fixtureBytes('spin.bpc'));
  expect(await fileAfter(rewrite)).toMatchObject({ binary: 'PCK' });
});

test('rejects a missing file, and a port that is taken', async () => {
  const missing = await run('view', scratch.file('absent.bsp'), '--no-open');
  expect(missing).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('[missing-file]') });
  const taken = await run('view', SAMPLE, '--no-open', '--port', (await serve(SAMPLE)).port);
  expect(taken).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('EADDRINUSE') });
});

// The stand-in for a browser is a script, which Windows cannot start without a shell.
test.skipIf(process.platform === 'win32')('hands its address to the browser', async () => {
  const opened = scratch.file('opened');
  const browser = scratch.write('a browser', `#!/bin/sh\nprintf %s "$1" > "${opened}"\n`);
  chmodSync(browser, 0o755);
  const { href } = await addressOf(startNode([CLI, 'view', SAMPLE], { env: { BROWSER: browser } }));
  expect(await until(() => existsSync(opened) && readFileSync(opened, 'utf8'), 'the browser')).toBe(href);
});
