// What every frame class supplies. The classes are those of NAIF's Frames Required Reading.
import type { KernelError } from '../base/errors';
import type { Interval } from '../base/intervals';
import type { Job } from '../base/job';
import type { Segment } from '../containers/daf/summaries';
import type { Rotation } from '../math/rotation';
import type { OpenSpan } from '../segments/priority';

/** Where a rotation comes from: a binary segment, a text kernel's variable, or neither for a built-in one. */
export interface RotationSource {
  segment?: Segment;
  variable?: string;
  /** For a CK's segment, a variable of the clock that dates it. */
  clock?: string;
  /** For a dynamic frame, what its definition reads. */
  inputs?: Provenance;
}

export interface RotationStep extends RotationSource {
  from: number;
  to: number;
}

/** The segments and rotations behind one result, each with the epoch at which it was read. */
export interface Provenance {
  links: { segment: Segment; side: 'target' | 'observer'; et: number }[];
  rotations: (RotationStep & { et: number })[];
}

/** Paths to one frame share their last steps. This lists each step once for each epoch at which it is read. */
export const distinctSteps = (steps: Provenance['rotations']): Provenance['rotations'] => [
  ...new Map(steps.map((step) => [`${step.from} ${step.to} ${step.et}`, step])).values(),
];

/** How a frame hangs from one parent. */
export interface FrameLink {
  readonly parent: number;
  /** Whether the rotation is the same at every epoch. */
  readonly isFixed: boolean;
  /** The variable that names the parent, if one does. */
  readonly variable?: string;
  /** Set for a CK segment that stores no angular velocity. */
  readonly lacksRate?: boolean;
  /** Writes the rotation from the parent to the frame, with its rate. It may evaluate states and other frames. */
  fromParent(et: number, out: Rotation): void;
  source(et: number): RotationSource;
}

/** Says why a frame has no link. The error is made on demand, since most paths end before they need that link. */
export type MissingLink = () => KernelError;

/** A span in which one source ties a frame to one parent. */
export interface LinkSpan {
  parent: number;
  span: Interval;
  lacksRate?: boolean;
}

/** Orients one frame. */
export interface FrameProvider {
  /** False if `linkAt` gives the same answer at every epoch. */
  readonly changesLink: boolean;
  /** If the link changes: every parent that it can have, and the variable that lists them if one does. */
  readonly parents?: readonly number[];
  readonly variable?: string;
  /** What it is, where the class does not say all: "two-vector frame". */
  readonly noun?: string;
  /** The frames that its definition evaluates. */
  readonly uses?: readonly number[];
  /** The link at `et`. Narrows `span` to the epochs for which the answer is the same. */
  linkAt(et: number, span: OpenSpan): FrameLink | MissingLink;
  /** Where the frame has data, in order of time. Spans with different parents share no epoch. */
  linkSpans(): Job<LinkSpan[]>;
}

export const ALL_TIME: Readonly<Interval> = [-Infinity, Infinity];

/** A frame that has one link at every epoch, or never has any. */
export const withOneLink = (link: FrameLink | MissingLink): FrameProvider => ({
  changesLink: false,
  linkAt: () => link,
  *linkSpans() {
    yield;
    return typeof link === 'function' ? [] : [{ parent: link.parent, span: [...ALL_TIME] }];
  },
});

/** The link of a provider that never changes it. */
export const onlyLinkOf = (provider: FrameProvider): FrameLink | MissingLink | undefined =>
  provider.changesLink ? undefined : provider.linkAt(NaN, { after: -Infinity, before: Infinity });
