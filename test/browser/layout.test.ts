// What the viewer shows where, and what it keeps across a reload, in `spice-kernel view`.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { serve } from '../support/command';
import { fixture, SAMPLE, scratchFolder } from '../support/kernels';
import { usePages } from './pages';

const newPage = usePages();
const scratch = scratchFolder();
const FILE_TABS = ['Segments', 'State', 'Plot', 'Header', 'Comments', 'Hex', 'Health'];

async function visit(address: URL | string) {
  const page = await newPage();
  await page.goto(String(address));
  return {
    page,
    tab: (name: string) => page.getByRole('tab', { name, exact: true }),
    button: (name: string | RegExp) => page.getByRole('button', { name, exact: true }),
    field: (label: string) => page.getByRole('tabpanel').getByLabel(label, { exact: true }),
    tabs: () =>
      expect.poll(async () => (await page.getByRole('tab').allInnerTexts()).map((t) => t.replace(/\s*\d+$/, ''))),
    shown: () => expect.poll(async () => (await page.locator('main').innerText()).replace(/\s+/g, ' ')),
  };
}

const timelineShare = async (page: Page) =>
  (await page.locator('.track.axis').boundingBox())!.width / (await page.locator('.heading').boundingBox())!.width;

test('a file keeps its tabs when the constants are added, and what they bring lies under Kernels', async () => {
  const { page, tab, tabs, button, field, shown } = await visit(await serve(SAMPLE));
  await tab('State').click();
  await field('Frame').fill('IAU_JUPITER');
  await button(/constants/)
    .first()
    .click();
  await tabs().toEqual([...FILE_TABS, 'Kernels']);
  await page.reload();
  await tabs().toEqual([...FILE_TABS, 'Kernels']);
  await tab('Header').click();
  await shown().toContain('DAF/SPK');
  await tab('Kernels').click();
  await button('Constants').click();
  await page
    .getByRole('row', { name: /^MARS 499/ })
    .getByRole('button', { name: 'Evaluate' })
    .click();
  await shown().toContain('Orientation of IAU_MARS');
  expect(await tab('Kernels').getAttribute('aria-selected')).toBe('true');
  // Every frame can be evaluated, so there is nothing to say.
  await shown().not.toMatch(/has data|be evaluated|Problem/);
});

test('a selection has the tabs of a set', async () => {
  const { tabs } = await visit(await serve(SAMPLE, fixture('constants.tpc')));
  await tabs().toEqual(['Segments', 'State', 'Plot', 'Frames', 'Constants', 'Kernels', 'Health']);
});

test('forms and search boxes survive a reload', async () => {
  const { page, tab, button, field } = await visit(await serve(SAMPLE, '--constants'));
  const under = (name: string) => () =>
    tab('Kernels')
      .click()
      .then(() => button(name).click());
  const forms: [open: () => Promise<void>, label: string, text: string][] = [
    [() => tab('Comments').click(), 'Find in the comments', 'DE421'],
    [() => tab('Hex').click(), 'Number to go to', '4096'],
    [() => tab('Health').click(), 'Compare with a published checksum', 'abc'],
    [under('Kernels'), 'Filter by name, body or date', 'sample'],
    [under('Frames'), 'Find a frame', 'mars'],
    [under('Constants'), 'Find a body by name or ID', 'moon'],
    [() => button('Export states…').click(), 'Step', '7 h'],
    [() => button('Export states…').click(), 'Start', '2026-02-03'],
    [() => button('Extract subset…').click(), 'Stop', '2026-04-05'],
  ];
  for (const [open, label, text] of forms) await open().then(() => field(label).fill(text));
  await page.reload();
  for (const [open, label, text] of forms) {
    await open();
    expect(await field(label).inputValue(), label).toBe(text);
  }
});

