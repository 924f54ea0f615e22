// Whole passes over a large CK: a check and a merge beside the release's, and a search that visits every record.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as current from '../../../dist/index.js';
import { FOLDER, longAttitude } from '../kernels.mjs';
import { inProject } from '../project.mjs';
import { atLeast, duration, figure, table, times } from '../table.mjs';
import { fastest, medians, repeat } from '../timing.mjs';
import { releasedLibrary } from './release.mjs';

const RECORDS = 1_600_000;
const SEARCHED = [100_000, 1_000_000];

const JOBS = {
  'check a CK of 100 MB': (library, [, ck]) => assert.deepEqual(library.checkKernel(ck), []),
  'merge a CK of 100 MB': (library, paths) => {
    const out = join(FOLDER, 'merged.bc');
    library.mergeKernels(paths, out);
    assert.ok(statSync(out).size > 64 * RECORDS);
    rmSync(out);
  },
};

function measureJobs({ rounds, isWanted }) {
  const print = table('a pass over every record', 'this library', 'the release', 'faster by');
  let released;
  for (const [name, job] of Object.entries(JOBS).filter(([name]) => isWanted(name))) {
    const paths = longAttitude(RECORDS);
    const libraries = [current, (released ??= releasedLibrary())];
    const race = () => {
      const [ours, theirs] = libraries.map((library) => fastest(1, () => job(library, paths)));
      return { ours, theirs, ratio: theirs / ours };
    };
    const { ours, theirs, ratio } = medians(repeat(rounds, race));
    print([name, duration(ours), duration(theirs), times(ratio)], atLeast(4, ratio, '×'));
  }
}

function search(count) {
  const input = JSON.stringify({ paths: longAttitude(count), seconds: count - 1 });
  return JSON.parse(execFileSync(process.execPath, [inProject('scripts/bench/library/spin-search.mjs')], { input }));
}

function measureSearch({ rounds, isWanted }) {
  const name = 'a CK of 100,000 → 1,000,000 records';
  if (!isWanted(name)) return;
  const samples = repeat(rounds, () => SEARCHED.map(search));
  const [small, large] = [0, 1].map((side) => medians(samples.map((pair) => pair[side])));
  const ratio = large.milliseconds / small.milliseconds;
  const time = `${duration(small.milliseconds)} → ${duration(large.milliseconds)}`;
  const memory = `${figure(small.megabytes)} MB → ${figure(large.megabytes)} MB`;
  const print = table('a search through every record', 'time', 'ratio', 'heap in use', "files' pages");
  const pages = `${figure(small.pages)} MB → ${figure(large.pages)} MB`;
  print([name, time, times(ratio), memory, pages], {
    text: '≤ 12×, ≤ 5 MB more heap',
    isMet: ratio <= 12 && large.megabytes - small.megabytes <= 5,
  });
}

export function measureLongAttitude(options) {
  measureJobs(options);
  measureSearch(options);
}
