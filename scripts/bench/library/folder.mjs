// A folder's listing beside `brief`'s of the same files: by the command, as a whole process, and as the editor makes it.
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FOLDER, folderOfFiles } from '../kernels.mjs';
import { importTypeScript, inProject, outputOf } from '../project.mjs';
import { atLeast, duration, table, times } from '../table.mjs';
import { fastest, medians, repeat } from '../timing.mjs';
import { brief } from './cspice.mjs';

const { catalogueOf } = await importTypeScript('scripts/bench/library/catalogue.ts', 'bundle');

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
  // A new index each time, so that the second reads the cache from the disk.
  const browse = () => assert.equal(catalogueOf(dirname(paths[0])).listing.kernels.length, FILES);
  const theirs = fastest(1, briefAll);
  return [browse, list].flatMap((work) => {
    rmSync(cache, { recursive: true, force: true });
    return repeat(2, () => fastest(1, work)).map((ours) => ({ ours, theirs, ratio: theirs / ours }));
  });
}

const ROWS = [
  ["the editor's catalogue, the first time", 1],
  ["the editor's catalogue, from the cache", 5],
  ['`info FOLDER`, the first time', 1],
  ['`info FOLDER`, from the cache', 5],
];

export function measureFolder({ rounds, isWanted }) {
  if (!isWanted('folder')) return;
  const paths = folderOfFiles(FILES);
  const samples = repeat(rounds, () => round(paths));
  const print = table('a folder of 10,000 files', 'time', '`brief`', 'faster by');
  for (const [i, [name, goal]] of ROWS.entries()) {
    const { ours, theirs, ratio } = medians(samples.map((sample) => sample[i]));
    print([name, duration(ours), duration(theirs), times(ratio)], atLeast(goal, ratio, '×'));
  }
}
