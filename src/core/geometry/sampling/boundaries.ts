// Where one segment of a chain hands over to another with no gap, for a plot to mark.
import { hullOf, type Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { thinned } from '../../base/numbers';
import type { Segment } from '../../containers/daf/summaries';
import { chainPieces } from '../../ephemeris/chain';
import type { KernelSet } from '../../set/kernel-set';
import type { BodyPair } from '../coverage/chains';
import type { Measurement } from '../quantities/measurement';
import { trackChains } from './data-sources';
import { readSpan, seenAt } from './light-delay';

export const MAX_BOUNDARIES = 2000;
const PIECES_IN_STEP = 32;

const isSameChain = (a: readonly Segment[], b: readonly Segment[]): boolean =>
  a.length === b.length && a.every((segment, i) => segment === b[i]);

function* handoversOf(set: KernelSet, { body, center }: BodyPair, window: Interval): Job<number[]> {
  const epochs: number[] = [];
  let earlier: Segment[] | undefined;
  let bound = NaN;
  let count = 0;
  for (const { span, segments } of chainPieces(set.ephemerides, body, center, window)) {
    if (span[0] === span[1]) bound = span[0];
    if (earlier && segments && !isSameChain(earlier, segments) && bound !== epochs.at(-1)) epochs.push(bound);
    earlier = segments;
    if (++count % PIECES_IN_STEP === 0) yield;
  }
  return thinned(epochs, MAX_BOUNDARIES);
}

/** At the observer's epochs, in order. Past the limit it gives an even choice. */
export function* segmentBoundaries(measurement: Measurement, covered: readonly Interval[]): Job<number[]> {
  if (covered.length === 0) return [];
  const hull = hullOf(covered);
  const epochs = new Set<number>();
  for (const { pair, delay } of trackChains(measurement, covered)) {
    for (const own of yield* handoversOf(measurement.set, pair, readSpan(hull, delay))) {
      const et = delay ? seenAt(own, delay) : own;
      if (et > hull[0] && et < hull[1]) epochs.add(et);
      if (delay) yield;
    }
  }
  return thinned(
    [...epochs].sort((a, b) => a - b),
    MAX_BOUNDARIES,
  );
}
