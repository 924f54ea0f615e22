// Runs the cases of test/fuzz for as long as asked, under a small heap and a watchdog.
//   npm run fuzz -- [--cases N | --seconds S] [--seed K] [--first I]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';

const HEAP_MB = 256;
const HANG_SECONDS = 20;
const MAX_FAILURES_SHOWN = 20;
const inTests = (path) => fileURLToPath(new URL(`../test/${path}`, import.meta.url));

function readOptions() {
  const options = Object.fromEntries(['cases', 'seconds', 'seed', 'first'].map((name) => [name, { type: 'string' }]));
  try {
    const given = Object.entries(parseArgs({ options }).values).map(([name, text]) => {
      if (!/^\d{1,9}$/.test(text)) throw new Error(`--${name} takes a whole number, not "${text}".`);
      return [name, Number(text)];
    });
    const { cases, seconds, seed = Math.floor(Math.random() * 1e9), first = 0 } = Object.fromEntries(given);
    return { cases: cases ?? Infinity, seconds: seconds ?? (cases === undefined ? 60 : Infinity), seed, first };
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run fuzz -- [--cases N | --seconds S] [--seed K] [--first I]`);
    process.exit(2);
  }
}

const options = readOptions();
const scratch = mkdtempSync(join(tmpdir(), 'spice-fuzz-'));
const outfile = join(scratch, 'worker.cjs');
buildSync({ entryPoints: [inTests('fuzz/worker.ts')], bundle: true, platform: 'node', outfile });

const progress = new Int32Array(new SharedArrayBuffer(4));
const worker = new Worker(outfile, {
  workerData: { ...options, fixtures: inTests('fixtures'), scratch, progress },
  resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
});
console.log(`Fuzzing with seed ${options.seed}, under a ${HEAP_MB} MB heap.`);

let failures = 0;
function fail(index, text) {
  if (++failures > MAX_FAILURES_SHOWN) return;
  console.error(`\nFAILED: npm run fuzz -- --seed ${options.seed} --first ${index} --cases 1\n${text}`);
}

let lastSeen = -1;
const watchdog = setInterval(() => {
  const index = Atomics.load(progress, 0);
  if (index === lastSeen) {
    fail(index, `It has run for over ${HANG_SECONDS} s.`);
    worker.terminate();
  } else console.log(`case ${index}`);
  lastSeen = index;
}, 1000 * HANG_SECONDS);

worker.on('error', (error) => fail(Atomics.load(progress, 0), error.stack));
worker.on('message', ({ failure, summary }) => {
  if (failure) return fail(failure.index, failure.text);
  const { count, slowest, outcomes } = summary;
  console.table(outcomes);
  console.log(`${count} cases; the slowest, case ${slowest.index}, took ${Math.round(slowest.milliseconds)} ms.`);
});
worker.on('exit', () => {
  clearInterval(watchdog);
  console.log(`Failures: ${failures}${failures > 0 ? `. The last damaged files are in ${scratch}` : ''}`);
  if (failures === 0) rmSync(scratch, { recursive: true });
  process.exitCode = failures > 0 ? 1 : 0;
});
