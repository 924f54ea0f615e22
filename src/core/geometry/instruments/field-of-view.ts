// An instrument's field of view, from the INS<ID>_ keywords of an instrument kernel. NAIF's getfov specifies them.
import { KernelError } from '../../base/errors';
import { countOf, printable, quote } from '../../base/format';
import { ANGLE_UNITS } from '../../base/units';
import { combine, cross, MAX_MAGNITUDE, norm, scaled, unit, type Vector, vectorAt } from '../../math/vector';
import type { VariablePool } from '../../text/pool';

export type FieldShape = 'CIRCLE' | 'ELLIPSE' | 'RECTANGLE' | 'POLYGON';

/** The vectors are in `frame`, and need not have unit length. */
export interface FieldOfView {
  shape: FieldShape;
  frame: string;
  boresight: Vector;
  /** One on a circle's edge, the ends of an ellipse's two semi-axes, or the corners in order. */
  bounds: Vector[];
}

/** The fewest and the most boundary vectors of each shape. */
const BOUND_COUNTS: Record<FieldShape, [number, number]> = {
  CIRCLE: [1, 1],
  ELLIPSE: [2, 2],
  RECTANGLE: [4, 4],
  POLYGON: [3, Infinity],
};
const SHAPES = Object.keys(BOUND_COUNTS) as FieldShape[];
const UNIT_NAMES = Object.keys(ANGLE_UNITS) as (keyof typeof ANGLE_UNITS)[];
/** A rectangle's half angle must have a larger cosine than this. */
const MIN_COSINE = 1e-15;
/** Toward the reference vector and across it, for each corner of a rectangle. */
// prettier-ignore
const CORNER_SIGNS = [[1, 1], [-1, 1], [-1, -1], [1, -1]];

/** The instrument whose field a variable helps to define. A boresight and its frame alone define no field. */
export function fieldDefinedBy(variable: string): number | undefined {
  const id = /^INS(-?\d{1,10})_FOV_(SHAPE|CLASS_SPEC|BOUNDARY|BOUNDARY_CORNERS)$/.exec(variable)?.[1];
  return id === undefined ? undefined : Number(id);
}

class FieldKeywords {
  constructor(
    private readonly pool: VariablePool,
    private readonly id: number,
    /** A variable that is set, at whose line a missing one is reported. */
    private readonly anchor: string,
  ) {}

  has(item: string): boolean {
    return this.pool.get(this.variable(item)) !== undefined;
  }

  error(item: string, problem: string): KernelError {
    return this.pool.reject(this.variable(item), problem);
  }

  text(item: string): string {
    return (this.pool.strings(this.variable(item)) ?? this.missing(item))[0];
  }

  choice<Name extends string>(item: string, names: readonly Name[]): Name {
    const text = this.text(item);
    const name = names.find((each) => each === text.trim().toUpperCase());
    if (name) return name;
    throw this.error(item, `is ${quote(text)}. Use one of ${names.join(', ')}.`);
  }

  numbers(item: string): number[] {
    const values = this.pool.numbers(this.variable(item)) ?? this.missing(item);
    if (values.every((value) => Math.abs(value) < MAX_MAGNITUDE)) return values;
    throw this.error(item, 'has a value that is too large for a direction or an angle. Check its exponents.');
  }

  direction(item: string): Vector {
    const values = this.numbers(item);
    if (values.length !== 3) throw this.error(item, `has ${countOf(values.length, 'value')}, and needs 3.`);
    if (norm(values) === 0) throw this.error(item, 'is the zero vector, which has no direction.');
    return vectorAt(values);
  }

  private variable(item: string): string {
    return `INS${this.id}_${item}`;
  }

  private missing(item: string): never {
    const missing = this.variable(item);
    const problem = `starts a field of view, but ${missing} is missing. Add it, or the kernel that has it.`;
    const { message, details } = this.pool.reject(this.anchor, problem);
    throw new KernelError('no-field-of-view', message, { ...details, body: this.id, missing });
  }
}

