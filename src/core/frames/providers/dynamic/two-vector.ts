// Two-vector frames: one axis lies along a primary vector, and another in its plane with a secondary one.
import { KernelError } from '../../../base/errors';
import { formatMagnitude } from '../../../base/format';
import type { Rotation } from '../../../math/rotation';
import { combine, cross, dot, norm, scaled, type Vector, vectorAt } from '../../../math/vector';
import { epochLabel } from '../../../time/format';
import { readDefiningVector } from './defining-vectors';
import type { Family } from './family';

/** In radians. */
const DEFAULT_TOLERANCE = 1e-3;

/** A vector and its rate. */
type Moving = [value: Vector, rate: Vector];

const AXES = Object.fromEntries(
  ['X', 'Y', 'Z'].flatMap((letter, index) =>
    ['', '+', '-'].map((sign) => [sign + letter, { index, sign: sign === '-' ? -1 : 1 }]),
  ),
);

const signed = (state: Float64Array, sign: number): Moving => [scaled(state, sign), scaled(vectorAt(state, 3), sign)];

const crossed = ([a, aRate]: Moving, [b, bRate]: Moving): Moving => [
  cross(a, b),
  combine(1, cross(aRate, b), 1, cross(a, bRate)),
];

/** u = a / |a|, and u̇ = (ȧ − (u·ȧ)·u) / |a|. */
function normalized([a, rate]: Moving): Moving {
  const scale = 1 / norm(a);
  const u = scaled(a, scale);
  return [u, combine(scale, rate, -scale * dot(u, rate), u)];
}

function setRow(out: Rotation, row: number, [axis, rate]: Moving): void {
  out.set(axis, 3 * row);
  out.set(rate, 9 + 3 * row);
}

export const TWO_VECTOR: Family = {
  noun: 'two-vector frame',
  from: 'J2000',
  read(definition) {
    const { frame, keywords, inputs } = definition;
    const [primary, secondary] = ['PRI_', 'SEC_'].map((prefix) => ({
      ...keywords.choice(`${prefix}AXIS`, AXES),
      vector: readDefiningVector({ ...definition, keywords: keywords.under(prefix) }),
    }));
    if (primary.index === secondary.index)
      throw keywords.reject('SEC_AXIS', 'lies along the primary axis. Choose another axis.');
    const tolerance = keywords.has('ANGLE_SEP_TOL') ? keywords.number('ANGLE_SEP_TOL') : DEFAULT_TOLERANCE;
    const isCyclic = secondary.index === (primary.index + 1) % 3;

    const degenerate = (et: number, angle: number): KernelError => {
      const cause = Number.isNaN(angle)
        ? 'one of its vectors has no length'
        : `its vectors are ${formatMagnitude(angle)} rad from parallel, and must be at least ${tolerance} rad (ANGLE_SEP_TOL)`;
      const message = `${inputs.subject} has no axes at ${epochLabel(et)}: ${cause}. Choose another epoch or frame.`;
      return new KernelError('no-orientation', message, { frame: frame.name, et });
    };

    return (et, out) => {
      const first = normalized(signed(primary.vector(et), primary.sign));
      const toward = normalized(signed(secondary.vector(et), secondary.sign));
      const across = crossed(first, toward);
      const angle = Math.atan2(norm(across[0]), Math.abs(dot(first[0], toward[0])));
      if (!(angle >= tolerance && angle > 0)) throw degenerate(et, angle);
      const second = crossed(normalized(across), first);
      setRow(out, primary.index, first);
      setRow(out, secondary.index, second);
      setRow(out, 3 - primary.index - secondary.index, isCyclic ? crossed(first, second) : crossed(second, first));
    };
  },
};
