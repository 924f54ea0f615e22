// Transfer files, OEM files and merges.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { degreesToRadians, ecfToLookAngles, eciToEcf, gstime, propagate, twoline2satrec } from 'satellite.js';
import { expect, it } from 'vitest';
import { inspectKernel } from '../../src/library';
import { tle } from '../support/foreign-files';
import { fixture, fixtureBytes, SAMPLE } from '../support/kernels';
import { orbitAt } from '../support/made-oem';
import { TABLE_START, tableText } from '../support/made-table';
import { useWorkspace } from './rig/workspace';

const DAY_MS = 86_400_000;
const today = new Date(new Date().toISOString().slice(0, 10));
const dayOfYear = 1 + (+today - Date.UTC(today.getUTCFullYear(), 0)) / DAY_MS;
const TODAYS_SET = tle('61234', `${today.toISOString().slice(2, 4)}${String(dayOfYear).padStart(3, '0')}.50000000`);

const vs = useWorkspace({
  files: [SAMPLE, fixture('sound.xsp'), fixture('orbit.bsp')],
  prepare(folder) {
    folder.write('stations.txt', `KITE (DEMO)\n${TODAYS_SET}`);
    folder.write('bare.csv', tableText('t,x,y,z,vx,vy,vz'));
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

/** When satellite.js has the satellite above 10° at 42.3° N, 3.7° W, to within a step of 5 s. */
function risings(from: number, to: number): number[] {
  const [first, second] = TODAYS_SET.split('\n');
  const model = twoline2satrec(first, second);
  const site = { latitude: degreesToRadians(42.3), longitude: degreesToRadians(-3.7), height: 0.86 };
  const elevationAt = (ms: number) =>
    ecfToLookAngles(site, eciToEcf(propagate(model, new Date(ms))!.position, gstime(new Date(ms)))).elevation;
  const steps = Array.from({ length: (to - from) / 5000 }, (_, i) => from + 5000 * i);
  return steps.filter((ms) => elevationAt(ms) > degreesToRadians(10) && elevationAt(ms - 5000) <= degreesToRadians(10));
}

it("goes from a TLE file to tonight's passes over a typed site", async () => {
  await vs.openFile('stations.txt');
  await vs.page.locator('.view-lines', { hasText: 'KITE' }).waitFor();
  await vs.page.getByRole('button', { name: 'Open in kernel viewer' }).click();
  await shown().toMatch(/TLE file.*KITE \(DEMO\)/);

  await vs.runCommand('SPICE: Find events…');
  // Keys that follow Ctrl+A at once are all kept.
  await vs.field('Observer').press('Control+a');
  await vs.page.keyboard.type('EARTH@42.3,-3.7,0.86');
  expect(await vs.field('Observer').inputValue()).toBe('EARTH@42.3,-3.7,0.86');
  await vs.field('Observer').press('Enter');
  await vs.button('Add the standard constants').click();
  const [from, to] = [+today + DAY_MS / 2, +today + 1.5 * DAY_MS];
  await vs.fill({ From: new Date(from).toISOString(), to: new Date(to).toISOString() });
  await vs.field('to').press('Enter');
  await vs.field('Find').selectOption('Passes');

  // A pass that barely reaches 10° may be found by one program alone, so the test asks only for most of them.
  const expected = risings(from, to);
  const agreeing = async () => {
    const shownTimes = (await vs.shownText()).match(/\d{4}-\d\d-\d\dT[\d:.]+(?= UTC)/g) ?? [];
    return expected.filter((ms) => shownTimes.some((time) => Math.abs(Date.parse(`${time}Z`) - ms) < 20_000)).length;
  };
  expect(expected.length).toBeGreaterThan(2);
  await expect.poll(agreeing, { timeout: 60_000 }).toBeGreaterThanOrEqual(expected.length - 1);
  await shown().toContain('KITE (DEMO) above 10');
});

it('asks what a CSV does not say, remembers it, and saves a kernel that CSPICE reads', async () => {
  const field = (label: string) => vs.webview().getByLabel(label, { exact: true });
  const openInViewer = () => vs.page.getByRole('button', { name: 'Open in kernel viewer' }).click();
  await vs.openFile('bare.csv');
  await openInViewer();
  await shown().toMatch(/What bare.csv does not say.* t,x,y,z,vx,vy,vz/);
  for (const [label, value] of Object.entries({ Body: '-999', Centre: 'EARTH', Frame: 'J2000' }))
    await field(label).fill(value);
  await field('Time scale').selectOption('UTC');
  await field('Units').selectOption('m');
  await shown().toMatch(/below the surface.* Starts \S+ UTC/);
  await vs.reloadBy(() => vs.runCommand('Developer: Reload Window'));
  await field('Time scale').selectOption('TDB');
  await shown().toMatch(/below the surface.* Starts \S+ TDB/);
  await field('Units').selectOption('km');
  await shown().toMatch(/Distance from EARTH \(399\) 6,7\d\d/);
  await vs.button('Open').click();
  await shown().toMatch(/table of states .* interpolated to about/);

  await vs.page
    .locator('.tab.active')
    .getByRole('button', { name: /^Close/ })
    .click();
  await openInViewer();
  await shown().toContain('Given for bare.csv: -999 · EARTH · J2000 · km · TDB');
  await vs.button('Save as binary kernel…').click();
  const kernel = vs.folder.file('bare.bsp');
  await vs.answerFileDialog(kernel);
  await shown().toContain('Wrote');
  const script = `import spiceypy as s, sys; s.furnsh(sys.argv[1]); print(*s.spkgps(-999, ${TABLE_START + 1234}, "J2000", 399)[0])`;
  const position = execFileSync(process.env.SPICE_PYTHON!, ['-B', '-c', script, kernel], { encoding: 'utf8' });
  expect(position.split(' ').map(Number)).toEqual(
    orbitAt([1234])[0]
      .slice(0, 3)
      .map((km) => expect.closeTo(km, 4)),
  );

  await vs.tab('State').click();
  await vs.fill({ Frame: 'ECLIPJ2000' });
  await vs.webview().getByText('Change…').click();
  await field('Body').fill('-77001');
  await field('Body').press('Enter');
  await shown().toMatch(/Given for bare.csv: -77001 .*-77001 from EARTH/);

  vs.folder.write('bare.csv', readFileSync(vs.folder.file('bare.csv'), 'utf8').replace('6790', '6790.001'));
  await shown().toContain('An earlier file of this name was given: -77001 · EARTH · J2000 · km · TDB');
  expect(await field('Body').inputValue()).toBe('');
  await vs.webview().getByText('Use these again').click();
  await shown().toMatch(/Distance from EARTH/);
  await vs.button('Open').click();
  await shown().toContain('Given for bare.csv: -77001');
});
