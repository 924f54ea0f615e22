import { cpSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { fixture } from '../support/kernels';
import { textEditorActions } from './rig/text-editor';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({
  // An editor that was typed in then closes without a question.
  settings: { 'files.autoSave': 'afterDelay', 'files.autoSaveDelay': 100 },
  prepare(folder) {
    cpSync(fixture('archive'), folder.path, { recursive: true });
    const kite = readFileSync(fixture('archive/mk/kite.tm'), 'utf8');
    folder.write('mk/moved.tm', kite.replace("( '..' )", "( '/another/machine' )"));
    folder.write('mk/new.mk', "KPL/MK\n\\begindata\nKERNELS_TO_LOAD = ( '../lsk/leapseconds.tls'\n)\n");
    folder.write('camera.ti', "KPL/IK\n\\begindata\nINS-777100_FOV_FRAME = 'KITE_SPACECRAFT'\nBODY499_GM = 42828.37\n");
    folder.write('json.tm', 'package provide json 1.0\n');
    folder.write('pi.bc', 'scale = 20\n4 * a(1)\n');
    folder.write('old.tf', 'Frames, with no ID word.\n\\begindata\nA = 1\n');
    folder.write(
      'scripts/run.py',
      `furnsh("spk/kite_orbit_predicted.bsp")\nfurnsh(f"{ROOT}/planets.bsp")\nopen("main.tf")\n`,
    );
    const cell = { cell_type: 'code', metadata: {}, outputs: [], source: ['furnsh("../lsk/leapseconds.tls")'] };
    const metadata = { language_info: { name: 'python' } };
    folder.write('scripts/run.ipynb', JSON.stringify({ nbformat: 4, nbformat_minor: 2, metadata, cells: [cell] }));
    folder.write('scripts/run.pro', "cspice_furnsh, 'planets.bsp'\n");
    folder.write('scripts/run.yaml', 'kernels:\n  - spk/planets.bsp\n');
    folder.write('terraform/network.tf', 'resource "a" "b" {\n}\n');
    folder.write('terraform/deploy.py', 'open("network.tf")\n');
    folder.write('main.tf', 'resource "a" "b" {\n}\n');
  },
});
const code = () => textEditorActions(vs.page);
const activeTab = () => vs.page.locator('.editor-group-container.active .tab.active').innerText();

it("takes a frame kernel that has no ID word, and hands back other people's files", async () => {
  await vs.openFile('old.tf');
  await expect.poll(code().language).toBe('SPICE text kernel');
  await vs.openFile('json.tm');
  await expect.poll(code().language).toBe('Plain Text');
  await vs.openFile('pi.bc');
  await expect.poll(code().text).toContain('a(1)');
  await expect.poll(() => vs.page.locator('.tab', { hasText: 'pi.bc' }).count()).toBe(1);
});

it('shows a problem as it is typed, and takes it away when it is fixed', async () => {
  await vs.openFile('camera.ti');
  await code().hoverOn('BODY499_GM', /MARS \(499\).*km³\/s²/);
  await vs.page.keyboard.press('End');
  await vs.page.keyboard.type('.5');
  await expect.poll(code().errors).toBe(1);
  await code().hoverOn('42828', /"42828\.37\.5" in BODY499_GM is not a number/);
  for (const key of ['End', 'Backspace', 'Backspace']) await vs.page.keyboard.press(key);
  await expect.poll(code().errors).toBe(0);
});

it("goes to a frame's definition in another file, and leaves Terraform's files alone", async () => {
  await vs.openFile('camera.ti');
  await code().hoverOn('FOV_FRAME', /frame of the boresight/);
  await code().clickOn('KITE_SPACECRAFT');
  await vs.page.keyboard.press('F12');
  await expect.poll(activeTab).toContain('kite.tf');
  await expect.poll(code().language).toBe('SPICE text kernel');
  await vs.openFile('main.tf');
  await expect.poll(code().language).toBe('Plain Text');
});

it('fixes a moved meta-kernel with a quick fix, tells what an entry holds, and opens it', async () => {
  await vs.openFile('mk/moved.tm');
  await expect.poll(code().errors).toBe(14);
  await code().quickFix('leapseconds.tls', 'Point PATH_VALUES at');
  await expect.poll(code().errors).toBe(0);
  expect(await code().hoverOn('kite_orbit_predicted', /Overridden by/)).toMatch(
    /KITE \(-777\).*Covers 2026-01-01 to 2026-02-10 TDB, with gaps.*kite_orbit_20260101_20260111\.bsp/s,
  );
  await vs.page.keyboard.press('Escape');
  await code().followLink('leapseconds.tls');
  await expect.poll(activeTab).toContain('leapseconds.tls');
});

it('completes a path in a meta-kernel that is named like a makefile, and opens its set from the lens', async () => {
  await vs.openFile('camera.ti');
  await vs.openFile('mk/new.mk');
  await expect.poll(code().language).toBe('SPICE text kernel');
  await code().clickOn('leapseconds');
  for (const key of ['End', 'Enter']) await vs.page.keyboard.press(key);
  await vs.page.keyboard.type("'../spk/pla", { delay: 50 });
  await vs.page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'planets.bsp' }).waitFor();
  await vs.page.keyboard.press('Tab');
  await expect.poll(code().text).toContain("'../spk/planets.bsp'");
  await code()
    .editor.locator('.codelens-decoration a', { hasText: /^Open 2 kernels as a set/ })
    .click();
  await vs.tab('Kernels').waitFor();
});

