// How the time and memory of opening grow with the size of a kernel, and with the number of segments and files.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { manyFiles, manySegments, sparse } from '../kernels.mjs';
import { inProject } from '../project.mjs';
import { duration, figure, table, times } from '../table.mjs';
import { medians, repeat } from '../timing.mjs';

const PAIRS = [
  {
    name: '16 MiB → 5 GiB',
    sets: () => [[sparse(16)], [sparse(5 * 1024)]],
    passes: 20,
    goal: (ratio, megabytes) => ({ text: '≤ 2×, ≤ 20 MB more', isMet: ratio <= 2 && megabytes <= 20 }),
  },
  { name: '100,000 → 1,000,000 segments', sets: () => [[manySegments(1e5)], [manySegments(1e6)]], passes: 2 },
  { name: '500 → 5,000 files', sets: () => [manyFiles(500), manyFiles(5000)], passes: 3 },
];

function open(paths, passes) {
  const input = JSON.stringify({ paths, passes });
  return JSON.parse(execFileSync(process.execPath, [inProject('scripts/bench/library/open.mjs')], { input }));
}

export function measureSize({ rounds, isWanted }) {
  const print = table('opening, and one state', 'time', 'ratio', 'memory of the process');
  for (const { name, sets, passes, goal } of PAIRS.filter((pair) => isWanted(pair.name))) {
    const samples = repeat(rounds, () => sets().map((paths) => open(paths, passes)));
    const [small, large] = [0, 1].map((side) => medians(samples.map((pair) => pair[side])));
    assert.equal(large.x, small.x, `${name}: the same record gives two states.`);
    const ratio = large.milliseconds / small.milliseconds;
    const time = `${duration(small.milliseconds)} → ${duration(large.milliseconds)}`;
    const memory = `${figure(small.megabytes)} MB → ${figure(large.megabytes)} MB`;
    print([name, time, times(ratio), memory], goal?.(ratio, large.megabytes - small.megabytes));
  }
}
