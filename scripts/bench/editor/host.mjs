// How long the viewer's jobs keep the extension host from other work.
import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { FOLDER } from '../kernels.mjs';
import { inProject } from '../project.mjs';
import { atMost, table } from '../table.mjs';
import { medians } from '../timing.mjs';
import { runExtensionTests } from './rig.mjs';

export async function measureHost(rounds, subjects) {
  const outfile = inProject('.vscode-test/bench/in-host.js');
  const entryPoints = [inProject('scripts/bench/editor/in-host.mjs')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', external: ['vscode'] });
  const folder = mkdtempSync(join(FOLDER, 'host-'));
  writeFileSync(join(folder, 'plan.json'), JSON.stringify({ subjects, rounds }));
  const paths = { extensionDevelopmentPath: inProject('.'), extensionTestsPath: outfile };
  assert.equal(await runExtensionTests({ ...paths, folder, timeout: rounds * 600_000 }), 0);
  const { holds, isActive } = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
  assert.ok(!isActive, 'The extension was activated, though no kernel or command of its own was used.');

  const print = table('longest hold of the extension host', ...subjects.map(({ name }) => name));
  const bySubject = holds.map(medians);
  for (const job of Object.keys(bySubject[0])) {
    const values = bySubject.map((subject) => subject[job]);
    print([job, ...values.map((value) => `${value.toFixed(0)} ms`)], atMost(50, Math.max(...values), ' ms'));
  }
}
