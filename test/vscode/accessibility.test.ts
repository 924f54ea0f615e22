import axe from 'axe-core';
import { expect, it } from 'vitest';
import { fixture, SAMPLE } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const LISTED = ['de421-sample.bsp', 'orbiter.bsp', 'orientation.bpc', 'constants.tpc', 'missing.bsp'];

const vs = useWorkspace({
  files: [SAMPLE, ...LISTED.slice(1, -1).map(fixture)],
  prepare: (folder) => folder.write('all.tm', `KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( '${LISTED.join("' '")}' )\n`),
});

async function expectAccessible(where: string): Promise<void> {
  await expect.poll(() => vs.panel().locator('[aria-busy=true], progress').count()).toBe(0);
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

/** Each tab of a set that has them all, with text that shows once it is drawn. */
const TABS = {
  Segments: 'MOON',
  Kernels: 'missing.bsp',
  Bodies: 'MARS',
  Variables: 'BODY499_PM',
  Header: 'ID word',
  Comments: 'NIOSPK',
  Hex: 'DAF address',
  State: 'Source of this answer',
  Orientation: 'Source of this answer',
  Plot: 'Approaches',
  Health: 'SHA-256',
};

it.each(['light', 'dark', 'high-contrast'] as const)(
  'has no serious violation on any tab in the %s theme',
  async (theme) => {
    const shown = expect.poll(async () => vs.panel().innerText());
    await vs.setTheme(theme);
    await vs.openFile('all.tm');
    await vs.runCommand('SPICE: Open as kernel set');
    for (const [name, text] of Object.entries(TABS)) {
      await vs.tab(name).click();
      await shown.toContain(text);
      await expectAccessible(name);
    }
    for (const [name, text] of [
      ['Export states…', 'First rows'],
      ['Extract subset…', 'the source has'],
    ]) {
      await vs.button(name).click();
      await shown.toContain(text);
      await expectAccessible(name);
    }

    await vs.runCommand('View: Close All Editors');
    await vs.openKernel('de421-sample.bsp');
    await vs.row(/MOON/).click();
    await shown.toContain('x coefficient 0');
    await vs.row(/SUN/).hover();
    await vs.webview().getByRole('tooltip').waitFor();
    await expectAccessible('Details');
    await vs.button('Compare…').click();
    await vs.typeAndAccept('orbiter.bsp', 'Pick the kernel to compare with');
    await shown.toContain('Changes in structure');
    await expectAccessible('Compare');
  },
);
