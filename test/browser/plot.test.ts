import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { serve } from '../support/command';
import { fixture, SAMPLE } from '../support/kernels';
import { pickFrom, usePages } from './pages';

const newPage = usePages();
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const field = (page: Page, label: string) => page.getByRole('tabpanel').getByLabel(label, { exact: true });
const shown = (page: Page) =>
  expect.poll(async () => (await page.locator('main').innerText()).replace(/\s+/g, ' '), { timeout: 30_000 });

async function openPlot(...files: string[]): Promise<Page> {
  const page = await newPage();
  await page.goto((await serve(...files)).href);
  await page.getByRole('tab', { name: 'Plot' }).click();
  return page;
}

const openEvents = (page: Page) => button(page, 'Events').click();

async function typeSpan(page: Page, from: string, to: string): Promise<void> {
  await field(page, 'From').fill(from);
  await field(page, 'to').fill(to);
  await field(page, 'to').press('Enter');
}

test('a span with no data keeps its controls, and leads to the nearest data every time', async () => {
  const page = await openPlot(fixture('orbiter.bsp'));
  for (let time = 0; time < 2; time++) {
    await typeSpan(page, '2027-01-01', '2027-01-02');
    const remedy = page.getByRole('button', { name: /^Use the nearest covered epoch, 2026-01-31T23:58:50\S+ UTC/ });
    await remedy.waitFor();
    expect(await field(page, 'From').inputValue()).toBe('2027-01-01');
    await remedy.click();
    await page.getByRole('img', { name: /^The path of/ }).waitFor();
    expect(await field(page, 'From').inputValue()).toBe('2026-01-30T23:58:51 UTC');
  }
});

test('a typed span stays as it was typed, for another target and in Export', async () => {
  const page = await openPlot(SAMPLE);
  await typeSpan(page, '2026-01-01', '2026-02-01');
  await openEvents(page);
  await shown(page).toContain('2026-01-13T20:47');
  await field(page, 'Target').fill('MARS');
  await page.getByRole('img', { name: /^The path of MARS/ }).waitFor();
  expect([await field(page, 'From').inputValue(), await field(page, 'to').inputValue()]).toEqual([
    '2026-01-01',
    '2026-02-01',
  ]);

  await page.getByRole('button', { name: 'Export states…' }).click();
  await shown(page).toContain('from 2026-01-01T00:00:00.000 UTC to 2026-02-01T00:00:00.000 UTC');
  await field(page, 'Add a column').fill('separation from SUN');
  await field(page, 'Add a column').press('Enter');
  await shown(page).toContain('separation_from_sun_deg');
});

test('a close look at one event keeps the list', async () => {
  const page = await openPlot(SAMPLE);
  await typeSpan(page, '2026-01-01', '2026-02-01');
  await openEvents(page);
  // The span that the plot opened with may have had three approaches too, so wait for January's apogee.
  await shown(page).toMatch(/3 found\. Closest.*2026-01-13T20/);
  await page.getByRole('button', { name: 'Plot this event closely' }).nth(1).click();
  await shown(page).toContain('3 found from 2026-01-01');
  expect(await field(page, 'From').inputValue()).toMatch(/^2026-01-11/);
  await page.getByRole('button', { name: 'Plot all of that again' }).click();
  await expect.poll(() => field(page, 'From').inputValue()).toBe('2026-01-01');
});

test('a long search shows its progress, and can be cancelled', async () => {
  const page = await openPlot(fixture('cruise.bsp'));
  await field(page, 'Target').fill('-505');
  await field(page, 'Observer').fill('EARTH');
  await page.getByRole('img', { name: /-505 about EARTH/ }).waitFor();
  await typeSpan(page, '1000-01-01 TDB', '3000-01-01 TDB');
  await openEvents(page);
  await field(page, 'Find').selectOption('Any quantity');
  await shown(page).toMatch(/Searching… \d+%/);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await shown(page).toContain('The search was cancelled.');
});

const values = (page: Page, ...labels: string[]) =>
  expect.poll(() => Promise.all(labels.map((label) => field(page, label).inputValue())));

