// A folder's kernels with their names and dates, which its own frame, clock and leap-second kernels give.
import { attempt, KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { append, type Interval } from '../../base/intervals';
import { type Job, runToEnd } from '../../base/job';
import { sortInSteps } from '../../base/sort';
import { PageCache } from '../../containers/daf/words';
import { twinId } from '../../naif/asteroids';
import { normalizeName } from '../../naif/names';
import { ReaderCache } from '../../segments/open';
import { dataIntervalsOf, datedSpans } from '../../segments/pointing';
import type { KernelSet } from '../../set/kernel-set';
import { readFile } from '../../set/members';
import { type HeldCoverage, LISTED_KINDS, type ListedKind } from './entry';
import type { KernelIndex } from './kernel-index';
import type { FolderListing, ListedKernel } from './listing';

export type SubjectTest = (kind: ListedKind, subject: HeldCoverage) => boolean;

/** Merges lists of spans that may overlap. */
export function* unionOf(lists: readonly (readonly Interval[])[]): Job<readonly Interval[]> {
  if (lists.length === 1) return lists[0];
  const merged: Interval[] = [];
  for (const [start, stop] of yield* sortInSteps(lists.flat(), (a, b) => a[0] - b[0])) append(merged, start, stop);
  return merged;
}

export class Catalogue {
  private readonly names = new Map<string, string>();
  /** The ticks in which a CK's instrument has data, once its segments have been read. */
  private readonly heldTicks = new Map<HeldCoverage, readonly Interval[]>();

  constructor(
    readonly index: KernelIndex,
    readonly listing: FolderListing,
    /** The text kernels that give the names and dates. */
    readonly set: KernelSet,
  ) {}

  nameOf(kind: ListedKind, { id, name }: HeldCoverage): string {
    if (name !== undefined && this.set.bodies.nameOf(id) === undefined) return printable(name);
    if (kind === 'DSK') return this.set.bodies.describe(id);
    const key = `${kind} ${id}`;
    const known = this.names.get(key) ?? this.set.names.subject({ file: { kind }, body: id });
    this.names.set(key, known);
    return known;
  }

  /** Tells the subjects that a body's or a frame's whole name, or an ID, stands for. Rejects a name that is unknown. */
  subjectsNamed(text: string): SubjectTest {
    const id = attempt(() => this.set.bodies.idOf(text));
    const frame = attempt(() => this.set.frames.definitions.findTyped(text));
    const key = normalizeName(text);
    const isInComments = ({ name }: HeldCoverage): boolean => name !== undefined && normalizeName(name) === key;
    if (id instanceof KernelError && frame instanceof KernelError) {
      if (!this.listing.kernels.some(({ entry }) => entry.subjects?.some(isInComments))) throw id;
    }
    const ids = id instanceof KernelError ? [] : [id, twinId(id)];
    return (kind, subject) =>
      ids.includes(subject.id) ||
      isInComments(subject) ||
      (!(frame instanceof KernelError) &&
        frame.frameClass === LISTED_KINDS[kind].frameClass &&
        frame.classId === subject.id);
  }

  /** The epochs that a subject's summaries claim, or why a CK's ticks have none. */
  claimedBy(kind: ListedKind, subject: HeldCoverage): readonly Interval[] | KernelError {
    return this.dated(kind, subject.id, subject.spans);
  }

  /** As `claimedBy`, without the gaps inside a CK's segments. For those it reads the CK. */
  *coverageOf({ entry }: ListedKernel, subject: HeldCoverage): Job<readonly Interval[] | KernelError> {
    const { kind = 'SPK', path } = entry;
    const claimed = this.claimedBy(kind, subject);
    if (LISTED_KINDS[kind].timeAxis === 'et' || claimed instanceof KernelError) return claimed;
    if (!this.heldTicks.has(subject)) {
      const { daf, source, error } = yield* readFile(path, this.index.files, { cache: new PageCache() });
      try {
        if (!daf) return error ?? claimed;
        const readers = new ReaderCache();
        const lists = new Map(entry.subjects?.map(({ id }) => [id, [] as Interval[][]]));
        for (const segment of daf.segments) {
          lists.get(segment.body)?.push(yield* dataIntervalsOf(segment, readers));
          if (segment.index % 32 === 0) yield;
        }
        for (const each of entry.subjects ?? []) this.heldTicks.set(each, yield* unionOf(lists.get(each.id) ?? []));
      } finally {
        source?.close();
      }
    }
    return this.dated(kind, subject.id, this.heldTicks.get(subject) ?? []);
  }

  private dated(kind: ListedKind, id: number, spans: readonly Interval[]): readonly Interval[] | KernelError {
    if (LISTED_KINDS[kind].timeAxis === 'et') return spans;
    const clock = this.set.clocks.ofInstrument(id);
    return clock instanceof KernelError ? clock : runToEnd(datedSpans(clock, spans));
  }
}
