// A whole mission in `spice-kernel view`.
import { expect, test } from 'vitest';
import { serve } from '../support/command';
import { fixture, SAMPLE, scratchFolder } from '../support/kernels';
import { usePages } from './pages';

const newPage = usePages();
const scratch = scratchFolder();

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

test('the tree folds by keys, and a hover agrees with the filter', async () => {
  const { page, panel, row, shown } = await open('mk/kite.tm');
  await row(/4 structures/).focus();
  await page.keyboard.press('ArrowRight');
  await row(/^KITE_CAMERA/).waitFor();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowLeft');
  await expect.poll(() => page.locator(':focus').innerText()).toBe('4 structures');
  await page.keyboard.press('ArrowLeft');
  await row(/^KITE_CAMERA/).waitFor({ state: 'detached' });

  await panel.getByRole('searchbox').fill('KITE 2026-01-15');
  await row(/wins/).waitFor();
  expect(await row(/wins/).locator('.period').count()).toBe(1);
  await row(/^KITE \(-777\)/).hover();
  await shown().toMatch(/Matching 2 of 4 segments \S+ \S+ Answers then from 15 kite_orbit_20260111_20260121.bsp/);
  await panel.getByRole('searchbox').fill('KITE 2026-02-31');
  await shown().toContain('which it cannot read as a date');
});

test("a segment's details say where it is masked, and Evaluate goes where it is not", async () => {
  const { panel, row, button, shown } = await open('mk/kite.tm');
  await row(/Trajectory/).click();
  await row(/^Segment 1.*predicted.bsp/).click();
  await shown().toContain('Masked by later segments 2026-01-01 TDB to 2026-01-21 TDB');
  await panel.getByLabel('Find the record at an epoch').fill('2026-01-15');
  await shown().toContain('this segment is masked then: segment 1 of kite_orbit_20260111_20260121.bsp answers');
  await button('Evaluate').click();
  await shown().toMatch(/KITE from MARS kite_orbit_predicted.bsp, segment 1/);
});

test("a CK's hover has the gap inside its segment: with dates, or in ticks with the reason", async () => {
  const dated = await open('ck/kite_sc_measured.bc', 'sclk/kite.tsc');
  await dated.row(/1 gap/).hover();
  await dated.shown().toMatch(/Gap 2026-01-04T23:59:59.999 TDB to 2026-01-05T12:00:00.001 TDB/);
  const alone = await open('ck/kite_sc_measured.bc');
  await alone.row(/1 gap/).hover();
  await alone.shown().toMatch(/No dates .*clock.* Gap \d+ to \d+/);
});

test('Frames marks what fails at an epoch, and shows the orientation of the frame that is selected', async () => {
  const { panel, tab, row, shown } = await open('mk/kite.tm');
  await tab('Frames').click();
  await panel.getByLabel('Epoch', { exact: true }).fill('2026-01-25');
  await row(/^KITE_CAMERA.*Needs KITE_PLATFORM/).waitFor();
  await row(/^KITE_HGA/).click();
  await shown().toContain('Orientation of KITE_HGA relative to J2000');
});

test('Variables shows every value of a long list', async () => {
  const numbers = Array.from({ length: 1000 }, (_, i) => 7000.5 + i);
  const page = await newPage();
  await page.goto(
    (await serve(scratch.write('long.tpc', `KPL/PCK\n\\begindata\nLONG = (\n${numbers.join('\n')}\n)\n`))).href,
  );
  await page.getByRole('searchbox').fill('7999.5');
  await page.getByText('Value 1,000 is').waitFor();
  await page.getByRole('button', { name: 'Show all' }).click();
  await page.getByText('7998.5, 7999.5').waitFor();
});

test("State moves its points to a DSK's shape, and Export gives orientations", async () => {
  const page = await newPage();
  await page.goto((await serve(SAMPLE, ...['phobos.bsp', 'phobos.tpc', 'shape.bds'].map(fixture))).href);
  const field = (label: string) => page.getByRole('tabpanel').getByLabel(label, { exact: true });
  await page.getByRole('tab', { name: 'State' }).click();
  for (const [label, text] of Object.entries({ Target: 'PHOBOS', Observer: '-76', Epoch: '2026-01-02' }))
    await field(label).fill(text);
  await page.getByText('On the ellipsoid, in IAU_PHOBOS').waitFor();
  await field("Use the DSK's shape").check();
  await page.getByText('On the DSK (shape.bds), in IAU_PHOBOS').waitFor();
  await page.getByRole('button', { name: 'Export states…' }).click();
  await field('Table of').selectOption('orientation');
  await page.getByText('q0', { exact: true }).waitFor();
  expect(await field('Format').locator('option').allInnerTexts()).toEqual(['CSV', 'JSON']);
});
