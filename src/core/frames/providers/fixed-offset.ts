// Frames that never turn against their parent: the built-in inertial frames (class 1) and TK frames (class 4).
import { KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import { type Axis, fixedRotation, fromQuaternion, identity, invert, type Rotation, turn } from '../../math/rotation';
import { cross, dot, scaled, unit, vectorAt } from '../../math/vector';
import type { FrameDefinition } from '../../naif/frame-table';
import { INERTIAL_ROTATIONS } from '../../naif/inertial-table';
import { normalizeName } from '../../naif/names';
import type { VariablePool } from '../../text/pool';
import { ARCSECOND, DEGREE } from '../../base/units';
import { type FrameDefinitions, J2000 } from '../definitions';
import { type FrameProvider, withOneLink } from '../provider';

const ANGLE_UNITS = new Map([
  ['RADIANS', 1],
  ['DEGREES', DEGREE],
  ['ARCMINUTES', 60 * ARCSECOND],
  ['ARCSECONDS', ARCSECOND],
  ['HOURANGLE', 15 * DEGREE],
  ['MINUTEANGLE', 900 * ARCSECOND],
  ['SECONDANGLE', 15 * ARCSECOND],
]);

const fixedTo = (parent: number, fromParent: Rotation, variable?: string): FrameProvider =>
  withOneLink({
    parent,
    isFixed: true,
    variable,
    fromParent: (_, out) => out.set(fromParent),
    source: () => ({ variable }),
  });

/** The rotation from J2000 to a built-in inertial frame. */
export function inertialFromJ2000(id: number): Rotation | undefined {
  const rows = INERTIAL_ROTATIONS.get(id);
  return rows && fixedRotation(rows);
}

export function inertialProvider({ classId }: FrameDefinition): FrameProvider | undefined {
  const rotation = inertialFromJ2000(classId);
  return rotation && fixedTo(J2000, rotation);
}

/** As in CSPICE, a TK frame's keywords use its class ID, or the name of the frame that has that ID. */
export function fixedOffsetProvider(
  frame: FrameDefinition,
  pool: VariablePool,
  definitions: FrameDefinitions,
): FrameProvider {
  const owner = definitions.knownName(frame.classId) ?? frame.name;
  const optionalKey = (item: string): string | undefined =>
    pool.oneOf(`TKFRAME_${frame.classId}_${item}`, `TKFRAME_${owner}_${item}`);
  const keyOf = (item: string): string => {
    const key = optionalKey(item);
    if (key) return key;
    const cause = owner === frame.name ? '' : `, whose class ID ${frame.classId} is the ID of ${printable(owner)},`;
    const message = `The fixed-offset frame ${printable(frame.name)}${cause} lacks TKFRAME_${printable(owner)}_${item}. Add the frame kernel (.tf) that sets it.`;
    throw new KernelError('no-orientation', message, { frame: frame.name });
  };
  const text = (item: string): string => normalizeName(pool.strings(keyOf(item))?.[0] ?? '');
  const numbers = (item: string, count: number): number[] => {
    const values = pool.numbers(keyOf(item)) ?? [];
    if (values.length !== count) throw pool.refuse(keyOf(item), `has ${values.length} values, and needs ${count}.`);
    return values;
  };
  const finite = (item: string, rotation: Rotation): Rotation => {
    if (rotation.every(Number.isFinite)) return rotation;
    throw pool.refuse(keyOf(item), 'describes no rotation. Correct its values.');
  };

  const fromAngles = (): Rotation => {
    const size = optionalKey('UNITS') ? ANGLE_UNITS.get(text('UNITS')) : 1;
    if (!size)
      throw pool.refuse(
        keyOf('UNITS'),
        `is ${quote(text('UNITS'))}. Use one of ${[...ANGLE_UNITS.keys()].join(', ')}.`,
      );
    const [angles, axes] = [numbers('ANGLES', 3), numbers('AXES', 3)];
    if (!axes.every((axis) => [1, 2, 3].includes(axis)))
      throw pool.refuse(keyOf('AXES'), `is ${axes.join(', ')}. Each axis is 1, 2 or 3.`);
    const rotation = identity();
    for (const i of [2, 1, 0]) turn(rotation, axes[i] as Axis, angles[i] * size);
    return rotation;
  };
  const toRelative = (): Rotation => {
    const spec = text('SPEC');
    if (spec === 'ANGLES') return fromAngles();
    if (spec === 'MATRIX') return finite('MATRIX', fromColumns(numbers('MATRIX', 9)));
    if (spec === 'QUATERNION') return finite('Q', fromQuaternion(numbers('Q', 4)));
    throw pool.refuse(keyOf('SPEC'), `is ${quote(spec)}. Use MATRIX, ANGLES or QUATERNION.`);
  };
  const [relative, rotation] = [text('RELATIVE'), toRelative()];
  return fixedTo(definitions.find(relative).id, invert(rotation), keyOf('RELATIVE'));
}

/** Kernels list few digits. As in CSPICE, the axes are made orthonormal from the first on, and keep their senses. */
function fromColumns(columns: number[]): Rotation {
  const x = unit(vectorAt(columns));
  const z = unit(cross(x, vectorAt(columns, 3)));
  const y = cross(z, x);
  return invert(fixedRotation([...x, ...y, ...scaled(z, dot(z, vectorAt(columns, 6)) < 0 ? -1 : 1)]));
}
