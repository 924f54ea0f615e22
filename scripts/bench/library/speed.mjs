// The library beside CSPICE and `brief`, taking turns so that a busy moment slows both.
import assert from 'node:assert/strict';
import { inspectKernel, loadKernels } from '../../../dist/index.js';
import { manySegments } from '../kernels.mjs';
import { atLeast, duration, table, times } from '../table.mjs';
import { fastest, medians, repeat } from '../timing.mjs';
import { brief, timeCspice } from './cspice.mjs';
import { RACES } from './races.mjs';

const PASSES = 5;

function sumOneAtATime(kernels, queries, epochs) {
  let sum = 0;
  for (let i = 0; i < epochs.length; i++) {
    const { target, observer } = queries[i % queries.length];
    sum += kernels.state({ target, observer, et: epochs[i] }).position[0];
  }
  return sum;
}

function sumAtOnce(kernels, [query], epochs) {
  const states = kernels.states(query, epochs);
  let sum = 0;
  for (let i = 0; i < states.length; i += 6) sum += states[i];
  return sum;
}

/** The milliseconds that one state takes each of the two. */
function race({ name, kernels, queries, epochs, isOneAtATime }) {
  const passes = repeat(PASSES, epochs);
  const count = passes[0].length;
  const peer = timeCspice(kernels(), queries, passes, isOneAtATime);
  const set = loadKernels(kernels());
  let sum;
  const ours = fastest(
    PASSES,
    (pass) => (sum = (isOneAtATime ? sumOneAtATime : sumAtOnce)(set, queries, passes[pass])),
  );
  set.close();
  const isSame = Math.abs(sum - peer.sum) <= 1e-6 * count + 1e-12 * Math.abs(peer.sum);
  assert.ok(isSame, `${name}: the sum of x is ${sum}, and CSPICE's is ${peer.sum}.`);
  return { ours: ours / count, theirs: peer.milliseconds / count };
}

function list() {
  const path = manySegments(100_000);
  return {
    theirs: fastest(PASSES, () => brief(path)),
    ours: fastest(PASSES, () => assert.equal(inspectKernel(path).segments.length, 100_000)),
  };
}

export function measureSpeed({ rounds, isWanted }) {
  const print = table('work', 'this library', 'CSPICE', 'faster by');
  const listing = { name: 'listing 100,000 segments, against `brief`', goal: 3, run: list };
  const rows = [...RACES.map((each) => ({ ...each, run: () => race(each) })), listing];
  for (const { name, goal, run } of rows.filter((row) => isWanted(row.name))) {
    const samples = repeat(rounds, run).map((sample) => ({ ...sample, ratio: sample.theirs / sample.ours }));
    const { ours, theirs, ratio } = medians(samples);
    print([name, duration(ours), duration(theirs), times(ratio)], goal && atLeast(goal, ratio, '×'));
  }
}
