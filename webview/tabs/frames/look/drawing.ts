// The shapes and labels of an instrument's view, in the picture's coordinates.
import { angleBetween, norm, type Vector } from '../../../../src/core/math/vector';
import type { LookPicture, PicturedBody } from '../../../../src/reports/look-picture';
import { Globe } from './globe';
import { graticuleOf, type Label } from './graticule';
import { AHEAD, HALF, isInFrame, type Point, SkyPlane } from './sky-plane';

export interface DrawnBody {
  name: string;
  /** Of its centre. */
  point: Point;
  /** Absent for one that is too small to be more than a dot. */
  disc?: string;
  /** Whether its lighting is known. */
  isLit?: boolean;
  /** Whether it reaches round behind the observer, so that the inside of its outline is the sky. */
  isInsideOut?: boolean;
  night?: { area: string; terminator: string };
  grid?: string;
  labels: (Label & { kind: 'name' | 'grid' })[];
}

export interface Drawing {
  field: string;
  corners: Label[];
  bodies: DrawnBody[];
  /** Points to a target that is outside the picture. */
  pointer?: { name: string; angle: number };
}

// Radii, in pixels.
const MIN_DISC = 2.5;
const MIN_GRID = 18;
const MIN_GRID_LABELS = 70;

/** A body that looks larger than this, in radians, is so near that much less than half of it shows. */
const MAX_WHOLE_RADIUS = 0.6;

const PROBES_ACROSS = 15;
const PROBES = Array.from({ length: PROBES_ACROSS ** 2 }, (_, i): Point => {
  const at = (index: number): number => HALF * ((2 * index) / (PROBES_ACROSS - 1) - 1);
  return [at(i % PROBES_ACROSS), at(Math.floor(i / PROBES_ACROSS))];
});
const [LETTER_WIDTH, LINE_HEIGHT] = [7, 13];

function drawBody(body: PicturedBody, plane: SkyPlane): DrawnBody | undefined {
  const { name, center, radii, axes } = body;
  const point = plane.pointOf(center);
  const radius = Math.asin(Math.min(1, Math.max(...(radii ?? [0])) / norm(center)));
  const size = radius * plane.scale;
  const named = (at: Point): DrawnBody['labels'] => [{ kind: 'name', text: name, point: at }];
  if (body.isHidden || angleBetween(center, AHEAD) - radius > Math.SQRT2 * plane.reach) return undefined;
  if (!radii || size < MIN_DISC)
    return isInFrame(point) ? { name, point, labels: named([point[0], point[1] - LINE_HEIGHT]) } : undefined;

  const globe = new Globe(body, radii, plane);
  const { disc } = globe;
  if (disc === '') return undefined;
  const hits = PROBES.filter((probe) => globe.placeAt(probe));
  const isWhole = size < HALF && radius < MAX_WHOLE_RADIUS;
  const seen = (isWhole ? [point] : hits).map((probe) => globe.placeAt(probe)).filter((place) => place !== undefined);
  const grid =
    axes && size > MIN_GRID && seen.length > (isWhole ? 0 : 1) ? graticuleOf(globe, seen, isWhole) : undefined;
  const above: Point = [point[0], point[1] - size - LINE_HEIGHT / 1.5];
  const gridLabels = size > MIN_GRID_LABELS ? (grid?.labels ?? []) : [];
  const isInsideOut = globe.placeAt([Math.PI * plane.scale, 0]) !== undefined;
  return {
    name,
    point,
    disc,
    isLit: body.isSun || body.toSun !== undefined,
    isInsideOut,
    night: globe.night,
    grid: grid?.path,
    labels: [
      ...named(isInFrame(above) ? above : (hits.at(0) ?? point)),
      ...gridLabels.map((label) => ({ ...label, kind: 'grid' as const })),
    ],
  };
}

/** Keeps labels inside the frame and off each other. A name moves down to make room, and a grid's label is dropped. */
function arrangeLabels(bodies: DrawnBody[], fixed: Label[]): void {
  const placed = [...fixed];
  const halfWidth = ({ text }: Label): number => (text.length * LETTER_WIDTH) / 2 + 3;
  const collides = (a: Label): boolean =>
    placed.some(
      (b) =>
        Math.abs(a.point[0] - b.point[0]) < halfWidth(a) + halfWidth(b) &&
        Math.abs(a.point[1] - b.point[1]) < LINE_HEIGHT,
    );
  const inside = (value: number, margin: number): number => Math.max(margin - HALF, Math.min(HALF - margin, value));
  for (const {
    labels: [name],
  } of bodies.toReversed()) {
    name.point = [inside(name.point[0], 1.25 * halfWidth(name) + 6), inside(name.point[1], LINE_HEIGHT)];
    while (collides(name)) name.point[1] += LINE_HEIGHT;
    placed.push(name);
  }
  for (const body of bodies)
    body.labels = body.labels.filter((label) => label.kind === 'name' || (!collides(label) && placed.push(label)));
}

/** Each number stands just outside its corner. Those of a slit would coincide, so they move apart along its short side. */
function cornerLabels(corners: Vector[], plane: SkyPlane): Label[] {
  const points = corners.map((corner) => plane.pointOf(corner));
  const middle = [0, 1].map((i) => (points.length > 2 ? points.reduce((sum, p) => sum + p[i], 0) / points.length : 0));
  const labels = points.map((point, i): Label => {
    const [x, y] = point.map((value, axis) => value + 8 * Math.sign(Number((value - middle[axis]).toFixed(9))));
    return { text: String(i + 1), point: [x, y] };
  });
  const isApart = (a: Label, b: Label): boolean =>
    a === b || Math.hypot(a.point[0] - b.point[0], a.point[1] - b.point[1]) > 9;
  return labels.filter((a, i) => labels.slice(0, i).every((b) => isApart(a, b)));
}

/** `reach` is the angle from the boresight to the middle of a side. */
export function drawView({ outline, corners, bodies }: LookPicture, reach: number): Drawing {
  const plane = new SkyPlane(reach);
  const drawn = bodies.map((body) => drawBody(body, plane));
  const lost = bodies.find(({ isTarget, isHidden }, i) => isTarget && !isHidden && !drawn[i]);
  const drawing = {
    field: `M${outline.map((edge) => plane.pointOf(edge).map((value) => value.toFixed(2))).join('L')}Z`,
    corners: cornerLabels(corners, plane),
    bodies: drawn.filter((body) => body !== undefined),
    pointer: lost && { name: lost.name, angle: Math.atan2(lost.center[0], -lost.center[1]) },
  };
  arrangeLabels(drawing.bodies, drawing.corners);
  return drawing;
}
