// The Evaluate prompts as a person meets them: real key presses, VS Code's own focus settings, and a slow machine.
import { beforeAll, expect, it } from 'vitest';
import { fixture, SAMPLE } from '../support/kernels';
import { useWorkspace } from './rig/workspace';

const vs = useWorkspace({
  files: [SAMPLE, fixture('orbiter.bsp'), fixture('constants.tpc')],
  prepare: (folder) => folder.write('date.txt', 'JD 2460748.5'),
  settings: { 'workbench.quickOpen.closeOnFocusLost': true },
});
const shown = expect.poll.bind(null, () => vs.shownText());
const MARS_X = 'x 77025884.594767 km';
const ROUNDS = Number(process.env.PROMPT_ROUNDS ?? 3);

beforeAll(async () => {
  const session = await vs.page.context().newCDPSession(vs.page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: 2 });
});

async function fromPalette() {
  await vs.page.keyboard.press('F1');
  await vs.waitForPrompt('Type the name of a command');
  await vs.page.keyboard.type('SPICE: Evaluate state');
  await vs.quickInput.locator('.monaco-list-row.focused', { hasText: 'Evaluate state at epoch' }).waitFor();
  await vs.page.keyboard.press('Enter');
}

/** Waits as a reader would, which is when a webview takes the keyboard. Nothing here gives it back. */
async function answer(prompt: string, keys: string) {
  await vs.waitForPrompt(prompt);
  await vs.page.waitForTimeout(300);
  await expect.poll(() => vs.page.evaluate(() => document.activeElement?.tagName), { timeout: 5000 }).toBe('INPUT');
  await vs.page.keyboard.type(keys);
}

it('keeps the keyboard when the viewer had it', async () => {
  await vs.openKernel('de421-sample.bsp');
  for (let round = 1; round <= ROUNDS; round++) {
    await vs.tab('Segments').click();
    await fromPalette();
    await answer('(1/3)', 'mars\n');
    await answer('(2/3)', 'earth\n');
    await answer('(3/3)', `${2000 + round}-01-01\n`);
    await expect.poll(() => vs.field('Epoch').inputValue()).toBe(`${2000 + round}-01-01`);
  }
});

it('keeps the keyboard from the walkthrough', async () => {
  await vs.runCommand('Welcome: Open Walkthrough...');
  await vs.typeAndAccept('SPICE kernels', 'walkthrough');
  await vs.page.getByText('Evaluate a state', { exact: true }).click();
  // VS Code focuses a step once it has slid open, a quarter of a second later. No reader is quicker than that.
  await vs.page.waitForTimeout(1500);
  await vs.page.getByRole('button', { name: 'Evaluate state at epoch' }).click();
  await answer('(1/3)', 'mars\n');
  await answer('(2/3)', 'earth\n');
  await answer('(3/3)', '2026-01-01\n');
  await shown().toContain(MARS_X);
});

it('loses no key that is typed ahead of its step', async () => {
  await fromPalette();
  await answer('Pick a kernel', 'de421\nmars\nearth\n2026-01-01\n');
  await shown().toContain(MARS_X);
});

it('goes back, follows the arrow keys, and reads 0 as the barycentre', async () => {
  await vs.openKernel('de421-sample.bsp');
  await vs.runCommand('SPICE: Evaluate state at epoch');
  await answer('(1/3)', 'moon\n');
  await vs.waitForPrompt('observer of MOON');
  await vs.quickInput.getByRole('button', { name: /^Back/ }).click();
  await answer('(1/3)', 'mars');
  await vs.page.waitForTimeout(500);
  await vs.page.keyboard.press('ArrowDown');
  await vs.page.keyboard.press('Enter');
  await answer('observer of MARS BARYCENTER', '0\n');
  await answer('(3/3)', 'soon\n');
  await vs.waitForPrompt('is not an epoch');
  await vs.page.keyboard.press('Control+a');
  await vs.page.keyboard.type('2031-01-01');
  await vs.waitForPrompt('The nearest data are from 2023-12-31T23:58:51 to 2028-12-31T23:58:50 UTC');
  await vs.page.keyboard.press('Control+a');
  await vs.page.keyboard.type('2026-01-01\n');
  await shown().toContain('MARS BARYCENTER from SOLAR SYSTEM BARYCENTER');
});

