// The picture of an instrument's view, from kernels to the coordinates that are drawn. The y axis runs down.
import { expect, test } from 'vitest';
import { loadWholeSet } from '../../src/platform/node/kernels';
import { lookAt } from '../../src/reports/look-answer';
import { pictureOf } from '../../src/reports/look-picture';
import { drawView } from '../../webview/tabs/frames/look/drawing';
import { scratchFolder } from '../support/kernels';
import { madeKernel } from '../support/made-kernels';

const scratch = scratchFolder();

/** An instrument at the origin looks along J2000's +X, to RA 0 and Dec 0. Mars's pole is +Z, and its longitude 180° faces it. */
function drawn(mars: number[], sun: number[]) {
  const at = (body: number, position: number[]) => ({
    body,
    center: -9,
    start: -10,
    stop: 10,
    series: position.map((x) => [x]),
  });
  const text = `\\begindata
    BODY499_RADII = ( 3000 3000 3000 )\n BODY499_POLE_RA = -90\n BODY499_POLE_DEC = 90\n BODY499_PM = ( 0 0 )
    INS-9100_FOV_FRAME = 'J2000'\n INS-9100_FOV_SHAPE = 'RECTANGLE'\n INS-9100_BORESIGHT = ( 1 0 0 )
    INS-9100_FOV_BOUNDARY_CORNERS = ( 1 .1 .1, 1 -.1 .1, 1 -.1 -.1, 1 .1 -.1 )\n`;
  const set = loadWholeSet([
    scratch.write('sky.bsp', madeKernel([at(499, mars), at(10, sun)])),
    scratch.write('camera.ti', text),
  ]);
  const look = lookAt(set, { instrument: -9100, correction: 'NONE' }, 0);
  const picture = pictureOf(set, look);
  set.close();
  return { answer: look.answer, picture, ...drawView(picture, 0.2) };
}

const pointsOf = (path: string) => [...path.matchAll(/(-?[\d.]+),(-?[\d.]+)/g)].map((match) => [+match[1], +match[2]]);

test('a body at a corner is drawn there, and the sky is not mirrored', () => {
  const { bodies, corners, picture } = drawn([1e5, 1e4, 1e4], [0, 1e8, 0]);
  const [x, y] = bodies.find(({ name }) => name === 'MARS')!.point;
  expect(Math.hypot(x - corners[0].point[0], y - corners[0].point[1])).toBeLessThan(12);
  // Mars is north-east of the boresight. Seen from inside the sky, east is a quarter turn anticlockwise from north.
  const clockwiseFromUp = Math.atan2(x, -y);
  expect(Math.cos(clockwiseFromUp - (picture.northAngle - Math.PI / 4))).toBeCloseTo(1, 9);
  expect([picture.right, picture.down, Math.sign(x), Math.sign(y)]).toEqual(['+Y', '+Z', 1, 1]);
});

test('the limb has its angular size, and night is on the side away from the Sun', () => {
  const mars = drawn([3e4, 0, 0], [3e4, 1e8, 0]).bodies.find(({ name }) => name === 'MARS')!;
  for (const [x, y] of pointsOf(mars.disc!)) expect(Math.hypot(x, y)).toBeCloseTo(1000 * Math.asin(0.1), 1);
  const night = pointsOf(mars.night!.area).map(([x]) => x);
  expect(Math.max(...night)).toBeLessThan(0.01);
  expect(Math.min(...night)).toBeLessThan(-99);
  // North is down here, so the body's east is to the left.
  const placeOf = (text: string) => mars.labels.find((label) => label.text === text)!.point;
  expect(placeOf('30°N')[1]).toBeGreaterThan(40);
  expect(placeOf('210°E')[0]).toBeLessThan(-40);
});

test('a target outside the picture is pointed to, and a body behind another is named but not drawn', () => {
  expect(drawn([1e4, -2e4, 0], [-1e8, 0, 0]).pointer).toEqual({ name: 'MARS', angle: -Math.PI / 2 });
  const { answer, bodies } = drawn([3e4, 0, 0], [1e8, 0, 0]);
  expect(answer.inView).toMatchObject([{ name: 'MARS' }, { name: 'SUN', behind: 499 }]);
  expect(bodies.map(({ name }) => name)).toEqual(['MARS']);
});
