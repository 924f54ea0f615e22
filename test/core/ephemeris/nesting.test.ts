import { expect, test, vi } from 'vitest';
import { DAY, fixture, START } from '../../support/kernels';
import { load } from '../geometry/cruise';

const KERNELS = ['planets.bsp', 'fixed.bsp', 'constants.tpc', 'spin.bpc', 'frames.tf'].map(fixture);
const EARTH_FRAME = 10013;
const ET = START + 3 * DAY;

function stateOf(set, query, et) {
  const state = new Float64Array(6);
  set.evaluator(query).evaluate(et, state);
  return [...state];
}

// Body −21 is stored in IAU_EARTH, so its link is rotated in the middle of each of these evaluations.
test.each([
  { target: -21, observer: 301 },
  { target: 301, observer: -21, frame: 'SITE_TOPO' },
  { target: -21, observer: 10, correction: 'CN+S' },
  { target: 10, observer: -21, frame: 'IAU_EARTH', correction: 'LT+S' },
])('a frame that evaluates other states leaves %o as it was', (query) => {
  const set = load(...KERNELS);
  const link = set.frames.provider(EARTH_FRAME).linkAt(ET, { after: -Infinity, before: Infinity });
  const fromParent = link.fromParent.bind(link);
  const nested = vi.spyOn(link, 'fromParent').mockImplementation((et, out) => {
    fromParent(et, out);
    stateOf(set, { target: 301, observer: 399, frame: 'ITRF93' }, et + DAY);
    stateOf(set, { target: 499, observer: 301, frame: 'IAU_MARS', correction: 'XCN+S' }, et - DAY);
  });

  expect(stateOf(set, query, ET)).toEqual(stateOf(load(...KERNELS), query, ET));
  expect(nested).toHaveBeenCalled();
});
