// A whole mission in `spice-kernel view`.
import { expect, test } from 'vitest';
import { serve } from '../support/command';
import { fixture } from '../support/kernels';
import { usePages } from './pages';

const newPage = usePages();

async function open(...files: string[]) {
  const page = await newPage();
  await page.goto((await serve(...files.map((file) => fixture(`archive/${file}`)))).href);
  await page.getByRole('tab', { name: 'Health' }).waitFor();
  const panel = page.getByRole('tabpanel');
  return {
    page,
    panel,
    tab: (name: string) => page.getByRole('tab', { name, exact: true }),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    row: (name: RegExp) => panel.getByRole('row', { name }),
    tabs: async () => (await page.getByRole('tab').allInnerTexts()).map((text) => text.replace(/\s*\d+$/, '')),
    shown: () => expect.poll(async () => (await page.locator('main').innerText()).replace(/\s+/g, ' ')),
  };
}

test("a set has seven tabs, and reaches a member's pages with a way back", async () => {
  const { tab, tabs, row, button, shown } = await open('mk/kite.tm');
  expect(await tabs()).toEqual(['Segments', 'State', 'Plot', 'Frames', 'Constants', 'Kernels', 'Health']);
  await tab('Kernels').click();
  await row(/planets.bsp/)
    .getByRole('button', { name: 'Comments' })
    .click();
  await shown().toContain('Cut from DE421');
  await button('Header').click();
  await shown().toContain('DAF/SPK');
  expect(await tabs()).toHaveLength(7);
  await button('Back to Kernels').click();
  await shown().toContain('the later file wins');

  await tab('Constants').click();
  await row(/^MARS 499/)
    .getByRole('button', { name: 'Evaluate' })
    .click();
  await shown().toContain('Orientation of IAU_MARS');
  expect(await tab('Frames').getAttribute('aria-selected')).toBe('true');
});

test('a file has State second', async () => {
  const { tabs } = await open('spk/planets.bsp');
  expect(await tabs()).toEqual(['Segments', 'State', 'Plot', 'Header', 'Comments', 'Hex', 'Health']);
});
