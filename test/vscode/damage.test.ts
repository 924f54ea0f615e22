import { createHash } from 'node:crypto';
import { mkdirSync, rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { answer } from '../support/answers';
import { expectClose } from '../support/expectations';
import { fixture, fixtureBytes } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const LINK = '[link](command:workbench.action.quit)';
const MARKUP = '<img src=x onerror=alert(1)>';
const sound = fixtureBytes('sound.bsp');

const vs = useWorkspace({
  files: ['full-record.bsp', 'many.bsp', 'seams.bsp'].map(fixture),
  prepare(folder) {
    folder.write(
      'pointer.bsp',
      `version https://git-lfs.github.com/spec/v1\noid sha256:${'5f'.repeat(32)}\nsize 32726016\n`,
    );
    folder.write('cut.bsp', sound.subarray(0, sound.length / 2));
    folder.write('map.bsp', 'IBSP\x2e\0\0\0');
    folder.write('page.bsp', `<!DOCTYPE html><title>${LINK}</title>`);
    const names = `NAIF_BODY_NAME = ( '$(bug) ${MARKUP}' '${LINK}' )\nNAIF_BODY_CODE = ( -100 -101 )`;
    folder.write('names.tm', `KPL/MK\n\\begindata\nKERNELS_TO_LOAD = 'many.bsp'\n${names}\n`);
  },
});
const shown = expect.poll.bind(null, () => vs.shownText());
const withoutBreakers = (text: string) => text.replaceAll('\u200b', '');

it('explains an LFS pointer, and still shows its bytes', async () => {
  await vs.openKernel('pointer.bsp');
  await shown().toContain('is a Git LFS pointer, not the 31 MB kernel itself. Run "git lfs pull"');
  await shown().toContain('76 65 72 73 69 6F 6E 20');
});

it('offers another editor for a game map', async () => {
  await vs.openKernel('map.bsp');
  await shown().toContain('it is a game map');
  await vs.button('Reopen with…').click();
  await vs.waitForPrompt('Text Editor');
  await vs.page.keyboard.press('Escape');
});

it('evaluates the sound segments of a truncated kernel, and rejects the others', async () => {
  await vs.openKernel('cut.bsp');
  await shown().toContain('it has 14,336 bytes of the 28,672 expected');
  await shown().toContain('Health1');
  const [et, ...state] = answer('sound', 'body -1').rows[0];
  await vs.tab('State').click();
  await vs.fill({ Target: '-1', Epoch: `ET ${et}` });
  await shown().toContain(`ET ${et} JD`);
  expectClose('position', await vs.numbersIn('Position'), state.slice(0, 3), 2e-6);
  await vs.fill({ Target: '-3' });
  await expect.poll(() => vs.panel().getByRole('alert').innerText()).toContain('cut short');
});

it('checks a kernel, links its findings, and compares a checksum', async () => {
  await vs.openKernel('seams.bsp');
  await vs.runCommand('SPICE: Check kernel');
  await shown().toMatch(/The full check found.* gap.* masked/);
  await shown().toContain('discontinuity');
  const md5 = createHash('md5').update(fixtureBytes('seams.bsp')).digest('hex');
  await vs.fill({ 'Compare with a published checksum': `${md5.toUpperCase()}  seams.bsp` });
  await shown().toContain('It matches the MD5');
  await vs.fill({ 'Compare with a published checksum': '0'.repeat(64) });
  await shown().toContain('It does not match');
  await vs.panel().getByRole('listitem').filter({ hasText: 'masked' }).getByText('Show segment').click();
  await shown().toContain('Segment 5: ');
});

it('follows a setting at once, and keeps the findings of the full check', async () => {
  await vs.openKernel('seams.bsp');
  await vs.runCommand('SPICE: Check kernel');
  await shown().toContain('The full check found');
  mkdirSync(vs.folder.file('.vscode'));
  vs.folder.write('.vscode/settings.json', '{ "spiceKernel.timeScale": "UTC" }');
  await shown().toContain('2025-12-31T23:58:51 to 2026-01-02T23:58:50 UTC');
  expect(await vs.shownText()).toContain('The full check found');
  rmSync(vs.folder.file('.vscode/settings.json'));
  await shown().toContain('2026-01-01 to 2026-01-03 TDB');
});

it.each(['full-record.bsp', 'many.bsp'])('shows the markup in %s as text', async (file) => {
  const expectNoMarkup = async () => expect(await vs.webview().locator('main :is(img, script, b, a)').count()).toBe(0);
  await vs.openKernel(file);
  await vs.row(LINK).waitFor();
  await vs.row(MARKUP).hover();
  await expect.poll(() => vs.webview().getByRole('tooltip').innerText()).toContain(MARKUP);
  await expectNoMarkup();
  await vs.row(MARKUP).click();
  await shown().toContain(`name ${MARKUP}`);
  await vs.tab('State').click();
  await shown().toContain(`${MARKUP} · type 2`);
  await vs.tab('Comments').click();
  const { comments } = answer('structure', file).info;
  await expect.poll(() => vs.panel().getByRole('group', { name: 'Comments' }).textContent()).toBe(comments);
  await expectNoMarkup();
});

it('shows names from a kernel as text in pick lists and prompts', async () => {
  await vs.openFile('names.tm');
  await vs.runCommand('SPICE: Evaluate state at epoch');
  await vs.waitForPrompt('Pick the target');
  const list = withoutBreakers(await vs.quickInput.innerText());
  expect(list).toContain(`$(bug) ${MARKUP}`);
  expect(list).toContain(LINK);
  expect(await vs.quickInput.locator('img, .codicon-bug').count()).toBe(0);

  await vs.typeAndAccept('-101', 'Pick the target');
  await vs.typeAndAccept('SUN', 'Pick the observer');
  await vs.waitForPrompt('(3/3)');
  await vs.quickInput.getByRole('textbox').fill('2026-01-02 12:00');
  await vs.waitForPrompt('UTC: Enter shows what is missing');
  const message = vs.quickInput.locator('.quick-input-list');
  expect(withoutBreakers(await message.innerText())).toContain(LINK);
  // VS Code draws every row's label as an anchor, but gives only a link a target.
  expect(await message.locator('a[href], a[data-href]').count()).toBe(0);
  await vs.page.keyboard.press('Escape');
});

it('shows text from a file as text in a notification', async () => {
  await vs.openKernel('page.bsp');
  await vs.runCommand('SPICE: Evaluate state at epoch');
  expect(withoutBreakers((await vs.notifications(/web page/)).join())).toContain(LINK);
  expect(await vs.page.locator('.notification-list-item-message a').count()).toBe(0);
});
