import { expect, test } from 'vitest';
import { DEGREE } from '../../../src/core/base/units';
import { fromGeodetic, toGeodetic } from '../../../src/core/math/ellipsoid';
import { isSiteText, parseSite } from '../../../src/core/set/site';
import { errorFrom } from '../../support/expectations';
import { fixture, SAMPLE } from '../../support/kernels';
import { load } from './cruise';

const set = load(SAMPLE, fixture('constants.tpc'));

test.each([
  ['EARTH@42.3,-3.7,0.86', 'EARTH', 42.3, -3.7, 0.86],
  ['mars @ -4.59 137.44', 'mars', -4.59, 137.44, 0],
  ['42.34° N, 3.70° W', 'EARTH', 42.34, -3.7, 0],
  ['42.34, −3.70', 'EARTH', 42.34, -3.7, 0],
  [`399@42°30'36"N 3°45'W 860 m`, '399', 42.51, -3.75, 0.86],
  ['EARTH@33°52′12″S, 151°12′E, 58m', 'EARTH', -33.87, 151.2, 0.058],
  ['MOON@S 89.5 E 10 -2 km', 'MOON', -89.5, 10, -2],
  ['EARTH@3.7W,42.3N', 'EARTH', 42.3, -3.7, 0],
  ['EARTH@-0:30:00 10:15', 'EARTH', -0.5, 10.25, 0],
  ['EARTH@42.3N3.7W', 'EARTH', 42.3, -3.7, 0],
])('%s is a site', (text, body, latitude, longitude, height) => {
  expect(isSiteText(text)).toBe(true);
  const close = (value: number) => expect.closeTo(value, 12);
  expect(parseSite(text)).toEqual({
    body,
    latitude: close(latitude * DEGREE),
    longitude: close(longitude * DEGREE),
    height: close(height),
  });
});

test.each(['399', '-82', '2004 MN4', '1999 JU3', '67P', '1,000', 'DSS-14', '433 EROS', 'S/2004 N 1'])(
  '%s is no site',
  (text) => {
    expect(isSiteText(text)).toBe(false);
  },
);

test.each([
  'EARTH@',
  'EARTH@42',
  'EARTH@42N,3N',
  'EARTH@-42S,3',
  'EARTH@42,3,1 ft',
  'EARTH@91,0',
  'EARTH@0,400',
  `EARTH@1°61',0`,
  'EARTH@42,3,-3,7',
])('%s is rejected', (observer) => {
  expect(errorFrom(() => set.resolve({ target: 'SUN', observer })).code).toBe('bad-argument');
});

test('degrees in the place of radians, and a body with no radii, are rejected', () => {
  const site = { body: 399, latitude: 42.3, longitude: -3.7, height: 0 };
  expect(errorFrom(() => set.resolve({ target: 10, observer: site })).message).toMatch(/42.3 rad/);
  expect(errorFrom(() => set.resolve({ target: 10, observer: 'VENUS@0,0' })).code).toBe('no-constant');
});

test("a site's label reads back, and the site stays where it is in another frame", () => {
  const query = set.resolve({ target: 'SUN', observer: 'EARTH@-42.123456,3.7,0.86' });
  expect(set.resolve({ target: 'SUN', observer: set.names.observer(query) })).toEqual(query);
  expect(set.resolve({ ...query, frame: 'ECLIPJ2000' }).site).toEqual(query.site);
  expect(set.resolve({ ...query, observer: 'MOON' }).site).toBeUndefined();
});

test.each([
  [0.7, -2, 400],
  [Math.PI / 2, 0, 1e9],
  [0, 1, -2],
  [-1.2, 3, 0],
])('on a triaxial body, %d, %d at a height of %d leads back to itself', (latitude, longitude, height) => {
  const radii = [17, 5.5, 6] as const;
  const { normal, height: found } = toGeodetic(radii, fromGeodetic(radii, latitude, longitude, height));
  expect(Math.abs(found - height)).toBeLessThan(1e-13 * (Math.abs(height) + 17));
  expect(normal[2]).toBeCloseTo(Math.sin(latitude), 12);
  expect(normal[1]).toBeCloseTo(Math.cos(latitude) * Math.sin(longitude), 12);
});

test("the centre's nearest point is a pole", () => {
  expect(toGeodetic([3, 3, 2], [0, 0, 0])).toEqual({ height: expect.closeTo(-2, 12), normal: [0, 0, 1] });
});
