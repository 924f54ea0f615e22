import { cpSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answers } from '../support/answers';
import { expectClose } from '../support/expectations';
import { fixture } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({ prepare: (folder) => cpSync(fixture('archive'), folder.path, { recursive: true }) });
const shown = expect.poll.bind(null, () => vs.shownText(), { timeout: 30_000 });

it('opens a CK alone, adds its clock with one click, and shows a gap with its dates', async () => {
  await vs.openKernel('kite_sc_measured.bc');
  await shown().toContain('CK times are shown as clock ticks, not as dates. No clock is loaded for');
  expect(await vs.shownText()).not.toContain('2026');

  await vs.button(/^Add kite\.\w+ and kite\.\w+$/).click();
  await shown().toContain('KITE_SPACECRAFT');
  expect(await vs.shownText()).not.toContain('clock ticks');
  // The first segment has no data from the start of the fifth day until its noon.
  await vs
    .row(/KITE_SPACECRAFT/)
    .first()
    .hover();
  await expect
    .poll(() => vs.webview().getByRole('tooltip').innerText())
    .toMatch(/2026-01-0[45]T(23:5|00:00)[^]*2026-01-05T1[12]:/);
  await vs.tab('Health').click();
  await shown().toMatch(/from 2026-01-04T23:59:59\.999 TDB to 2026-01-05T12:00:00\.001 TDB, inside segment 1/);

  const { frames, rows } = answers('archive-rotations').find(({ frames }) => frames.includes('KITE_SPACECRAFT'))!;
  const [et, ...rotation] = rows[0];
  await vs.tab('Orientation').click();
  await vs.fill({ 'Relative to': frames[0], 'Frame or frame class': frames[1], Epoch: `ET ${et}` });
  await shown().toContain(`ET ${et} `);
  const cells = vs
    .panel()
    .getByRole('group', { name: /^Rotation matrix/ })
    .locator('td');
  expectClose('matrix', (await cells.allInnerTexts()).map(Number), rotation.slice(0, 9), 1e-11);
  await shown().toMatch(/SCLK KITE 1\/\d+\.\d+/);
});

it('asks what an instrument saw, and shows the picture and the angles that CSPICE gives', async () => {
  const meta = `${readFileSync(fixture('archive/mk/kite.tm'), 'utf8')}\\begindata\nKERNELS_TO_LOAD += '$KERNELS/kite.ti'\n`;
  cpSync(fixture('kite.ti'), vs.folder.file('kite.ti'));
  vs.folder.write('mk/cameras.tm', meta);
  await vs.openFile('mk/cameras.tm');
  await vs.runCommand('SPICE: What did the instrument see?');
  await vs.typeAndAccept('kite_mapper', 'Pick the instrument');
  await vs.typeAndAccept('1/31642688.248', 'Type the epoch');
  await shown().toContain('In view of KITE_MAPPER: MARS');
  expect(await vs.shownText()).toMatch(/Incidence\s+43\.90045[^]*Emission\s+20\.03061[^]*Phase\s+55\.71008/);
  const picture = vs.panel().getByRole('img', { name: /^The view of KITE_MAPPER/ });
  expect(await picture.textContent()).toMatch(/15°N.*120°E.*MARS/);

  // The spacecraft has no attitude in the fifth day's morning.
  await vs.row(/KITE_CAMERA/).click();
  await vs.fill({ Epoch: '2026-01-05T03:00' });
  await vs.button(/^Use the nearest covered epoch/).click();
  await shown().toContain('In view of KITE_CAMERA');
});
