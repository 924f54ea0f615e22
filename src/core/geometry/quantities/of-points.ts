// The quantities of points on the target: below the observer and below the Sun, and how the first is lit.
import { attempt, KernelError } from '../../base/errors';
import { countOf, formatMagnitude } from '../../base/format';
import { DEGREE, TURN } from '../../base/units';
import { shownName } from '../../containers/byte-source';
import { angleBetween, scaled } from '../../math/vector';
import { isNaturalBody, surfaceFrame } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { type Coordinates, planetocentric, planetographicOn, planetographicSense } from '../surface/coordinates';
import { type SeenPoint, SurfaceView } from '../surface/surface-view';
import type { Formula, Measurement } from './measurement';
import { sunAtTarget } from './of-sky';
import type { Arguments } from './parameters';
import { type Chart, HALF_TURN, POLE_TO_POLE, type Quantity, type Scene, SUN } from './quantity';

type PointKind = 'sub-observer' | 'sub-solar';

const NEGLIGIBLE_DEGREES = 0.001;
const MAX_FILES_NAMED = 2;

const views = new WeakMap<Measurement, SurfaceView>();

/** The target's surface, with the measurement's shape. The measurement then follows the target's motion and spin. */
export function surfaceViewOf(measurement: Measurement): SurfaceView {
  const view =
    views.get(measurement) ?? new SurfaceView(measurement.set, measurement.query, measurement.argument('shape'));
  views.set(measurement, view);
  measurement.state({ frame: String(view.frame.id) });
  measurement.orientation(view.frame.id, true);
  return view;
}

function pointOf(measurement: Measurement, kind: PointKind): () => SeenPoint {
  const view = surfaceViewOf(measurement);
  const method = measurement.argument('method');
  if (kind === 'sub-observer') return () => view.subObserver(measurement.et, method);
  sunAtTarget(measurement);
  return () => view.subSolar(measurement.et, method);
}

const senseSentence = (set: KernelSet, body: number): string =>
  `Planetographic longitudes on ${set.bodies.describe(body)} run ${planetographicSense(set, body)}.`;

const coordinate =
  (kind: PointKind, name: keyof Coordinates, isPlanetographic: boolean): Formula =>
  (measurement) => {
    const { set, query } = measurement;
    const point = pointOf(measurement, kind);
    const coordinates = isPlanetographic ? planetographicOn(set, query.target) : planetocentric;
    if (isPlanetographic && name === 'longitude') measurement.note(senseSentence(set, query.target));
    return () => coordinates(point().position)[name];
  };

const seesSurface = (_: KernelSet, { target, observer }: ResolvedQuery): boolean =>
  isNaturalBody(target) && target !== observer;
const seesLitSurface = (set: KernelSet, query: ResolvedQuery): boolean =>
  seesSurface(set, query) && query.target !== SUN;

const chartOf = (title: string, key: string): Chart => ({ title, key: () => key });

const placeOf = ({ method }: Arguments): string =>
  method === 'intercept' ? "on the line to the body's centre" : "on the line to the ellipsoid's nearest point";

/** Planetocentric longitude and latitude, then planetographic. */
function coordinatesOf(kind: PointKind, title: string): Quantity[] {
  return [false, true].flatMap((isPlanetographic) => {
    const stem = isPlanetographic ? `${kind}-planetographic` : kind;
    const isShown = kind === 'sub-observer' || !isPlanetographic;
    const entry = (name: keyof Coordinates): Quantity => ({
      name: `${stem}-${name}`,
      title: `${title} ${isPlanetographic ? 'planetographic ' : ''}${name}`,
      shortTitle: isPlanetographic ? `Planetographic ${name}` : undefined,
      unit: 'rad',
      convention: (given) =>
        `${isPlanetographic ? 'planetographic' : 'planetocentric, east positive'}, ${placeOf(given)}`,
      parameters: ['shape', 'method'],
      suits: kind === 'sub-solar' ? seesLitSurface : seesSurface,
      formula: coordinate(kind, name, isPlanetographic),
      groups: isShown ? ['surface'] : [],
      chart: chartOf(`${title} point${isPlanetographic ? ', planetographic' : ''}`, `${stem}-longitude`),
    });
    const sense: Quantity['sense'] = (set, { target }) =>
      isPlanetographic ? planetographicSense(set, target) : 'east';
    return [
      { ...entry('longitude'), wraps: [0, TURN], sense },
      { ...entry('latitude'), bounds: POLE_TO_POLE },
    ];
  });
}

