// Frames that never turn against their parent: the built-in inertial frames (class 1) and TK frames (class 4).
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { fixedRotation, fromQuaternion, identity, invert, type Rotation, turn } from '../../math/rotation';
import { cross, dot, scaled, unit, vectorAt } from '../../math/vector';
import type { FrameDefinition } from '../../naif/frame-table';
import { INERTIAL_ROTATIONS } from '../../naif/inertial-table';
import { J2000 } from '../definitions';
import { type FrameProvider, withOneLink } from '../provider';
import type { FrameContext } from './context';
import { FrameKeywords, type Spelling } from './keywords';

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
function tkSpelling({ name, id, classId }: FrameDefinition, { pool, definitions }: FrameContext): Spelling {
  const owner = definitions.knownName(classId) ?? name;
  return {
    find: (item) => pool.oneOf(`TKFRAME_${classId}_${item}`, `TKFRAME_${owner}_${item}`),
    missing(item) {
      const missing = `TKFRAME_${owner}_${item}`;
      const cause = owner === name ? '' : `, whose class ID ${classId} is the ID of ${printable(owner)},`;
      const message = `The fixed-offset frame ${printable(name)}${cause} lacks ${printable(missing)}. Add the frame kernel (.tf) that sets it.`;
      return new KernelError('no-orientation', message, { ...pool.origin(`FRAME_${id}_NAME`), frame: name, missing });
    },
  };
}

export function fixedOffsetProvider(frame: FrameDefinition, context: FrameContext): FrameProvider {
  const keywords = new FrameKeywords(context, tkSpelling(frame, context));
  const variable = keywords.variable('RELATIVE');
  const finite = (item: string, rotation: Rotation): Rotation => {
    if (rotation.every(Number.isFinite)) return rotation;
    throw keywords.reject(item, 'describes no rotation. Correct its values.');
  };
  const toRelative = keywords.choice('SPEC', {
    MATRIX: () => finite('MATRIX', fromColumns(keywords.numbers('MATRIX', 9))),
    ANGLES: () => finite('ANGLES', fromAngles(keywords)),
    QUATERNION: () => finite('Q', fromQuaternion(keywords.numbers('Q', 4))),
  })();
  return fixedTo(keywords.frame('RELATIVE').id, invert(toRelative), variable);
}

function fromAngles(keywords: FrameKeywords): Rotation {
  const size = keywords.has('UNITS') ? keywords.angleUnit() : 1;
  const [angles, axes] = [keywords.numbers('ANGLES', 3), keywords.axes()];
  const rotation = identity();
  for (const i of [2, 1, 0]) turn(rotation, axes[i], angles[i] * size);
  return rotation;
}

/** Kernels list few digits. As in CSPICE, the axes are made orthonormal from the first on, and keep their senses. */
function fromColumns(columns: number[]): Rotation {
  const x = unit(vectorAt(columns));
  const z = unit(cross(x, vectorAt(columns, 3)));
  const y = cross(z, x);
  return invert(fixedRotation([...x, ...y, ...scaled(z, dot(z, vectorAt(columns, 6)) < 0 ? -1 : 1)]));
}
