import { describe, expect, it } from 'vitest';
import { runToEnd } from '../../../src/core/base/job';
import { memorySource } from '../../../src/core/containers/byte-source';
import { PageCache } from '../../../src/core/containers/daf/words';
import { readDsk } from '../../../src/core/containers/das/dsk';
import { combine, cross, dot, scaled, unit } from '../../../src/core/math/vector';
import { KernelSet } from '../../../src/core/set/kernel-set';
import { surfaceOf } from '../../../src/core/set/surfaces';
import { SegmentTracer } from '../../../src/core/surfaces/plates/segment-tracer';
import { DISK } from '../../../src/platform/node/disk';
import { Random } from '../../fuzz/random';
import { expectClose, errorFrom } from '../../support/expectations';
import { fixture, fixtureBytes, scratchFolder, START } from '../../support/kernels';
import { bigEndianDas, globe, madeDsk, type Mesh } from '../../support/shapes';

const scratch = scratchFolder();
const ANSWERS = JSON.parse(fixtureBytes('shapes.json').toString());
const IAU_PHOBOS = 10021;

function withPhobos(paths: string[], use: (surface: ReturnType<typeof surfaceOf>) => void): void {
  const set = runToEnd(KernelSet.load(paths, DISK));
  try {
    use(surfaceOf(set, { body: 401, shape: 'dsk', frameId: IAU_PHOBOS }));
  } finally {
    set.close();
  }
}

describe.each(['shape.bds', 'shape-tiles.bds'])('%s', (name) => {
  it.each(['little', 'big'])("gives CSPICE's intercepts, plates and normals when %s-endian", (order) => {
    const path = order === 'big' ? scratch.write(name, bigEndianDas(fixtureBytes(name))) : fixture(name);
    withPhobos([path], (surface) => {
      for (const { origin, direction, et, point, plate, normal } of ANSWERS[name].rays) {
        const spot = surface.intercept(origin, direction, et);
        if (!point) expect(spot).toBeUndefined();
        else {
          expect(spot).toMatchObject({ plate });
          expectClose('point and normal', [...spot!.position, ...spot!.normal], [...point, ...normal], 1e-12);
        }
      }
    });
  });
});

it('places a segment by its own frame', () => {
  const frames = `KPL/FK\n\\begindata
    FRAME_TILTED = 1400001\nFRAME_1400001_NAME = 'TILTED'\nFRAME_1400001_CLASS = 4\nFRAME_1400001_CLASS_ID = 1400001
    FRAME_1400001_CENTER = 401\nTKFRAME_1400001_RELATIVE = 'IAU_PHOBOS'\nTKFRAME_1400001_SPEC = 'MATRIX'
    TKFRAME_1400001_MATRIX = ( 0 1 0  -1 0 0  0 0 1 )\n`;
  // One plate across the frame's +X axis, which is Phobos's +Y.
  const wall = {
    vertices: [
      [5, -1, -1],
      [5, 1, -1],
      [5, 0, 2],
    ],
    plates: [[1, 2, 3]],
  };
  withPhobos(
    [scratch.write('tilted.tf', frames), scratch.write('wall.bds', madeDsk(wall, { frame: 1400001 }))],
    (surface) => {
      const { position, normal } = surface.intercept([0.25, 30, 0], [0, -2, 0], START)!;
      expectClose('point and normal', [...position, ...normal], [0.25, 5, 0, 0, 1, 0], 1e-14);
      expect(surface.intercept([30, 0.25, 0], [-2, 0, 0], START)).toBeUndefined();
    },
  );
});

it('gives an error, not a miss, at an epoch that no segment covers', () => {
  withPhobos([fixture('shape.bds')], (surface) => {
    const error = errorFrom(() => surface.intercept([40, 0, 0], [-1, 0, 0], 2e10));
    expect(error).toMatchObject({ code: 'no-shape', details: { coverage: [[-1e10, 1e10]] } });
  });
});

it('names the damaged file that may have had the shape', () => {
  const cut = scratch.write('cut.bds', fixtureBytes('shape.bds').subarray(0, 5000));
  expect(errorFrom(() => withPhobos([cut], () => {})).message).toMatch(/No DSK.*cut.bds is cut short/);
});

/** By Cramer's rule on every plate, each grown by `growth`. */
function nearestOfAll({ vertices, plates }: Mesh, from: number[], direction: number[], growth: number): number {
  let nearest = Infinity;
  for (const plate of plates) {
    const [a, b, c] = plate.map((number) => vertices[number - 1]);
    const [ab, ac, toVertex] = [b, c, from].map((point) => combine(1, point, -1, a));
    const volume = dot(ab, cross(direction, ac));
    const u = dot(toVertex, cross(direction, ac)) / volume;
    const v = dot(direction, cross(toVertex, ab)) / volume;
    const distance = dot(ac, cross(toVertex, ab)) / volume;
    if (Math.abs(volume) > 1e-9 && Math.min(u, v, 1 - u - v) >= -growth && distance >= 0)
      nearest = Math.min(nearest, distance);
  }
  return nearest;
}

it.each([1, 2, 3, 4, 5, 6])('the indexed ray is the nearest of all plates, on random mesh %i', (seed) => {
  const random = new Random(28, seed);
  const anyVector = (size: number) => [0, 1, 2].map(() => size * (2 * random.fraction() - 1));
  const mesh = globe(3 + random.below(5), () => 6 + 8 * random.fraction());
  // Whole coordinates put vertices, and rays along the axes, on the walls of voxels.
  const isOnWalls = seed % 2 === 0;
  if (isOnWalls) mesh.vertices = mesh.vertices.map((vertex) => vertex.map(Math.round));
  const voxelSize = isOnWalls ? 2 : 1.5 + 6 * random.fraction();
  const bytes = madeDsk(mesh, { voxelSize, scale: 1 + random.below(4) });
  // So small a cache drops pages and voxels all the time.
  const tracer = new SegmentTracer(runToEnd(readDsk(memorySource('made.bds', bytes), new PageCache(6))).segments[0]);
  for (let i = 0; i < 300; i++) {
    const [a, b] = random.pick(mesh.plates).map((number) => mesh.vertices[number - 1]);
    const share = random.fraction();
    const goal = [a, combine(share, a, 1 - share, b), anyVector(14)][i % 3];
    const alongAxis = goal.with(random.below(3), random.pick([-30, 30]));
    const from = random.pick([anyVector(0.5), scaled(unit(anyVector(1)), 50), anyVector(15), alongAxis]);
    const direction = unit(combine(1, goal, -1, from));
    const distance = tracer.trace(from, direction, Infinity, true)?.distance ?? Infinity;
    const what = `ray ${i}`;
    expect(distance, what).toBeLessThanOrEqual(nearestOfAll(mesh, from, direction, 1e-12) + 1e-8);
    expect(distance, what).toBeGreaterThanOrEqual(nearestOfAll(mesh, from, direction, 1e-8) - 1e-8);
    // From outside, the first plate faces the ray, unless the ray only grazes it.
    if (Math.hypot(...from) > 25 && i % 3 === 2)
      expect(tracer.trace(from, direction)?.distance ?? Infinity).toBe(distance);
    // The mesh is closed, so no ray gets out.
    if (Math.hypot(...from) < 1) expect(distance, what).toBeLessThan(Infinity);
  }
});
