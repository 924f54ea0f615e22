// The one answer to "which ground was in this instrument's field?", and that answer as GeoJSON.
import { attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { Job } from '../core/base/job';
import { J2000 } from '../core/frames/definitions';
import { FramePath } from '../core/frames/frame-path';
import { type Footprint, footprintOf } from '../core/geometry/instruments/footprint';
import { findInstrument, type Instrument, notesOnViewpoint } from '../core/geometry/instruments/instruments';
import { type MapPolygon, mapPolygons } from '../core/geometry/surface/map-polygons';
import { type RayCaster, SurfaceView } from '../core/geometry/surface/surface-view';
import { type Vector, vectorAt } from '../core/math/vector';
import type { Body } from '../core/naif/bodies';
import type { KernelSet } from '../core/set/kernel-set';
import type { Query } from '../core/set/query';
import { RotationNotes } from '../core/set/rotation-notes';
import type { SurfaceShape } from '../core/surfaces/surface';
import { epochLabel } from '../core/time/format';
import { type Remarks, withRemarks } from './answer';
import { notesOnEpoch } from './epochs';
import { lookOf, type TypedLook } from './look';

export interface FootprintAnswer extends Footprint {
  et: number;
  notes: string[];
}

interface Feature {
  type: 'Feature';
  properties: Record<string, string | number>;
  geometry: { type: 'Polygon'; coordinates: MapPolygon } | { type: 'MultiPolygon'; coordinates: MapPolygon[] };
}

export interface FootprintCollection extends Omit<Remarks, 'sources'> {
  type: 'FeatureCollection';
  /** GeoJSON has no way to name a body other than the Earth, so this says what the coordinates are. */
  description: string;
  features: Feature[];
}

const ON_DSK = 'On a DSK the outline steps across terrain that is hidden from the instrument, and may enclose some.';

/** One instrument's footprints on one body. */
export class Footprints {
  readonly instrument: Instrument;
  private readonly view: SurfaceView;
  private readonly cast: RayCaster;
  private readonly rotationNotes: RotationNotes[];

  constructor(
    private readonly set: KernelSet,
    query: Query,
    instrument: Body,
    readonly shape: SurfaceShape = 'ellipsoid',
  ) {
    this.instrument = findInstrument(set, instrument);
    this.view = new SurfaceView(set, query, shape);
    this.cast = this.view.rayCaster(this.instrument.frame.id);
    const frames = [this.instrument.frame, this.view.frame];
    this.rotationNotes = frames.map(({ id }) => RotationNotes.of(set, new FramePath(set.frames, J2000, id)));
  }

  *at(et: number): Job<FootprintAnswer> {
    const { set, instrument, view } = this;
    const state = new Float64Array(6);
    set.evaluator({ ...view.query, frame: String(instrument.frame.id) }, true).evaluate(et, state);
    const meet = (direction: Vector): Vector | undefined => {
      const point = this.cast(et, direction);
      if (!point?.note) return point?.position;
      const body = printable(set.bodies.describe(view.query.target));
      const message = `There is no footprint at ${epochLabel(et)}: the observer is inside the ellipsoid of ${body}.`;
      throw new KernelError('no-value', message, { et });
    };
    const footprint = yield* footprintOf(instrument, {
      center: vectorAt(state),
      outerRadius: view.surface.outerRadius,
      meet,
    });
    const ofRotations = this.rotationNotes.map((each) => attempt(() => each.at(et)));
    const notes = [
      ...notesOnViewpoint(set, instrument, view.query),
      ...ofRotations.flatMap((each) => (each instanceof KernelError ? [] : each)),
      ...notesOnEpoch(set, et),
      ...(this.shape === 'dsk' ? [ON_DSK] : []),
    ];
    return { ...footprint, et, notes };
  }

  /** A feature for each answer whose field meets the body. */
  geoJson(answers: FootprintAnswer[], notes: string[] = []): FootprintCollection {
    const { set, view, shape } = this;
    const asked = {
      instrument: this.instrument.name,
      observer: set.names.observer(view.query),
      target: set.bodies.describe(view.query.target),
      frame: set.names.frame(view.frame.id),
      correction: view.query.correction,
      shape,
    };
    const features = answers.flatMap(({ et, rings, edge }): Feature[] => {
      const polygons = mapPolygons(rings);
      if (polygons.length === 0) return [];
      const properties = { ...asked, epoch: epochLabel(et, 'UTC', { leap: set.leapSeconds }), et, edge };
      const geometry: Feature['geometry'] =
        polygons.length === 1
          ? { type: 'Polygon', coordinates: polygons[0] }
          : { type: 'MultiPolygon', coordinates: polygons };
      return [{ type: 'Feature', properties, geometry }];
    });
    const description = `Planetocentric east longitude and latitude in degrees, in ${asked.frame}, on the ${shape === 'dsk' ? 'DSK' : 'ellipsoid'} of ${asked.target}. The latitude is not geodetic, as that of WGS 84 is.`;
    const allNotes = new Set([...notes, ...answers.flatMap((answer) => answer.notes)]);
    return withRemarks({ type: 'FeatureCollection' as const, description, features }, set.warnings, [...allNotes]);
  }
}

/** The footprint of one view, on the target that the view's own answer has. */
export function* lookGeoJson(set: KernelSet, typed: TypedLook): Job<FootprintCollection> {
  const { answer, instrument, query, shape } = lookOf(set, typed);
  const miss = (what: string): KernelError => {
    const message = `${printable(instrument.name)} has no footprint at ${epochLabel(answer.et)}: ${what}. Choose another epoch or target.`;
    return new KernelError('no-value', message, { et: answer.et });
  };
  if (answer.target === undefined) throw miss('no body can be placed in its view');
  const footprints = new Footprints(set, query, instrument.id, shape);
  const hider = answer.inView.find(({ body }) => body === answer.target)?.behind;
  const name = printable(set.bodies.describe(answer.target));
  if (hider !== undefined) throw miss(`${name} is behind ${printable(set.bodies.describe(hider))}`);
  const collection = footprints.geoJson([yield* footprints.at(answer.et)], answer.notes);
  if (collection.features.length === 0) throw miss(`its field misses ${name}`);
  return collection;
}

export const geoJsonText = (collection: FootprintCollection): string => `${JSON.stringify(collection)}\n`;
