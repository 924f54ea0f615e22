import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { assemble } from './scripts/assemble.mjs';
import { thirdPartyNotices } from './scripts/notices.mjs';

const watch = process.argv.includes('--watch');
const common = { bundle: true, outdir: 'dist', sourcemap: watch, logLevel: watch ? 'info' : 'warning' };

/** See src/platform/web/omitted-forms.ts. */
const omitLargeForms = {
  name: 'omit-large-forms',
  setup: (build) =>
    build.onResolve({ filter: /^\.\/(ndm|table\/table)$/ }, ({ importer }) =>
      /encoded[\\/]forms\.ts$/.test(importer) ? { path: resolve('src/platform/web/omitted-forms.ts') } : undefined,
    ),
};

const builds = [
  {
    ...common,
    entryPoints: {
      index: 'src/library/index.ts',
      extension: 'src/extension/node.ts',
      cli: 'src/cli/launch.ts',
      command: 'src/cli/main.ts',
    },
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external: ['vscode'],
  },
  {
    ...common,
    entryPoints: { 'extension-web': 'src/extension/web.ts' },
    platform: 'browser',
    format: 'cjs',
    target: 'es2022',
    external: ['vscode'],
  },
  {
    ...common,
    entryPoints: { browser: 'src/library/browser.ts' },
    outExtension: { '.js': '.mjs' },
    charset: 'utf8',
    plugins: [omitLargeForms],
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    minify: !watch,
  },
  {
    ...common,
    entryPoints: { webview: 'webview/main.tsx', mesh: 'webview/mesh/main.ts' },
    format: 'iife',
    target: 'es2022',
    minify: !watch,
  },
];

/**
 * One character outside ASCII makes the command take 10 ms longer to read itself. esbuild leaves those of comments and
 * of regular expressions, literal or in `String.raw`, where an escape means the same.
 */
function escapeToAscii(path) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(path, readFileSync(path, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

await assemble();
if (watch) {
  for (const options of builds) await (await esbuild.context(options)).watch();
} else {
  const results = await Promise.all(builds.map((options) => esbuild.build({ ...options, metafile: true })));
  escapeToAscii('dist/command.js');
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', thirdPartyNotices(results.map(({ metafile }) => metafile)));
}
