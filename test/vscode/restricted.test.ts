import { symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixtureBytes, SAMPLE, scratchFolder } from '../support/kernels';
import { textEditorActions } from './rig/text-editor';
import { useWorkspace } from './rig/workspace';

const outside = scratchFolder().write('outside.bsp', fixtureBytes('orbiter.bsp'));
const vs = useWorkspace({
  restricted: true,
  files: [SAMPLE],
  prepare(folder) {
    symlinkSync(outside, folder.file('link.bsp'));
    folder.write('run.py', `load('link.bsp')\nload('${outside}')\nload('de421-sample.bsp')\n`);
    folder.write('set.tm', `KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( 'de421-sample.bsp' 'link.bsp'\n'${outside}' )\n`);
  },
});

it('lets a meta-kernel reach only the workspace in Restricted Mode', async () => {
  await vs.openFile('set.tm');
  await vs.runCommand('SPICE: Open as kernel set');
  await expect.poll(vs.shownText).toContain('3 kernels · 2 not loaded · 15 bodies');
  await vs.tab('Kernels').click();
  await expect.poll(() => vs.row(/lies outside the workspace/).count()).toBe(2);
});

it("links only the workspace's kernels in a program", async () => {
  await vs.openFile('run.py');
  const links = textEditorActions(vs.page).editor.locator('.detected-link');
  await expect.poll(() => links.allInnerTexts()).toEqual(['de421-sample.bsp']);
});
