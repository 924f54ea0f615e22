// A view of a shape model, held against single rays, whose intercepts and lighting other tests compare with CSPICE's.
import { expect, test } from 'vitest';
import { runToEnd } from '../../src/core/base/job';
import type { MapPoint } from '../../src/core/geometry/surface/map-polygons';
import { KernelSet } from '../../src/core/set/kernel-set';
import { combine } from '../../src/core/math/vector';
import { DISK } from '../../src/platform/node/disk';
import { Footprints } from '../../src/reports/footprints';
import { lookAt } from '../../src/reports/look-answer';
import { reliefOf } from '../../src/reports/look-relief';
import { SurfaceAnswers } from '../../src/reports/surface-answer';
import { DAY, fixture, SAMPLE, START } from '../support/kernels';

const DEGREE = Math.PI / 180;
const PATHS = [SAMPLE, ...['phobos.bsp', 'phobos.tpc', 'shape.bds', 'phobos.ti'].map(fixture)];
const set = runToEnd(KernelSet.load(PATHS, DISK));
const QUERY = { target: 'PHOBOS', observer: -76, correction: 'CN+S' };
const frame = 'PROBE_CAMERA';
const rays = new SurfaceAnswers(set, { ...QUERY, shape: 'dsk', point: 'intercept', instrument: frame });

/** How often a ring goes round a point, anticlockwise. */
const windings = (ring: MapPoint[], [x, y]: MapPoint) =>
  ring.slice(1).reduce((sum, [toX, toY], i) => {
    const [fromX, fromY] = ring[i];
    const isAbove = fromX <= x !== toX <= x && fromY + ((toY - fromY) * (x - fromX)) / (toX - fromX) > y;
    return sum + (isAbove ? Math.sign(fromX - toX) : 0);
  }, 0);

test('a footprint on a DSK holds what the boresight meets, and not the far side', () => {
  const footprints = new Footprints(set, QUERY, frame, 'dsk');
  const edges = new Set<unknown>();
  for (let i = 0; i < 8; i++) {
    const et = START + (0.3 + 1.0881 * i) * DAY;
    const [{ geometry, properties }] = footprints.geoJson([runToEnd(footprints.at(et))]).features;
    const rings = geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat();
    const holds = (point: MapPoint) => rings.reduce((sum, ring) => sum + windings(ring, point), 0);
    const { longitude, latitude } = rays.at(et)!;
    const [x, y] = [((longitude / DEGREE + 180) % 360) - 180, latitude / DEGREE];
    expect([holds([x, y]), holds([x - 180 * Math.sign(x), -y])], `epoch ${i}`).toEqual([1, 0]);
    edges.add(properties.edge);
  }
  expect(edges).toContain('field and limb');
});

test("each pixel of the picture has its own ray's lighting, with cast shadows", () => {
  const et = START + 1.5 * DAY;
  const look = lookAt(set, { instrument: frame, shape: 'dsk' }, et);
  const { left, top, width, height, side, shades } = runToEnd(reliefOf(set, look, 0.6))!;
  const kinds = new Set<string>();
  for (let i = 0; i < shades.length; i += 37) {
    const [x, y] = [left + (width * ((i % side) + 0.5)) / side, top + (height * (Math.floor(i / side) + 0.5)) / side];
    const off = Math.hypot(x, y);
    const direction = combine(1, combine(x, look.axes.right, y, look.axes.down), off / Math.tan(off), look.axes.ahead);
    const point = rays.at(et, { frame, direction });
    const cosine = Math.cos(point?.incidence ?? 0);
    expect(shades[i]).toBe(!point ? 0 : point.lit ? Math.floor(2 + 253 * cosine) : 1);
    kinds.add(!point ? 'sky' : point.lit ? 'lit' : cosine > 0 ? 'shadow' : 'night');
  }
  expect([...kinds].sort()).toEqual(['lit', 'night', 'shadow', 'sky']);
});
