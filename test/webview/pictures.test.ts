import { expect, test } from 'vitest';
import { dot, type Vector } from '../../src/core/math/vector';
import { partsAbove } from '../../webview/tabs/plot/pictures/drawn-path';
import { globeOf } from '../../webview/tabs/plot/pictures/globe';
import { cutAtEdges, nightSide } from '../../webview/tabs/plot/pictures/world-map';

test("a flattened body's outline has its radii, and its far side is not near", () => {
  const globe = globeOf([3, 3, 2], [1, 0, 0, 0, 1, 0, 0, 0, 1], { right: [1, 0, 0], up: [0, 0, 1] });
  expect([0, 2].map((axis) => Math.max(...globe.outline.map((point) => point[axis])))).toEqual([
    expect.closeTo(3, 9),
    expect.closeTo(2, 9),
  ]);
  // With x to the right and z up, the camera is on the side of −y.
  expect([-5, 5].map((y) => Math.sign(globe.nearness([0, y, 0])))).toEqual([1, -1]);
});

test('a line is cut exactly where it sets', () => {
  expect(
    partsAbove(
      [
        [0, 0, 1],
        [4, 0, -3],
      ],
      ([, , z]) => z,
    ),
  ).toEqual([
    [0, 0, 1],
    [1, 0, 0],
    [NaN, NaN, NaN],
  ]);
});

test('a track leaves the map by one edge and returns by the other', () => {
  const [east, west] = [Math.PI - 0.25, 0.75 - Math.PI];
  expect(
    cutAtEdges([
      [east, 0],
      [west, 1],
    ]),
  ).toEqual([
    [east, 0],
    [Math.PI, 0.25],
    [NaN, NaN],
    [-Math.PI, 0.25],
    [west, 1],
  ]);
});

test('the night side runs along the terminator, and round the pole of winter', () => {
  const sun: Vector = [0.48, 0.64, 0.6];
  const outline = nightSide(sun);
  expect(outline.at(-1)![1]).toBe(-Math.PI / 2);
  for (const [longitude, latitude] of outline.slice(0, -2)) {
    const up = [Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude)];
    expect(dot(up, sun)).toBeCloseTo(0, 12);
  }
});
