import { type ByteSource, shownName } from '../core/containers/byte-source';
import { readComments } from '../core/containers/daf/comments';
import type { Daf } from '../core/containers/daf/daf';
import type { Segment } from '../core/containers/daf/summaries';
import type { KernelSet, Query } from '../core/set/kernel-set';
import type { Member } from '../core/set/members';
import { KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { Job } from '../core/base/job';
import { isTimeEphemeris } from '../core/naif/bodies';
import { normalizeName } from '../core/naif/names';
import { type Recognition, recognize } from '../core/naif/recognition/recognize';
import { epochLabel, type Rounding } from '../core/time/format';
import { type EpochReading, readEpoch } from '../core/time/parse';
import type { EditorActions } from './host';
import type { Session } from './session';

/** Headings and constants come well within this. */
const RECOGNIZED_COMMENT_BYTES = 128 * 1024;
const FILES_THAT_NAME_BODIES = 32;

/** A segment, as the webview refers to it. */
export interface SegmentRef {
  /** An index in the set's members. */
  file: number;
  index: number;
}

/** A session's files as they were at one load, with all that has been worked out from them. */
export class Snapshot {
  /** The member that the editor was opened on. */
  readonly primary: number;
  /** The file that it was last compared with. A change to that outdates the comparison, as one to its own would. */
  counterpart?: ByteSource;
  private readonly fileIndexes = new Map<Daf, number>();
  private readonly results = new Map<string, { key: unknown; value: unknown }>();
  private readonly commentNames = new Map<number, string>();

  constructor(
    readonly session: Session,
    readonly set: KernelSet,
    readonly revision: number,
  ) {
    this.primary = Math.max(
      0,
      set.members.findIndex(({ path, entry }) => path === session.path && !entry),
    );
    set.members.forEach(({ daf }, i) => daf && this.fileIndexes.set(daf, i));
  }

  get editor(): EditorActions {
    const { editor } = this.session.host;
    if (!editor) throw new KernelError('unsupported', 'This needs VS Code, or the spice-kernel command.');
    return editor;
  }

  member(file: number): Member {
    const member = Number.isInteger(file) ? this.set.members[file] : undefined;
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

  /** Keeps one result in each slot, and works it out again when `key` differs. */
  *remember<T>(slot: string, work: () => Job<T>, key?: unknown): Job<T> {
    const kept = this.results.get(slot);
    if (kept && kept.key === key) return kept.value as T;
    const value = yield* work();
    this.results.set(slot, { key, value });
    return value;
  }

  recognition(daf: Daf): Job<Recognition> {
    return this.remember(`recognition ${this.fileIndexes.get(daf)}`, function* () {
      return recognize(yield* readComments(daf, RECOGNIZED_COMMENT_BYTES), daf.segments);
    });
  }

  /** Learns the names that only comments give, such as a Horizons object's. */
  *readCommentNames(): Job<void> {
    for (const daf of this.set.binaries.slice(-FILES_THAT_NAME_BODIES)) {
      for (const [id, name] of (yield* this.recognition(daf)).bodyNames) this.commentNames.set(id, name);
    }
  }

  /** "MARS", "162173 Ryugu (1999 JU3)", "spacecraft -999". */
  bodyName(id: number): string {
    return (this.set.bodies.nameOf(id) === undefined && this.commentNames.get(id)) || this.set.bodies.describe(id);
  }

  /** Text that `resolve` reads as this body. */
  bodyText(id: number): string {
    return this.set.bodies.nameOf(id) ?? this.commentNames.get(id) ?? String(id);
  }

  /** What a segment describes: a body, or in a PCK a frame. */
  subjectName({ file, body }: Pick<Segment, 'file' | 'body'>): string {
    if (file.kind !== 'PCK') return this.bodyName(body);
    return printable(this.set.frames.definitions.nameOfClass(body) ?? `frame class ${body}`);
  }

  frameName(id: number): string {
    return printable(this.set.frames.definitions.nameOf(id));
  }

  bodyId(body: string | number): number {
    for (const [id, name] of this.commentNames) if (normalizeName(name) === normalizeName(String(body))) return id;
    return this.set.bodies.idOf(body);
  }

  resolve({ target, observer, frame, correction }: Query): Required<Query> & { target: number; observer: number } {
    if ([target, observer].some((body) => String(body).trim() === '')) {
      const isEmpty = this.set.ephemerides.bodies().length === 0;
      throw isEmpty
        ? new KernelError(
            'no-coverage',
            'These kernels have no SPK segments, so they hold no states. Add a kernel that does.',
          )
        : new KernelError('unknown-body', 'Give a target and an observer, each by name or by ID.');
    }
    const bodies = { target: this.bodyId(target), observer: this.bodyId(observer) };
    // A difference of time scales is stored as x, but is no vector to turn or to correct.
    const clock = Object.values(bodies).find(isTimeEphemeris);
    const segment = clock === undefined ? undefined : this.set.ephemerides.segmentsOf(clock).at(-1);
    if (segment) return { ...bodies, frame: this.set.frames.definitions.nameOf(segment.frame), correction: 'NONE' };
    return { ...bodies, frame: frame ?? 'J2000', correction: correction ?? 'NONE' };
  }

  readEpoch(text: string): EpochReading {
    return readEpoch(text, this.set.leapSeconds);
  }

  /** In the user's time scale. */
  epochText(et: number, rounding?: Rounding): string {
    return epochLabel(et, this.session.host.settings().timeScale, { leap: this.set.leapSeconds, rounding });
  }

  /** For answers that go to a program, which cannot see that a file of the set is missing. */
  requireWhole(): void {
    const error = this.set.members.find((member) => member.error)?.error;
    if (error) throw error;
  }

  hasChanged(most = Infinity): boolean {
    const sources = [this.counterpart, ...this.set.members.slice(0, most).map(({ source }) => source)];
    return sources.some((source) => source?.hasChanged?.());
  }

  close(): void {
    this.set.close();
  }
}