const lightingAngle = (name: 'incidence' | 'emission' | 'phase', shortTitle: string): Quantity => ({
  name: `sub-observer-${name}`,
  title: `Sub-observer ${name}`,
  shortTitle,
  unit: 'rad',
  bounds: HALF_TURN,
  convention: (given) => `at the point below the observer, ${placeOf(given)}`,
  parameters: ['shape', 'method'],
  suits: seesLitSurface,
  formula: (measurement) => {
    const [view, point] = [surfaceViewOf(measurement), pointOf(measurement, 'sub-observer')];
    sunAtTarget(measurement);
    return () => view.lighting(measurement.et, point())[name];
  },
  groups: ['surface'],
  chart: chartOf('Sub-observer lighting', 'sub-observer-incidence'),
});

/** With the bodies swapped, a corrected ground point is on the target as it is at the epoch, not a light time from it. */
function groundPointSentence({ set, query }: Scene, frame: string): string {
  const { target, observer, site, correction, asOf } = query;
  if (correction === 'NONE' || site || asOf === undefined) return '';
  const [seen, seeing] = [new Float64Array(6), new Float64Array(6)];
  const failure = attempt(() => {
    set.evaluator({ target, observer, frame, correction }).evaluate(asOf, seen);
    set.evaluator({ target: observer, observer: target, frame, correction }).evaluate(asOf, seeing);
  });
  const apart = angleBetween(scaled(seen, -1), seeing) / DEGREE;
  if (!(failure instanceof KernelError) && apart < NEGLIGIBLE_DEGREES) return '';
  const where = failure instanceof KernelError ? 'elsewhere' : `${formatMagnitude(apart, 2)}° away`;
  const when = correction.startsWith('X') ? 'will be when a signal arrives' : 'was when its light left';
  return ` This is ${set.bodies.describe(target)} as it ${when}. With target and observer swapped, the light time runs the other way, so that ground point is ${where}.`;
}

function shapeFiles({ shapes }: KernelSet, body: number): string {
  const files = shapes.files.filter(({ segments }) => segments.some(({ center }) => center === body));
  if (files.length > MAX_FILES_NAMED) return countOf(files.length, 'file');
  return files.map(({ source }) => shownName(source.path)).join(' and ');
}

function caption(scene: Scene, { shape, method }: Arguments): string {
  const { set, query } = scene;
  const { id } = surfaceFrame(set, query.target, query.frameId);
  const point = method === 'intercept' ? 'the centre of the disc' : "the observer's nadir";
  return `On the ${shape === 'dsk' ? `DSK (${shapeFiles(set, query.target)})` : 'ellipsoid'}, in ${set.names.frame(id)}; planetocentric unless marked. The sub-observer point is ${point}, and the lighting is there.${groundPointSentence(scene, String(id))}`;
}

const [subObserverLongitude, ...subObserverRest] = coordinatesOf('sub-observer', 'Sub-observer');

export const POINT_QUANTITIES: readonly Quantity[] = [
  { ...subObserverLongitude, caption },
  ...subObserverRest,
  {
    name: 'sub-observer-range',
    title: 'Sub-observer range',
    shortTitle: 'Distance to it',
    unit: 'km',
    convention: (given) => `to the point below the observer, ${placeOf(given)}`,
    parameters: ['shape', 'method'],
    suits: seesSurface,
    formula: (measurement) => {
      const point = pointOf(measurement, 'sub-observer');
      return () => point().range;
    },
    groups: ['surface'],
  },
  lightingAngle('incidence', 'Incidence'),
  lightingAngle('emission', 'Emission'),
  lightingAngle('phase', 'Phase'),
  ...coordinatesOf('sub-solar', 'Sub-solar'),
];
