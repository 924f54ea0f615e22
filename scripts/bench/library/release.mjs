// Builds the released library from the Git history, as a peer.
import { mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { FOLDER } from '../kernels.mjs';
import { inProject, outputOf } from '../project.mjs';

const RELEASE = 'e0c29fa';

export function releasedLibrary() {
  const folder = join(FOLDER, 'release');
  const [archive, outfile] = ['source.tar', 'index.cjs'].map((name) => join(folder, name));
  mkdirSync(folder, { recursive: true });
  outputOf('git', '-C', inProject('.'), 'archive', '--output', archive, RELEASE, 'src', 'package.json');
  outputOf('tar', '-xf', archive, '-C', folder, '--exclude', 'tsconfig.json');
  buildSync({
    entryPoints: [join(folder, 'src/library/index.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    nodePaths: [inProject('node_modules')],
    tsconfig: inProject('src/tsconfig.json'),
  });
  return createRequire(import.meta.url)(outfile);
}
