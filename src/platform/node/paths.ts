import { lstatSync, realpathSync } from 'node:fs';
import { join, posix, win32 } from 'node:path';
import { quietly } from './system-errors';

const IS_WINDOWS = process.platform === 'win32';
/** An empty name, `.` or `..` in an absolute path. */
const NEEDS_RESOLVING = /\/\.{0,2}(\/|$)/;

/** With every link followed. Node's own version removes `..` as text first, which is right only on Windows. */
export const realPath = (path: string): string | undefined =>
  quietly(() => (IS_WINDOWS ? realpathSync : realpathSync.native)(path));

/**
 * The absolute path that the system would open. Except on Windows, `..` after a link leads to the parent of the link's
 * target. Other links stay in the path, so that it reads as the user wrote it.
 */
export function systemPath(path: string, folder = '.'): string {
  if (IS_WINDOWS) return win32.resolve(folder, path);
  const start = path.startsWith('/') ? [] : folder.startsWith('/') ? [folder] : [process.cwd(), folder];
  const whole = [...start, path].join('/');
  if (!NEEDS_RESOLVING.test(whole)) return whole;
  const names = whole.split('/');
  let reached = '/';
  for (const [i, name] of names.entries()) {
    if (name === '..') {
      const isLink = quietly(() => lstatSync(reached))?.isSymbolicLink();
      const real = isLink === false ? reached : realPath(reached);
      // The system finds nothing beyond a folder that is not there.
      if (real === undefined) return [reached, ...names.slice(i)].join('/');
      reached = real;
    }
    if (name !== '' && name !== '.')
      reached = name === '..' ? posix.dirname(reached) : `${reached === '/' ? '' : reached}/${name}`;
  }
  return reached;
}

/** The path of the radii, GMs and IAU_ frames that ship with the package. Load it first: it fills what the rest lack. */
export const STANDARD_CONSTANTS: string = join(__dirname, '..', 'media', 'constants.tpc');
