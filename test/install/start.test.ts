// `npm start` in a fresh clone, on a machine with no screen.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { requireProgram } from '../../scripts/launch/programs.mjs';
import { launchChromium } from '../support/chromium';
import { scratchFolder } from '../support/kernels';
import { until } from '../support/until';
import { freshClone, USER_ENVIRONMENT } from './fresh-clone';

const scratch = scratchFolder();
const clone = scratch.file('un clône');
let browser: Browser;

beforeAll(async () => {
  await freshClone(clone);
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Gives the groups of `ready`, once the output matches it. Ctrl+C ends it with the test. */
async function npmStart(codeServer: string, ready: RegExp): Promise<string[]> {
  const screen = { DISPLAY: undefined, WAYLAND_DISPLAY: undefined, BROWSER: undefined };
  const env = { ...USER_ENVIRONMENT, ...screen, CODE_SERVER: codeServer };
  const npm = spawn('npm', ['start'], { cwd: clone, env, detached: true });
  let output = '';
  for (const stream of [npm.stdout, npm.stderr]) stream.on('data', (chunk) => (output += chunk));
  const closed = once(npm, 'close');
  onTestFinished(async () => {
    if (npm.exitCode === null) process.kill(-npm.pid!, 'SIGINT');
    await closed;
  });
  const probe = (): RegExpExecArray | null => {
    if (npm.exitCode !== null) throw new Error(`npm start ended with ${npm.exitCode}:\n${output}`);
    return ready.exec(output);
  };
  return (await until(probe, 'npm start', 170_000)).slice(1);
}

test('with no VS Code, it shows the sample in a browser', async () => {
  const [url] = await npmStart(scratch.file('no code-server'), /^(http:\/\/127\.0\.0\.1:\S+)\n/m);
  const page = await browser.newPage();
  await page.goto(url);
  await expect.poll(() => page.getByRole('row', { name: /MOON/ }).count()).toBeGreaterThan(0);
});

test('with code-server, it opens the sample in the editor', async () => {
  const ready = /(http:\/\/127\.0\.0\.1:\S+)\s+The password is (\w+)\n/;
  const [url, password] = await npmStart(requireProgram('CODE_SERVER', 'code-server'), ready);
  const page = await browser.newPage();
  await page.goto(url);
  await page.locator('input[type=password]').fill(password);
  await page.keyboard.press('Enter');
  const webview = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
  const moon = webview.getByRole('row', { name: /MOON/ }).first();
  await moon.waitFor({ timeout: 90_000 });
  expect(await webview.getByRole('tab', { name: 'Segments' }).isVisible()).toBe(true);
});
