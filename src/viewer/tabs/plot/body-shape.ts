// The central body's shape model, for the 3D view.
import { attempt, KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { ResolvedQuery } from '../../../core/set/query';
import { coversAllDirections } from '../../../core/surfaces/plates/bounds';
import type { Snapshot } from '../../snapshot';
import { type DrawnMesh, drawnMesh, isReadable } from '../shape/surfaces';

/** Indexes among a body's DSK segments. */
interface MeshRef {
  body: number;
  segments: number[];
}

export interface BodyShape {
  mesh: MeshRef;
  /** The rotation from the query's frame to the mesh's, by rows. */
  axes: number[];
  /** Whether one segment covers every direction, so that the ellipsoid is not needed. */
  isWhole: boolean;
}

/** The body is seldom more than a part of the picture, which is drawn again at each move of the cursor. */
const MAX_PLATES = 60_000;

/** The segments that cover the epoch, in the frame of the last one loaded. Nothing if that frame cannot be had. */
export function bodyShapeAt(set: KernelSet, { observer, frameId }: ResolvedQuery, et: number): BodyShape | undefined {
  const all = set.shapes.segmentsOf(observer);
  const covering = [...all.keys()].filter((i) => isReadable(all[i]) && et >= all[i].start && et <= all[i].stop);
  if (covering.length === 0) return undefined;
  const { frame } = all[covering[covering.length - 1]];
  const segments = covering.filter((i) => all[i].frame === frame);
  const axes = attempt(() =>
    set.frames.definitions.byId(frame).center === observer ? set.frames.path(frameId, frame).at(et) : undefined,
  );
  if (!axes || axes instanceof KernelError) return undefined;
  const isWhole = segments.some((i) => coversAllDirections(all[i]));
  return { mesh: { body: observer, segments }, axes: [...axes.subarray(0, 9)], isWhole };
}

export function bodyMesh(snapshot: Snapshot, { body, segments }: MeshRef): Job<DrawnMesh> {
  const wanted = new Set(segments);
  const chosen = snapshot.set.shapes.segmentsOf(body).filter((_, i) => wanted.has(i));
  return snapshot.remember('body mesh', () => drawnMesh(chosen, MAX_PLATES), [body, ...segments].join());
}
