// The command's listing of a folder beside `brief`'s of the same files. Both are timed as whole processes.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FOLDER, folderOfFiles } from '../kernels.mjs';
import { inProject, outputOf } from '../project.mjs';
import { atLeast, duration, table, times } from '../table.mjs';
import { fastest, medians, repeat } from '../timing.mjs';
import { brief } from './cspice.mjs';

const FILES = 10_000;
/** `brief` takes a command line of limited length. */
const FILES_IN_CALL = 500;

function round(paths) {
  const cache = (process.env.XDG_CACHE_HOME = join(FOLDER, 'cache'));
  const list = () => {
    const listing = outputOf(process.execPath, inProject('dist/cli.js'), 'info', dirname(paths[0]));
    assert.equal(listing.match(/\.bsp /g).length, FILES);
  };
  const briefAll = () => {
    for (let first = 0; first < FILES; first += FILES_IN_CALL) {
      assert.equal(brief(...paths.slice(first, first + FILES_IN_CALL)).match(/Summary for/g).length, FILES_IN_CALL);
    }
  };
  rmSync(cache, { recursive: true, force: true });
  const [theirs, first, cached] = [briefAll, list, list].map((work) => fastest(1, work));
  return { theirs, first, cached, firstRatio: theirs / first, cachedRatio: theirs / cached };
}

export function measureFolder({ rounds, isWanted }) {
  if (!isWanted('folder')) return;
  const paths = folderOfFiles(FILES);
  const { theirs, first, cached, firstRatio, cachedRatio } = medians(repeat(rounds, () => round(paths)));
  const print = table('a folder of 10,000 files', '`info FOLDER`', '`brief`', 'faster by');
  print(['the first time', duration(first), duration(theirs), times(firstRatio)], atLeast(1, firstRatio, '×'));
  print(['from the cache', duration(cached), duration(theirs), times(cachedRatio)], atLeast(5, cachedRatio, '×'));
}
