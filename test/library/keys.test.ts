import { expect, test } from 'vitest';
import { loadKernels, mergeKernels, subsetKernel } from '../../src/library';
import { errorFrom } from '../support/expectations';
import { fixture, SAMPLE } from '../support/kernels';

const kernels = loadKernels([fixture('constants.tpc'), SAMPLE]);
const et = kernels.parseEpoch('2026-01-01');
const moon = { target: 'MOON', observer: 'EARTH', et };
const search = { ...moon, start: et, stop: et + 86400, quantity: 'range', relation: 'local-min' } as const;

const QUERY_CALLS = {
  state: (extra: object) => kernels.state({ ...moon, ...extra }),
  states: (extra: object) => kernels.states({ ...moon, ...extra }, Float64Array.of(et)),
  measure: (extra: object) => kernels.measure('range', { ...moon, ...extra }),
  findEvents: (extra: object) => kernels.findEvents({ ...search, ...extra }),
};

function expectToName(ours: string, call: () => unknown) {
  expect(errorFrom(call)).toMatchObject({ code: 'bad-argument', message: expect.stringContaining(`Use "${ours}"`) });
}

test.each(Object.entries(QUERY_CALLS))('%s names our key for one that it would ignore', (_, call) => {
  // The query is then one that the set remembers.
  call({});
  for (const key of ['abcorr', 'ABCORR', 'ab_corr', 'aberration', 'corection', 'Correction'])
    expectToName('correction', () => call({ [key]: 'LT' }));
  for (const key of ['ref', 'refFrame', 'fram', 'farme']) expectToName('frame', () => call({ [key]: 'ECLIPJ2000' }));
  expectToName('correction', () => call({ correction: 'NONE', abcorr: 'LT' }));
  expectToName('observer', () => call({ observer: undefined, obs: 'EARTH' }));
  expectToName('longitude', () => call({ observer: { body: 'EARTH', latitude: 0, lon: 0, height: 0 } }));
});

test.each(Object.entries(QUERY_CALLS))("%s takes a program's own keys", (_, call) => {
  const own = { name: 'pass', id: 7, label: 'x', step: 60, time: 'noon', color: 'red', targets: [], ref: undefined };
  expect(call(own)).toEqual(call({}));
  expect(call({ correction: 'LT', abcorr: 'LT' })).toEqual(call({ correction: 'LT' }));
});

test('the other calls check their keys before they do anything', () => {
  expectToName('from', () => kernels.orientation('IAU_MARS', et, { ref: 'ECLIPJ2000' } as object));
  expectToName('eulerOrder', () => kernels.orientation('IAU_MARS', et, { euler_order: 'ZYX' } as object));
  expectToName('pathValues', () => loadKernels([], { pathValue: {} } as object));
  expectToName('stop', () => subsetKernel(SAMPLE, '', { start: et, end: et + 1 } as object));
  expectToName('bodies', () => mergeKernels([SAMPLE], '', { body: 'MOON' } as object));
});

test('options that are text or a list are not ignored', () => {
  for (const call of [
    () => kernels.orientation('IAU_MARS', et, 'ECLIPJ2000' as never),
    () => subsetKernel(SAMPLE, '', [301] as never),
    () => mergeKernels([SAMPLE], '', 'MOON' as never),
  ])
    expect(errorFrom(call).message).toContain('Give an object');
});

test('an orientation takes no second frame but "from", and does not advise the inverse rotation', () => {
  expectToName('from', () => kernels.orientation('IAU_MARS', et, { frame: 'ECLIPJ2000' } as object));
  const { message } = errorFrom(() => kernels.orientation('IAU_MARS', et, { to: 'ECLIPJ2000' } as object));
  expect(message).toContain('to the frame in the first argument');
});

test.each([
  [{ quantity: 'range', relation: '<', value: 1, occultedBy: 'SUN' }, 'quantity or occultedBy'],
  [{ when: 'eclipses', kind: 'full' }, '"kind"'],
  [{ when: 'altitude min', shape: 'dsk' }, '"shape"'],
  [{ occultedBy: 'SUN', shape: 'dsk' }, 'not a DSK'],
])('a search drops no part of %j', (condition, named) => {
  const asked = { ...moon, start: et, stop: et + 86400, ...condition };
  expect(errorFrom(() => kernels.findEvents(asked as never)).message).toContain(named);
});
