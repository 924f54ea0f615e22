// The archive of a made-up mission, opened as a user would.
import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { fixture } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({ prepare: (folder) => cpSync(fixture('archive'), folder.path, { recursive: true }) });
const shown = expect.poll.bind(null, () => vs.shownText());

it('opens with its spacecraft in the first row, a state in State, and frames that lead to their lines', async () => {
  await vs.openFile('kite.tm');
  await vs.page.locator('.monaco-editor', { hasText: 'KERNELS_TO_LOAD' }).waitFor();
  await vs.runCommand('SPICE: Open as kernel set');
  await vs.row(/natural bodies/).waitFor();
  const tabs = await vs.webview().getByRole('tab').allInnerTexts();
  expect(tabs.join(' ')).toMatch(/^Segments State Plot Frames Constants Kernels Health\s*\d*$/);
  const [heading, first] = [0, 1].map((line) => vs.panel().getByRole('row').nth(line));
  expect(await first.innerText()).toMatch(/^KITE\s+\(-777\)/);
  const [table, axis] = [(await heading.boundingBox())!, (await heading.locator('.axis').boundingBox())!];
  expect(axis.width / table.width).toBeGreaterThanOrEqual(0.4);
  expect(await heading.innerText()).toContain('2026-0');

  await vs.tab('State').click();
  await shown().toMatch(/KITE from MARS.*Position x -?\d/);
  const [et, ...state] = answer('archive-states', 'KITE from MARS').rows[2];
  await vs.fill({ Epoch: `ET ${et}` });
  await shown().toContain('kite_orbit_20260111_20260121.bsp, segment 1');
  await shown().toContain(`ET ${et}`);
  expectClose('position', await vs.numbersIn('Position'), state.slice(0, 3), 2e-6);

  await vs.tab('Segments').click();
  await vs.field('Filter by name, ID or date').pressSequentially('-777 2026-01-15');
  await vs.row(/wins.*20260121.bsp/).waitFor();
  await vs.tab('Frames').click();
  await vs.fill({ Epoch: '2026-01-25' });
  await vs
    .row(/^KITE_CAMERA.*Needs KITE_PLATFORM/)
    .getByRole('button')
    .click();
  await vs.page.locator('.monaco-editor', { hasText: 'FRAME_-777110_NAME' }).waitFor();
});

it('offers a kernel that is opened alone the names of its bodies', async () => {
  await vs.openKernel('kite_structures.bsp');
  await vs.button('Add kite.tf').click();
  await vs.row(/^1 KITE_CAMERA/).waitFor();
});
