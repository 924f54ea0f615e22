import { copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { expectClose, expectStates } from '../support/expectations';
import { fixture, SAMPLE } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';
import { useWorkspace } from './rig/workspace';

const META_KERNEL = `KPL/MK
\\begindata
PATH_VALUES = '/another/machine'
PATH_SYMBOLS = 'K'
KERNELS_TO_LOAD = ( 'de421-sample.bsp' '$K/moved.bsp' )
`;

const vs = useWorkspace({
  files: [SAMPLE, fixture('orbiter.bsp')],
  prepare(folder) {
    folder.write('mission.tm', META_KERNEL);
    mkdirSync(folder.file('elsewhere'));
    copyFileSync(fixture('orbiter.bsp'), folder.file('elsewhere/moved.bsp'));
    for (const x of [1, 2])
      folder.write(`version-${x}.bsp`, madeKernel([{ body: -5, start: 0, stop: 1e6, series: [[x]] }]));
  },
});
const shown = expect.poll.bind(null, () => vs.shownText());

it('offers the planets that a spacecraft lacks, and then answers across both files', async () => {
  const expected = answer('sample', 'the orbiter from SUN');
  const [et, ...state] = expected.rows[1];
  await vs.openKernel('orbiter.bsp');
  await vs.tab('State').click();
  await vs.fill({ Observer: 'SUN', Epoch: `ET ${et}` });
  await shown().toContain('No data for MARS (499), the centre of spacecraft -999');
  await vs.button('Add de421-sample.bsp').click();
  expectClose('position', await vs.numbersIn('Position'), state.slice(0, 3), 2e-6);
  await shown().toMatch(
    /\+ spacecraft -999 from MARS orbiter.bsp, segment 1.*− SUN from SOLAR SYSTEM BARYCENTER de421-sample.bsp, segment 10/,
  );

  await vs.runCommand('View: Close All Editors');
  await vs.openKernel('orbiter.bsp');
  await vs.tab('Kernels').click();
  await vs.button('Save as meta-kernel…').click();
  await vs.answerFileDialog(vs.folder.file('saved.tm'));
  await expect.poll(() => existsSync(vs.folder.file('saved.tm'))).toBe(true);
  expectStates(expected, [vs.folder.file('saved.tm')]);
});

it('goes on answering after a kernel with findings joins a set whose Health was seen', async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.tab('Health').click();
  await shown().toContain('nothing wrong');
  await vs.tab('State').click();
  await vs.button('Add kernel…').click();
  await vs.answerFileDialog(vs.folder.file('orbiter.bsp'));
  await shown().toContain('Health1');
  await vs.fill({ Target: 'MARS', Observer: 'EARTH', Epoch: '2026-01-01' });
  await shown().toContain('x 77025884.594767 km');
  await vs.tab('Health').click();
  await vs.button('List all its gaps').click();
  await shown().toContain('1 2026-01-15 TDB 2026-01-17 TDB 2 d');
});

it('lists the missing file of a meta-kernel, shows the rest, and locates it', async () => {
  await vs.openFile('mission.tm');
  await vs.page.locator('.monaco-editor', { hasText: 'KERNELS_TO_LOAD' }).waitFor();
  await vs.runCommand('SPICE: Open as kernel set');
  await vs.row(/MOON/).waitFor();
  await shown().toContain('1 kernel of the set could not be loaded: moved.bsp');
  await vs.button('See why').click();
  await shown().toContain('tried /another/machine/moved.bsp');
  await vs.button('Save as meta-kernel…').click();
  await vs.answerFileDialog(vs.folder.file('partial.tm'));
  await shown().toContain('without 1 file that could not be loaded');
  await vs.button('Locate kernels…').click();
  await vs.answerFileDialog(vs.folder.file('elsewhere/'));
  await shown().toContain('Kernel set · 2 kernels · 16 bodies');
});

it('makes a set of a selection, in which the later file wins', async () => {
  await vs.page.getByRole('treeitem', { name: 'version-1.bsp' }).click();
  await vs.tab('Health').waitFor();
  const second = vs.page.getByRole('treeitem', { name: 'version-2.bsp' });
  await second.click({ modifiers: ['Control'] });
  await second.click({ button: 'right' });
  await vs.pickMenuItem('Open as kernel set');
  await vs.tab('Kernels').waitFor();
  await vs.tab('State').click();
  await shown().toMatch(/x 2.000000 km.*Also covered, but lost: version-1.bsp, segment 1/);

  await vs.tab('Kernels').click();
  await vs.button('Load version-1.bsp later').click();
  await vs.tab('State').click();
  await shown().toMatch(/x 1.000000 km.*Also covered, but lost: version-2.bsp/);
  await vs.tab('Kernels').click();
  await vs.button('Remove version-1.bsp from the set').click();
  await expect.poll(() => vs.tab('Kernels').count()).toBe(0);

  await vs.button('Add kernel…').click();
  await vs.answerFileDialog(vs.folder.file('de421-sample.bsp'));
  await shown().toContain('Kernel set · 2 kernels');
});

it('leaves a file and its own set as they were when a selection is opened, also after a reload', async () => {
  const item = (name: string) => vs.page.getByRole('treeitem', { name });
  // Quick Open would offer the last selection first, since that has the same name.
  await item('version-2.bsp').click();
  await vs.button('Add kernel…').click();
  await vs.answerFileDialog(vs.folder.file('orbiter.bsp'));
  await shown().toContain('with 1 more kernel');
  await item('version-1.bsp').click();
  await item('version-2.bsp').click({ modifiers: ['Control'] });
  await item('version-2.bsp').click({ button: 'right' });
  await vs.pickMenuItem('Open as kernel set');
  await shown().toMatch(/version-1\.bsp.*version-2\.bsp/);
  await vs.reloadBy(() => vs.runCommand('Developer: Reload Window'));
  await shown({ timeout: 60_000 }).toMatch(/version-1\.bsp.*version-2\.bsp/);
  await vs.page.locator('.tab.active', { hasText: 'Set with version-2.bsp' }).waitFor();

  await item('version-2.bsp').click();
  await shown().not.toContain('version-1.bsp');
  await vs.tab('Kernels').click();
  await shown().toMatch(/version-2\.bsp.*orbiter\.bsp/);
});
