import { expect, test } from 'vitest';
import { StateRows } from '../../../../src/core/tools/export/state-rows';
import { epochGrid } from '../../../../src/core/tools/export/epoch-grid';
import { withWholeSet } from '../../../../src/platform/node/kernels';
import { CONSTANTS, DAY, SAMPLE, scratchFolder, START } from '../../../support/kernels';
import { madeKernel } from '../../../support/made-kernels';

const scratch = scratchFolder();
const [IAU_EARTH, IAU_MOON] = [10013, 10020];

test('each row has the horizon of the place where the craft stands then', () => {
  const stays = [
    { body: -5, center: 399, frame: IAU_EARTH, series: [[6378.1366]], start: START, stop: START + DAY },
    { body: -5, center: 301, frame: IAU_MOON, series: [[1737.4]], start: START + DAY, stop: START + 2 * DAY },
  ];
  withWholeSet([CONSTANTS, SAMPLE, scratch.write('hop.bsp', madeKernel(stays))], (set) => {
    const grid = epochGrid(START + DAY / 2, START + 1.5 * DAY, '2rows', { scale: 'TDB', leap: set.leapSeconds });
    const query = { target: 'SUN', observer: -5 };
    const rows = new StateRows(set, { ...query, quantities: ['elevation'] }, grid);
    ['IAU_EARTH', 'IAU_MOON'].forEach((frame, row) => {
      // On the x axis of a body, up is x.
      const sun = new Float64Array(6);
      set.evaluator({ ...query, frame }).evaluate(grid.at(row), sun);
      const elevation = (Math.atan2(sun[0], Math.hypot(sun[1], sun[2])) * 180) / Math.PI;
      expect(rows.at(row).slice(-2)).toEqual([expect.closeTo(elevation, 8), 'ok']);
    });
  });
});
