import { cpSync } from 'node:fs';
import axe from 'axe-core';
import { expect, it } from 'vitest';
import { fixture, SAMPLE } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({
  files: [SAMPLE, fixture('orbiter.bsp'), fixture('orientation.bpc')],
  prepare(folder) {
    cpSync(fixture('archive'), folder.path, { recursive: true });
    folder.write('broken.tm', "KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( 'orbiter.bsp' 'missing.bsp' )\n");
  },
});

/** `text` shows once the page is drawn. */
async function expectAccessible(where: string, text: string): Promise<void> {
  await expect.poll(() => vs.shownText(), { message: where }).toContain(text);
  await expect.poll(() => vs.webview().locator('[aria-busy=true], progress').count()).toBe(0);
  const frame = (await (await vs.webview().locator('body').elementHandle())!.ownerFrame())!;
  await frame.evaluate(axe.source);
  const { violations, passes } = await frame.evaluate(() => (window as unknown as { axe: typeof axe }).axe.run());
  const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(passes.length).toBeGreaterThan(10);
  const found = grave.flatMap(({ id, nodes }) =>
    nodes.slice(0, 2).map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
  expect.soft(found, where).toEqual([]);
}

/** Fails too if the viewer has a tab that is named neither in `tabs` nor in `others`. */
async function expectTabsAccessible(tabs: Record<string, string>, others: string[] = []): Promise<void> {
  await vs.tab('Health').waitFor();
  const names = (await vs.webview().getByRole('tab').allInnerTexts()).map((name) => name.replace(/\s*\d+$/, ''));
  expect(names.filter((name) => !others.includes(name))).toEqual(Object.keys(tabs));
  for (const [name, text] of Object.entries(tabs)) {
    await vs.tab(name).click();
    await expectAccessible(name, text);
  }
}

async function openSet(metaKernel: string): Promise<void> {
  await vs.openFile(metaKernel);
  await vs.runCommand('SPICE: Open as kernel set');
}

const closeAll = () => vs.runCommand('View: Close All Editors');

it.each(['light', 'dark', 'high-contrast'] as const)(
  'has no serious violation on any tab in the %s theme',
  { timeout: 360_000 },
  async (theme) => {
    await vs.setTheme(theme);
    await openSet('mk/kite.tm');
    await expectTabsAccessible({
      Segments: 'KITE',
      State: 'Source of this answer',
      Plot: 'Drag to zoom',
      Frames: 'KITE_CAMERA',
      Constants: 'MARS',
      Kernels: 'kite.tsc',
      Health: 'kite.tsc',
    });
    await vs.tab('Plot').click();
    await vs.field('Picture').selectOption('Ground track');
    await vs.button('Events').click();
    await expectAccessible('Ground track', 'Closest');
    await vs.button('Span').click();
    await expectAccessible('A menu', 'All covered');
    await vs.tab('Constants').click();
    await vs.button('Variables').click();
    await expectAccessible('Variables', 'BODY');
    await vs.button('Export states…').click();
    await expectAccessible('Export', 'First rows');
    await vs.button('Extract subset…').click();
    await expectAccessible('Subset', 'Save as');

    await closeAll();
    await vs.openKernel('de421-sample.bsp');
    await vs.row(/MOON/).click();
    await vs.row(/SUN/).hover();
    await vs.webview().getByRole('tooltip').waitFor();
    await expectAccessible('Details', 'x coefficient 0');
    const ofFile = { Header: 'ID word', Comments: 'NIOSPK', Hex: 'DAF address', Health: 'SHA-256' };
    await expectTabsAccessible(ofFile, ['Segments', 'State', 'Plot']);
    await vs.tab('State').click();
    await vs.fill({ Epoch: '2040-01-01' });
    await expectAccessible('A refusal', 'nearest covered epoch');
    await vs.button('Compare…').click();
    await vs.typeAndAccept('orbiter.bsp', 'Pick the kernel to compare with');
    await expectAccessible('Compare', 'Changes in structure');

    await closeAll();
    await vs.openKernel('orientation.bpc');
    await expectTabsAccessible({ Orientation: 'Source of this answer', Plot: 'Drag to zoom' }, [
      'Segments',
      ...Object.keys(ofFile),
    ]);

    await closeAll();
    await openSet('broken.tm');
    await vs.tab('Kernels').click();
    await expectAccessible('A missing file', 'missing.bsp');

    await closeAll();
    await vs.runCommand('SPICE: Browse kernels');
    await vs
      .webview()
      .getByRole('row', { name: /kite_platform/ })
      .focus();
    await vs.page.keyboard.press('Space');
    await expectAccessible('A folder', '1 file ticked');
  },
);
