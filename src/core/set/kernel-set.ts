import type { Daf } from '../containers/daf/daf';
import { PageCache } from '../containers/daf/words';
import { attempt, KernelError } from '../base/errors';
import { Frames, type OrientedFrame } from '../frames/frames';
import type { Job } from '../base/job';
import { type Body, BodyNames } from '../naif/bodies';
import { ReaderCache } from '../segments/open';
import { SegmentIndex } from '../segments/priority';
import { META_KERNEL_VARIABLES } from '../text/meta-kernel';
import { VariablePool } from '../text/pool';
import { type LeapSeconds, leapSecondsFrom } from '../time/leap-seconds';
import { Aberration } from '../ephemeris/aberration';
import { findCorrection } from '../ephemeris/corrections';
import { type Evaluator, Geometry, type Sources } from '../ephemeris/geometry';
import { closeMembers, type KernelFiles, type Member, readMembers } from './members';

export interface Query {
  target: Body;
  observer: Body;
  /** J2000 by default. */
  frame?: string;
  /** NONE by default. */
  correction?: string;
}

interface Constants {
  pool: VariablePool;
  bodies: BodyNames;
  leapSeconds: LeapSeconds;
}

const MOST_EVALUATORS = 256;

/** Kernels in order; the later wins. Members with an error take no part. */
export class KernelSet implements Sources {
  readonly ephemerides = new SegmentIndex();
  readonly orientations = new SegmentIndex();
  readonly readers = new ReaderCache();
  readonly pool: VariablePool;
  readonly bodies: BodyNames;
  readonly leapSeconds: LeapSeconds;
  readonly frames: Frames;
  private readonly evaluators = new Map<string, Evaluator>();

  private constructor(
    readonly members: readonly Member[],
    constants: Constants,
  ) {
    this.pool = constants.pool;
    this.bodies = constants.bodies;
    this.leapSeconds = constants.leapSeconds;
    this.frames = new Frames(this.pool, this.bodies, this.orientations, this.readers);
  }

  static *load(paths: readonly string[], files: KernelFiles, remap?: Record<string, string>): Job<KernelSet> {
    return yield* KernelSet.of(yield* readMembers(paths, files, { cache: new PageCache(), remap }));
  }

  /** From files that are read already. Sets may share members; then only one of them should close. */
  static *of(members: readonly Member[]): Job<KernelSet> {
    const set = new KernelSet(members, yield* readConstants(members));
    for (const { kind, segments } of set.binaries) {
      if (kind !== 'CK') yield* (kind === 'SPK' ? set.ephemerides : set.orientations).add(segments);
    }
    return set;
  }

  get binaries(): Daf[] {
    return this.members.flatMap(({ daf, error }) => (daf && !error ? [daf] : []));
  }

  /** Segments that a damaged file lost might have had priority over those that answer. */
  get warnings(): string[] {
    return this.binaries.flatMap(({ kind, problems }) => (kind === 'CK' ? [] : problems.map(({ message }) => message)));
  }

  evaluator({ target, observer, frame = 'J2000', correction = 'NONE' }: Query): Evaluator {
    const [targetId, observerId] = [this.bodies.idOf(target), this.bodies.idOf(observer)];
    const definition = this.frames.definitions.find(frame);
    const kind = findCorrection(correction);
    const key = `${targetId} ${observerId} ${definition.id} ${kind.name}`;
    let evaluator = this.evaluators.get(key);
    if (!evaluator) {
      evaluator =
        kind.passes === 0
          ? new Geometry(this, targetId, observerId, definition.id)
          : new Aberration(this, targetId, observerId, definition, kind);
      if (this.evaluators.size === MOST_EVALUATORS) this.evaluators.clear();
      this.evaluators.set(key, evaluator);
    }
    return evaluator;
  }

  /** By a frame's name, by frame class ID, or by the name of a body. */
  orientedFrame(frame: number | string): OrientedFrame {
    const isName = typeof frame === 'string' && !/^\s*[+-]?\d+\s*$/.test(frame);
    const definition = isName ? attempt(() => this.frames.definitions.find(frame)) : undefined;
    if (definition && !(definition instanceof KernelError)) return this.frames.oriented(definition);
    const classId = attempt(() => this.bodies.idOf(frame));
    if (classId instanceof KernelError) throw definition ?? classId;
    const body = this.frames.orientation(classId);
    return { name: body.label, body };
  }

  close(): void {
    closeMembers(this.members);
  }
}

/** Loads the text kernels. One that spoils the body names or the leap seconds gets the error, and is left out. */
function* readConstants(members: readonly Member[]): Job<Constants> {
  for (;;) {
    const pool = new VariablePool();
    const texts = members.filter(({ text, error }) => text && !error);
    for (const member of texts) {
      const outcome = attempt(() => member.text && pool.load(member.text));
      if (outcome instanceof KernelError) member.error = outcome;
      for (const name of META_KERNEL_VARIABLES) if (member.meta) pool.delete(name);
      yield;
    }
    const constants = attempt(() => ({
      pool,
      bodies: new BodyNames(pool),
      leapSeconds: leapSecondsFrom(
        (name) => pool.numbers(name),
        (name, problem) => pool.refuse(name, problem),
      ),
    }));
    if (!(constants instanceof KernelError)) return constants;
    const culprit = texts.findLast((member) => member.path === constants.details.path && !member.error);
    if (!culprit) throw constants;
    culprit.error = constants;
  }
}
