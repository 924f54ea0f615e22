// A series of orientations against CSPICE, by running the script that "Copy as SpiceyPy" gives.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import { resolveOrientation } from '../../src/core/set/orientation-query';
import { orientationScript } from '../../src/core/tools/export/spiceypy-orientation';
import { loadWholeSet } from '../../src/platform/node/kernels';
import { orientationTable } from '../../src/reports/orientation-series';
import { fixture } from '../support/kernels';

const KITE = ['archive/mk/kite.tm'];
const NO_STATE = { target: '', observer: '', frame: '', correction: 'NONE', epoch: '' };
const span = { start: '2026-01-02T00:00:07 TDB', stop: '2026-01-02T02:00 TDB' };

test.each([
  [KITE, { orientation: 'KITE_CAMERA', from: 'IAU_MARS', eulerOrder: '3-2-1' }],
  [KITE, { orientation: 'KITE' }],
  [KITE, { orientation: 'MARS', from: 'TOD' }],
  [['archive/ck/kite_sc_measured.bc', 'archive/sclk/kite.tsc'], { orientation: '' }],
  [['orientation.bpc'], { orientation: '' }],
])('%j: %j', (files, asked) => {
  const set = loadWholeSet(files.map(fixture));
  try {
    // With no frame kernel, the file's own ID names the frame.
    const query = { ...NO_STATE, ...asked, orientation: asked.orientation || String(set.binaries[0].segments[0].body) };
    const { rows, grid } = runToEnd(orientationTable(set, { query, span, step: '3rows' }));
    const ets = [0, 1, 2].map((i) => grid.at(i));
    const input = orientationScript(set, resolveOrientation(set, query.orientation, query), ets);
    const printed = execFileSync(process.env.SPICE_PYTHON!, ['-I', '-'], { input, encoding: 'utf8' });
    const theirs: number[] = printed.match(/\[.*\]/g)!.flatMap((list) => JSON.parse(list));
    const ours = ets.flatMap((_, i) => rows.at(i).slice(3, -1) as number[]);
    expect(theirs).toHaveLength(30);
    theirs.forEach((value, i) => {
      const column = rows.columns[3 + (i % 10)];
      const difference = column.endsWith('_deg') ? Math.sin(((ours[i] * Math.PI) / 180 - value) / 2) : ours[i] - value;
      expect(Math.abs(difference), column).toBeLessThan(1e-10);
    });
  } finally {
    set.close();
  }
});
