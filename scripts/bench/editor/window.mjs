// What a user of the packaged extension waits for: the first rows, and the window's own tasks.
import assert from 'node:assert/strict';
import { copyFileSync, linkSync, mkdtempSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FOLDER, manySegments, sparse } from '../kernels.mjs';
import { inProject } from '../project.mjs';
import { atMost, duration, table } from '../table.mjs';
import { median } from '../timing.mjs';
import { installProbe } from './page-probe.mjs';
import { packagedExtension, startVSCode, until } from './rig.mjs';

export const SAMPLE = { name: 'the sample', file: 'sample.bsp' };
const LARGE = { name: '5 GiB', file: 'large.bsp', goal: 1.2 };
const MANY = { name: '100,000 segments', file: 'many.bsp', goal: 3 };
/** Browsers report no shorter task. */
const LONG_TASK_MILLISECONDS = 50;
/** A single opening varies by more than the goals allow. */
const OPENINGS_IN_ROUND = 3;

const inWebview = (code, work) => code.webview().locator('body').evaluate(work);

/** Clicks a file in the Explorer, and gives the milliseconds until its rows are drawn. */
async function open(code, { file }) {
  await code.runCommand('View: Close All Editors');
  await code.page.locator('iframe.webview').waitFor({ state: 'detached' });
  await sleep(500);
  await code.page.getByRole('treeitem', { name: file }).click();
  // Looking sooner, or more often, would take time from what is measured.
  await sleep(1000);
  const outer = code.page.frameLocator('iframe.webview').locator('body');
  const rowsAt = await until(() => outer.evaluate(() => globalThis.probe.rowsAt), `the rows of ${file}`);
  return rowsAt - (await code.page.evaluate(() => globalThis.probe.clickedAt));
}

export async function measureOpening(code, rounds, others) {
  const kernels = [SAMPLE, ...others];
  const samples = kernels.map(() => []);
  const first = await open(code, SAMPLE);
  for (let turn = 0; turn < rounds * OPENINGS_IN_ROUND; turn++) {
    for (const [i, kernel] of kernels.entries()) samples[i].push(await open(code, kernel));
  }
  const print = table('from the click to the first rows', 'time', 'against the sample');
  print(['the sample, with the activation of the extension', duration(first), '']);
  for (const [i, { name, goal }] of kernels.entries()) {
    const ratio = median(samples[i]) / median(samples[0]);
    print([name, duration(median(samples[i])), `${ratio.toFixed(2)}×`], goal && atMost(goal, ratio, '×'));
  }
}

async function scroll(code) {
  const grid = code.webview().getByRole('grid');
  await grid.hover();
  for (const pixels of [...Array(30).fill(120), ...Array(30).fill(100_000)]) await code.page.mouse.wheel(0, pixels);
  await grid.locator('[aria-rowindex="100001"][aria-selected]').waitFor();
}

async function filter(code) {
  await code.webview().getByRole('searchbox').pressSequentially('arc 9999', { delay: 80 });
  await code.webview().getByText('11 of 100,000 segments').waitFor();
}

async function jumpToLastByte(code, folder) {
  const last = statSync(join(folder, LARGE.file)).size - 1;
  await code.webview().getByRole('tab', { name: 'Hex' }).click();
  await code.webview().getByLabel('Number to go to').fill(String(last));
  await code.page.keyboard.press('Enter');
  await code.webview().locator(`.hex-bytes [data-offset="${last}"]`).waitFor();
}

async function longestTask(code, action) {
  await inWebview(code, () => (globalThis.probe.longestTask = 0));
  await action();
  await sleep(300);
  return inWebview(code, () => globalThis.probe.longestTask);
}

/** Blocks the webview on purpose: a probe that saw nothing would make every action look quick. */
async function requireWorkingProbe(code) {
  const block = () =>
    setTimeout(() => {
      for (const end = performance.now() + 120; performance.now() < end;);
    });
  assert.ok((await longestTask(code, () => inWebview(code, block))) >= 119, 'The probe sees no long tasks.');
}

async function measureTasks(code, folder, rounds) {
  const actions = [
    ['scrolling 100,000 segments to the end', MANY, scroll],
    ['typing a filter for 100,000 segments', MANY, filter],
    ['opening Hex, and jumping to the last byte of 5 GiB', LARGE, jumpToLastByte],
  ];
  await requireWorkingProbe(code);
  const print = table('longest task in the window', 'time');
  for (const [name, kernel, action] of actions) {
    const samples = [];
    for (let round = 0; round < rounds; round++) {
      await open(code, kernel);
      samples.push(await longestTask(code, () => action(code, folder)));
    }
    const longest = median(samples);
    const text = longest < LONG_TASK_MILLISECONDS ? `under ${LONG_TASK_MILLISECONDS} ms` : duration(longest);
    print([name, text], atMost(100, longest, ' ms'));
  }
}

export async function measureWindow(rounds) {
  const folder = mkdtempSync(join(FOLDER, 'window-'));
  copyFileSync(inProject('media/de421-sample.bsp'), join(folder, SAMPLE.file));
  linkSync(sparse(5 * 1024), join(folder, LARGE.file));
  linkSync(manySegments(100_000), join(folder, MANY.file));
  const beforeLoad = (page) => page.addInitScript(installProbe);
  const code = await startVSCode({ folder, vsix: packagedExtension(), beforeLoad });
  try {
    await measureOpening(code, rounds, [LARGE, MANY]);
    await measureTasks(code, folder, rounds);
  } finally {
    await code.stop();
  }
}
