// Transfer files, OEM files and merges.
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inspectKernel } from '../../src/library';
import { fixture, fixtureBytes, SAMPLE } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({
  files: [SAMPLE, fixture('sound.xsp'), fixture('orbit.bsp')],
  prepare(folder) {
    folder.write('partner.oem', fixtureBytes('orbit.oem').toString().replaceAll('= -999', '= 2026-001A'));
    cpSync(fixture('archive'), folder.file('archive'), { recursive: true });
  },
});
const shown = expect.poll.bind(null, () => vs.shownText());

it('opens a transfer file, and saves it as a binary kernel', async () => {
  await vs.openKernel('sound.xsp');
  await shown().toContain('SPK ephemeris · transfer file · 3 bodies');
  await vs.button('Save as binary kernel…').click();
  await vs.answerFileDialog(vs.folder.file('sound.bsp'));
  await shown().toContain('Wrote');
  expect(inspectKernel(vs.folder.file('sound.bsp')).segments).toHaveLength(3);
});

it('opens an OEM as text, then in the viewer, compares it, and asks for its ID to save it', async () => {
  await vs.openFile('partner.oem');
  await vs.page.locator('.view-lines', { hasText: 'CCSDS_OEM_VERS' }).waitFor();
  await vs.page.getByRole('button', { name: 'Open in kernel viewer' }).click();
  await shown().toMatch(/CCSDS OEM.*TEST CRAFT/);

  await vs.button('Save as binary kernel…').click();
  await vs.page.keyboard.type('-999');
  await vs.page.keyboard.press('Enter');
  await vs.answerFileDialog(vs.folder.file('partner.bsp'));
  await shown().toContain('Wrote');
  expect(inspectKernel(vs.folder.file('partner.bsp')).segments[0]).toMatchObject({ target: -999, type: 9 });

  await vs.button('Compare…').click();
  await vs.typeAndAccept('orbit.bsp', 'Pick the kernel to compare with');
  await shown().toMatch(/"TEST CRAFT" of B is taken to be this body.* From .*-999 EARTH \(399\)/);
});

it('exports an OEM', async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.button('Export states…').click();
  await vs.fill({ Start: '2026-01-01', Stop: '2026-01-03', Step: '1 h' });
  await vs.field('Format').selectOption('CCSDS OEM');
  await shown().toContain('49 ');
  await vs.field('Frame label').selectOption('ICRF');
  await vs.button('Export…').click();
  await vs.answerFileDialog(vs.folder.file('states.oem'));
  await shown().toMatch(/Wrote 49 states .* The OEM has 1 block/);
  expect(readFileSync(vs.folder.file('states.oem'), 'utf8')).toMatch(/^CCSDS_OEM_VERS = 2.0\n[^]*REF_FRAME += ICRF\n/);
});

it('saves a week of a mission as a folder, and as one merged SPK', async () => {
  await vs.openFile('kite.tm');
  await vs.runCommand('SPICE: Open as kernel set');
  await vs.button('Extract subset…').click();
  await vs.fill({ Start: '2026-01-03', Stop: '2026-01-10' });
  await shown().toMatch(/\d+ files, \d+ KB/);
  await vs.button('Save as a folder…').click();
  await vs.answerFileDialog(vs.folder.file('week'));
  await shown().toContain('Wrote');
  expect(readdirSync(vs.folder.file('week'))).toEqual(
    expect.arrayContaining(['week.tm', 'week.bsp', 'week.bc', 'kite.tsc']),
  );

  await vs.field('Save as').selectOption('One SPK, merged from the whole set');
  await shown().toMatch(/\d+ segments, \d+ KB/);
  await vs.button('Extract…').click();
  await vs.answerFileDialog(vs.folder.file('week.bsp'));
  await shown().toContain('week.bsp.');
  expect(readFileSync(vs.folder.file('week.bsp'))).toEqual(readFileSync(vs.folder.file('week/week.bsp')));
});
