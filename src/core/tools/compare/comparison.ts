import type { Interval } from '../../base/intervals';
import type { KernelKind } from '../../containers/daf/daf';
import type { FileLine } from '../../text/problems';

/** `text` means the variables of text kernels. */
export type ComparedKind = KernelKind | 'text';

/** What changed in one kind of binary kernel. A body is a PCK's frame class, or a CK's instrument. */
export interface KindComparison {
  kind: KernelKind;
  /** No structural change, no difference and nothing skipped. The comments may still differ. */
  same: boolean;
  commentsDiffer: boolean;
  changes: StructuralChange[];
  /** For each body that could be compared, even where the difference is zero. The largest comes first. */
  differences: BodyDifference[];
  /** A body that could be compared only in part is in `differences` too. */
  skipped: SkippedBody[];
}

/**
 * What changed from A to B. All of it survives JSON. `changes`, `differences` and `skipped` are those of `kind`, and
 * `same` and `commentsDiffer` cover everything that was compared.
 */
export interface Comparison extends Omit<KindComparison, 'kind'> {
  /** The first binary kind that was compared, or `text` if none was. */
  kind: ComparedKind;
  /** The binary kinds that two sets have beside `kind`. */
  otherKinds?: KernelKind[];
  /** The comparisons of those kinds, unless one kind was chosen. */
  others: KindComparison[];
  /** Where text kernels were compared. */
  variables?: VariableComparison;
  /** A sentence for each DSK or EK of two sets that has no identical file on the other side. */
  unequalFiles: string[];
  /** What was left out of the comparison, and why. `same` says nothing of that. */
  notes: string[];
}

export interface VariableComparison {
  /** The variables that either side has. */
  count: number;
  /** Changed values come first. */
  changes: VariableChange[];
}

export interface VariableChange {
  kind: 'changed' | 'added' | 'removed';
  name: string;
  message: string;
  /** The name and line of the file that last assigns it: B's, unless only A has it. */
  place: string;
  /** Where each side last assigns it. */
  inA?: FileLine;
  inB?: FileLine;
}

export const differs = ({ position, velocity }: BodyDifference): boolean => position.max > 0 || velocity.max > 0;

/** The comparison of each binary kind, without the verdicts, which at the top level cover more than one kind. */
export type KindFindings = Omit<KindComparison, 'same' | 'commentsDiffer'>;

export function findingsByKind({ kind, changes, differences, skipped, others }: Comparison): KindFindings[] {
  return kind === 'text' ? [] : [{ kind, changes, differences, skipped }, ...others];
}

export interface StructuralChange {
  kind: 'added' | 'removed' | 'id' | 'coverage' | 'center' | 'frame' | 'type';
  body: number;
  label: string;
  message: string;
}

export interface BodyDifference {
  body: number;
  label: string;
  /** The common centre, at the epoch of the largest difference in position. Only in an SPK. */
  center?: number;
  /** Its name, and the centres at other times if they differ. */
  centerLabel?: string;
  /** From the first time compared to the last; it may hold gaps. */
  span: Interval;
  /** Set for CKs with no clock. `span` and each `et` are then ticks, which have no dates. */
  inTicks?: true;
  samples: number;
  /** In a PCK or CK, the angle of the rotation from one orientation to the other. */
  position: DifferenceSize;
  /** In a PCK or CK, the length of the difference between the angular velocities. */
  velocity: DifferenceSize;
  /** The parts of the difference in position, along the axes of A's orbit about the centre. Sizes have no sign. */
  track?: Record<'radial' | 'alongTrack' | 'crossTrack', DifferenceSize>;
  unit: string;
  rateUnit: string;
}

export interface DifferenceSize {
  max: number;
  /** Weighted by time. */
  rms: number;
  /** When the largest occurs. */
  et: number;
  /** Set where that is an end of the shared data: the way to round it so that it stays inside. */
  rounding?: 'up' | 'down';
}

export interface SkippedBody {
  body: number;
  label: string;
  reason: string;
}
