// What a set calls its frames and the subjects of its segments, and what its files' comments add to that.
import { asKernelError } from '../base/errors';
import { printable } from '../base/format';
import type { Job } from '../base/job';
import { readComments } from '../containers/daf/comments';
import type { Daf } from '../containers/daf/daf';
import { bodyNamed } from '../containers/encoded/trajectory/identities';
import type { FrameDefinitions } from '../frames/definitions';
import { BodyNames } from '../naif/bodies';
import { normalizeName } from '../naif/names';
import { type Recognition, recognize } from '../naif/recognition/recognize';
import type { ResolvedQuery } from './query';
import { placeLabel } from './site';
import { KINDS } from '../segments/kinds';

/** Headings and constants come well within this. */
const RECOGNIZED_COMMENT_BYTES = 128 * 1024;
const MAX_NAMING_FILES = 32;
const NAMES_IN_STEP = 1024;

const recognitions = new WeakMap<Daf, Recognition>();

/** What a file's comments and segment names say that it is. Each file is read once. */
export function* recognitionOf(daf: Daf): Job<Recognition> {
  const recognition =
    recognitions.get(daf) ?? recognize(yield* readComments(daf, RECOGNIZED_COMMENT_BYTES), daf.segments);
  recognitions.set(daf, recognition);
  return recognition;
}

/** The names that only comments give, such as a Horizons object's. Later files win; unreadable ones name nothing. */
export function* readCommentNames(files: readonly Daf[]): Job<Map<number, string>> {
  const names = new Map<number, string>();
  for (const daf of files.slice(-MAX_NAMING_FILES)) {
    try {
      for (const [id, name] of (yield* recognitionOf(daf)).bodyNames) names.set(id, name);
    } catch (error) {
      asKernelError(error);
    }
    yield;
  }
  const objects = files.flatMap(({ origin }) => origin?.objects ?? []);
  let count = 0;
  for (const { id, name } of objects) {
    if (name !== String(id)) names.set(id, name);
    if (++count % NAMES_IN_STEP === 0) yield;
  }
  // Objects that share a name are told apart by their designators: "PAIR (2025-904A)".
  const builtIn = new BodyNames();
  const bearers = new Map<string, number>();
  for (const name of names.values()) {
    const key = normalizeName(name);
    bearers.set(key, (bearers.get(key) ?? 0) + 1);
    if (++count % NAMES_IN_STEP === 0) yield;
  }
  for (const { id, name, designator, isProvisional } of objects) {
    if (++count % NAMES_IN_STEP === 0) yield;
    if (!isProvisional || !designator) continue;
    const isShared = (bearers.get(normalizeName(name)) ?? 0) > 1 || bodyNamed(builtIn, name) !== undefined;
    if (isShared) names.set(id, `${name} (${designator})`);
  }
  return names;
}

/** What a segment describes: a body in an SPK, a frame class in a PCK, an instrument in a CK. */
export interface SegmentSubject {
  file: Pick<Daf, 'kind'>;
  body: number;
}

/** One printable name for each frame and subject, in every front. */
export class SetNames {
  constructor(
    private readonly bodies: BodyNames,
    private readonly frames: FrameDefinitions,
  ) {}

  frame(id: number): string {
    return printable(this.frames.nameOf(id));
  }

  /** "MARS", or for a site "EARTH @ 42.3° N, 3.7° W, 0.86 km". */
  observer({ observer, site }: ResolvedQuery): string {
    return this.bodies.describe(observer) + (site ? ` @ ${placeLabel(site)}` : '');
  }

  /** "MARS", "ITRF93", "frame class 31008". */
  subject({ file, body }: SegmentSubject): string {
    const { frameClass, subject } = KINDS[file.kind];
    if (frameClass === undefined) return this.bodies.describe(body);
    return printable(this.frames.nameOfClass(body, frameClass) ?? `${subject.idLabel} ${body}`);
  }

  /** The name with its ID: "MARS (499)", "ITRF93 (3000)", "frame class 31008". */
  label(subject: SegmentSubject): string {
    const name = this.subject(subject);
    return name.endsWith(` ${subject.body}`) ? name : `${name} (${subject.body})`;
  }
}
