import type { Interval } from '../../base/intervals';
import type { KernelKind } from '../../containers/daf/daf';

/** What changed from kernel A to kernel B. All of it survives JSON. A body is a PCK's frame class, or a CK's instrument. */
export interface Comparison {
  kind: KernelKind;
  /** No structural change, no difference and nothing skipped. The comments may still differ. */
  same: boolean;
  commentsDiffer: boolean;
  changes: StructuralChange[];
  /** For each body that could be compared, even where the difference is zero. The largest comes first. */
  differences: BodyDifference[];
  /** A body that could be compared only in part is in `differences` too. */
  skipped: SkippedBody[];
  /** The kinds of kernel that two sets have beside `kind`. They were not compared. */
  otherKinds?: KernelKind[];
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
