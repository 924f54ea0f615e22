// The part of a surface that is in a field of view. It is found among the directions from the observer, where it is the
// overlap of the field and the body's disc: the field's edge is followed while it meets the body, and the limb from
// where the edge leaves the disc to where it next comes in (Weiler and Atherton's clipping).
import { KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { DEGREE, TURN } from '../../base/units';
import { angleBetween, combine, cross, dot, norm, positiveAngle, scaled, unit, type Vector } from '../../math/vector';
import { coneOf } from './cone';
import type { Instrument } from './instruments';
import { pictureAxes } from './picture-axes';

/** All directions are in the field's frame. */
export interface Disc {
  /** From the observer to the body's centre, in km. */
  center: Vector;
  /** No part of the body is further from its centre. */
  outerRadius: number;
  /** Where a ray meets the body, in the body's frame. */
  meet(direction: Vector): Vector | undefined;
}

export interface Footprint {
  /** Points of the surface. Seen from above, the footprint is to the right of each ring. None if the field misses. */
  rings: Vector[][];
  /** What bounds it: the field's edge alone, the limb alone, or both. */
  edge: 'field' | 'limb' | 'field and limb';
}

interface Sample {
  ray: Vector;
  point?: Vector;
}

type Hit = Required<Sample>;

const [POLYGON_POINTS, CURVE_POINTS] = [64, 256];
/** Near the disc, the field's edge is tried at this many points in the disc's radius. */
const POINTS_IN_RADIUS = 16;
/** A longer step over the ground, as an angle at the body's centre, is halved. */
const MAX_GROUND_STEP = 2 * DEGREE;
/** A step across hidden terrain never gets shorter, so there is a most. */
const [MAX_EDGE_HALVINGS, MAX_LIMB_HALVINGS] = [12, 3];
const LIMB_STEP = 2 * DEGREE;
/** A grazing ray's point is off by the square root of the ray's error, so this gives about 1e-6 of the radius. */
const LIMB_PASSES = 42;

const midway = (a: Vector, b: Vector): Vector => unit(combine(1, a, 1, b));
const isLongStep = (a: Hit, b: Hit): boolean => angleBetween(a.point, b.point) > MAX_GROUND_STEP;
const isHit = (sample: Sample): sample is Hit => sample.point !== undefined;
const pairsOf = <T>(ring: T[]): [T, T][] => ring.map((each, i) => [each, ring[(i + 1) % ring.length]]);

const noOutline = (): KernelError =>
  new KernelError(
    'no-value',
    'The field reaches past the edge of the DSK, which has gaps or folds from here, so the footprint has no one outline. Use the ellipsoid.',
  );

/** The field's edge, turning right-handedly about the directions inside it. */
function edgeOf(instrument: Pick<Instrument, 'name' | 'field'>): Vector[] {
  const { shape } = instrument.field;
  const edge = coneOf(instrument).outline(shape === 'CIRCLE' || shape === 'ELLIPSE' ? CURVE_POINTS : POLYGON_POINTS);
  if (shape === 'CIRCLE') return edge;
  const middle = edge.reduce((sum, ray) => combine(1, sum, 1, ray));
  const spokes = edge.map((ray) => combine(1, ray, -1, edge[0]));
  const area = pairsOf(spokes).reduce((sum, [a, b]) => sum + dot(middle, cross(a, b)), 0);
  return area < 0 ? edge.reverse() : edge;
}

class Tracer {
  private readonly axes;
  /** The angle from the centre beyond which no ray meets the body. */
  private readonly reach: number;

  constructor(private readonly disc: Disc) {
    this.axes = pictureAxes(disc.center);
    const sine = (1.01 * disc.outerRadius) / norm(disc.center);
    this.reach = sine < 1 ? Math.asin(sine) : Math.PI;
  }

  sample(ray: Vector): Sample {
    return { ray, point: this.disc.meet(ray) };
  }

  azimuthOf({ ray }: Sample): number {
    return Math.atan2(dot(ray, this.axes.down), dot(ray, this.axes.right));
  }

  /** From `a` up to `b`, in steps that cannot pass over a small disc. */
  raysNearDisc(a: Vector, b: Vector): Vector[] {
    const [middle, length] = [midway(a, b), angleBetween(a, b)];
    const isNear = angleBetween(middle, this.axes.ahead) < this.reach + length;
    if (!isNear || length < Math.max(this.reach / POINTS_IN_RADIUS, 1e-14)) return [a];
    return [...this.raysNearDisc(a, middle), ...this.raysNearDisc(middle, b)];
  }

  /** The last ray that meets the body, on the way to one that misses. */
  grazing(hit: Hit, miss: Vector): Hit {
    for (let pass = 0; pass < LIMB_PASSES; pass++) {
      const middle = this.sample(midway(hit.ray, miss));
      if (isHit(middle)) hit = middle;
      else miss = middle.ray;
    }
    return hit;
  }

  /** The points of the field's edge after `a`, up to and with `b`. */
  alongEdge(a: Hit, b: Hit, halvings = MAX_EDGE_HALVINGS): Vector[] {
    const middle = halvings > 0 && isLongStep(a, b) && this.sample(midway(a.ray, b.ray));
    if (!middle || !isHit(middle)) return [b.point];
    return [...this.alongEdge(a, middle, halvings - 1), ...this.alongEdge(middle, b, halvings - 1)];
  }

  limbAt(azimuth: number): Hit {
    const { right, down, ahead } = this.axes;
    const center = this.sample(ahead);
    if (!isHit(center)) throw noOutline();
    const side = combine(Math.cos(azimuth), right, Math.sin(azimuth), down);
    const outermost = Math.min(this.reach, 0.99 * Math.PI);
    return this.grazing(center, combine(Math.cos(outermost), ahead, Math.sin(outermost), side));
  }

  /** The points of the limb between two of them, which are `turn` apart about the centre. */
  *alongLimb(
    from: Hit,
    to: Hit,
    turn: number,
    start = this.azimuthOf(from),
    halvings = MAX_LIMB_HALVINGS,
  ): Job<Vector[]> {
    const isWide = turn > LIMB_STEP;
    if (!isWide && (halvings === 0 || !isLongStep(from, to))) return [];
    const [half, left] = [turn / 2, isWide ? halvings : halvings - 1];
    const middle = this.limbAt(start + half);
    yield;
    const before = yield* this.alongLimb(from, middle, half, start, left);
    return [...before, middle.point, ...(yield* this.alongLimb(middle, to, half, start + half, left))];
  }

  *wholeLimb(): Job<Vector[]> {
    const first = this.limbAt(0);
    return [first.point, ...(yield* this.alongLimb(first, first, TURN))];
  }
}

/** The stretches of the field's edge that lie on the disc, each from the limb to the limb. Some sample must miss. */
function stretchesOnDisc(tracer: Tracer, samples: Sample[]): Hit[][] {
  const start = samples.findIndex((sample) => !isHit(sample));
  const stretches: Hit[][] = [];
  for (const [a, b] of pairsOf([...samples.slice(start), ...samples.slice(0, start)])) {
    if (isHit(a)) stretches.at(-1)?.push(isHit(b) ? b : tracer.grazing(a, b.ray));
    else if (isHit(b)) stretches.push([tracer.grazing(b, a.ray), b]);
  }
  return stretches;
}

function* joinAlongLimb(tracer: Tracer, stretches: Hit[][]): Job<Vector[][]> {
  const left = new Set(stretches);
  const rings: Vector[][] = [];
  for (const first of left) {
    const ring: Vector[] = [];
    let stretch = first;
    do {
      if (!left.delete(stretch)) throw noOutline();
      const exit = stretch[stretch.length - 1];
      const turnTo = ([entry]: Hit[]): number => positiveAngle(tracer.azimuthOf(entry) - tracer.azimuthOf(exit));
      const next = stretches.reduce((best, each) => (turnTo(each) < turnTo(best) ? each : best));
      const steps = pairsOf(stretch).slice(0, -1);
      ring.push(stretch[0].point, ...steps.flatMap(([a, b]) => tracer.alongEdge(a, b)));
      ring.push(...(yield* tracer.alongLimb(exit, next[0], turnTo(next))));
      stretch = next;
    } while (stretch !== first);
    rings.push(ring);
  }
  return rings;
}

export function* footprintOf(instrument: Pick<Instrument, 'name' | 'field'>, disc: Disc): Job<Footprint> {
  const [cone, tracer] = [coneOf(instrument), new Tracer(disc)];
  const rays = pairsOf(edgeOf(instrument)).flatMap(([a, b]) => tracer.raysNearDisc(a, b));
  const samples = rays.map((ray) => tracer.sample(ray));
  const hits = samples.filter(isHit);
  yield;
  if (hits.length === 0) return { rings: cone.contains(disc.center) ? [yield* tracer.wholeLimb()] : [], edge: 'limb' };
  if (hits.length < samples.length)
    return { rings: yield* joinAlongLimb(tracer, stretchesOnDisc(tracer, samples)), edge: 'field and limb' };
  const ring = pairsOf(hits).flatMap(([a, b]) => tracer.alongEdge(a, b));
  // A circle wider than a hemisphere may see all of the disc but a hole.
  const isHole = cone.contains(scaled(disc.center, -1));
  return isHole
    ? { rings: [yield* tracer.wholeLimb(), ring], edge: 'field and limb' }
    : { rings: [ring], edge: 'field' };
}