function boundsFromCorners(keywords: FieldKeywords, shape: FieldShape): Vector[] {
  // Where both spellings are set, CSPICE takes the older one.
  const item = keywords.has('FOV_BOUNDARY') ? 'FOV_BOUNDARY' : 'FOV_BOUNDARY_CORNERS';
  const values = keywords.numbers(item);
  const [count, [fewest, most]] = [values.length / 3, BOUND_COUNTS[shape]];
  if (!Number.isInteger(count) || count < fewest || count > most) {
    const needed = `${most > fewest ? 'at least ' : ''}${countOf(fewest, 'vector')} of 3 values`;
    throw keywords.error(item, `has ${countOf(values.length, 'value')}, and the shape ${shape} needs ${needed}.`);
  }
  return Array.from({ length: count }, (_, i) => vectorAt(values, 3 * i));
}

/** The vectors get the boresight's length. */
function boundsFromAngles(keywords: FieldKeywords, shape: FieldShape, boresight: Vector): Vector[] {
  if (shape === 'POLYGON')
    throw keywords.error('FOV_CLASS_SPEC', "is 'ANGLES', which cannot define a polygon. Use 'CORNERS', and list them.");
  const normal = cross(boresight, keywords.direction('FOV_REF_VECTOR'));
  if (norm(normal) === 0)
    throw keywords.error(
      'FOV_REF_VECTOR',
      'is parallel to the boresight. Give a vector that points to one side of it.',
    );
  const [ahead, across, length] = [unit(boresight), unit(normal), norm(boresight)];
  const sides = [cross(across, ahead), across];
  const items = shape === 'CIRCLE' ? ['FOV_REF_ANGLE'] : ['FOV_REF_ANGLE', 'FOV_CROSS_ANGLE'];
  const radians = ANGLE_UNITS[keywords.choice('FOV_ANGLE_UNITS', UNIT_NAMES)];
  const angles = items.map((item) => keywords.numbers(item)[0] * radians);
  if (shape !== 'RECTANGLE')
    return angles.map((angle, i) => combine(length * Math.cos(angle), ahead, length * Math.sin(angle), sides[i]));

  const tooWide = angles.findIndex((angle) => Math.cos(angle) < MIN_COSINE);
  if (tooWide >= 0)
    throw keywords.error(items[tooWide], 'is 90° or more, which is too wide for a rectangle. Give half of its width.');
  const [along, sideways] = angles.map(Math.tan);
  return CORNER_SIGNS.map(([p, q]) =>
    scaled(unit(combine(1, ahead, 1, combine(p * along, sides[0], q * sideways, sides[1]))), length),
  );
}

/** `label` names the instrument in the error for one that has no field. */
export function readFieldOfView(pool: VariablePool, id: number, label = String(id)): FieldOfView {
  const anchor = ['SHAPE', 'CLASS_SPEC', 'BOUNDARY_CORNERS', 'BOUNDARY', 'FRAME']
    .map((item) => `INS${id}_FOV_${item}`)
    .find((variable) => pool.get(variable));
  if (anchor === undefined) {
    const message = `The kernels give no field of view for ${printable(label)}. Add an instrument kernel (.ti) that sets INS${id}_FOV_SHAPE.`;
    throw new KernelError('no-field-of-view', message, { body: id });
  }
  const keywords = new FieldKeywords(pool, id, anchor);
  const shape = keywords.choice('FOV_SHAPE', SHAPES);
  const frame = keywords.text('FOV_FRAME');
  const boresight = keywords.direction('BORESIGHT');
  const byAngles =
    keywords.has('FOV_CLASS_SPEC') && keywords.choice('FOV_CLASS_SPEC', ['CORNERS', 'ANGLES']) === 'ANGLES';
  const bounds = byAngles ? boundsFromAngles(keywords, shape, boresight) : boundsFromCorners(keywords, shape);
  return { shape, frame, boresight, bounds };
}
