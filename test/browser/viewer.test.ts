// `spice-kernel view` in Chromium.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { addressOf, serve, start } from '../support/command';
import { fixtureBytes, SAMPLE, scratchFolder } from '../support/kernels';
import { usePages } from './pages';

const scratch = scratchFolder();
const newPage = usePages(['rebound.test']);

const rowOf = (page: Page, name: RegExp) => page.getByRole('row', { name }).first();

test('shows the sample on every tab, with no error and no request to anywhere else', async () => {
  const [server, page] = [await serve(SAMPLE), await newPage()];
  const errors: string[] = [];
  const origins = new Set<string>();
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto(server.href);
  await page.getByRole('tab', { name: 'Segments' }).waitFor();
  await rowOf(page, /MOON/).waitFor();

  const shownOn = {
    Header: 'DAF/SPK',
    Comments: 'Folkner',
    Hex: 'DAF',
    State: 'km/s',
    Plot: 'Drag to zoom',
    Health: 'MD5',
  };
  for (const [name, text] of Object.entries(shownOn)) {
    await page.getByRole('tab', { name }).click();
    await expect.poll(() => page.locator('body').innerText(), { message: name }).toContain(text);
  }
  expect(errors).toEqual([]);
  expect([...origins]).toEqual([server.origin]);
});

test('follows its file', async () => {
  const path = scratch.write('éphéméride du jour.bsp', fixtureBytes('orbiter.bsp'));
  const page = await newPage();
  await page.goto((await serve(path)).href);
  await rowOf(page, /-999/).waitFor();
  scratch.write('éphéméride du jour.bsp', fixtureBytes('planets.bsp'));
  await expect.poll(() => rowOf(page, /JUPITER/).isVisible()).toBe(true);
});

test('says when its server has gone', async () => {
  const running = start('view', SAMPLE, '--no-open');
  const page = await newPage();
  await page.goto((await addressOf(running)).href);
  await rowOf(page, /MOON/).waitFor();
  running.child.kill();
  await running.ended;
  await page.getByRole('tab', { name: 'Comments' }).click();
  await expect.poll(() => page.locator('body').innerText()).toContain('lost its server');
});

test('rejects an address with no token, or under another name', async () => {
  const [server, page] = [await serve(SAMPLE), await newPage()];
  expect((await page.goto(server.origin))!.status()).toBe(403);
  expect(await page.locator('body').innerText()).toContain('token');
  expect((await page.goto(server.href.replace('127.0.0.1', 'rebound.test')))!.status()).toBe(403);
  expect(await page.locator('body').innerText()).toContain(`only as ${server.host}`);
});

test('rejects a page of another origin, even one that has the token', async () => {
  const [server, page] = [await serve(SAMPLE), await newPage()];
  const other = createServer((_, response) => response.end('Another site')).listen(0, '127.0.0.1');
  onTestFinished(() => void other.close());
  await once(other, 'listening');
  await page.goto(`http://127.0.0.1:${(other.address() as AddressInfo).port}`);

  // The page is not told how it was answered, but the browser's network log is.
  const network = await page.context().newCDPSession(page);
  const statuses: number[] = [];
  network.on('Network.responseReceivedExtraInfo', ({ statusCode, headers }) => {
    if ('Referrer-Policy' in headers) statuses.push(statusCode);
  });
  await network.send('Network.enable');
  await page.evaluate(
    async ({ origin, search }) => {
      const post = { method: 'POST', body: '{"cancel":1}' };
      await Promise.allSettled([fetch(`${origin}/events${search}`), fetch(`${origin}/messages${search}`, post)]);
    },
    { origin: server.origin, search: server.search },
  );
  await expect.poll(() => statuses).toEqual([403, 403]);
});
