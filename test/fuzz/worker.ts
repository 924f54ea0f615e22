// Runs cases for scripts/fuzz.mjs, which watches `progress` to catch a hang.
import { parentPort, workerData } from 'node:worker_threads';
import { Fuzzer } from './cases';

const { fixtures, scratch, seed, first, cases, seconds, progress } = workerData;
const fuzzer = new Fuzzer(fixtures, scratch);
const deadline = performance.now() + 1000 * seconds;
const slowest = { index: first, milliseconds: 0 };
let index = first;
for (; index < first + cases && performance.now() < deadline; index++) {
  Atomics.store(progress, 0, index);
  const started = performance.now();
  try {
    fuzzer.run(seed, index);
  } catch (error) {
    parentPort?.postMessage({ failure: { index, text: error instanceof Error ? error.stack : String(error) } });
  }
  const milliseconds = performance.now() - started;
  if (milliseconds > slowest.milliseconds) Object.assign(slowest, { index, milliseconds });
}
parentPort?.postMessage({ summary: { count: index - first, slowest, outcomes: fuzzer.outcomes } });
