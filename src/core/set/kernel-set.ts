import { shownName } from '../containers/byte-source';
import type { Daf } from '../containers/daf/daf';
import type { Segment } from '../containers/daf/summaries';
import { PageCache } from '../containers/daf/words';
import { attempt, KernelError } from '../base/errors';
import { Frames, type OrientedFrame } from '../frames/frames';
import type { Job } from '../base/job';
import { BodyNames } from '../naif/bodies';
import { Clocks } from '../naif/clocks';
import { ReaderCache } from '../segments/open';
import { Pointing } from '../segments/pointing';
import { SegmentIndex } from '../segments/priority';
import { VariablePool } from '../text/pool';
import type { LeapSeconds } from '../time/leap-seconds';
import type { EpochReading } from '../time/parse';
import { CorrectedEvaluator } from '../ephemeris/corrected';
import { OffsetEvaluator } from '../ephemeris/from-site';
import { findCorrection } from '../ephemeris/corrections';
import type { EphemerisData, Evaluator } from '../ephemeris/evaluator';
import { GeometricEvaluator } from '../ephemeris/geometric';
import { KINDS } from '../segments/kinds';
import { binariesOf, type Constants, readConstants } from './constants';
import { statesForFrames } from './frame-states';
import { closeMembers, type KernelFiles, type Member, readMembers } from './members';
import { SetNames } from './names';
import { type Query, queryKey, type ResolvedQuery, resolveQuery } from './query';
import { Shapes } from './shapes';
import { type EpochContext, readEpochIn } from './clock-epochs';
import { excerptWarnings } from '../segments/excerpts';
import { decodingWarnings } from '../containers/encoded/origin';

export type { Query };

/** A segment, as plain data can refer to it. */
export interface SegmentRef {
  /** An index in the set's members. */
  file: number;
  index: number;
}

const MAX_EVALUATORS = 256;

/** Kernels in order; the later wins. Members with an error take no part. */
export class KernelSet implements EphemerisData {
  readonly members: readonly Member[];
  readonly ephemerides = new SegmentIndex();
  readonly orientations = new SegmentIndex();
  readonly attitudes = new SegmentIndex();
  readonly shapes: Shapes;
  readonly readers = new ReaderCache();
  readonly pool: VariablePool;
  readonly bodies: BodyNames;
  readonly leapSeconds: LeapSeconds;
  readonly clocks: Clocks;
  readonly pointing: Pointing;
  readonly frames: Frames;
  readonly names: SetNames;
  private readonly fileIndexes = new Map<Daf, number>();
  private readonly evaluators = new Map<string, Evaluator>();

  private constructor(constants: Constants) {
    this.members = constants.members;
    this.shapes = new Shapes(this.members);
    this.pool = constants.pool;
    this.bodies = constants.bodies;
    this.leapSeconds = constants.leapSeconds;
    this.clocks = new Clocks(this.pool, this.bodies, this.leapSeconds);
    this.pointing = new Pointing(this.attitudes, this.readers, this.clocks);
    this.frames = new Frames(this, statesForFrames(this));
    this.names = new SetNames(this.bodies, this.frames.definitions);
    this.members.forEach(({ daf }, i) => daf && this.fileIndexes.set(daf, i));
  }

  static *load(paths: readonly string[], files: KernelFiles, remap?: Record<string, string>): Job<KernelSet> {
    return yield* KernelSet.of(yield* readMembers(paths, files, { cache: new PageCache(), remap }));
  }

  /** From files that are read already. Sets may share members; then only one of them should close. */
  static *of(members: readonly Member[]): Job<KernelSet> {
    const set = new KernelSet(yield* readConstants(members));
    for (const file of set.binaries) yield* set.indexOf(file).add(file.segments);
    return set;
  }

  get binaries(): Daf[] {
    return binariesOf(this.members);
  }

