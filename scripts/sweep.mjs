// Holds every frame and every body of whole kernel sets against CSPICE, and prints a row for each set.
//   SPICE_PYTHON=... node scripts/sweep.mjs SET...      A set is a meta-kernel, or a folder of kernels.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const { KernelError, loadKernels } = createRequire(import.meta.url)('../dist/index.js');
const ORACLE = fileURLToPath(new URL('oracle/sweep.py', import.meta.url));
/** A spinning craft turns by 1e-8 rad within the last digit of an epoch. */
const TOLERANCE = 1e-7;
const RATE_TOLERANCE = 1e-5;
/** Rates below this, in rad/s or km/s, are rounding. */
const LEAST_RATE = 1e-12;

const kernelsOf = (set) =>
  extname(set) === '.tm'
    ? [set]
    : readdirSync(set)
        .map((name) => join(set, name))
        .sort();

const errorOf = (actual, expected, least) =>
  Math.hypot(...expected.map((value, i) => actual[i] - value)) / Math.max(least, Math.hypot(...expected));

/** `rows` has a question, CSPICE's answer or null, and a way to ours. Answers are values, then their rates. */
function tally(name, rows, size, totals) {
  let agrees = true;
  for (const { question, expected, ask } of rows) {
    let actual;
    try {
      actual = ask();
    } catch (error) {
      if (!(error instanceof KernelError)) throw error;
      if (expected) console.error(`${name}, ${question}: ${error.message}`);
      agrees &&= !expected;
      continue;
    }
    if (!expected) {
      totals.onlyOurs++;
      continue;
    }
    const error = errorOf(actual, expected.slice(0, size), 1e-9);
    const rateError = errorOf(actual.slice(size), expected.slice(size), LEAST_RATE);
    totals.answers++;
    totals.worst = Math.max(totals.worst, error);
    if (error <= TOLERANCE && rateError <= RATE_TOLERANCE) continue;
    console.error(`${name}, ${question}: off by ${error}, and its rate by ${rateError}`);
    agrees = false;
  }
  const isAnswered = rows.some(({ expected }) => expected);
  return { isAnswered, agrees: isAnswered && agrees };
}

function sweep(set) {
  const paths = kernelsOf(set);
  const { frames, bodies } = JSON.parse(
    execFileSync(process.env.SPICE_PYTHON, ['-B', ORACLE, ...paths], { maxBuffer: 1e9 }),
  );
  const kernels = loadKernels(paths);
  const totals = { answers: 0, onlyOurs: 0, worst: 0 };
  const ofFrames = frames.map(({ frame, rows }) => {
    const ask = (et) =>
      Object.values(kernels.transform('J2000', frame, et))
        .slice(0, 2)
        .flat();
    return tally(
      frame,
      rows.map(([et, expected]) => ({ question: `ET ${et}`, expected, ask: () => ask(et) })),
      9,
      totals,
    );
  });
  const ofBodies = bodies.map(({ body, rows }) => {
    const asked = rows.map(([et, observer, correction, expected]) => ({
      question: `from ${observer}, ${correction}, ET ${et}`,
      expected,
      ask: () =>
        Object.values(kernels.state({ target: body, observer, correction, et }))
          .slice(0, 2)
          .flat(),
    }));
    return tally(body, asked, 3, totals);
  });
  kernels.close();
  const counts = [ofFrames, ofBodies].map((outcomes) => {
    const [agreeing, answered] = ['agrees', 'isAnswered'].map((key) => outcomes.filter((each) => each[key]).length);
    if (agreeing < answered) process.exitCode = 1;
    return `${agreeing} of ${answered}`;
  });
  return [basename(set), ...counts, totals.answers, totals.worst.toExponential(1), totals.onlyOurs];
}

if (!process.env.SPICE_PYTHON || process.argv.length < 3) {
  console.error('Usage: SPICE_PYTHON=DIR/bin/python node scripts/sweep.mjs META-KERNEL|FOLDER...');
  process.exit(2);
}
console.log(
  '| set | frames | bodies | answers | worst relative error | answered only here |\n| --- |' + ' ---: |'.repeat(5),
);
for (const set of process.argv.slice(2)) console.log(`| ${sweep(set).join(' | ')} |`);
