// The chains of segments and the rotations that a sampler's values are read from.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import { hullOf, type Interval, middleOf, subtract, within } from '../../base/intervals';
import type { Job } from '../../base/job';
import { chainPieces } from '../../ephemeris/chain';
import { J2000 } from '../../frames/definitions';
import type { FramePath } from '../../frames/frame-path';
import type { Provenance } from '../../frames/provider';
import type { KernelSet } from '../../set/kernel-set';
import type { ResolvedQuery } from '../../set/query';
import { type BodyPair, bodyPairsOf } from '../coverage/chains';
import type { Measurable } from './measurable';
import { type Delay, delayOf, readSpan } from './light-delay';

export interface ChainSource {
  pair: BodyPair;
  delay?: Delay;
}

export interface RotationSource {
  path: FramePath;
  delay?: Delay;
  /** The spans in which the same segments answer. */
  pieces: Interval[];
}

const PIECES_IN_STEP = 32;

/** Each chain of the tracks, once. `covered` must not be empty. */
export function trackChains({ set, tracks }: Measurable, covered: readonly Interval[]): ChainSource[] {
  const chains = new Map<string, ChainSource>();
  for (const { query } of tracks) {
    for (const pair of bodyPairsOf(query)) {
      const key = `${pair.body} ${pair.center} ${pair.isDelayed}`;
      if (!chains.has(key)) chains.set(key, { pair, delay: pair.isDelayed ? delayOf(set, query, covered) : undefined });
    }
  }
  return [...chains.values()];
}

/** A corrected query takes its frame as it is a light time away, at the frame's centre. */
function frameDelayOf(set: KernelSet, query: ResolvedQuery, covered: readonly Interval[]): Delay | undefined {
  const { center } = set.frames.definitions.byId(query.frameId);
  if (query.correction === 'NONE' || center === query.observer) return undefined;
  const delay = faultOr(() => delayOf(set, set.resolve({ ...query, target: center, frame: 'J2000' }), covered));
  return delay instanceof KernelError ? undefined : delay;
}

export class DataSources {
  readonly rotations: RotationSource[] = [];
  private readonly known = new Set<string>();

  private constructor(
    private readonly set: KernelSet,
    private readonly hull: Interval,
    readonly chains: ChainSource[],
  ) {}

  /** `covered` must not be empty. */
  static *of(measurable: Measurable, covered: readonly Interval[]): Job<DataSources> {
    const { set, tracks, neededFrames, baseFrame = J2000 } = measurable;
    const sources = new DataSources(set, hullOf(covered), trackChains(measurable, covered));
    for (const id of neededFrames) yield* sources.addRotation(baseFrame, id);
    for (const { query } of tracks) {
      if (query.correction !== 'NONE') {
        yield* sources.addRotation(J2000, query.frameId, () => frameDelayOf(set, query, covered), query.observer);
      }
      const frame = query.correction === 'NONE' ? query.frameId : J2000;
      if (query.site) yield* sources.addRotation(query.site.frameId, frame);
      for (const pair of bodyPairsOf(query)) {
        yield* sources.addStoredFrames(pair, frame, pair.isDelayed ? delayOf(set, query, covered) : undefined);
      }
    }
    return sources;
  }

  /** The rotations into `frame` from those in which a chain's segments are stored. */
  private *addStoredFrames({ body, center }: BodyPair, frame: number, delay?: Delay): Job<void> {
    const stored = new Set<number>();
    let count = 0;
    for (const { segments = [] } of chainPieces(this.set.ephemerides, body, center, readSpan(this.hull, delay))) {
      for (const segment of segments) stored.add(segment.frame);
      if (++count % PIECES_IN_STEP === 0) yield;
    }
    for (const own of stored) yield* this.addRotation(own, frame, () => delay, delay && body);
  }

  /** `delayedFor` is the body that tells one delay of a rotation from another. */
  private *addRotation(from: number, to: number, findDelay?: () => Delay | undefined, delayedFor?: number): Job<void> {
    const path = faultOr(() => this.set.frames.path(from, to));
    if (path instanceof KernelError || path.isFixed) return;
    const delay = findDelay?.();
    if (!this.isNew(`rotation ${from} ${to} ${delay && delayedFor}`)) return;
    const window = readSpan(this.hull, delay);
    const cuts = (yield* path.handovers(window)).map((et): Interval => [et, et]);
    const pieces = subtract(within(yield* path.coverage(), window), cuts);
    this.rotations.push({ path, delay, pieces });
    for (const [i, piece] of pieces.entries()) {
      const steps = faultOr(() => path.steps(middleOf(piece)));
      for (const { inputs } of steps instanceof KernelError ? [] : steps) if (inputs) yield* this.addInputs(inputs);
      if (i % PIECES_IN_STEP === 0) yield;
    }
  }

  /** What a dynamic frame's definition reads. */
  private *addInputs({ links, rotations }: Provenance): Job<void> {
    for (const { body, center } of links.map(({ segment }) => segment)) {
      if (this.isNew(`link ${body} ${center}`)) this.chains.push({ pair: { body, center, isDelayed: false } });
    }
    for (const { from, to } of rotations) yield* this.addRotation(from, to);
  }

  private isNew(key: string): boolean {
    return this.known.size < this.known.add(key).size;
  }
}
