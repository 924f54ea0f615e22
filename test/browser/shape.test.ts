import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { serve } from '../support/command';
import { fixture, SAMPLE } from '../support/kernels';
import { pickFrom, usePages } from './pages';

const newPage = usePages();
const PATIENT = { timeout: 30_000 };
const shown = (page: Page) => expect.poll(() => page.locator('main').innerText(), PATIENT);
const drawn = (page: Page) => page.locator('canvas[aria-busy=false]');

async function open(files: string[], hasWebGl = true): Promise<{ page: Page; scripts: string[] }> {
  const page = await newPage();
  const scripts: string[] = [];
  page.on('request', (each) => each.resourceType() === 'script' && scripts.push(new URL(each.url()).pathname));
  if (!hasWebGl)
    await page.addInitScript(`{
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (kind) { return kind === '2d' ? getContext.call(this, kind) : null; };
    }`);
  await page.goto((await serve(...files)).href);
  return { page, scripts };
}

test('the colour under the pointer is that of the radius that is read there', async () => {
  const { page } = await open([fixture('shape.bds')]);
  await page.getByRole('button', { name: 'By radius' }).click();
  await drawn(page).press('ArrowLeft');
  await drawn(page).press('+');
  const { width, height } = (await drawn(page).boundingBox())!;
  const readOut = page.locator('.shape-read-out[aria-busy=false]');
  const samples: { radius: number; warmth: number }[] = [];
  for (let i = 0; i < 16; i++) {
    const position = {
      x: Math.round(width / 2 + 16 * i * Math.cos(i)),
      y: Math.round(height / 2 + 12 * i * Math.sin(i)),
    };
    await drawn(page).hover({ position });
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const radius = Number(/radius (\S+) km/.exec(await readOut.innerText())?.[1]);
    const [, green, blue, alpha] = await drawn(page).evaluate(
      (canvas: HTMLCanvasElement, { x, y }) => [...canvas.getContext('2d')!.getImageData(x, y, 1, 1).data],
      position,
    );
    if (radius > 0) {
      expect(alpha).toBe(255);
      // Along the ramp green gains on blue, however bright the plate is.
      samples.push({ radius, warmth: green / (green + blue) });
    }
  }
  expect(samples.length).toBeGreaterThan(8);
  const apart = samples.flatMap((low) =>
    samples.filter((high) => high.radius > low.radius + 1).map((high) => [low, high]),
  );
  expect(apart.length).toBeGreaterThan(5);
  for (const [low, high] of apart) expect(high.warmth).toBeGreaterThan(low.warmth);
});

test('the keyboard turns the shape, and reads the middle of the picture', async () => {
  const { page } = await open([fixture('shape.bds')]);
  await drawn(page).waitFor();
  await pickFrom(page, 'View', 'From −x');
  await drawn(page).press('+');
  await shown(page).toMatch(/longitude 1[678]\d\.\d+° east/);
  for (let i = 0; i < 10; i++) await drawn(page).press('ArrowLeft');
  await shown(page).toMatch(/longitude 2[678]\d\.\d+° east/);
});

test('without WebGL it says so, and the segments and the orbit remain', async () => {
  const { page } = await open([fixture('shape.bds')], false);
  await shown(page).toContain('WebGL is not available');
  await page.getByRole('tab', { name: 'Segments' }).click();
  await shown(page).toMatch(/IAU_PHOBOS\s+2\s+266\s+528/);

  const plot = (await open(['phobos.bsp', 'phobos.tpc', 'shape.bds'].map(fixture), false)).page;
  await plot.getByRole('tab', { name: 'Plot' }).click();
  await shown(plot).toContain('WebGL is not available');
  expect(await plot.getByRole('img', { name: /^The path of/ }).isVisible()).toBe(true);
});

test('three is loaded for a plot only where there is a shape', async () => {
  const plain = await open([SAMPLE]);
  await plain.page.getByRole('tab', { name: 'Plot' }).click();
  await plain.page.getByRole('img', { name: /^The path of/ }).waitFor();
  const shaped = await open(['phobos.bsp', 'phobos.tpc', 'shape.bds'].map(fixture));
  await shaped.page.getByRole('tab', { name: 'Plot' }).click();
  await shown(shaped.page).toContain('Shape: DSK');
  expect([plain.scripts, shaped.scripts]).toEqual([['/webview.js'], ['/webview.js', '/mesh.js']]);
});

test('a plot names the axes and the field that it draws, and the View menu leads to other instruments', async () => {
  const { page } = await open([fixture('archive/mk/kite.tm'), fixture('kite.ti')]);
  await page.getByRole('tab', { name: 'Plot' }).click();
  await shown(page).toMatch(/X, Y, Z: KITE_SPACECRAFT\s+Field: KITE_CAMERA/);
  const picture = () =>
    page.getByRole('img', { name: /^The path of/ }).evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await pickFrom(page, 'View', 'Choose the field of view…');
  const field = page.getByLabel('Field of view');
  await field.waitFor();
  const before = await picture();
  await field.selectOption('KITE_MAPPER');
  await expect.poll(picture, PATIENT).not.toBe(before);
});

async function savedGeoJson(page: Page, item: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), pickFrom(page, 'Save', item)]);
  return JSON.parse(readFileSync(await download.path(), 'utf8'));
}

test('the ground track draws footprints and saves them, and offers no DSK where there is none', async () => {
  const { page } = await open([fixture('archive/mk/kite.tm'), fixture('kite.ti')]);
  await page.getByRole('tab', { name: 'Plot' }).click();
  await page.getByLabel('Picture', { exact: true }).selectOption('ground');
  const map = page.getByRole('img', { name: /^The ground track of/ });
  const picture = () => map.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  const before = await picture();
  await pickFrom(page, 'View', 'Footprints');
  await page.getByLabel('Footprints of').selectOption('KITE_MAPPER');
  await shown(page).toContain('Footprints on the ellipsoid at 49');
  expect(await picture()).not.toBe(before);
  const { features } = await savedGeoJson(page, 'Footprints as GeoJSON…');
  expect(features[0].properties).toMatchObject({ instrument: 'KITE_MAPPER', target: 'MARS', shape: 'ellipsoid' });
  await page.getByRole('button', { name: 'View', exact: true }).click();
  expect(await page.getByRole('menuitemcheckbox').count()).toBe(1);
});

test("an instrument's picture and footprint can use the DSK", async () => {
  const { page } = await open([SAMPLE, ...['phobos.bsp', 'phobos.tpc', 'shape.bds', 'phobos.ti'].map(fixture)]);
  await page.getByRole('tab', { name: 'Frames' }).click();
  await page.getByRole('row', { name: /^PROBE_CAMERA/ }).click();
  const epoch = page.getByLabel('Epoch', { exact: true });
  await epoch.fill('2026-01-02 12:00');
  await epoch.press('Enter');
  await shown(page).toContain('On the ellipsoid');
  await page.getByLabel('Surface', { exact: true }).selectOption('dsk');
  await shown(page).toContain('PHOBOS is its DSK, with its shadows.');
  await shown(page).toContain('On the DSK');
  expect(await page.locator('.terrain path').count()).toBeGreaterThan(10);
  expect((await savedGeoJson(page, 'Footprint as GeoJSON…')).features[0].properties.shape).toBe('dsk');
});
