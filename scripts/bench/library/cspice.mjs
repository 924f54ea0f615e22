// The peer: CSPICE, NAIF's `brief` and DE421, all from the conda environment that SPICE_PYTHON lies in.
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { FOLDER } from '../kernels.mjs';
import { inProject, outputOf } from '../project.mjs';

const python = process.env.SPICE_PYTHON;
if (!python) {
  console.error(
    'Set SPICE_PYTHON to the Python of an environment with cspice and skyfield-data. .ci/run installs one.',
  );
  process.exit(2);
}
const prefix = dirname(dirname(python));
const peer = join(FOLDER, 'peer');
const linking = [`-L${prefix}/lib`, `-Wl,-rpath,${prefix}/lib`, '-lcspice', '-lm'];
outputOf('cc', '-O2', inProject('scripts/bench/library/peer.c'), '-o', peer, `-I${prefix}/include/cspice`, ...linking);

const dataPackage = outputOf(python, '-c', 'import skyfield_data; print(skyfield_data.__path__[0])');
export const DE421 = join(dataPackage, 'data', 'de421.bsp');

export const brief = (...paths) => outputOf(join(prefix, 'bin', 'brief'), ...paths);

/** `passes` holds the epochs of each pass. */
export function timeCspice(paths, queries, passes, byName) {
  const { frame = 'J2000', correction = 'NONE', observer } = queries[0];
  const epochs = join(FOLDER, 'epochs');
  writeFileSync(epochs, Buffer.concat(passes.map(({ buffer }) => Buffer.from(buffer))));
  const targets = queries.map(({ target }) => target).join(',');
  const query = [byName ? 'names' : 'ids', frame, correction, observer, targets];
  const [milliseconds, sum] = outputOf(peer, epochs, passes.length, ...query, ...paths).split(' ');
  return { milliseconds: Number(milliseconds), sum: Number(sum) };
}
