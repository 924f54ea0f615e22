import { expect, test } from 'vitest';
import { BUILT_IN_FRAMES } from '../../../src/core/naif/frame-table';
import { INERTIAL_ROTATIONS } from '../../../src/core/naif/inertial-table';
import { ARCSECOND } from '../../../src/core/base/units';

test('each inertial frame has an orthonormal matrix', () => {
  const inertial = BUILT_IN_FRAMES.filter((frame) => frame.frameClass === 1);
  expect(inertial).toHaveLength(21);
  for (const { id } of inertial) {
    const m = INERTIAL_ROTATIONS.get(id)!;
    for (const a of [0, 3, 6]) {
      for (const b of [0, 3, 6])
        expect(m[a] * m[b] + m[a + 1] * m[b + 1] + m[a + 2] * m[b + 2]).toBeCloseTo(Number(a === b), 14);
    }
  }
});

test("matrices rotate from J2000: the ecliptic's pole lies towards 18 h", () => {
  const { id } = BUILT_IN_FRAMES.find((frame) => frame.name === 'ECLIPJ2000')!;
  expect(INERTIAL_ROTATIONS.get(id)![7]).toBeCloseTo(-Math.sin(84381.448 * ARCSECOND), 14);
});
