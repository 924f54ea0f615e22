import { expect, test } from 'vitest';
import { answer, answers } from '../support/answers';
import { expectClose, load, errorFrom } from '../support/expectations';
import { DAY, fixture, START } from '../support/kernels';

test.each(answers('euler-angles'))("one CK frame from another has CSPICE's angles in the order $name", (expected) => {
  const [from, frame] = expected.frames;
  const actual = load(expected.load.map(fixture)).orientation(frame, expected.et, { from, eulerOrder: expected.name });
  for (const key of ['rotation', 'quaternion', 'angularVelocity', 'eulerAngles', 'eulerRates'] as const)
    expectClose(key, actual[key], expected[key], 0, 1e-12);
  const own = [0, 3, 6].map((row) =>
    expected.angularVelocity.reduce((sum, w, i) => sum + w * expected.rotation[row + i], 0),
  );
  expectClose('along its own axes', actual.ownAngularVelocity, own, 0, 1e-12);
});

test('an instrument needs no frame kernel, and a spacecraft stands for its bus', () => {
  const [et, ...row] = answer('ck-types', 'layers').rows[1];
  const kernels = load(['clocks.tsc', 'ck-layers.bc'].map(fixture));
  for (const frame of [-61000, '-61000', 'JUNO'])
    expectClose('rotation', kernels.orientation(frame, et).rotation, row.slice(0, 9), 1e-12);
});

test('a frame is given from its own base, though the base has no data and no name', () => {
  const kernels = load(['sclk/kite.tsc', 'ck/kite_platform.bc'].map((name) => fixture(`archive/${name}`)));
  const expected = load([fixture('archive/mk/kite.tm')]).transform('KITE_SPACECRAFT', 'KITE_PLATFORM', START + DAY);
  expect(kernels.orientation(-777100, START + DAY, { from: '-777000' }).rotation).toEqual(expected.rotation);
  expect(errorFrom(() => kernels.orientation(-777100, START + DAY)).code).toBe('unknown-frame');
});

test("a body's own angles give way to those from the frame that is asked for", () => {
  const kernels = load([fixture('spin.bpc')]);
  const [own, chosen] = [{}, { from: 'J2000' }].map((options) => kernels.orientation('ITRF93', START + DAY, options));
  expect([own.baseFrame, chosen.baseFrame]).toEqual([17, 1]);
  expect(chosen.rotation).toEqual(own.rotation);
  expect(chosen.eulerAngles[1]).toBeCloseTo(Math.acos(own.rotation[8]), 12);
});

test('the ecliptic is the equator turned about X by the obliquity', () => {
  const { eulerAngles } = load([]).orientation('ECLIPJ2000', 0, { eulerOrder: 'XYZ' });
  expectClose('angles', eulerAngles, [(84381.448 / 648000) * Math.PI, 0, 0], 1e-15);
});
