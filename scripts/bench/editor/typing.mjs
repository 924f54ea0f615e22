// How long typing in a large text kernel keeps the extension host from other work.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { FOLDER } from '../kernels.mjs';
import { inProject } from '../project.mjs';
import { atMost, table } from '../table.mjs';
import { medians } from '../timing.mjs';
import { runExtensionTests } from './rig.mjs';

const BYTES = 5 * 2 ** 20;

function filled(head, part, tail) {
  const parts = [`${head}\n\\begindata\nTYPED = 1\n`];
  for (let size = 0; size < BYTES; size += parts.at(-1).length) parts.push(part(parts.length));
  return parts.join('') + tail;
}

const CLOCK = `SCLK_DATA_TYPE_9 = 1\nSCLK01_N_FIELDS_9 = 1\nSCLK01_MODULI_9 = 1D12\nSCLK01_OFFSETS_9 = 0
SCLK01_OUTPUT_DELIM_9 = 1\nSCLK_PARTITION_START_9 = 0\nSCLK_PARTITION_END_9 = 1D12\nSCLK01_COEFFICIENTS_9 = (\n`;
const clockRow = (i) =>
  `${i === 1 ? CLOCK : ''}    ${[1e4 * i, 1e4 * i + 0.5, 1].map((value) => value.toExponential(13)).join('     ')}\n`;

function frame(i) {
  const id = 1_400_000 + i;
  return `\\begintext\n${'A line of prose that describes the frame below it, as in a real kernel.\n'.repeat(8)}\\begindata
FRAME_SITE_${i} = ${id}\nFRAME_${id}_NAME = 'SITE_${i}'\nFRAME_${id}_CLASS = 4\nFRAME_${id}_CLASS_ID = ${id}
FRAME_${id}_CENTER = 399\nTKFRAME_${id}_RELATIVE = 'IAU_EARTH'\nTKFRAME_${id}_SPEC = 'ANGLES'
TKFRAME_${id}_UNITS = 'DEGREES'\nTKFRAME_${id}_AXES = ( 3 2 3 )\nTKFRAME_${id}_ANGLES = ( ${i % 360}.5 -54.2 180 )\n`;
}

export async function measureTyping(rounds) {
  const outfile = inProject('.vscode-test/bench/typing-in-host.js');
  const entryPoints = [inProject('scripts/bench/editor/typing-in-host.mjs')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', external: ['vscode'] });
  const folder = mkdtempSync(join(FOLDER, 'typing-'));
  const kernels = { 'clock.tsc': filled('KPL/SCLK', clockRow, ')\n'), 'frames.tf': filled('KPL/FK', frame, '') };
  for (const [name, text] of Object.entries(kernels)) writeFileSync(join(folder, name), text);
  writeFileSync(join(folder, 'plan.json'), JSON.stringify({ names: Object.keys(kernels), rounds }));
  const paths = { extensionDevelopmentPath: inProject('.'), extensionTestsPath: outfile };
  assert.equal(await runExtensionTests({ ...paths, folder, timeout: 120_000 + rounds * 120_000 }), 0);

  const print = table('typing in a 5 MB text kernel', 'longest hold of the extension host');
  for (const [name, hold] of Object.entries(medians(JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'))))) {
    print([name, `${hold.toFixed(0)} ms`], atMost(50, hold, ' ms'));
  }
}
