// The extension in VS Code's web worker, as on github.dev.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { displayName, name, publisher } from '../../package.json';
import { answer, answers } from '../support/answers';
import { expectClose, expectStates } from '../support/expectations';
import { fixture, SAMPLE } from '../support/kernels';
import { globe, madeDsk } from '../support/shapes';
import { packagedExtension } from './rig';
import { useWorkspace } from './rig/workspace';

const MOVED = `KPL/MK
\\begindata
PATH_VALUES = '/another/machine'
PATH_SYMBOLS = 'K'
KERNELS_TO_LOAD = ( '$K/de421-sample.bsp' '$K/constants.tpc' )
`;

const vs = useWorkspace({
  settings: { 'remote.extensionKind': { [`${publisher}.${name}`]: ['ui'] } },
  files: [SAMPLE, fixture('type-10.bsp'), fixture('constants.tpc')],
  prepare(folder) {
    folder.write('moved.tm', MOVED);
    folder.write('GLOBE.BDS', madeDsk(globe(12)));
    // A hole, which takes no room.
    truncateSync(folder.write('large.bsp', readFileSync(SAMPLE)), 513 * 2 ** 20);
  },
});
const shown = expect.poll.bind(null, () => vs.shownText());

it('runs where there is no disk, and so rejects a file that is too large to read whole', async () => {
  await vs.openFile('large.bsp');
  await shown().toContain('large.bsp has 513 MB. Here a file can only be read whole, up to 512 MB.');
});

it('opens a kernel, shows dates on hover, and evaluates a state', async () => {
  await vs.page.getByRole('treeitem', { name: 'de421-sample.bsp' }).click();
  await vs.row(/MOON/).hover();
  await expect.poll(() => vs.webview().getByRole('tooltip').innerText()).toContain('2024-01-01T00:00:00.000 TDB');

  await vs.runCommand('SPICE: Evaluate state at epoch');
  await vs.typeAndAccept('Mars', 'Pick the target');
  await vs.typeAndAccept('Earth', 'Pick the observer');
  await vs.typeAndAccept('2026-01-01T00:00:00 UTC', '(3/3)');
  await shown().toContain('MARS from EARTH');
  const [, ...expected] = answer('sample', 'MARS from EARTH').rows[0];
  expectClose('position', JSON.parse(await vs.copied('Copy JSON')).position_km, expected.slice(0, 3), 1e-5);

  const sha256 = createHash('sha256').update(readFileSync(SAMPLE)).digest('hex');
  const shownOn = { Plot: 'Range', Header: 'DAF/SPK', Comments: 'Folkner', Hex: 'DAF address', Health: sha256 };
  for (const [tab, text] of Object.entries(shownOn)) {
    await vs.tab(tab).click();
    await shown({ message: tab }).toContain(text);
  }
});

it('opens a shape model, and reads the point under the pointer', async () => {
  await vs.page.getByRole('treeitem', { name: 'GLOBE.BDS' }).click();
  await vs.pickFrom('View', 'From +y');
  const { latitude, longitude, radius } = await vs.hoverOverShape();
  // A sphere of 10 km has a vertex there, and a pixel is about half a degree.
  expectClose('direction', [latitude, longitude], [0, 90], 1);
  expect(radius).toBeCloseTo(10, 1);
});

it('saves a subset that gives the same states', async () => {
  const moon = answer('sample', 'MOON from EARTH');
  const [et] = moon.rows[0];
  await vs.openKernel('de421-sample.bsp');
  await vs.runCommand('SPICE: Extract subset…');
  await vs.fill({ Start: `ET ${et - 1000}`, Stop: `ET ${et + 1000}` });
  await shown().toMatch(/15 segments, \d+(\.\d)? KB/);
  await vs.button('Extract…').click();
  const out = vs.folder.file('short.bsp');
  await vs.answerFileDialog(out);
  await vs.button('Open it').waitFor();
  expect(existsSync(out)).toBe(true);
  expectStates({ ...moon, rows: moon.rows.slice(0, 1) }, [out]);
});

it('propagates two-line elements', async () => {
  const { query, rows, km, relative } = answers('spk-types').find(({ load }) => load.includes('type-10.bsp'))!;
  const [et, ...expected] = rows[0];
  await vs.openKernel('type-10.bsp');
  await vs.tab('State').click();
  await vs.fill({ Target: String(query.target), Observer: String(query.observer), Epoch: `ET ${et}` });
  await shown().toContain(`ET ${et} `);
  expectClose('position', JSON.parse(await vs.copied('Copy JSON')).position_km, expected.slice(0, 3), km, relative);
});

it("finds a moved meta-kernel's files, orients a body, and follows a change", async () => {
  await vs.openFile('moved.tm');
  await vs.runCommand('SPICE: Open as kernel set');
  await vs.tab('Kernels').click();
  await vs.button(/^Use the folder/).click();
  await shown().not.toContain('missing');

  await vs.runCommand('SPICE: Evaluate orientation at epoch');
  await vs.typeAndAccept('MARS', '(1/2)');
  await vs.typeAndAccept('2026-01-01', '(2/2)');
  await shown().toContain('BODY499_PM');

  await vs.tab('Kernels').click();
  vs.folder.write('moved.tm', MOVED.replace('constants', 'absent'));
  await shown().toContain('absent.tpc');
});

it("marks a text kernel's faults, and explains a listed file on hover", async () => {
  vs.folder.write('edited.tm', "KPL/MK\n\\begindata\nKERNELS_TO_LOAD = (\n'de421-sample.bsp'\n'TYPE-10.bsp'\n)\n");
  await vs.page.getByRole('treeitem', { name: 'edited.tm' }).click();
  await vs.page.locator('.monaco-editor .squiggly-error').first().waitFor();
  await vs.page.locator('.view-line').getByText('de421-sample.bsp').hover();
  await vs.page.locator('.monaco-hover', { hasText: '2024-01-01' }).waitFor();
});

it('is under 2.5 MB, and its page leads with the main job and has no broken picture', async () => {
  expect(statSync(packagedExtension()).size).toBeLessThan(2_500_000);
  await vs.runCommand('Extensions: Show Installed Extensions');
  await vs.page.locator('.extension-list-item', { hasText: displayName }).click();
  await expect.poll(() => vs.webview().locator('p').first().innerText()).toContain('Evaluate state at epoch');
  const widths = await vs
    .webview()
    .locator('img')
    .evaluateAll((all) => all.map((each) => (each as HTMLImageElement).naturalWidth));
  expect(widths).not.toContain(0);
  const icon = vs.page.locator('.extension-editor .header img.icon');
  await expect.poll(() => icon.evaluate((each: HTMLImageElement) => each.naturalWidth)).toBeGreaterThan(0);
});
