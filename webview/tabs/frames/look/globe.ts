// A body's ellipsoid as the unit sphere that it is a stretch of. There its limb and its terminator are circles, so
// d3-geo can cut off what lies beyond the limb and the frame, and draw curves as finely as the picture needs.
import { geoCircle, geoPath, type GeoPermissibleObjects, geoProjection } from 'd3-geo';
import { DEGREE } from '../../../../src/core/base/units';
import { directionOf, type Radii } from '../../../../src/core/math/ellipsoid';
import { combine, cross, direction, dot, norm, scaled, unit, type Vector } from '../../../../src/core/math/vector';
import type { PicturedBody } from '../../../../src/reports/look-picture';
import { HALF, type Point, type SkyPlane } from './sky-plane';

// prettier-ignore
const PLAIN_AXES: Vector[] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
/** Outlines are cut this far outside the frame, so that the cut does not show. */
const BLEED = 8;

const along = (axes: readonly Vector[], v: Vector): Vector => [dot(axes[0], v), dot(axes[1], v), dot(axes[2], v)];
const sumOf = (axes: readonly Vector[], v: Vector): Vector =>
  combine(1, combine(v[0], axes[0], v[1], axes[1]), v[2], axes[2]);

/** A place is a vector from the body's centre, along its own axes. */
export class Globe {
  private readonly axes: Vector[];
  /** Where the observer is, with the ellipsoid squeezed to the unit sphere. */
  private readonly observer: Vector;
  /** d3's axes on that sphere. The first points to the observer. */
  private readonly facing: Vector[];
  private readonly path: (shape: GeoPermissibleObjects) => string | null;

  constructor(
    private readonly body: PicturedBody,
    private readonly radii: Radii,
    private readonly plane: SkyPlane,
  ) {
    this.axes = body.axes ?? PLAIN_AXES;
    this.observer = this.squeezed(along(this.axes, scaled(body.center, -1)));
    const toward = unit(this.observer);
    const side = unit(cross(toward, Math.abs(toward[0]) < Math.abs(toward[1]) ? [1, 0, 0] : [0, 1, 0]));
    this.facing = [toward, side, cross(toward, side)];
    const projection = geoProjection((longitude, latitude) => {
      const [x, y] = this.pointOn(sumOf(this.facing, directionOf(latitude, longitude)));
      return [x, -y];
    });
    const edge = HALF + BLEED;
    projection.scale(1).translate(this.pointOn(toward)).precision(0.2);
    projection.clipAngle(Math.acos(1 / norm(this.observer)) / DEGREE);
    projection.clipExtent([
      [-edge, -edge],
      [edge, edge],
    ]);
    this.path = geoPath(projection).digits(2);
  }

  get disc(): string {
    return this.path({ type: 'Sphere' }) ?? '';
  }

  /** The side that faces away from the Sun, and its edge. */
  get night(): { area: string; terminator: string } | undefined {
    const { toSun } = this.body;
    if (!toSun) return undefined;
    const center = this.coordinatesOf(this.squeezed(along(this.axes, scaled(toSun, -1))));
    const area = geoCircle().center(center).radius(90)();
    const terminator = this.path({ type: 'LineString', coordinates: area.coordinates[0] });
    return { area: this.path(area) ?? '', terminator: terminator ?? '' };
  }

  /** Lines on the surface, each through the places in these directions from the centre. */
  lines(lines: Vector[][]): string {
    const coordinates = lines.map((line) => line.map((place) => this.coordinatesOf(this.squeezed(place))));
    return this.path({ type: 'MultiLineString', coordinates }) ?? '';
  }

  /** Where the surface in a direction from the centre is in the picture, and about the cosine of its emission angle. */
  find(place: Vector): { point: Point; facing: number } {
    const onSphere = unit(this.squeezed(place));
    return { point: this.pointOn(onSphere), facing: dot(onSphere, unit(combine(1, this.observer, -1, onSphere))) };
  }

  /** The direction from the centre of the place that is seen at a point of the picture. */
  placeAt(point: Point): Vector | undefined {
    const ray = unit(this.squeezed(along(this.axes, this.plane.directionOf(point))));
    const toClosest = -dot(this.observer, ray);
    const closest = combine(1, this.observer, toClosest, ray);
    const halfChord = Math.sqrt(1 - dot(closest, closest));
    return toClosest > 0 && halfChord >= 0 ? unit(this.stretched(combine(1, closest, -halfChord, ray))) : undefined;
  }

  private squeezed([x, y, z]: Vector): Vector {
    return [x / this.radii[0], y / this.radii[1], z / this.radii[2]];
  }

  private stretched([x, y, z]: Vector): Vector {
    return [x * this.radii[0], y * this.radii[1], z * this.radii[2]];
  }

  private pointOn(onSphere: Vector): Point {
    return this.plane.pointOf(combine(1, this.body.center, 1, sumOf(this.axes, this.stretched(onSphere))));
  }

  private coordinatesOf(onSphere: Vector): Point {
    const { longitude, latitude } = direction(along(this.facing, onSphere));
    return [longitude / DEGREE, latitude / DEGREE];
  }
}
