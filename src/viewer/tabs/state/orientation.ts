import type { KernelSet } from '../../../core/set/kernel-set';
import { printable } from '../../../core/base/format';
import { describeOrientation, type Orientation } from '../../../core/frames/orientation-report';
import type { Job } from '../../../core/base/job';
import type { EpochTexts } from '../../../core/time/format';
import { TURN } from '../../../core/base/units';
import type { TypedQuery } from '../../navigation';
import type { Snapshot } from '../../snapshot';
import { type Refused, refusalOf } from '../../../reports/remedies';
import { type NamedRotation, namedRotation, rotationOrigin } from '../../../reports/sources';
import { pinEpoch, spellEpoch } from '../../../reports/answer-epoch';

export type OrientationQuery = Pick<TypedQuery, 'orientation' | 'epoch'>;

export interface OrientationReport extends Orientation {
  frame: string;
  baseFrameName: string;
  et: number;
  epoch: EpochTexts;
  /** The body's own, then any fixed offsets. */
  rotations: NamedRotation[];
  /** The last measurement, where the file's comments give it. */
  lastDatumEt?: number;
  warnings: string[];
}

export const orientationOf = (
  snapshot: Snapshot,
  query: OrientationQuery,
  set: KernelSet = snapshot.set,
): Orientation => describeOrientation(set.orientedFrame(query.orientation), snapshot.readEpoch(query.epoch).et);

function* orientationReport(snapshot: Snapshot, typed: OrientationQuery): Job<OrientationReport> {
  const { set } = snapshot;
  const { et, query } = pinEpoch(snapshot, typed);
  const angles = orientationOf(snapshot, query);
  const { name, body, offset } = set.orientedFrame(query.orientation);
  const source = body.source(et);
  const origin = yield* rotationOrigin(snapshot, source, et);
  const rotations = [{ ...origin, from: snapshot.frameName(source.baseFrame), to: printable(body.label) }];
  for (const step of offset?.steps(et) ?? []) rotations.push(yield* namedRotation(snapshot, step, et));
  return {
    ...angles,
    // A text PCK's φ is RA + 90°, which can pass a turn.
    eulerAngles: angles.eulerAngles.map((angle) => angle % TURN),
    frame: printable(name),
    baseFrameName: snapshot.frameName(angles.baseFrame),
    et,
    epoch: spellEpoch(snapshot, et, (epoch) => orientationOf(snapshot, { ...query, epoch })),
    rotations,
    lastDatumEt: source.segment && (yield* snapshot.recognition(source.segment.file)).lastDatumEt,
    warnings: set.warnings,
  };
}

export function* orientation(snapshot: Snapshot, query: TypedQuery): Job<OrientationReport | Refused> {
  return (
    refusalOf(snapshot, query, (tried) => orientationOf(snapshot, tried)) ?? (yield* orientationReport(snapshot, query))
  );
}
