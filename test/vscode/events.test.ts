import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({});
const shown = () => expect.poll(() => vs.shownText(), { timeout: 60_000 });

it("finds the total eclipse of 2026-08-12 from the walkthrough's link, with the sample alone", async () => {
  await vs.runCommand('Welcome: Open Walkthrough...');
  await vs.typeAndAccept('SPICE kernels', 'walkthrough');
  await vs.page.getByText('Find a total solar eclipse', { exact: true }).click();
  await vs.page.getByRole('button', { name: 'Find the eclipse' }).click();
  await vs.button('Add the standard constants').click();

  await shown().toContain('1 found. SUN wholly behind MOON, seen from EARTH @ 42.34° N, 3.7° W');
  // gfoclt gives 18:28:25.9 to 18:30:13.2 UTC.
  await shown().toMatch(/2026-08-12T18:28:25\.\d+ UTC 2026-08-12T18:30:13\.\d+ UTC 1 min 47 s/);
  expect(await vs.field('From').inputValue()).toBe('2026-08-01');

  await vs.pickFrom('Save', 'Events as CSV…');
  await vs.answerFileDialog(vs.folder.file('eclipse.csv'));
  await expect.poll(() => existsSync(vs.folder.file('eclipse.csv'))).toBe(true);
  expect(readFileSync(vs.folder.file('eclipse.csv'), 'utf8')).toMatch(/\n2026-08-12T18:28:25\.\d+,2026-08-12T18:30:13/);
  expect(await vs.copied('Copy events as SpiceyPy')).toContain('spice.gfoclt("FULL"');

  await vs.button(/^2026-08-12T18:28/).click();
  await shown().toMatch(/Elevation 8\.\d+ deg/);
});

it('gives the keyboard to the question, from the palette', async () => {
  await vs.runCommand('SPICE: Open sample kernel');
  await vs.tab('Health').waitFor();
  await vs.runCommand('SPICE: Find events…');
  await expect.poll(() => vs.field('Find').evaluate((box) => box === document.activeElement)).toBe(true);
  await vs.page.keyboard.type('Node');
  await shown().toContain('Ascending');

  const hasKeyboard = (label: string) =>
    expect.poll(() => vs.field(label).evaluate((box) => box === document.activeElement));
  await vs.page.keyboard.press('Shift+Tab');
  await vs.page.keyboard.press('Enter');
  await hasKeyboard('Target').toBe(true);
  await vs.button('Skip to the events').press('Enter');
  await hasKeyboard('Find').toBe(true);
});
