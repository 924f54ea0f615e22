import type { KernelSet } from '../core/set/kernel-set';
import { printable } from '../core/base/format';
import { describeOrientation, type FramePair, type Orientation } from '../core/frames/orientation-report';
import type { Job } from '../core/base/job';
import type { DisplayScale } from '../core/time/format';
import { TURN } from '../core/base/units';
import { COARSE_EARTH } from '../core/geometry/quantities/measurement';
import { type Contribution, Contributions } from './contributions';
import type { TypedQuery } from './typed-query';
import { type Refused, refusalOf } from './remedies';
import { lastDatumOf, type NamedRotation, namedRotation, rateNotesOf } from './sources';
import { notesOnEpoch, pinEpoch, spellEpoch, type SpelledEpoch } from './epochs';
import type { EulerOrder } from '../core/base/euler-orders';
import type { RotationStep } from '../core/frames/provider';
import type { EpochContext } from '../core/set/clock-epochs';
import { resolveOrientation } from '../core/set/orientation-query';
import { J2000 } from '../core/frames/definitions';

export type OrientationQuery = Pick<TypedQuery, 'orientation' | 'epoch' | 'from' | 'eulerOrder'>;

export interface OrientationReport extends Orientation {
  frame: string;
  /** The frame that it is relative to. */
  from: string;
  baseFrameName: string;
  eulerOrder: EulerOrder;
  /** Whether it turns with a body and is given from J2000, so that it has a pole and a prime meridian. */
  hasPole: boolean;
  /** Whether its Euler angles are those that a PCK holds. */
  usesModelAngles: boolean;
  et: number;
  epoch: SpelledEpoch;
  /** In the order in which they apply. */
  rotations: NamedRotation[];
  /** The last measurement, where the file's comments give it. */
  lastDatumEt?: number;
  contributions: Contribution[];
  warnings: string[];
  notes: string[];
}

/** Nearer than this to gimbal lock, the first and third angles have lost most of their digits. */
const LOCK_RADIANS = 1e-9;

/** A clock's reading is of the spacecraft whose frame is asked for, whatever the State tab's bodies are. */
export const epochContextOf = ({ orientation, from }: Omit<OrientationQuery, 'epoch'>): EpochContext => ({
  orientation,
  frame: from,
});

export const orientationOf = (set: KernelSet, query: OrientationQuery): Orientation =>
  describeOrientation(
    resolveOrientation(set, query.orientation, query),
    set.readEpoch(query.epoch, epochContextOf(query)).et,
  );

/** A PCK's own angles start from its base frame, so that is the frame that its source is shown from. */
function stepsOf(pair: FramePair, et: number): RotationStep[] {
  const [first, ...rest] = pair.path.steps(et);
  const body = pair.usesModelAngles ? pair.withBody?.body : undefined;
  return first ? [body ? { ...first, from: body.source(et).baseFrame } : first, ...rest] : [];
}

function gimbalLockNotes({ order, usesModelAngles }: FramePair, [, second]: number[]): string[] {
  const isLocked = Math.abs(order[0] === order.at(-1) ? Math.sin(second) : Math.cos(second)) < LOCK_RADIANS;
  const note = `In the order ${order}, the first and third axes coincide here, so only the two angles together mean anything. Choose another order to tell them apart.`;
  return isLocked && !usesModelAngles ? [note] : [];
}

function* orientationReport(set: KernelSet, typed: OrientationQuery): Job<OrientationReport> {
  const context = epochContextOf(typed);
  const { et } = pinEpoch(set, { ...context, epoch: typed.epoch });
  const pair = resolveOrientation(set, typed.orientation, typed);
  const angles = describeOrientation(pair, et);
  const steps = stepsOf(pair, et);
  const nameOf = (id: number): string => printable(pair.nameOf(id));
  const rotations: NamedRotation[] = [];
  let lastDatumEt: number | undefined;
  for (const step of steps) {
    rotations.push({ ...(yield* namedRotation(set, step, et)), from: nameOf(step.from), to: nameOf(step.to) });
    lastDatumEt ??= step.segment && (yield* lastDatumOf(step.segment.file));
  }
  const contributions = new Contributions(set, et, { links: [], rotations: steps.map((step) => ({ ...step, et })) });
  const isCoarse = steps.some(({ from, to, segment }) => !segment && [from, to].map(nameOf).includes('IAU_EARTH'));
  return {
    ...angles,
    // A text PCK's φ is RA + 90°, which can pass a turn.
    eulerAngles: angles.eulerAngles.map((angle) => angle % TURN),
    frame: printable(pair.name),
    from: nameOf(pair.path.from),
    baseFrameName: nameOf(angles.baseFrame),
    eulerOrder: pair.order,
    hasPole: pair.withBody !== undefined && pair.path.from === J2000,
    usesModelAngles: pair.usesModelAngles,
    et,
    epoch: spellEpoch(set, et, context, (epoch) => orientationOf(set, { ...typed, epoch })),
    rotations,
    lastDatumEt,
    contributions: yield* contributions.list(),
    warnings: set.warnings,
    notes: [
      ...(isCoarse ? [COARSE_EARTH] : []),
      ...rateNotesOf(rotations),
      ...gimbalLockNotes(pair, angles.eulerAngles),
      ...notesOnEpoch(set, et),
    ],
  };
}

export function* answerOrientation(
  set: KernelSet,
  typed: TypedQuery,
  scale?: DisplayScale,
): Job<OrientationReport | Refused> {
  const query = { ...typed, target: '', observer: '', frame: typed.from ?? '' };
  return refusalOf(set, query, (tried) => orientationOf(set, tried), scale) ?? (yield* orientationReport(set, query));
}
