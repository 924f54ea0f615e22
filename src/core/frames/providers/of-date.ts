import type { FrameOfDate } from '../../naif/frames-of-date';
import { J2000 } from '../definitions';
import { type FrameProvider, withOneLink } from '../provider';

/** A frame of date that no kernel defines. It rotates, as a kernel's does with ROTATION_STATE = 'ROTATING'. */
export const ofDateProvider = ({ fromJ2000 }: FrameOfDate): FrameProvider => ({
  ...withOneLink({ parent: J2000, isFixed: false, fromParent: fromJ2000, source: () => ({}) }),
  noun: 'frame of date',
});
