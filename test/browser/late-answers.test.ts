// An answer that arrives between a user's entering a box and typing in it.
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { storedView } from '../../webview/shell/view-state';
import { serve } from '../support/command';
import { fixture, SAMPLE } from '../support/kernels';
import { usePages } from './pages';

const newPage = usePages();

async function openSampleAt(page: Page, tab: 'Export' | 'Subset' | 'Plot'): Promise<void> {
  const address = await serve(SAMPLE);
  const key = `spice-kernel-viewer ${address.searchParams.get('token')} `;
  const state = JSON.stringify(storedView({ tab }, {}));
  await page.addInitScript(([key, state]) => sessionStorage.setItem(key, state), [key, state]);
  await page.goto(address.href);
}

/** Keeps the requests for `method` from the server, until the function that it returns is called. */
async function holdBack(page: Page, method: string): Promise<() => void> {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/messages?*', async (route) => {
    if (route.request().postDataJSON().method === method) await released;
    await route.continue();
  });
  return release;
}

async function expectTypingReplaces(page: Page, label: string, release: () => void, text: string): Promise<void> {
  const box = page.getByLabel(label, { exact: true });
  await box.selectText();
  const before = await box.inputValue();
  release();
  await expect.poll(() => box.inputValue()).not.toBe(before);
  await page.keyboard.type(text);
  expect(await box.inputValue()).toBe(text);
}

test.each([
  ['Export', 'Start', 'suggestedSpan', '2026-01-01 TDB'],
  ['Export', 'Step', 'suggestedSpan', '1 d'],
  ['Subset', 'Stop', 'subsetChoices', '2026-02-01 TDB'],
] as const)("typing in %s's %s replaces a suggestion that came late", async (tab, label, method, text) => {
  const page = await newPage();
  const release = await holdBack(page, method);
  await openSampleAt(page, tab);
  await expectTypingReplaces(page, label, release, text);
});

test("typing in Plot's From replaces the bound of a plot that came late", async () => {
  const page = await newPage();
  await openSampleAt(page, 'Plot');
  await page.getByLabel('From', { exact: true }).waitFor();
  const release = await holdBack(page, 'trajectoryPlot');
  await page.getByLabel('Target', { exact: true }).fill('MARS');
  await expectTypingReplaces(page, 'From', release, '2026-01-01 TDB');
});

test('a suggestion leaves what has been typed, and the caret, alone', async () => {
  const page = await newPage();
  const release = await holdBack(page, 'suggestedSpan');
  await openSampleAt(page, 'Export');
  const start = page.getByLabel('Start', { exact: true });
  await start.pressSequentially('2026-01');
  release();
  await expect.poll(() => page.getByLabel('Stop', { exact: true }).inputValue()).not.toBe('');
  await page.keyboard.type('-05');
  expect(await start.inputValue()).toBe('2026-01-05');
});

test("an instrument's frame shows no form that its view would replace", async () => {
  const page = await newPage();
  await page.goto((await serve(SAMPLE, ...['phobos.bsp', 'phobos.tpc', 'phobos.ti'].map(fixture))).href);
  await page.getByRole('tab', { name: 'Frames' }).click();
  const row = page.getByRole('row', { name: /^PROBE_CAMERA/ });
  await row.waitFor();
  const release = await holdBack(page, 'frameRows');
  await row.click();
  await page.getByRole('button', { name: /^Close the/ }).waitFor();
  expect(await page.getByLabel('Epoch', { exact: true }).count()).toBe(0);
  release();
  await page.getByRole('region', { name: 'View of the frame' }).getByLabel('Epoch', { exact: true }).waitFor();
});
