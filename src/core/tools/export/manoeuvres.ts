// Finds where the kernels' states jump, so that an OEM can end a block there. They can jump only where one segment or
// record takes over from another.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { Segment } from '../../containers/daf/summaries';
import { chainPieces } from '../../ephemeris/chain';
import type { Evaluator } from '../../ephemeris/evaluator';
import { distance } from '../../math/vector';
import { MAX_VALUES, recordsFor } from '../../segments/reader';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';

/** The two states of one epoch. */
export interface Manoeuvre {
  et: number;
  before: Float64Array;
  after: Float64Array;
}

/** In km. A jump that spoils the interpolation by less is left inside its block. */
const MIN_EFFECT = 0.01;
/** In km/s. Fits and integrators leave smaller jumps than this. */
const MIN_KICK = 1e-6;
const SEAMS_IN_STEP = 64;

/** How far from a seam an epoch must lie, to be on its side whatever the rounding. */
const marginAt = (et: number): number => Math.max(1e-5, 1e-15 * Math.abs(et));

/** A kink of Δv in a step h lies about Δv·h/8 from Hermite's polynomial. */
function matters(before: Float64Array, after: Float64Array, step: number): boolean {
  const kick = distance(before, after, 3);
  return distance(before, after) + (kick > MIN_KICK ? (kick * step) / 8 : 0) > MIN_EFFECT;
}

function* jumpsInside(set: KernelSet, segment: Segment, [start, stop]: Interval, step: number): Job<number[]> {
  const reader = set.readers.of(segment);
  const { seams } = reader;
  if (!seams) return [];
  const isByRecord = seams.count === reader.recordCount - 1;
  const { first, count } = isByRecord ? recordsFor(reader, start, stop, 1) : { first: 0, count: seams.count + 1 };
  const [before, after] = [new Float64Array(MAX_VALUES), new Float64Array(MAX_VALUES)];
  const epochs: number[] = [];
  for (let index = first; index < first + count - 1; index++) {
    const et = faultOr(() => seams.measure(index, before, after));
    if (!(et instanceof KernelError) && et > start && et < stop && matters(before, after, step)) epochs.push(et);
    if (index % SEAMS_IN_STEP === 0) yield;
  }
  return epochs;
}

/** The state that one side of `et` leads to. */
function limitAt(evaluator: Evaluator, et: number, side: 1 | -1): Float64Array {
  const near = et + side * marginAt(et);
  const state = new Float64Array(6);
  evaluator.evaluate(near, state);
  for (let axis = 0; axis < 3; axis++) state[axis] += (et - near) * state[3 + axis];
  return state;
}

/** Those inside a span with no gap, in order, that matter to states `step` seconds apart. */
export function* manoeuvresIn(set: KernelSet, query: ResolvedQuery, span: Interval, step: number): Job<Manoeuvre[]> {
  const candidates: number[] = [];
  for (const piece of chainPieces(set.ephemerides, query.target, query.observer, span)) {
    const [start, stop] = piece.span;
    // A segment's bound is a piece of its own.
    if (start === stop) candidates.push(start);
    else
      for (const segment of piece.segments ?? [])
        for (const et of yield* jumpsInside(set, segment, piece.span, step)) candidates.push(et);
    yield;
  }
  const evaluator = set.evaluator(query);
  const manoeuvres: Manoeuvre[] = [];
  for (const et of candidates.sort((a, b) => a - b)) {
    const margin = 2 * marginAt(et);
    if (et - margin < (manoeuvres.at(-1)?.et ?? span[0]) || et + margin > span[1]) continue;
    const [before, after] = [limitAt(evaluator, et, -1), limitAt(evaluator, et, 1)];
    if (matters(before, after, step)) manoeuvres.push({ et, before, after });
    yield;
  }
  return manoeuvres;
}
