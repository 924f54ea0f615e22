// Measures the built library and the packaged editor, and prints Markdown tables. docs/performance.md has the method.
//   npm run bench [-- library|editor] [--rounds N] [--only TEXT]
import { cpus, loadavg, totalmem, type } from 'node:os';
import { parseArgs } from 'node:util';

const PARTS = {
  library: () => import('./library/index.mjs'),
  editor: () => import('./editor/index.mjs'),
};

function readOptions() {
  try {
    const { positionals, values } = parseArgs({
      allowPositionals: true,
      options: { rounds: { type: 'string', default: '5' }, only: { type: 'string', default: '' } },
    });
    const unknown = positionals.find((part) => !Object.hasOwn(PARTS, part));
    if (unknown) throw new Error(`"${unknown}" is no part of the benchmark.`);
    if (!/^[1-9]\d?$/.test(values.rounds)) throw new Error(`--rounds takes 1 to 99, not "${values.rounds}".`);
    return {
      parts: positionals.length > 0 ? positionals : Object.keys(PARTS),
      rounds: Number(values.rounds),
      isWanted: (name) => name.toLowerCase().includes(values.only.toLowerCase()),
    };
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run bench -- [library|editor] [--rounds N] [--only TEXT]`);
    process.exit(2);
  }
}

const { parts, ...options } = readOptions();
const machine = `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}`;
console.log(`${machine}, Node ${process.versions.node}; load average ${loadavg()[0].toFixed(1)} at the start.`);
for (const part of parts) await (await PARTS[part]()).measure(options);