/** A typo and its Enter leave the step where it is, with the suggestion. Then the text is selected, to be typed over. */
async function mistype(prompt: string, typo: string, suggestion: string) {
  await answer(prompt, `${typo}\n`);
  await vs.waitForPrompt(suggestion);
  await vs.page.keyboard.press('Enter');
  await vs.page.waitForTimeout(300);
  await vs.waitForPrompt(prompt);
  expect(await vs.quickInput.locator('.quick-input-box input').inputValue()).toBe(typo);
  await vs.page.keyboard.press('Control+a');
}

const goBack = () => vs.quickInput.getByRole('button', { name: /^Back/ }).click();

it('keeps a typo in the box at each step of a state, and after Back', async () => {
  await fromPalette();
  await mistype('Pick a kernel', 'de421-smaple.bsp', 'Did you mean de421-sample.bsp');
  await answer('Pick a kernel', 'de421-sample.bsp\n');
  await mistype('(1/3)', 'MRAS', 'Did you mean MARS');
  await answer('(1/3)', 'MOON\n');
  await vs.waitForPrompt('observer of MOON');
  await goBack();
  await mistype('(1/3)', 'MRAS', 'Did you mean MARS');
  await answer('(1/3)', 'MARS\n');
  await mistype('(2/3)', 'EARHT', 'Did you mean EARTH');
  await answer('(2/3)', 'SUN\n');
  await vs.waitForPrompt('(3/3)');
  await goBack();
  await mistype('(2/3)', 'EARHT@42,3', 'Did you mean EARTH');
  await answer('(2/3)', 'EARTH\n');
  await answer('(3/3)', '2026-01-01\n');
  await shown().toContain(MARS_X);
});

it('takes a known body that the file lacks on to the offer of a kernel', async () => {
  await vs.openKernel('orbiter.bsp');
  await fromPalette();
  await answer('(1/3)', '\nVENUS\n\n');
  await expect.poll(() => vs.field('Observer').inputValue()).toBe('VENUS');
  await shown().toContain('Add de421-sample.bsp');

  await fromPalette();
  await answer('(1/3)', 'TITAN\n');
  await answer('observer of TITAN', 'eart\n');
  await vs.waitForPrompt('(3/3)');
  await goBack();
  await vs.quickInput.locator('.monaco-list-row.focused', { hasText: 'EARTH' }).waitFor();
  await answer('observer of TITAN', 'SATURN\n');
  await answer('(3/3)', '2026-01-01\n');
  await expect.poll(() => vs.field('Target').inputValue()).toBe('TITAN');
  expect(await vs.field('Observer').inputValue()).toBe('SATURN');
});

it('answers for the frame that was typed, and keeps a typo in the box', async () => {
  await vs.openFile('constants.tpc');
  await vs.runCommand('SPICE: Evaluate orientation at epoch');
  await mistype('(1/2)', 'IAU_MRAS', 'Did you mean IAU_MARS');
  await answer('(1/2)', 'GALACTIC\n');
  await mistype('(2/2)', 'soon', 'is not an epoch');
  await goBack();
  await mistype('(1/2)', 'IAU_TITNA', 'Did you mean IAU_TITAN');
  await answer('(1/2)', 'IAU_TITAN\n');
  await answer('(2/2)', '2026-01-01\n');
  await expect.poll(() => vs.field('Frame or frame class').inputValue()).toBe('IAU_TITAN');
  await shown().toContain('No orientation data for IAU_TITAN');
});

it('converts a typed time and a selected one, and copies the form that is picked', async () => {
  const clipboard = expect.poll.bind(null, () => vs.page.evaluate(() => navigator.clipboard.readText()));
  await vs.runCommand('SPICE: Convert time');
  await answer('Type an epoch', '2017-01-01\n');
  await answer('Pick the form to copy', 'tai\n');
  await clipboard().toBe('2017-01-01T00:00:37.000 TAI');

  await vs.openFile('date.txt');
  await vs.page.locator('.monaco-editor .view-line', { hasText: '2460748.5' }).click();
  await vs.page.keyboard.press('Control+a');
  await vs.runCommand('SPICE: Convert time');
  await answer('Read as JD 2460748.5 UTC', '\n');
  await clipboard().toBe('2025-03-14T00:00:00.000 UTC');
});