it('tells what a path in a Python file holds, and follows it', async () => {
  await vs.openFile('scripts/run.py');
  expect(await code().hoverOn('kite_orbit_predicted', /Covers/)).toMatch(
    /SPK.*1 body: spacecraft -777.*Covers 2026-01-01 to 2026-02-10 TDB/s,
  );
  await code().hoverOn('planets', /Found by its name: spk\/planets\.bsp/);
  await vs.page.keyboard.press('Escape');
  await expect.poll(() => code().editor.locator('.detected-link', { hasText: 'planets' }).count()).toBe(1);
  expect(await code().editor.locator('.detected-link', { hasText: 'main.tf' }).count()).toBe(0);
  await code().followLink('kite_orbit_predicted');
  await expect.poll(activeTab).toContain('kite_orbit_predicted.bsp');
  await vs.tab('Segments').waitFor();
});

it.each(['run.pro', 'run.yaml'])('links a path in %s', async (name) => {
  await vs.openFile(`scripts/${name}`);
  await code().editor.locator('.detected-link', { hasText: 'planets.bsp' }).waitFor();
});

it("links a path in a notebook's cell", async () => {
  await vs.openFile('scripts/run.ipynb');
  await vs.page.locator('.notebookOverlay .detected-link', { hasText: 'leapseconds.tls' }).waitFor();
});

// Last, since it leaves the workspace.
it('stays inactive in a workspace of Terraform alone', async () => {
  // The list is sorted by how long each took to start, and has only the rows that fit.
  await vs.page.setViewportSize({ width: 1400, height: 2400 });
  const running = async () => {
    await vs.runCommand('Developer: Show Running Extensions');
    await vs.page.locator('.runtime-extensions-editor .extension', { hasText: 'Merge Conflict' }).waitFor();
    return vs.page.locator('.runtime-extensions-editor').innerText();
  };
  await expect.poll(running).toContain('SPICE Kernel Viewer');
  const address = new URL(vs.page.url());
  address.searchParams.set('folder', vs.folder.file('terraform'));
  await vs.reloadBy(() => vs.page.goto(address.href));
  for (const name of ['network.tf', 'deploy.py']) await vs.openFile(name);
  expect(await running()).not.toContain('SPICE Kernel Viewer');
});
