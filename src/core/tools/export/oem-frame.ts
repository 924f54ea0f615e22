// What an OEM calls a SPICE frame, and what that name may cost with another reader.
import { ARCSECOND } from '../../base/units';
import { J2000 } from '../../frames/definitions';
import { cross, norm, scaled } from '../../math/vector';
import { explainFrameOfDate, frameOfDate } from '../../naif/frames-of-date';
import { normalizeName } from '../../naif/names';
import type { KernelSet } from '../../set/kernel-set';

/** SPICE does not tell these apart. The first is the default. */
const J2000_LABELS = ['EME2000', 'ICRF', 'GCRF'];

/** CCSDS 502.0-B-2, annex A2. */
const STANDARD_FRAMES = [...J2000_LABELS, 'GRC', 'ITRF2000', 'ITRF-93', 'ITRF-97', 'MCI', 'TDR', 'TEME', 'TOD'];

/** The small turn from the ICRF to EME2000, as (−η₀, ξ₀, dα₀) of the IERS Conventions (2010), chapter 5. */
const FRAME_BIAS = scaled([6.8192, -16.617, -14.6], ARCSECOND / 1000);

export interface OemFrame {
  label: string;
  isStandard: boolean;
  /** For the file's metadata. */
  comment: string;
}

/** J2000 goes by the label that the user typed. */
export function oemFrame(set: KernelSet, frameId: number, typed: string): OemFrame {
  if (frameId === J2000) {
    const label = J2000_LABELS.find((each) => each === normalizeName(typed)) ?? J2000_LABELS[0];
    const comment = "The frame is SPICE's J2000. No frame bias between EME2000 and the ICRF is applied.";
    return { label, isStandard: true, comment };
  }
  const ofDate = frameOfDate(frameId);
  if (ofDate) {
    const comment = `The frame is ${explainFrameOfDate(ofDate)}.`;
    return { label: ofDate.name, isStandard: STANDARD_FRAMES.includes(ofDate.name), comment };
  }
  const name = set.names.frame(frameId);
  const label = name === 'ITRF93' ? 'ITRF-93' : name;
  const comment = `The frame is SPICE's ${name}, with the ID ${frameId}.`;
  return { label, isStandard: STANDARD_FRAMES.includes(label), comment };
}

/** The labels to choose from, with the one that `typed` gives first. Only J2000 has a choice. */
export const oemLabels = (set: KernelSet, frameId: number, typed: string): string[] =>
  frameId === J2000 ? [...new Set([oemFrame(set, frameId, typed).label, ...J2000_LABELS])] : [];

/** In km: how far the frame bias moves a position. */
export const biasShift = (position: ArrayLike<number>): number => norm(cross(FRAME_BIAS, position));
