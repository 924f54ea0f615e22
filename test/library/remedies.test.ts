import { expect, test } from 'vitest';
import { attempt, type KernelError } from '../../src/core/base/errors';
import { loadKernels } from '../../src/library';
import { CONSTANTS, DAY, fixture, SAMPLE, START } from '../support/kernels';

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

test("a third body's typo is not blamed on the observer", () => {
  expect(errorOf(() => kernels.measure('separation', { ...moon, other: 'SUNN' })).remedies).toEqual([]);
});

test('many states get the remedies of the first that fails, and the epochs that are covered', () => {
  const ets = Float64Array.of(START, end + DAY, end);
  const query = { target: 'MOON', observer: 'EARTH' };
  expect(changeFor(() => kernels.states(query, ets))).toEqual({ ets: Float64Array.of(START, end) });
  expect(changeFor(() => kernels.states({ ...query, target: 'MARZ' }, ets))).toEqual({ target: 'MARS' });
});

test.each([
  [{ target: 'MARZ' }, { target: 'MARS' }],
  [{ observer: { ...site, body: 'EARHT' } }, { observer: site }],
  [
    { start: end + 10 * DAY, stop: end + 12 * DAY },
    { start: end - 2 * DAY, stop: end },
  ],
])('the remedy for %j can be spread into a search', (mistake, expected) => {
  const search = { target: 'MOON', observer: 'EARTH', when: 'range > 1', start: START, stop: START + DAY, ...mistake };
  const change = changeFor(() => kernels.findEvents(search));
  expect(change).toEqual(expected);
  expect(kernels.findEvents({ ...search, ...change }).intervals).toHaveLength(1);
});

test("a surface point's remedy is tried in the target's own frame", () => {
  const query = { target: 'MARS', observer: 'EARTH', point: 'sub-observer', et: end + DAY } as const;
  expect(changeFor(() => kernels.surfacePoint(query))).toEqual({ et: expect.closeTo(end, 2) });
  expect(changeFor(() => kernels.surfacePoint({ ...query, target: 'MARZ' }))).toEqual({ target: 'MARS' });
});

test.each([
  [{ instrument: 'KITE_MAPER' }, { instrument: 'KITE_MAPPER' }],
  [{ target: 'MARZ' }, { target: 'MARS' }],
  [{ observer: 'KITEE' }, { observer: 'KITE' }],
  [{ et: START - 400 * DAY }, { et: expect.any(Number) }],
])('the remedy for %j can be spread into a look', (mistake, expected) => {
  const kite = loadKernels([fixture('archive/mk/kite.tm'), fixture('kite.ti')]);
  const query = { instrument: 'KITE_MAPPER', et: 820604289, ...mistake };
  const change = changeFor(() => kite.look(query));
  expect(change).toEqual(expected);
  expect(kite.look({ ...query, ...change }).instrument).toBe(-777910);
});
