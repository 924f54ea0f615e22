import * as esbuild from 'esbuild';

const watch = process.argv.includes('--watch');
const common = { bundle: true, outdir: 'dist', sourcemap: watch, logLevel: watch ? 'info' : 'warning' };

const builds = [
  {
    ...common,
    entryPoints: { index: 'src/library/index.ts', extension: 'src/extension/activate.ts', cli: 'src/cli/main.ts' },
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    external: ['vscode'],
  },
  { ...common, entryPoints: { webview: 'webview/main.tsx' }, format: 'iife', target: 'es2022', minify: !watch },
];

for (const options of builds) {
  if (watch) await (await esbuild.context(options)).watch();
  else await esbuild.build(options);
}
