// What the viewer in a browser saves and adds, with no editor to ask.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answer } from '../support/answers';
import { serve } from '../support/command';
import { expectClose, expectStates } from '../support/expectations';
import { fixture, SAMPLE, scratchFolder } from '../support/kernels';
import { usePages } from './pages';

const scratch = scratchFolder();
const newPage = usePages();
const MOON = answer('sample', 'MOON from EARTH');
const [ET, ...STATE] = MOON.rows[0];
const SPAN = { Start: `ET ${ET}`, Stop: `ET ${ET + 86_400}` };

async function open(...paths: string[]) {
  const page = await newPage();
  await page.goto((await serve(...paths)).href);
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  return {
    page,
    button,
    tab: (name: string) => page.getByRole('tab', { name, exact: true }),
    shown: () => expect.poll(async () => (await page.locator('main').innerText()).replace(/\s+/g, ' ')),
    async fill(values: Record<string, string>) {
      for (const [label, value] of Object.entries(values))
        await page.getByRole('tabpanel').getByLabel(label, { exact: true }).fill(value);
    },
    /** Presses a button, and gives the path of the file that the browser got. */
    async download(name: string | RegExp) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).first().click()]);
      const path = scratch.file(download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
  };
}

test('downloads a table of states', async () => {
  const { button, fill, shown, download } = await open(SAMPLE);
  await button('Export states…').click();
  await fill({ Target: 'MOON', Observer: 'EARTH', ...SPAN, Step: '30000rows' });
  await shown().toContain('30,000 rows');
  const [headings, first, ...rest] = readFileSync(await download('Export…'), 'utf8')
    .trim()
    .split('\n');
  const position = first.split(',').slice(headings.split(',').indexOf('x_km')).slice(0, 3).map(Number);
  expectClose('position', position, STATE.slice(0, 3), MOON.km, MOON.relative);
  expect(rest).toHaveLength(29_999);
  await shown().toContain('downloads');
});

test('downloads a subset', async () => {
  const { button, fill, shown, download } = await open(SAMPLE);
  await button('Extract subset…').click();
  await fill(SPAN);
  await shown().toMatch(/15 segments, \d\d?(\.\d)? KB/);
  const path = await download('Extract…');
  expect(path).toMatch(/de421-sample-subset\.bsp$/);
  expectStates({ ...MOON, rows: MOON.rows.slice(0, 1) }, [path]);
});

test('downloads a picture', async () => {
  const { page, tab, button } = await open(SAMPLE);
  await tab('Plot').click();
  await page.locator('.uplot canvas').first().waitFor();
  await button('Save').click();
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Picture as PNG…').click()]);
  expect(readFileSync(await download.path()).toString('latin1', 1, 4)).toBe('PNG');
});

test("opens a folder's kernel, and offers the kernel and the constants that an error needs", async () => {
  const { tab, button, fill, shown } = await open(fixture('archive'));
  await button(/planets\.bsp/).click();
  await tab('State').click();
  await fill({ Target: 'MARS', Observer: 'EARTH', Epoch: '2026-01-10', Frame: 'IAU_JUPITER' });
  await button(/constants/)
    .first()
    .click();
  await shown().toContain('MARS from EARTH · frame IAU_JUPITER');
  await fill({ Target: '-777', Frame: 'J2000' });
  await button(/^Add .*kite.*\.bsp/)
    .first()
    .waitFor();
  await button(/^Add .*kite.*\.bsp/)
    .first()
    .click();
  await shown().toContain('from EARTH · frame J2000');
  await shown().toContain('JPL DE421');
  await button('Back to the folder').click();
  await shown().toContain('kite.tm');
});
