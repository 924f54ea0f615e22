import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { newRepository } from '../support/git';
import { patched, SAMPLE, wordOffset } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const sample = readFileSync(SAMPLE);
const moon = answer('structure', '../../media/de421-sample.bsp').info.segments[10];
/** The midpoint of the Moon's 201st record; its constant term of x lies two words on. */
const record = wordOffset(moon.begin + 200 * 41);
const movedBy = (km: number) => patched(sample, record + 16, 'double', sample.readDoubleLE(record + 16) + km);
const moved = movedBy(1);
const gm = (value: number) => `KPL/PCK\n\\begindata\nBODY499_GM = ${value}\n`;

const vs = useWorkspace({
  git: true,
  files: [SAMPLE],
  prepare(folder) {
    folder.write('weekly.bsp', sample);
    folder.write('gm.tpc', gm(42828));
    const git = newRepository(folder.path);
    // VS Code's own reading of an earlier version would give this converter's text.
    git('config', 'diff.spice.textconv', 'cksum');
    folder.write('.git/info/attributes', '*.bsp diff=spice\n');
    folder.write('v1.bsp', sample);
    git('add', 'weekly.bsp', 'gm.tpc', 'v1.bsp');
    git('commit', '--quiet', '--message', 'First version');
    git('mv', 'v1.bsp', 'v2.bsp');
    git('add', folder.write('v2.bsp', moved));
    folder.write('weekly.bsp', moved);
    folder.write('gm.tpc', gm(42829));

    folder.write('large/stored.bsp', sample);
    const lfs = newRepository(folder.file('large'), { lfs: true });
    lfs('add', '--all');
    lfs('commit', '--quiet', '--message', 'First version');
    folder.write('large/stored.bsp', moved);
    lfs('add', '--all');
  },
});
const shown = expect.poll.bind(null, () => vs.shownText());

it('cuts the Moon for 2026, and finds it equal to its source', async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.runCommand('SPICE: Extract subset…');
  await vs.fill({ Start: '2026-01-01', Stop: '2027-01-01' });
  await vs.button('None').click();
  await vs.panel().getByRole('checkbox', { name: 'MOON' }).check();
  await shown().toMatch(/3, kept as a centre.* 2 segments, \d+ KB/);

  await vs.button('Extract…').click();
  await vs.answerFileDialog(vs.folder.file('moon.bsp'));
  await vs.button('Open it').click();
  await shown().toContain('2 bodies');
  await vs.runCommand('SPICE: Compare kernels');
  await vs.typeAndAccept('de421-sample.bsp', 'Pick the kernel to compare with');
  await shown().toContain('The states are equal for 2 bodies, where both files cover them.');
  await shown().toContain('SUN (10) Only in A');
  await vs.button('Compare the comments').click();
  await vs.page.locator('.monaco-diff-editor', { hasText: 'NIOSPK' }).waitFor();
});

it("takes the bodies and the window from the timeline's selection", async () => {
  await vs.openKernel('de421-sample.bsp');
  const from = (await vs.row(/MOON/).locator('.track').boundingBox())!;
  const { mouse } = vs.page;
  // Half way through 2025 to half way through 2027, over the Moon and the Earth below it.
  await mouse.move(from.x + 0.3 * from.width, from.y + from.height / 2);
  await mouse.down();
  await mouse.move(from.x + 0.7 * from.width, from.y + 1.5 * from.height, { steps: 4 });
  await mouse.up();
  await vs.button('Extract it…').click();
  await shown().toContain('3 segments');
  expect(await vs.field('Start').inputValue()).toMatch(/^2025-0[67]/);
  expect(await vs.field('Stop').inputValue()).toMatch(/^2027-0[67]/);
});

it('finds one changed record against the last committed version, and plots it', async () => {
  await vs.openKernel('weekly.bsp');
  await vs.page.locator('.tab.active .git-decoration, .statusbar-item[id*="scm"]').first().waitFor();
  await vs.button('Compare…').click();
  await vs.typeAndAccept('Last committed version', 'Pick the kernel to compare with');
  await shown().toContain('The states differ for 1 of 15 bodies.');
  const [, when] = /MOON \(301\) EARTH BARYCENTER \(3\) 1 km \S+ km (\S+) TDB/.exec(await vs.shownText())!;
  const et = (Date.parse(`${when}Z`) - Date.UTC(2000, 0, 1, 12)) / 1000;
  expect(Math.abs(et - sample.readDoubleLE(record))).toBeLessThanOrEqual(sample.readDoubleLE(record + 8));
  await vs.button('MOON (301)').click();
  await shown().toContain('Radial Along-track Cross-track');
});

async function clickChange(name: string) {
  if (!(await vs.page.locator('.scm-view').first().isVisible()))
    await vs.page.locator('.activitybar').getByRole('tab', { name: 'Source Control' }).click();
  await vs.page.locator('.scm-view .resource', { hasText: name }).first().click();
}

const sides = async () => (await Promise.all([0, 1].map((i) => vs.webview(i).locator('body').innerText()))).join();

it.each([
  ['weekly.bsp', 'a plain repository, against the index', 'index', false],
  ['weekly.bsp', 'a window that has it open, where the right side opens first', 'index', true],
  ['stored.bsp', 'Git LFS and staged, against the last commit', 'HEAD', false],
])('compares %s at a click in Source Control: in %s', async (name, _, revision, isOpen) => {
  if (isOpen) await vs.openKernel(name);
  await clickChange(name);
  await expect.poll(sides).toContain('The states differ for 1 of 15 bodies.');
  expect(await sides()).toContain(`A is ${name} (${revision})`);
});

it('compares a renamed kernel with its old self, and again when more is staged', async () => {
  await clickChange('v2.bsp');
  await expect.poll(sides).toMatch(/A is v1\.bsp \(HEAD\).*BARYCENTER \(3\)\s+1 km/s);
  execFileSync('git', ['add', vs.folder.write('v2.bsp', movedBy(7))], { cwd: vs.folder.path });
  await expect.poll(sides).toMatch(/BARYCENTER \(3\)\s+7 km/);
});

it("compares a text kernel's variables from its diff", async () => {
  await clickChange('gm.tpc');
  await vs.page.locator('.editor-actions').getByLabel('Compare kernels').click();
  await shown().toMatch(/A is gm\.tpc \(index\).*BODY499_GM.*42828.*42829/);
});

it('compares again when the other file changes', async () => {
  vs.folder.write('other.bsp', sample);
  await vs.openKernel('de421-sample.bsp');
  await vs.button('Compare…').click();
  await vs.typeAndAccept('other.bsp', 'Pick the kernel to compare with');
  await shown().toContain('No difference');
  vs.folder.write('other.bsp', moved);
  await shown().toContain('The states differ for 1 of 15 bodies.');
});
