// The tests that touch paths, files and the terminal, on Windows Node under Wine. Arithmetic is the same on any system.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, it, vi } from 'vitest';
import { requireProgram } from '../../scripts/launch/programs.mjs';
import { ROOT, scratchFolder } from '../support/kernels';

const FILES = [
  ...['exchange', 'find', 'info', 'paths', 'subset-and-compare', 'terminal', 'view'].map(
    (name) => `cli/${name}.test.ts`,
  ),
  ...['file-changes', 'limits', 'meta-kernels'].map((name) => `library/${name}.test.ts`),
  ...['safe-write', 'whole-files'].map((name) => `platform/${name}.test.ts`),
];
/** As deep as test/support, so that the bundled helpers find the root. */
const BUNDLES = 'dist/windows-tests';

// Much of Wine's time is spent waiting for processes to start.
vi.setConfig({ maxConcurrency: 2 });

const scratch = scratchFolder();
afterAll(() => rmSync(join(ROOT, BUNDLES), { recursive: true, force: true }));

/** Gives what it printed, which goes through a file because Wine cannot write to a Unix pipe. */
async function runOnWindows(name: string, ...args: string[]): Promise<string> {
  const log = openSync(scratch.file(`${name}.log`), 'w');
  const node = requireProgram('WINDOWS_NODE', 'node.exe');
  await once(spawn('wine', [node, ...args], { cwd: ROOT, stdio: ['ignore', log, log] }), 'close');
  closeSync(log);
  return readFileSync(scratch.file(`${name}.log`), 'utf8');
}

it.concurrent.for(FILES)('passes %s', { timeout: 600_000 }, async (file, { expect }) => {
  const name = file.replaceAll('/', '-');
  const [bundle, results] = [`${BUNDLES}/${name}.mjs`, scratch.file(`${name}.json`)];
  const entryPoints = [join('test', file)];
  await build({
    absWorkingDir: ROOT,
    entryPoints,
    outfile: bundle,
    bundle: true,
    platform: 'node',
    format: 'esm',
    external: ['vitest', 'esbuild', 'typescript'],
    // Vitest gives every module its folder, as CommonJS does.
    define: { __dirname: 'import.meta.dirname' },
  });
  const printed = await runOnWindows(name, 'test/windows/run-file.mjs', bundle, results);
  expect(existsSync(results), printed).toBe(true);
  const { platform, outcomes } = JSON.parse(readFileSync(results, 'utf8'));
  expect(platform).toBe('win32');
  const failures = outcomes.flatMap(({ name, errors }) => errors.map((error) => `${name}: ${error}`));
  expect(failures.length, failures.join('\n\n')).toBe(0);
  expect(outcomes.some(({ passed }) => passed)).toBe(true);
});
