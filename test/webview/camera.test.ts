import { expect, it } from 'vitest';
import { extentOf, faceOn, PLANES, project } from '../../webview/tabs/plot/pictures/camera';
import { drawnPositionAt, epochNear } from '../../webview/tabs/plot/pictures/drawn-path';

const trajectoryOf = (rows: number[][]) => ({
  ets: Float64Array.from(rows.keys()),
  states: Float64Array.from(rows.flat()),
  gaps: [],
  gapCount: 0,
  boundaries: [],
});

const [u, v] = [
  [0.6, 0.8, 0],
  [-0.4, 0.3, Math.sqrt(0.75)],
];
const circle = trajectoryOf(
  Array.from({ length: 361 }, (_, degrees) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    return [...u.map((a, i) => 7000 * (cos * a + sin * v[i])), ...u.map((a, i) => cos * v[i] - sin * a)];
  }),
);
const seenFrom = (angles: { yaw: number; pitch: number }) =>
  project({ ...angles, zoom: 1, pan: [0, 0] }, extentOf([circle]), 800, 400);

it('shows a tilted circle as a circle when it faces it, at the scale that it states', () => {
  const { toScreen, pixelsInKm } = seenFrom(faceOn(circle));
  const [x0, y0] = toScreen([0, 0, 0]);
  for (let at = 0; at < circle.states.length; at += 6) {
    const [x, y] = toScreen(circle.states, at);
    expect(Math.hypot(x - x0, y - y0) / pixelsInKm).toBeCloseTo(7000, 6);
  }
});

it.each(Object.keys(PLANES))('puts the first axis of %s to the right, and the second up', (name) => {
  const { right, up } = seenFrom(PLANES[name]);
  expect([right['XYZ'.indexOf(name[0])], up['XYZ'.indexOf(name[1])]]).toEqual([1, 1]);
});

it('finds the epoch under a click on the path, and none away from it', () => {
  const projection = seenFrom(faceOn(circle));
  expect(epochNear(circle, projection, ...projection.toScreen(circle.states, 6 * 100))).toBeCloseTo(100, 6);
  expect(epochNear(circle, projection, ...projection.toScreen([0, 0, 0]))).toBeUndefined();
});

it('puts no marker in a gap or outside the samples', () => {
  const at = (x: number) => [x, x, x, 0, 0, 0];
  const path = trajectoryOf([at(0), at(10), at(NaN), at(30)]);
  const xs = [-1, 0, 0.5, 1, 1.5, 2.5, 3, 4].map((et) => drawnPositionAt(path, et)?.[0]);
  expect(xs).toEqual([undefined, 0, 5, 10, undefined, undefined, 30, undefined]);
});
