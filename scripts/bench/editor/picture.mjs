// How soon an instrument's picture follows a key that changes the epoch.
import { copyFileSync, cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { FOLDER } from '../kernels.mjs';
import { inProject } from '../project.mjs';
import { atMost, duration, table } from '../table.mjs';
import { median } from '../timing.mjs';
import { packagedExtension, startVSCode, until } from './rig.mjs';

const KEYS_IN_ROUND = 5;
const INSTRUMENT = 'KITE_MAPPER';

/** The tests' mission, with its cameras. Gives the folder, in which the meta-kernel is mk/cameras.tm. */
function missionWithCameras() {
  const folder = mkdtempSync(join(FOLDER, 'cameras-'));
  cpSync(inProject('test/fixtures/archive'), folder, { recursive: true });
  copyFileSync(inProject('test/fixtures/kite.ti'), join(folder, 'kite.ti'));
  const listed = readFileSync(join(folder, 'mk/kite.tm'), 'utf8');
  writeFileSync(join(folder, 'mk/cameras.tm'), `${listed}\\begindata\nKERNELS_TO_LOAD += '$KERNELS/kite.ti'\n`);
  return folder;
}

/** Runs in the webview. The delay is from a key's event to the frame after the picture has changed. */
function watchPicture(picture) {
  let pressedAt;
  addEventListener('keydown', ({ timeStamp }) => ([pressedAt, globalThis.delay] = [timeStamp, undefined]), true);
  const note = () =>
    requestAnimationFrame(() => setTimeout(() => (globalThis.delay ??= performance.now() - pressedAt)));
  new MutationObserver(note).observe(picture, { subtree: true, attributeFilter: ['d'] });
}

export async function measurePicture(rounds) {
  const code = await startVSCode({ folder: missionWithCameras(), vsix: packagedExtension() });
  try {
    await code.openFile('mk/cameras.tm');
    await code.runCommand('SPICE: What did the instrument see?');
    await code.typeAndAccept(INSTRUMENT, 'Pick the instrument');
    await code.typeAndAccept('1/31642688.248', 'Type the epoch');
    const picture = code.webview().getByRole('img', { name: `The view of ${INSTRUMENT}` });
    const epoch = code.webview().getByLabel('Epoch', { exact: true });
    await picture.waitFor();
    await epoch.fill('1/31642680');
    await sleep(3000);
    await picture.evaluate(watchPicture);
    const delays = [];
    for (let turn = 1; turn <= rounds * KEYS_IN_ROUND; turn++) {
      await code.page.keyboard.press('Shift+ArrowLeft');
      await code.page.keyboard.press(String(turn % 10));
      await sleep(500);
      delays.push(await until(() => picture.evaluate(() => globalThis.delay), 'the picture'));
    }
    const print = table("from a key to the instrument's picture", 'median', 'longest');
    print([INSTRUMENT, duration(median(delays)), duration(Math.max(...delays))], atMost(100, median(delays), ' ms'));
  } finally {
    await code.stop();
  }
}
