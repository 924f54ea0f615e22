// The footprints of a spacecraft's instrument on the ground track. The plot's target carries the instrument, and its
// observer is the body below.
import { KernelError } from '../../../core/base/errors';
import { formatCount } from '../../../core/base/format';
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { instrumentsOn } from '../../../core/geometry/instruments/instruments';
import { type MapPolygon, mapPolygons } from '../../../core/geometry/surface/map-polygons';
import { ellipsoidOf } from '../../../core/set/body-constants';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { ResolvedQuery } from '../../../core/set/query';
import { hasShapeModel } from '../../../core/set/surfaces';
import { type FootprintAnswer, Footprints, geoJsonText } from '../../../reports/footprints';
import { LOOK_CORRECTION } from '../../../reports/look-answer';
import type { TypedQuery } from '../../../reports/typed-query';
import { outputName, saveAs } from '../../shell/saving';
import type { Snapshot } from '../../snapshot';

export interface FootprintChoices {
  instruments: string[];
  hasShapeModel: boolean;
}

export interface TrackFootprints {
  /** In geodetic latitude, as the track is. */
  polygons: MapPolygon[];
  /** What was drawn, on which surface, and what was left out. */
  summary: string;
  notes: string[];
}

interface Request {
  query: TypedQuery;
  instrument: string;
}

type SpanRequest = Request & { span: Interval };

const EPOCHS = 49;

export const footprintChoices = (set: KernelSet, { target, observer }: ResolvedQuery): FootprintChoices => ({
  instruments: instrumentsOn(set, target).map((id) => set.bodies.textOf(id)),
  hasShapeModel: hasShapeModel(set, observer),
});

function footprintsFor(set: KernelSet, { query, instrument }: Request): Footprints {
  const { target, observer, frameId } = set.resolve(query);
  const lookingDown = { target: observer, observer: target, frame: String(frameId), correction: LOOK_CORRECTION };
  const shape = query.shape === 'dsk' && hasShapeModel(set, observer) ? 'dsk' : 'ellipsoid';
  return new Footprints(set, lookingDown, instrument, shape);
}

function onTrackMap(set: KernelSet, { query }: Request, { rings }: FootprintAnswer): MapPolygon[] {
  const ellipsoid = ellipsoidOf(set, set.resolve(query).observer);
  return mapPolygons(rings.map((ring) => ring.map((point) => ellipsoid.pointBelow(point).normal)));
}

function* sample(set: KernelSet, request: SpanRequest): Job<{ answers: FootprintAnswer[]; summary: string }> {
  const footprints = footprintsFor(set, request);
  const [start, stop] = request.span;
  const answers: FootprintAnswer[] = [];
  const errors: KernelError[] = [];
  for (let i = 0; i < EPOCHS; i++) {
    try {
      answers.push(yield* footprints.at(Math.min(stop, start + ((stop - start) * i) / (EPOCHS - 1))));
    } catch (error) {
      if (!(error instanceof KernelError) || error.code === 'file-changed') throw error;
      errors.push(error);
    }
    yield i / EPOCHS;
  }
  if (answers.length === 0) throw errors[0];
  const misses = answers.filter(({ rings }) => rings.length === 0).length;
  const surface = footprints.shape === 'dsk' ? 'DSK' : 'ellipsoid';
  const sentences = [
    `Footprints on the ${surface} at ${EPOCHS} evenly spaced epochs, with ${LOOK_CORRECTION}.`,
    misses > 0 && `At ${misses === EPOCHS ? 'all' : formatCount(misses)} of them the field misses the body.`,
    errors.length > 0 && `At ${formatCount(errors.length)} there is no answer. The first: ${errors[0].message}`,
  ];
  return { answers, summary: sentences.filter(Boolean).join(' ') };
}

const sampled = (snapshot: Snapshot, request: SpanRequest): ReturnType<typeof sample> =>
  snapshot.remember('footprints', () => sample(snapshot.set, request), JSON.stringify(request));

export function* trackFootprints(snapshot: Snapshot, request: SpanRequest): Job<TrackFootprints> {
  const { answers, summary } = yield* sampled(snapshot, request);
  const polygons: MapPolygon[] = [];
  for (const answer of answers) {
    polygons.push(...onTrackMap(snapshot.set, request, answer));
    yield;
  }
  return { polygons, summary, notes: [...new Set(answers.flatMap(({ notes }) => notes))] };
}

export function* footprintAt({ set }: Snapshot, request: Request & { et: number }): Job<MapPolygon[]> {
  return onTrackMap(set, request, yield* footprintsFor(set, request).at(request.et));
}

export function* saveFootprints(snapshot: Snapshot, request: SpanRequest): Job<string | undefined> {
  const { answers, summary } = yield* sampled(snapshot, request);
  const text = geoJsonText(footprintsFor(snapshot.set, request).geoJson(answers, [summary]));
  return yield* saveAs(snapshot, outputName(snapshot, '-footprints.geojson'), 'GeoJSON', text);
}
