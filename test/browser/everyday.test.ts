// Keys, copies and messages that a person expects of any editor.
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { serve } from '../support/command';
import { SAMPLE, scratchFolder, START } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';
import { pickFrom, usePages } from './pages';

const folder = scratchFolder();
const newPage = usePages();
const tab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true });
const shown = (page: Page) => expect.poll(() => page.getByRole('tabpanel').innerText());
const clipboard = (page: Page) => expect.poll(() => page.evaluate(() => navigator.clipboard.readText()));

async function open(files: string[], name: string, beforeLoad?: () => void): Promise<Page> {
  const [server, page] = await Promise.all([serve(...files), newPage()]);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  if (beforeLoad) await page.addInitScript(beforeLoad);
  await page.goto(server.href);
  await tab(page, name).click();
  return page;
}

test('plots in a browser whose locale is en-US@posix', async () => {
  const page = await open([SAMPLE], 'Plot', () => {
    Object.defineProperty(Navigator.prototype, 'language', { get: () => 'en-US@posix' });
  });
  await page.locator('.uplot').first().waitFor();
});

test('a tab whose code fails to load leaves the others working', async () => {
  const page = await open([SAMPLE], 'Plot', () => {
    Object.assign(Intl, { NumberFormat: undefined });
  });
  await shown(page).toContain('This tab failed');
  await tab(page, 'State').click();
  await shown(page).toContain('km/s');
});

test('Ctrl+A takes only the comments, and hidden characters show on every tab', async () => {
  const arc = { body: -5, start: START, stop: START + 1e5, series: [[7000]] };
  const comments = 'safe\x07 text\0second line\0';
  const page = await open([folder.write('odd\u202ename.bsp', madeKernel([arc], comments))], 'Comments');
  await shown(page).toContain('second line');
  await page.keyboard.press('Control+a');
  expect((await page.evaluate(() => String(getSelection()))).trim()).toBe('safe\ufffd text\nsecond line');

  const names = folder.write(
    'names.tf',
    "KPL/FK\n\\begindata\nNAIF_BODY_NAME = 'A\u202eB\u200f'\nNAIF_BODY_CODE = -5\n",
  );
  const set = await open([folder.file('odd\u202ename.bsp'), names], 'Segments');
  for (const name of await set.getByRole('tab').allInnerTexts()) {
    await tab(set, name.replace(/\s*\d+$/, '')).click();
    await set.waitForTimeout(300);
    const all = await set.evaluate(
      () => document.body.innerHTML + [...document.querySelectorAll('input')].map(({ value }) => value),
    );
    expect(all, name).not.toMatch(/[\u202e\u200f]/);
  }
});

test('Hex copies the selected bytes, drops a message with its field, and leads to the field of a record', async () => {
  const page = await open([SAMPLE], 'Hex');
  await page.locator('.hex-bytes [data-offset="0"]').click();
  await page.keyboard.press('Control+c');
  await clipboard(page).toBe('44 41 46 2F 53 50 4B 20');

  const box = page.getByLabel('Number to go to');
  await box.fill('nowhere');
  await box.press('Enter');
  await shown(page).toContain('has no byte offset');
  await box.fill('1');
  await shown(page).not.toContain('has no byte offset');

  // The first segment's records have 44 words, and the last is the highest coefficient of z.
  await page.getByLabel('Go to', { exact: true }).selectOption('segment');
  await box.press('Enter');
  await shown(page).toContain('record 1, ');
  await page.getByRole('application').focus();
  for (let word = 1; word < 44; word++) await page.keyboard.press('ArrowRight');
  await shown(page).toMatch(/record 1, z.*13/);
  await page.getByRole('button', { name: 'Show the record' }).click();
  const field = page.getByRole('group', { name: 'Fields of the record' }).locator('tr').last();
  const isInView = (row: Element) => {
    const { x, y, height } = row.getBoundingClientRect();
    return row.contains(document.elementFromPoint(x + 5, y + height / 2));
  };
  await expect.poll(() => field.evaluate(isInView)).toBe(true);
});

test('one click adds the constants, and Copy has all that State shows', async () => {
  const page = await open([SAMPLE], 'State');
  await page.getByRole('button', { name: 'Add the standard constants' }).click();
  await shown(page).toContain('Altitude');
  await pickFrom(page, 'Copy', 'Copy JSON');
  await clipboard(page).toContain('{');
  const copy = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  const numbers = Object.values(copy)
    .flat()
    .filter((value) => typeof value === 'number');
  const cells = await page.getByRole('tabpanel').locator('td.number').allInnerTexts();
  expect(cells.length).toBeGreaterThan(25);
  for (const cell of cells.filter((text) => !text.includes(':'))) {
    const isCell = (value: number) =>
      [value, (value * 180) / Math.PI].some((each) => Math.abs(each - Number(cell)) < 1e-3);
    expect(numbers.some(isCell), cell).toBe(true);
  }
  expect(copy.sources).toHaveLength(
    await page.getByRole('table', { name: 'Source of this answer' }).locator('tr').count(),
  );
});

test("Export offers State's remedies before it saves, and drops its message with its form", async () => {
  const page = await open([SAMPLE], 'State');
  const field = (label: string) => page.getByRole('tabpanel').getByLabel(label, { exact: true });
  await page.getByRole('button', { name: 'Export states…' }).click();
  const save = page.getByRole('button', { name: 'Export…' });
  await field('Target').fill('JUPITER');
  await page.getByRole('button', { name: 'Use JUPITER BARYCENTER as the target' }).click();
  await field('Start').fill('2040-01-01');
  await field('Stop').fill('2040-02-01');
  const nearest = page.getByRole('button', {
    name: /^Use the nearest covered span, 2028-11-30T23:58:50\S+ UTC to 2028-12-31T23:58:50\S+ UTC/,
  });
  await nearest.waitFor();
  expect(await save.isDisabled()).toBe(true);
  await nearest.click();

  await Promise.all([page.waitForEvent('download'), save.click()]);
  await shown(page).toContain('Wrote');
  await field('Step').fill('2 d');
  await shown(page).not.toContain('Wrote');
});

test('Export starts with the span that was typed in Plot', async () => {
  const page = await open([SAMPLE], 'Plot');
  const field = (label: string) => page.getByRole('tabpanel').getByLabel(label, { exact: true });
  await page.locator('.uplot').first().waitFor();
  await field('From').fill('2026-01-01');
  await field('to').fill('2026-02-01');
  await field('to').press('Enter');
  await page.waitForTimeout(500);
  await page.getByRole('button', { name: 'Export states…' }).click();
  await shown(page).toMatch(/rows from 2026-01-01T00:00:00.000 UTC to 2026-02-01T00:00:00.000 UTC/);
});
