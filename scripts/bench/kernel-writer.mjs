// Writes made-up kernels with the project's own writer. CSPICE reads them too, so the benchmark would notice a bad one.
import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { importTypeScript } from './project.mjs';

const { layOutDaf, writeDaf } = await importTypeScript('src/core/containers/daf/writer.ts');
const { runToEnd } = await importTypeScript('src/core/base/job.ts');

const HOLE = new Float64Array(1 << 20);

/**
 * Each segment is a summary with `words`, its length, and `data()`, which gives those words after an optional `hole`
 * of zeros that take no room on disk.
 */
export function writeKernel(path, segments, kind = 'SPK') {
  const layout = runToEnd(layOutDaf({ kind, internalName: 'benchmark', comments: new Uint8Array(), segments }));
  const descriptor = openSync(path, 'w');
  let offset = 0;
  function* fill(index, put) {
    const { hole = 0, data } = segments[index];
    for (let left = hole; left > 0; left -= HOLE.length) put(HOLE.subarray(0, left));
    yield put(Float64Array.from(data()));
  }
  function write(bytes) {
    if (bytes.buffer !== HOLE.buffer) writeSync(descriptor, bytes, 0, bytes.length, offset);
    offset += bytes.length;
  }
  runToEnd(writeDaf(layout, fill, write));
  ftruncateSync(descriptor, offset);
  closeSync(descriptor);
}
