import { copyFileSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { fixture, SAMPLE } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({
  files: [SAMPLE, fixture('many.bsp')],
  prepare(folder) {
    copyFileSync(SAMPLE, folder.file('CAPITALS.BSP'));
    // Both ends lie between two milliseconds.
    folder.write('ragged.bsp', madeKernel([{ body: -5, start: 8e8 + 0.0004, stop: 8.1e8 + 0.0007, series: [[7000]] }]));
  },
});
const shown = expect.poll.bind(null, () => vs.shownText());

it('opens a kernel on a click, shows dates on hover, and evaluates a state', async () => {
  await vs.page.getByRole('treeitem', { name: 'de421-sample.bsp' }).click();
  await shown().toContain('JPL DE421 planetary ephemeris · 15 bodies · 2024-01-01 to 2029-01-01 TDB');
  expect(await vs.webview().getByRole('tab').allInnerTexts()).toEqual(
    'Segments State Plot Header Comments Hex Health'.split(' '),
  );

  await vs.row(/MOON/).hover();
  const tooltip = expect.poll(() => vs.webview().getByRole('tooltip').innerText());
  await tooltip.toMatch(/2023-12-31T23:58:50.817 UTC\s+2024-01-01T00:00:00.000 TDB\s+ET 757339200/);
  const moon = answer('structure', '../../media/de421-sample.bsp').info.segments[10];
  await tooltip.toContain(`${moon.begin} to ${moon.end}`);
  await tooltip.toMatch(new RegExp(`Records\\s+${(moon.end - moon.begin - 3) / 41}`));

  await vs.runCommand('SPICE: Evaluate state at epoch');
  await vs.typeAndAccept('Mars', 'Pick the target');
  await vs.typeAndAccept('Earth', 'Pick the observer');
  await vs.waitForPrompt('(3/3)');
  await vs.quickInput.getByRole('textbox').fill('1999-01-01');
  await vs.waitForPrompt('Read as 1999-01-01 00:00:00 UTC: not covered');
  await vs.typeAndAccept('2026-01-01T00:00:00 UTC', '(3/3)');
  await shown().toContain('MARS from EARTH · frame J2000 · correction NONE');
  await shown().toContain('x 77025884.594767 km');
  await shown().toContain('Range 360632458.144 km');

  const [, ...expected] = answer('sample', 'MARS from EARTH').rows[0];
  const copy = JSON.parse(await vs.copied('Copy JSON'));
  expectClose('position', copy.position_km, expected.slice(0, 3), 1e-5);
  expectClose('velocity', copy.velocity_km_s, expected.slice(3, 6), 1e-11);
  expect(await vs.notifications()).toEqual([]);
});

it('asks for a kernel when none is open, and opens one named in capitals', async () => {
  await vs.runCommand('SPICE: Evaluate state at epoch');
  await vs.typeAndAccept('CAPITALS.BSP', 'Pick a kernel');
  await vs.waitForPrompt('Pick the target');
  await vs.page.keyboard.press('Escape');
  await vs.openKernel('CAPITALS.BSP');
});

it("evaluates from a segment's menu", async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.row(/JUPITER/).click({ button: 'right' });
  await vs.pickMenuItem('Evaluate state at epoch');
  await vs.typeAndAccept('', 'Pick the target');
  await vs.typeAndAccept('', 'Pick the observer');
  await vs.typeAndAccept('2026-01-01', '(3/3)');
  await shown().toContain('JUPITER BARYCENTER from SOLAR SYSTEM BARYCENTER');
});

it('offers the way out of each error as a button', async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.tab('State').click();
  await vs.fill({ Target: 'jupiter', Observer: 'Earth', Epoch: '01/02/2026' });
  await vs.button('Use 2026-01-02 00:00:00 UTC').click();
  await vs.button('Use JUPITER BARYCENTER as the target').click();
  await vs.fill({ Epoch: '2040-01-01 TDB' });
  await vs.button('Use the nearest covered epoch, 2029-01-01T00:00:00.000 TDB').click();
  await shown().toContain('ET 915192000 ');
  await vs.fill({ Epoch: '2026-01-01' });
  const [, ...expected] = answer('sample', 'JUPITER BARYCENTER from EARTH').rows[0];
  await shown().toContain(`x ${expected[0].toFixed(3).slice(0, -1)}`);
});

