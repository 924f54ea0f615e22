import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = resolve(fileURLToPath(new URL('../../..', import.meta.url)));

/** Bundles the extension-host suite, and returns the two paths that a test run needs. */
export async function bundleSuite() {
  // VS Code gives a test module the API of the extension whose folder holds it.
  const outfile = join(root, '.vscode-test', 'suite.js');
  await build({
    entryPoints: [fileURLToPath(new URL('suite.ts', import.meta.url))],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  return { extensionDevelopmentPath: root, extensionTestsPath: outfile };
}
