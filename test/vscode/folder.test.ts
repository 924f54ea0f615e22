import { copyFileSync, cpSync, renameSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { fixture } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({ prepare: (folder) => cpSync(fixture('archive'), folder.path, { recursive: true }) });
const shown = expect.poll.bind(null, () => vs.shownText());

it("goes from a folder to the file that covers a date, to a set, to CSPICE's state, by keyboard", async () => {
  const [et, ...state] = answer('archive-states', 'KITE from EARTH').rows[1];
  const { keyboard } = vs.page;
  await vs.runCommand('SPICE: Browse kernels');
  await shown().toContain('kite_sc_measured.bc');
  await expect.poll(() => vs.webview().locator('[type=search]:focus').count()).toBe(1);
  await keyboard.type('KITE 2026-01-12');
  await shown().toMatch(/2 of \d+ kernels cover some of 2026-01-12/);
  await keyboard.press('ArrowDown');
  await keyboard.press('Space');
  await shown().toMatch(/1 file ticked.*With .*planets\.bsp/);
  await keyboard.press('Tab');
  await keyboard.press('Enter');

  await vs.tab('State').click();
  await vs.fill({ Observer: 'EARTH', Epoch: `ET ${et}` });
  await expect.poll(async () => Math.abs((await vs.numbersIn('Position'))[0] - state[0])).toBeLessThan(1e-3);
  expectClose('position', await vs.numbersIn('Position'), state.slice(0, 3), 2e-6);
});

it('follows the folder, and marks a copy', async () => {
  await vs.runCommand('SPICE: Browse kernels');
  await shown().toContain('kite_sc_measured.bc');
  copyFileSync(vs.folder.file('ck/kite_platform.bc'), vs.folder.file('ck/spare.bc'));
  await shown().toMatch(/spare\.bc .{0,20}copy KITE_PLATFORM/);
});

it('follows a subfolder that is moved, and names a ticked file that is deleted', async () => {
  await vs.runCommand('SPICE: Browse kernels');
  await shown().toContain('kite_sc_measured.bc');
  renameSync(vs.folder.file('ck'), vs.folder.file('attitude'));
  await shown().toContain('attitude/');
  await vs.webview().locator('[type=search]').fill('kite_platform.bc');
  await shown().toMatch(/1 of \d+ kernels/);
  await vs.page.keyboard.press('ArrowDown');
  await vs.page.keyboard.press('Space');
  await shown().toContain('1 file ticked');
  rmSync(vs.folder.file('attitude/kite_platform.bc'));
  await shown().toContain('kite_platform.bc is ticked, but no longer in the folder.');
  await vs.button('Untick it').click();
  await shown().toContain('Tick files to open them as a set.');
});