  /** Why an answer may not be the one meant: segments that a damaged file lost, a doubtful file, or a path that names two files. */
  get warnings(): string[] {
    const ofFiles = this.binaries.flatMap((daf) => [
      ...daf.problems.map(({ message }) => message),
      ...excerptWarnings(daf),
      ...decodingWarnings(daf.origin),
    ]);
    ofFiles.push(...this.shapes.problems.map(({ message }) => message));
    const [first, ...others] = this.members.flatMap(({ entry }) => entry?.warning ?? []);
    if (first === undefined) return ofFiles;
    return [...ofFiles, others.length === 0 ? first : `${first} A check lists ${others.length} more like it.`];
  }

  /** The index that holds segments of a file's kind. */
  indexOf({ kind }: Pick<Daf, 'kind'>): SegmentIndex {
    return this[KINDS[kind].index];
  }

  /** For answers that go to a program, which cannot see that a file of the set is missing. */
  requireWhole(): void {
    const error = this.members.find((member) => member.error)?.error;
    if (error) throw error;
  }

  member(file: number): Member {
    const member = Number.isInteger(file) ? this.members[file] : undefined;
    if (!member) throw new KernelError('bad-argument', `The set has no file number ${file}.`);
    return member;
  }

  daf(file: number): Daf {
    const { daf, error, path } = this.member(file);
    if (!daf) throw error ?? new KernelError('unsupported', `${shownName(path)} is not a binary SPK, PCK or CK.`);
    return daf;
  }

  segment({ file, index }: SegmentRef): Segment {
    const segment = Number.isInteger(index) ? this.daf(file).segments[index] : undefined;
    if (!segment) throw new KernelError('bad-argument', `The file has no segment ${index + 1}.`);
    return segment;
  }

  refOf({ file, index }: Segment): SegmentRef {
    return { file: this.fileIndexes.get(file) ?? -1, index };
  }

  /** Reads an epoch with the set's leap seconds. A clock's reading is of the spacecraft in `query`, if it has one. */
  readEpoch(text: string, query?: EpochContext): EpochReading {
    return readEpochIn(this, text, query);
  }

  resolve(query: Query): ResolvedQuery {
    return resolveQuery(this, query);
  }

  /** With `isForPosition`, positions are the same and come sooner, but a velocity with stellar aberration is rough. */
  evaluator(query: Query, isForPosition = false): Evaluator {
    const resolved = this.resolve(query);
    const key = queryKey(resolved) + (isForPosition ? ' position' : '');
    let evaluator = this.evaluators.get(key);
    if (!evaluator) {
      evaluator = this.newEvaluator(resolved, isForPosition);
      if (this.evaluators.size === MAX_EVALUATORS) this.evaluators.clear();
      this.evaluators.set(key, evaluator);
    }
    return evaluator;
  }

  private newEvaluator(
    { target, observer, frameId, correction, site }: ResolvedQuery,
    isForPosition: boolean,
  ): Evaluator {
    const kind = findCorrection(correction);
    if (kind.passes > 0)
      return new CorrectedEvaluator(
        this,
        target,
        observer,
        this.frames.definitions.byId(frameId),
        kind,
        site,
        isForPosition,
      );
    const centered = new GeometricEvaluator(this, target, observer, frameId);
    return site ? new OffsetEvaluator(this, centered, frameId, site, -1) : centered;
  }

  /** By a frame's name, by frame class ID, or by the name of a body. */
  orientedFrame(frame: number | string): OrientedFrame {
    const isName = typeof frame === 'string' && !/^\s*[+-]?\d+\s*$/.test(frame);
    const definition = isName ? attempt(() => this.frames.definitions.findTyped(frame)) : undefined;
    if (definition && !(definition instanceof KernelError)) return this.frames.oriented(definition);
    // A class ID is taken as it is, though it may look like an asteroid's.
    const isClassId = !isName && frame !== null && (Number(frame) | 0) === Number(frame);
    const classId = isClassId ? Number(frame) : attempt(() => this.bodies.idOf(frame));
    if (classId instanceof KernelError) throw definition ?? classId;
    const own = isName ? this.frames.definitions.ofBody(classId) : undefined;
    if (own) return this.frames.oriented(own);
    const body = this.frames.orientation(classId);
    return { name: body.label, body };
  }

  close(): void {
    closeMembers(this.members);
  }
}
