import { expect, it } from 'vitest';
import { type Box, placeLabel } from '../../webview/tabs/plot/pictures/label-placement';

const PICTURE = { left: 0, top: 0, width: 300, height: 300 };
const areApart = (a: Box, b: Box) =>
  a.left + a.width <= b.left || b.left + b.width <= a.left || a.top + a.height <= b.top || b.top + b.height <= a.top;

it.each([
  [150, 150],
  [290, 150],
  [150, 295],
  [0, 20],
])('keeps three labels of the point %d, %d inside the picture, apart, and off a caption', (x, y) => {
  const taken = [{ left: x + 5, top: y, width: 24, height: 13 }];
  for (const width of [26, 22, 90]) {
    const box = placeLabel([x, y], width, true, PICTURE, taken);
    expect(taken.filter((other) => !areApart(box, other))).toEqual([]);
    expect(Math.min(box.left, box.top, 300 - box.left - width, 300 - box.top - box.height)).toBeGreaterThanOrEqual(0);
    taken.push(box);
  }
});
