// Prints the built library's worst errors against CSPICE, on kernels that CSPICE writes afresh.
//   SPICE_PYTHON=... npm run accuracy [-- --seed N --epochs N]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const { loadKernels } = createRequire(import.meta.url)('../dist/index.js');
const ORACLES = ['fixtures', 'dynamic_frames', 'attitude'].map((name) =>
  fileURLToPath(new URL(`oracle/${name}.py`, import.meta.url)),
);

const distance = (actual, expected) => Math.hypot(...expected.map((value, i) => actual[i] - value));

const STATES = {
  topics: ['spk-types', 'two-line', 'sample', 'corrections'],
  columns: ['position (km)', 'relative to distance', 'velocity (km/s)'],
  errors(kernels, { query }, [et, ...row]) {
    const { position, velocity } = kernels.state({ ...query, et });
    const error = distance(position, row.slice(0, 3));
    return [error, error / Math.hypot(...row.slice(0, 3)), distance(velocity, row.slice(3, 6))];
  },
};

const ROTATIONS = {
  topics: ['pck-types', 'ck-types', 'rotations', 'dynamic-rotations'],
  columns: ['rotation (rad)', 'rate (rad/s)'],
  errors(kernels, { frames }, [et, ...row]) {
    const { rotation, rate } = kernels.transform(...frames, et);
    // Two rotations that are a small angle apart differ by √2 times that angle in the Frobenius norm.
    // A CK with no angular velocity has no rate in CSPICE, and so none in its row.
    return [distance(rotation, row.slice(0, 9)), distance(rate, row.slice(9))].map((norm) => norm / Math.SQRT2);
  },
};

/** For each subject that the oracle names: how many epochs were tried, and the worst error in each column. */
function measure(folder, { topics, columns, errors }) {
  const subjects = new Map();
  const cases = topics.flatMap((topic) => JSON.parse(readFileSync(join(folder, 'answers', `${topic}.json`), 'utf8')));
  for (const answer of cases.filter(({ subject }) => subject)) {
    const tally = subjects.get(answer.subject) ?? { epochs: 0, worst: columns.map(() => 0) };
    const kernels = loadKernels(answer.load.map((name) => resolve(folder, name)));
    for (const row of answer.rows) {
      tally.worst = errors(kernels, answer, row).map((error, i) => Math.max(error, tally.worst[i]));
    }
    kernels.close();
    tally.epochs += answer.rows.length;
    subjects.set(answer.subject, tally);
  }
  return subjects;
}

function printTable(columns, subjects) {
  const line = (cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log();
  line(['subject', 'epochs', ...columns]);
  line(['---', '---:', ...columns.map(() => '---:')]);
  for (const [subject, { epochs, worst }] of subjects) {
    line([subject, epochs, ...worst.map((error) => (error === 0 ? '0' : error.toExponential(1)))]);
  }
}

const { seed, epochs } = parseArgs({
  options: { seed: { type: 'string', default: '2' }, epochs: { type: 'string', default: '1000' } },
}).values;
if (!process.env.SPICE_PYTHON) {
  console.error('Set SPICE_PYTHON to a Python that has spiceypy, numpy and skyfield-data. .ci/run installs one.');
  process.exit(2);
}

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'spice-accuracy-')));
try {
  for (const oracle of ORACLES) {
    const args = ['-B', oracle, '--out', folder, '--seed', seed, '--epochs', epochs];
    execFileSync(process.env.SPICE_PYTHON, args, { stdio: 'inherit' });
  }
  console.log(`Worst errors against CSPICE, with seed ${seed}:`);
  for (const table of [STATES, ROTATIONS]) printTable(table.columns, measure(folder, table));
} finally {
  rmSync(folder, { recursive: true });
}
