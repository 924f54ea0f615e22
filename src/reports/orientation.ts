import type { KernelSet } from '../core/set/kernel-set';
import { printable } from '../core/base/format';
import { describeOrientation, type OrientationValues } from '../core/frames/orientation-report';
import type { Job } from '../core/base/job';
import type { DisplayScale } from '../core/time/format';
import { type Contribution, Contributions } from './contributions';
import type { TypedQuery } from './typed-query';
import { type Unanswered, failureOf } from './remedies';
import { lastDatumOf, type NamedRotation, namedRotation } from './sources';
import { pinEpoch, spellEpoch, type SpelledEpoch } from './epochs';
import { type OrientationAnswer, orientationAnswer, stepsOf } from './orientation-answer';
import type { EpochContext } from '../core/set/clock-epochs';
import { resolveOrientation } from '../core/set/orientation-query';
import { J2000 } from '../core/frames/definitions';

export type OrientationQuery = Pick<TypedQuery, 'orientation' | 'epoch' | 'from' | 'eulerOrder'>;

/** The answer, and what a person is shown beside it. */
export interface OrientationReport extends OrientationAnswer {
  baseFrameName: string;
  /** Whether it turns with a body and is given from J2000, so that it has a pole and a prime meridian. */
  hasPole: boolean;
  /** Whether its Euler angles are those that a PCK holds. */
  usesModelAngles: boolean;
  epoch: SpelledEpoch;
  /** In the order in which they apply. */
  rotations: NamedRotation[];
  /** The last measurement, where the file's comments give it. */
  lastDatumEt?: number;
  contributions: Contribution[];
  warnings: string[];
  notes: string[];
}

/** A clock's reading is of the spacecraft whose frame is asked for, whatever the State tab's bodies are. */
export const epochContextOf = ({ orientation, from }: Omit<OrientationQuery, 'epoch'>): EpochContext => ({
  orientation,
  frame: from,
});

export const orientationOf = (set: KernelSet, query: OrientationQuery): OrientationValues =>
  describeOrientation(
    resolveOrientation(set, query.orientation, query),
    set.readEpoch(query.epoch, epochContextOf(query)).et,
  );

function* orientationReport(set: KernelSet, typed: OrientationQuery): Job<OrientationReport> {
  const context = epochContextOf(typed);
  const { et } = pinEpoch(set, { ...context, epoch: typed.epoch });
  const pair = resolveOrientation(set, typed.orientation, typed);
  const answer = orientationAnswer(set, typed.orientation, et, typed);
  const steps = stepsOf(pair, et);
  const nameOf = (id: number): string => printable(pair.nameOf(id));
  const rotations: NamedRotation[] = [];
  let lastDatumEt: number | undefined;
  for (const step of steps) {
    rotations.push({ ...(yield* namedRotation(set, step, et)), from: nameOf(step.from), to: nameOf(step.to) });
    lastDatumEt ??= step.segment && (yield* lastDatumOf(step.segment.file));
  }
  const contributions = new Contributions(set, et, { links: [], rotations: steps });
  return {
    ...answer,
    baseFrameName: nameOf(answer.baseFrame),
    hasPole: pair.withBody !== undefined && pair.path.from === J2000,
    usesModelAngles: pair.usesModelAngles,
    epoch: spellEpoch(set, et, context, (epoch) => orientationOf(set, { ...typed, epoch })),
    rotations,
    lastDatumEt,
    contributions: yield* contributions.list(),
    warnings: answer.warnings ?? [],
    notes: answer.notes ?? [],
  };
}

export function* answerOrientation(
  set: KernelSet,
  typed: TypedQuery,
  scale?: DisplayScale,
): Job<OrientationReport | Unanswered> {
  const query = { ...typed, target: '', observer: '', frame: typed.from ?? '' };
  return failureOf(set, query, (tried) => orientationOf(set, tried), scale) ?? (yield* orientationReport(set, query));
}
