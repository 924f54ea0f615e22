// How long a whole mission takes to show its first rows. SPICE_MISSION names its meta-kernel, in a folder of the archive.
import { copyFileSync, cpSync, mkdtempSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { FOLDER } from '../kernels.mjs';
import { inProject } from '../project.mjs';
import { installProbe } from './page-probe.mjs';
import { packagedExtension, startVSCode } from './rig.mjs';
import { measureOpening, SAMPLE } from './window.mjs';

export const META_KERNEL = resolve(process.env.SPICE_MISSION ?? inProject('test/fixtures/archive/mk/kite.tm'));

export async function measureMission(rounds) {
  const archive = mkdtempSync(join(FOLDER, 'mission-'));
  cpSync(dirname(dirname(META_KERNEL)), archive, { recursive: true });
  const folder = join(archive, basename(dirname(META_KERNEL)));
  copyFileSync(inProject('media/de421-sample.bsp'), join(folder, SAMPLE.file));
  const code = await startVSCode({
    folder,
    vsix: packagedExtension(),
    // A meta-kernel opens as text, unless the user says otherwise.
    settings: { 'workbench.editorAssociations': { '*.tm': 'spiceKernel.viewer' } },
    beforeLoad: (page) => page.addInitScript(installProbe),
  });
  try {
    await measureOpening(code, rounds, [
      { name: `\`${basename(META_KERNEL)}\``, file: basename(META_KERNEL), goal: 2 },
    ]);
  } finally {
    await code.stop();
  }
}