test("a match in Comments shows even where the theme's colour for it is clear", async () => {
  const { page, tab, field } = await visit(await serve(SAMPLE));
  await page.evaluate(() => document.body.style.setProperty('--vscode-editor-findMatchHighlightBackground', '#0000'));
  await tab('Comments').click();
  await field('Find in the comments').fill('e');
  const colour = await page
    .locator('mark:not(.current)')
    .first()
    .evaluate((mark) => getComputedStyle(mark).backgroundColor);
  // Opaque, and far from the page's white.
  expect(Number(/^color\(srgb \S+ \S+ (\S+)\)$/.exec(colour)?.[1])).toBeLessThan(0.7);
});

test('each set from a folder starts afresh, Back returns to the folder, and two tabs are independent', async () => {
  const address = await serve(fixture('archive'));
  const [first, second] = [await visit(address), await visit(address)];
  const filter = first.page.getByRole('searchbox');
  await filter.fill('.bsp');
  await first.button(/planets\.bsp/).click();
  await first.tab('Comments').click();
  await second.button(/kite_sc_measured\.bc/).click();
  await second.shown().toContain('CK attitude');
  await first.page.reload();
  await first.shown().toContain('Cut from DE421');

  await first.page.goBack();
  await first.button(/kite_orbit_predicted\.bsp/).waitFor();
  expect(await filter.inputValue()).toBe('.bsp');
  await first.button(/kite_orbit_predicted\.bsp/).click();
  expect(await first.tab('Segments').getAttribute('aria-selected')).toBe('true');
  await second.shown().toContain('CK attitude');
});

test('"Wrote" goes when other files are ticked', async () => {
  const { page, button, shown } = await visit(await serve(fixture('archive')));
  await page.getByLabel(/^Tick .*planets\.bsp/).click();
  await button('Save as meta-kernel…').click();
  await shown().toContain('Wrote ');
  await page.getByLabel(/^Tick .*predicted\.bsp/).click();
  await shown().toContain('2 files ticked');
  await shown().not.toContain('Wrote ');
});

test("a folder's rows differ in what is seen of them, beside a timeline of two fifths with dates", async () => {
  const folder = join(scratch.path, 'names');
  for (const part of ['hga', 'sc', 'sa'])
    for (const version of ['v01', 'v02'])
      cpSync(SAMPLE, join(folder, `em16_tgo_${part}_ssm_20190101_20200101_s20191109_${version}.bsp`));
  const { page } = await visit(await serve(folder));
  const seen = () =>
    page.locator('.file bdi').evaluateAll((names) =>
      names.map((name) => {
        const isClipped = name.getBoundingClientRect().width > name.parentElement!.clientWidth + 1;
        return isClipped ? '' : [...name.childNodes].flatMap((n) => (n instanceof Text ? n.data : [])).join('…');
      }),
    );
  for (const width of [1050, 450]) {
    await page.setViewportSize({ width, height: 600 });
    await expect.poll(async () => new Set((await seen()).filter(Boolean)).size).toBe(6);
    expect(await timelineShare(page)).toBeGreaterThanOrEqual(0.4);
    await expect.poll(() => page.locator('.track.axis').innerText()).toMatch(/\d{4}/);
  }
});

test("a CK's timeline keeps two fifths of the width", async () => {
  const { page } = await visit(await serve(fixture('archive/ck/kite_platform.bc'), fixture('archive/sclk/kite.tsc')));
  for (const width of [1050, 450]) {
    await page.setViewportSize({ width, height: 600 });
    await expect.poll(() => timelineShare(page)).toBeGreaterThanOrEqual(0.4);
  }
});

test('"Use the folder" comes first when all of a meta-kernel\'s files are missing', async () => {
  const folder = join(scratch.path, 'moved');
  cpSync(fixture('archive'), folder, { recursive: true });
  const path = join(folder, 'mk', 'kite.tm');
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(PATH_VALUES\s*=\s*\(\s*)'[^']*'/, "$1'/far/kernels'"));
  const { page, shown } = await visit(await serve(path, folder));
  await shown().toContain('files are not in');
  const button = page.getByRole('button').first();
  expect(await button.innerText()).toMatch(/^Use the folder/);
  await button.click();
  await shown().toContain('KITE');
  await shown().not.toContain('not loaded');
});
