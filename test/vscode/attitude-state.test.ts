import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { fixture, START, DAY } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({
  prepare: (folder) => cpSync(fixture('archive'), folder.path, { recursive: true }),
  settings: { 'workbench.editorAssociations': { '*.tm': 'spiceKernel.viewer' } },
});
const shown = expect.poll.bind(null, () => vs.shownText());

it("gives an instrument's position in J2000 through two CK frames, and names the one that has a gap", async () => {
  const [et, ...expected] = answer('archive-states', 'KITE_CAMERA from KITE').rows[0];
  await vs.openKernel('mk/kite.tm');
  await vs.runCommand('SPICE: Evaluate state at epoch');
  for (const [step, keys] of ['kite_camera', 'kite', `ET ${et}`].entries()) {
    await vs.waitForPrompt(`(${step + 1}/3)`);
    await vs.page.keyboard.type(`${keys}\n`);
  }
  await shown().toContain('KITE_CAMERA from KITE · frame J2000');
  const copy = JSON.parse(await vs.copied('Copy JSON'));
  expectClose('position', copy.position_km, expected.slice(0, 3), 1e-13);
  expectClose('velocity', copy.velocity_km_s, expected.slice(3, 6), 1e-17);
  await shown().toMatch(/KITE_PLATFORM to KITE_SPACECRAFT kite_platform\.bc, segment 1.*?Clock: kite\.tsc, line \d+/);
  await shown().toMatch(/KITE_SPACECRAFT to J2000 kite_sc_measured\.bc, segment 1/);

  await vs.fill({ Epoch: `ET ${START + 4.25 * DAY}` });
  await vs.page.keyboard.press('Enter');
  await shown().toContain('No attitude for KITE_SPACECRAFT at 2026-01-05T06:00:00.000 TDB: its CKs cover 2026-01-01');
  await vs.button(/^Use the nearest covered epoch/).click();
  await shown().toContain('KITE_CAMERA from KITE · frame J2000');
});
