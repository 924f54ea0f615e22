// The index of folders' kernels, cached in the folder that the system sets aside for a user's caches.
import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { type CacheFolder, KernelIndex } from '../../core/tools/catalogue/kernel-index';
import type { FolderFiles } from '../../core/tools/catalogue/walk';
import { checksums } from './checksums';
import { writeSafely } from './safe-write';
import { quietly } from './system-errors';

const MAX_CACHED_FOLDERS = 64;

function cachePath(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'spice-kernel-viewer', 'folders');
}

function dropOldest(folder: string): void {
  const paths = readdirSync(folder).map((name) => join(folder, name));
  const changed = new Map(paths.map((path) => [path, statSync(path).mtimeMs]));
  paths.sort((a, b) => (changed.get(b) ?? 0) - (changed.get(a) ?? 0));
  for (const path of paths.slice(MAX_CACHED_FOLDERS)) rmSync(path);
}

function userCache(): CacheFolder {
  const folder = cachePath();
  return {
    path: folder,
    *write(path, content) {
      quietly(() => mkdirSync(folder, { recursive: true, mode: 0o700 }));
      yield* writeSafely(path, content, []);
      quietly(() => dropOldest(folder));
    },
  };
}

export const indexOnDisk = (files: FolderFiles, isCached = true): KernelIndex =>
  new KernelIndex(files, checksums, isCached ? quietly(userCache) : undefined);
