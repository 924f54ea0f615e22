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
}

/** How a frame hangs from one parent. */
export interface FrameLink {
  readonly parent: number;
  /** Whether the rotation is the same at every epoch. */
  readonly isFixed: boolean;
  /** The variable that names the parent, if one does. */
  readonly variable?: string;
  /** Writes the rotation from the parent to the frame, with its rate. It may evaluate states and other frames. */
  fromParent(et: number, out: Rotation): void;
  source(et: number): RotationSource;
}

/** Says why a frame has no link. The refusal is made on demand, since most paths end before they need that link. */
export type MissingLink = () => KernelError;

/** A span in which one source ties a frame to one parent. */
export interface LinkSpan {
  parent: number;
  span: Interval;
}

/** Orients one frame. */
export interface FrameProvider {
  /** False if `linkAt` gives the same answer at every epoch. */
  readonly changesLink: boolean;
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
