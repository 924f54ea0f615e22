// The view of an instrument, under the Frames tab.
import { attempt, KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import type { KernelSet } from '../../../core/set/kernel-set';
import { hasShapeModel } from '../../../core/set/surfaces';
import { lookScript as scriptOf } from '../../../core/tools/export/spiceypy-look';
import { geoJsonText, lookGeoJson } from '../../../reports/footprints';
import { answerLook, lookOf, type LookReport, type TypedLook } from '../../../reports/look';
import { type Relief, reliefOf } from '../../../reports/look-relief';
import type { Unanswered } from '../../../reports/remedies';
import { outputName, saveAs } from '../../shell/saving';
import type { Snapshot } from '../../snapshot';

/** The editor has one choice of surface for all bodies, so it holds only for a target that has a DSK. */
function withLoadedShape(set: KernelSet, typed: TypedLook): TypedLook {
  if (typed.shape !== 'dsk') return typed;
  const plain = { ...typed, shape: undefined };
  const target = attempt(() => lookOf(set, plain).query.target);
  return target instanceof KernelError || hasShapeModel(set, target) ? typed : plain;
}

export const look = ({ set }: Snapshot, typed: TypedLook): Job<LookReport | Unanswered> =>
  answerLook(set, withLoadedShape(set, typed));

export const lookRelief = ({ set }: Snapshot, request: { typed: TypedLook; reach: number }): Job<Relief | null> =>
  reliefOf(set, lookOf(set, request.typed), request.reach);

export function* saveFootprint(snapshot: Snapshot, typed: TypedLook): Job<string | undefined> {
  const text = geoJsonText(yield* lookGeoJson(snapshot.set, typed));
  return yield* saveAs(snapshot, outputName(snapshot, '-footprint.geojson'), 'GeoJSON', text);
}

export function lookScript({ set }: Snapshot, typed: TypedLook): string {
  const { answer, query } = lookOf(set, typed);
  const met = [answer.intercept, ...answer.corners].find(Boolean) ?? undefined;
  return scriptOf(
    set,
    query,
    { instrument: answer.instrument, shape: met?.shape },
    answer.et,
    met?.incidence !== undefined,
  );
}
