import { expect, test } from 'vitest';
import { attempt, type KernelError } from '../../src/core/base/errors';
import { loadKernels } from '../../src/library';
import { CONSTANTS, SAMPLE, START } from '../support/kernels';

const kernels = loadKernels([CONSTANTS, SAMPLE]);
const moon = { target: 'MOON', observer: 'EARTH', et: START };
const site = { body: 'EARTH', latitude: 0.7, longitude: -0.1, height: 1 };
const errorOf = (call: () => unknown) => attempt(call) as KernelError;
const changeFor = (call: () => unknown) => errorOf(call).remedies?.[0].change;
const end = kernels.coverage('MOON')[0][1];

test.each([
  [{ target: 'MARZ' }, { target: 'MARS' }],
  [{ frame: 'IAU_MRAS' }, { frame: 'IAU_MARS' }],
  [{ observer: { ...site, body: 'EARHT' } }, { observer: site }],
  [{ et: end + 1e6 }, { et: expect.closeTo(end, 2) }],
  [{ observer: site, et: end + 1e6 }, { et: expect.closeTo(end, 2) }],
])('the remedy for %j can be spread into the query', (mistake, expected) => {
  const query = { ...moon, ...mistake };
  const change = changeFor(() => kernels.state(query));
  expect(change).toEqual(expected);
  expect(kernels.state({ ...query, ...change }).position).toHaveLength(3);
});

test("a quantity's remedy is tried with the quantity's own arguments", () => {
  const query = { ...moon, other: 'SUN', et: end + 1e6 };
  expect(changeFor(() => kernels.measure('separation', query))).toEqual({ et: expect.closeTo(end, 2) });
});

test("an orientation's remedy names the argument that is wrong", () => {
  expect(changeFor(() => kernels.orientation('IAU_MRAS', START))).toEqual({ frame: 'IAU_MARS' });
  expect(changeFor(() => kernels.orientation('IAU_MARS', START, { from: 'ECLIPJ200' }))).toEqual({
    from: 'ECLIPJ2000',
  });
});

test('remedies are found when they are read, for the query as it was asked', () => {
  const own = loadKernels([SAMPLE]);
  const query = { ...moon, target: 'MARZ' };
  const [read, unread] = [0, 1].map(() => errorOf(() => own.state(query)));
  query.target = 'VENOS';
  expect(read.remedies?.[0].change).toEqual({ target: 'MARS' });
  own.close();
  expect(read.remedies).not.toEqual([]);
  expect(unread.remedies).toEqual([]);
});