test.each([
  ['a file', SAMPLE],
  ['a mission', fixture('archive/mk/kite.tm')],
])('Plot opens on %s with at most 18 controls, and searches only when asked', async (_, file) => {
  const page = await newPage();
  const asked: string[] = [];
  page.on('request', (request) => asked.push(request.postData() ?? ''));
  const hasSearched = () => asked.some((body) => body.includes('"method":"events"'));
  await page.goto((await serve(file)).href);
  await page.getByRole('tab', { name: 'Plot' }).click();
  await shown(page).toContain('Drag to zoom');
  // A skip link shows only while it has the keyboard.
  const controls = page.getByRole('tabpanel').locator('input, select, button:not(.skip)');
  expect(await controls.count()).toBeLessThanOrEqual(18);
  expect(hasSearched()).toBe(false);
  await openEvents(page);
  await shown(page).toContain('Events found');
  expect(hasSearched()).toBe(true);
});

test('Plot, Export and Subset share one span, which outlasts another observer and a reload', async () => {
  const page = await openPlot(SAMPLE);
  await pickFrom(page, 'Span', 'All covered');
  const whole = ['2024-01-01 TDB', '2029-01-01 TDB'];
  await values(page, 'From', 'to').toEqual(whole);
  await field(page, 'Observer').fill('SUN');
  await page.getByRole('img', { name: /MOON about SUN/ }).waitFor();
  await values(page, 'From', 'to').toEqual(whole);

  await button(page, 'Export states…').click();
  await values(page, 'Start', 'Stop').toEqual(whole);
  await field(page, 'Stop').fill('2024-02-01 TDB');
  await button(page, 'Extract subset…').click();
  await values(page, 'Start', 'Stop').toEqual(['2024-01-01 TDB', '2024-02-01 TDB']);
  await field(page, 'Start').fill('2024-01-10 TDB');
  await page.getByRole('tab', { name: 'Plot' }).click();
  await openEvents(page);
  await field(page, 'Find').selectOption('Any quantity');
  await page.reload();
  await values(page, 'From', 'to', 'Find').toEqual(['2024-01-10 TDB', '2024-02-01 TDB', 'quantity']);

  await typeSpan(page, '2025-01-01', '2025-01-02');
  await values(page, 'Time scale').toEqual(['UTC']);
  await button(page, 'Export states…').click();
  await values(page, 'Start', 'Stop').toEqual(['2025-01-01', '2025-01-02']);
});

test('events come back in the scale that was typed, until the switch is used', async () => {
  const page = await openPlot(SAMPLE);
  await typeSpan(page, '2026-01-10', '2026-01-20');
  await openEvents(page);
  await shown(page).toMatch(/Farthest 2026-01-13T20:47:\S+ UTC/);
  await field(page, 'Time scale').selectOption('TDB');
  await shown(page).toMatch(/Farthest 2026-01-13T20:48:\S+ TDB/);
  await values(page, 'From').toEqual(['2026-01-10']);
});

test('a menu works by keyboard, and "Wrote" goes when the search changes', async () => {
  const page = await openPlot(SAMPLE);
  await openEvents(page);
  await shown(page).toContain('Events found');
  const focused = expect.poll.bind(null, () => page.evaluate(() => document.activeElement?.textContent));
  await button(page, 'Save').press('ArrowUp');
  await focused().toBe('Events as JSON…');
  await page.keyboard.press('Escape');
  await focused().toBe('Save');
  expect(await page.getByRole('menu').count()).toBe(0);
  await page.keyboard.press('Enter');
  await focused().toBe('Picture as PNG…');
  await page.keyboard.press('ArrowDown');
  await focused().toBe('Events as CSV…');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
  expect(download.suggestedFilename()).toMatch(/-events-EARTH\.csv$/);
  await shown(page).toContain('Wrote the events');
  await pickFrom(page, 'Span', 'Longer');
  await shown(page).not.toContain('Wrote the events');
});

test('RA and Dec of Mars for a month are three columns, also after a reload', async () => {
  const page = await openPlot(SAMPLE);
  await field(page, 'Target').fill('MARS');
  await button(page, 'Export states…').click();
  for (const [label, text] of Object.entries({ Start: '2026-01-01', Stop: '2026-02-01', Step: '1 d' }))
    await field(page, label).fill(text);
  await field(page, 'Columns').selectOption('chosen');
  for (const name of ['ra', 'dec']) {
    await field(page, 'Add a column').fill(name);
    await field(page, 'Add a column').press('Enter');
  }
  await button(page, 'Remove the column dec').waitFor();
  await page.reload();
  await shown(page).toContain('First rows utc ra_deg dec_deg 2026-01-01');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export…').click()]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(
    /^utc,ra_deg,dec_deg\n(?:[^,\n]+,[^,\n]+,[^,\n]+\n){32}$/,
  );
  await shown(page).toContain('Wrote 32 rows');
  await button(page, 'Remove the column dec').click();
  await shown(page).not.toContain('Wrote');
});
