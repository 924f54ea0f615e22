// Retakes the manual's pictures from the packaged extension, in real VS Code. Vitest supplies the window's set-up.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { it } from 'vitest';
import { fixture, ROOT, SAMPLE } from '../test/support/kernels';
import { useWorkspace } from '../test/vscode/rig/workspace';

const vs = useWorkspace({
  files: [SAMPLE, fixture('orbiter.bsp')],
  prepare: (folder) => cpSync(fixture('archive'), folder.file('archive'), { recursive: true }),
  viewport: { width: 1240, height: 760 },
  settings: {
    'workbench.colorTheme': 'Dark Modern',
    'workbench.activityBar.location': 'hidden',
    'workbench.statusBar.visible': false,
    'breadcrumbs.enabled': false,
  },
});

async function take(name: string): Promise<void> {
  await sleep(1000);
  await vs.page.locator('.part.editor').screenshot({ path: join(ROOT, 'media', 'screenshots', `${name}.png`) });
}

it('takes the screenshots', async () => {
  await vs.runCommand('View: Toggle Primary Side Bar Visibility');
  await vs.openKernel('de421-sample.bsp');
  await vs.row(/MOON/).hover();
  await take('segments');
  await vs.row(/MOON/).click();
  await vs.fill({ 'Find the record at an epoch': '2026-01-01' });
  await take('details');
  await vs.tab('State').click();
  await vs.fill({ Target: 'MARS', Observer: 'EARTH', Epoch: '2026-01-01' });
  await take('state');

  await vs.runCommand('View: Close All Editors');
  await vs.openFile('kite.tm');
  await vs.page.locator('.monaco-editor', { hasText: 'KERNELS_TO_LOAD' }).waitFor();
  await vs.runCommand('SPICE: Open as kernel set');
  await vs.row(/Trajectory/).click();
  await vs.row(/Attitude of/).click();
  await vs.row(/stations and landers/).click();
  await vs.tab('Segments').hover();
  await take('mission');

  await vs.setTheme('light');
  await vs.runCommand('View: Close All Editors');
  await vs.openKernel('orbiter.bsp');
  await vs.tab('Plot').click();
  await vs.pickFrom('Span', 'All covered');
  await vs.panel().getByText('A gap, shaded below').hover();
  await take('plot');

  await vs.runCommand('View: Close All Editors');
  await vs.openKernel('de421-sample.bsp');
  await vs.tab('Plot').click();
  await vs.fill({ Target: 'SUN', Observer: 'EARTH@42.34 N, 3.70 W' });
  await vs.button('Add the standard constants').click();
  await vs.button('Events').click();
  await vs.field('Find').selectOption('Eclipses of the Sun');
  await vs.field('Kind').selectOption('total');
  await vs.fill({ From: '2026-08-12 04:00', to: '2026-08-12 20:30' });
  await vs.field('to').press('Enter');
  await vs.panel().getByText('1 found').hover();
  await take('events');
});
