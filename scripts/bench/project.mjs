// How the benchmark reaches the project and the outside programs.
import { execFileSync } from 'node:child_process';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';

export const inProject = (path) => join(fileURLToPath(new URL('../..', import.meta.url)), path);

export const outputOf = (program, ...args) =>
  execFileSync(program, args.map(String), { encoding: 'utf8', maxBuffer: 1e9 }).trim();

/** Bundles a module two folders down, where the tests' relative paths and node_modules still resolve. */
export function importTypeScript(path, packages = 'external') {
  const outfile = inProject(`.vscode-test/bench/${basename(path, '.ts')}.mjs`);
  const options = {
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages,
    define: { __dirname: 'import.meta.dirname' },
  };
  buildSync({ ...options, entryPoints: [inProject(path)], outfile });
  return import(pathToFileURL(outfile).href);
}
