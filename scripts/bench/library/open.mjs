// Loads the kernels that standard input lists, and evaluates one state. A process of its own shows its memory.
import { readFileSync } from 'node:fs';
import { loadKernels } from '../../../dist/index.js';
import { ORBITER } from '../orbiter.mjs';
import { fastest } from '../timing.mjs';

const { paths, passes } = JSON.parse(readFileSync(0, 'utf8'));
function open() {
  const kernels = loadKernels(paths);
  return { kernels, x: kernels.state({ ...ORBITER, et: 40_000 }).position[0] };
}

const { kernels, x } = open();
// Not the peak, which Linux carries over from the parent process.
const megabytes = process.memoryUsage.rss() / 1e6;
kernels.close();
console.log(JSON.stringify({ milliseconds: fastest(passes, () => open().kernels.close()), megabytes, x }));
