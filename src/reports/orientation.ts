import { attempt, KernelError } from '../core/base/errors';
import type { KernelSet } from '../core/set/kernel-set';
import { printable } from '../core/base/format';
import { describeOrientation, type Orientation } from '../core/frames/orientation-report';
import type { Job } from '../core/base/job';
import type { DisplayScale, EpochTexts } from '../core/time/format';
import { TURN } from '../core/base/units';
import { COARSE_EARTH } from '../core/geometry/quantities/measurement';
import { type Contribution, Contributions } from './contributions';
import type { TypedQuery } from './typed-query';
import { type Refused, refusalOf } from './remedies';
import { lastDatumOf, type NamedRotation, namedRotation, rotationOrigin } from './sources';
import { notesOnEpoch, pinEpoch, spellEpoch } from './epochs';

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
  contributions: Contribution[];
  warnings: string[];
  notes: string[];
}

export const orientationOf = (set: KernelSet, query: OrientationQuery): Orientation =>
  describeOrientation(set.orientedFrame(query.orientation), set.readEpoch(query.epoch, query).et);

function* orientationReport(set: KernelSet, typed: OrientationQuery): Job<OrientationReport> {
  const { et, query } = pinEpoch(set, typed);
  const angles = orientationOf(set, query);
  const { name, body, offset } = set.orientedFrame(query.orientation);
  const source = body.source(et);
  const origin = yield* rotationOrigin(set, source, et);
  const rotations = [{ ...origin, from: set.names.frame(source.baseFrame), to: printable(body.label) }];
  for (const step of offset?.steps(et) ?? []) rotations.push(yield* namedRotation(set, step, et));
  const bodyFrame = attempt(() => set.frames.definitions.find(body.label));
  const own = {
    ...source,
    from: source.baseFrame,
    to: bodyFrame instanceof KernelError ? source.baseFrame : bodyFrame.id,
    et,
  };
  const steps = [own, ...(offset?.steps(et) ?? []).map((step) => ({ ...step, et }))];
  const contributions = new Contributions(set, et, { links: [], rotations: steps });
  return {
    ...angles,
    // A text PCK's φ is RA + 90°, which can pass a turn.
    eulerAngles: angles.eulerAngles.map((angle) => angle % TURN),
    frame: printable(name),
    baseFrameName: set.names.frame(angles.baseFrame),
    et,
    epoch: spellEpoch(set, et, (epoch) => orientationOf(set, { ...query, epoch })),
    rotations,
    lastDatumEt: source.segment && (yield* lastDatumOf(source.segment.file)),
    contributions: yield* contributions.list(),
    warnings: set.warnings,
    notes: [...(body.label === 'IAU_EARTH' && !source.segment ? [COARSE_EARTH] : []), ...notesOnEpoch(set, et)],
  };
}

export function* answerOrientation(
  set: KernelSet,
  query: TypedQuery,
  scale?: DisplayScale,
): Job<OrientationReport | Refused> {
  return refusalOf(set, query, (tried) => orientationOf(set, tried), scale) ?? (yield* orientationReport(set, query));
}
