// Event searches beside CSPICE's, which is given a long step that still finds every event.
import assert from 'node:assert/strict';
import { loadKernels } from '../../../dist/index.js';
import { inProject, outputOf } from '../project.mjs';
import { atLeast, duration, table, times } from '../table.mjs';
import { fastest, medians, repeat } from '../timing.mjs';

const PASSES = 5;
const [START, DAY] = [820_497_600, 86_400];
const ARCHIVE = ['lsk/leapseconds.tls', 'fk/kite.tf', 'fk/sites.tf', 'spk/planets.bsp'];
const KERNELS = [
  ...[...ARCHIVE, 'spk/sites.bsp', 'spk/kite_orbit_predicted.bsp'].map((name) => `test/fixtures/archive/${name}`),
  'media/de421-sample.bsp',
  'media/constants.tpc',
].map(inProject);

const days = (count) => ({ start: START + DAY, stop: START + (1 + count) * DAY });
const above = (value) => ({ observer: 'RIDGE', correction: 'LT+S', quantity: 'elevation', relation: '>', value });

const SEARCHES = [
  { name: 'a year of sunrises; step 6 h', step: 21_600, search: { target: 'SUN', ...above(0), ...days(365) } },
  {
    name: "28 days of a Mars orbiter's passes; step 3 h",
    step: 10_800,
    search: { target: 'KITE', ...above(Math.PI / 18), ...days(28) },
  },
  {
    name: 'a year of lunar eclipses; step 2 h',
    step: 7200,
    search: { target: 'SUN', observer: 'MOON', correction: 'LT', occultedBy: 'EARTH', ...days(365) },
  },
];

function race({ search, step }) {
  const job = JSON.stringify({ search, step, kernels: KERNELS, passes: PASSES });
  const peer = outputOf(process.env.SPICE_PYTHON, '-B', inProject('scripts/bench/library/searches.py'), job);
  const [theirs, count] = peer.split(' ').map(Number);
  assert.ok(count > 0);
  const set = loadKernels(KERNELS);
  const ours = fastest(PASSES, () => assert.equal(set.findEvents(search).intervals.length, count));
  set.close();
  return { ours, theirs, ratio: theirs / ours };
}

export function measureSearches({ rounds, isWanted }) {
  const print = table("search, with CSPICE's step", 'this library', 'CSPICE', 'faster by');
  for (const row of SEARCHES.filter(({ name }) => isWanted(`searches ${name}`))) {
    const { ours, theirs, ratio } = medians(repeat(rounds, () => race(row)));
    print([row.name, duration(ours), duration(theirs), times(ratio)], atLeast(5, ratio, '×'));
  }
}