it('evaluates every bound that it shows, when that is pasted back', async () => {
  await vs.openKernel('ragged.bsp');
  await vs.row(/-5/).click();
  await shown().toContain('Coverage Start');
  await vs.tab('State').click();
  const texts = [];
  for (const et of [8e8 + 0.0004, 8.1e8 + 0.0007]) {
    await vs.fill({ Epoch: `ET ${et}` });
    await shown().toContain(`ET ${et} JD`);
    texts.push(await vs.panel().locator('.spelling').allInnerTexts());
  }
  await vs.tab('Segments').click();
  texts.push((await vs.shownText()).match(/\d{4}-\d\d-\d\dT[\d:.]+ (UTC|TDB)|ET [\d.]+/g)!);
  const bounds = new Set(texts.flat());
  expect(bounds.size).toBeGreaterThanOrEqual(10);

  await vs.tab('State').click();
  for (const bound of bounds) {
    await vs.fill({ Epoch: 'soon' });
    await shown().toContain('is not an epoch');
    await vs.fill({ Epoch: bound });
    await shown({ message: bound }).toContain('x 7000.000000 km');
  }
});

it('filters, sorts and groups the table, also by keyboard', async () => {
  await vs.openKernel('many.bsp');
  const firstRow = expect.poll(() => vs.panel().getByRole('row').nth(1).innerText());
  await vs.button('Start').click();
  await vs.button('Start').click();
  await firstRow.toMatch(/^61\s[^]*2026-03-02/);
  await vs.fill({ 'Filter by name, ID or date': '-103' });
  await shown().toContain('9 of 61 segments');
  await vs.fill({ 'Filter by name, ID or date': '2026-01-10 12:00' });
  await shown().toContain('1 of 61 segments');
  await firstRow.toMatch(/^10\s[^]*2026-01-10/);
  await vs.fill({ 'Filter by name, ID or date': '' });
  await shown().toContain('Group by body 61 segments');

  await vs.panel().getByRole('row').nth(1).focus();
  await vs.page.keyboard.press('End');
  await expect.poll(() => vs.webview().getByRole('tooltip').innerText()).toContain('2026-01-01T00:00:00.000 TDB');
  await vs.page.keyboard.press('Enter');
  await shown().toContain('Segment 1: spacecraft -100');

  await vs.field('Group by body').check();
  await vs.row(/-100/).first().hover();
  await expect.poll(() => vs.webview().getByRole('tooltip').innerText()).toContain('9 segments, 8 gaps');
});

it('finds text in the comments with Ctrl+F', async () => {
  await vs.openKernel('many.bsp');
  await vs.tab('Comments').click();
  await shown().toContain('line 119');
  await vs.page.keyboard.press('Control+f');
  await vs.page.keyboard.type('LINE 11');
  await shown().toContain('1 of 11');
  await vs.page.keyboard.press('Shift+Enter');
  await shown().toContain('11 of 11');
});

it('keeps its place when hidden, and when the window is restored', async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.page.locator('.tab.active').dblclick();
  await vs.tab('State').click();
  await vs.fill({ Target: 'MARS', Observer: 'EARTH', Epoch: '2026-01-01' });
  await vs.openKernel('many.bsp');
  await vs.openKernel('de421-sample.bsp');
  await shown().toContain('x 77025884.594767 km');
  await vs.reloadBy(() => vs.runCommand('Developer: Reload Window'));
  await shown().toContain('x 77025884.594767 km');
});

it('follows a file that is replaced, and one that is deleted', async () => {
  const write = (x: number) =>
    vs.folder.write('live.bsp', madeKernel([{ body: -5, start: 0, stop: 1e6, series: [[x]] }]));
  write(7000);
  await vs.openKernel('live.bsp');
  await vs.tab('State').click();
  await shown().toContain('x 7000.000000 km');
  write(8000);
  await shown().toContain('x 8000.000000 km');
  rmSync(vs.folder.file('live.bsp'));
  await shown().toContain('There is no file at');
  expect(await vs.shownText()).not.toContain('8000');
});

it('copies only the comments after Ctrl+A, and the selected bytes in Hex', async () => {
  const clipboard = expect.poll(() => vs.page.evaluate(() => navigator.clipboard.readText()));
  await vs.openKernel('many.bsp');
  await vs.tab('Comments').click();
  await shown().toContain('line 119');
  await vs.page.keyboard.press('Control+a');
  await vs.page.keyboard.press('Control+c');
  await clipboard.toContain('line 119');
  await clipboard.not.toContain('Segments');
  await vs.tab('Hex').click();
  await vs.panel().locator('.hex-bytes [data-offset="0"]').click();
  await vs.page.keyboard.press('Control+c');
  await clipboard.toBe('44 41 46 2F 53 50 4B 20');
});
