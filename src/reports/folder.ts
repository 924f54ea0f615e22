// A folder's files as every front shows them.
import { KernelError, type Refusal } from '../core/base/errors';
import { countOf, formatBytes, printable } from '../core/base/format';
import type { Interval } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import { shownName } from '../core/containers/byte-source';
import { type Catalogue, unionOf } from '../core/tools/catalogue/catalogue';
import type { Answer, Match } from '../core/tools/catalogue/covering';
import { type CatalogueEntry, LISTED_KINDS } from '../core/tools/catalogue/entry';

export interface FoundSubject {
  id: number;
  name: string;
  /** Absent for a CK whose clock is not in the folder. */
  coverage?: readonly Interval[];
}

export interface FoundKernel {
  path: string;
  /** Its path from the folder. */
  name: string;
  /** Such as "SPK" or "Clock kernel". */
  kind: string;
  size: number;
  subjects: FoundSubject[];
  /** Of those subjects together. */
  coverage: readonly Interval[];
  /** Why a CK has no dates. */
  undated?: string;
  problem?: Pick<Refusal, 'code' | 'message'>;
}

const PROBLEM_WORDS: Partial<Record<Refusal['code'], string>> = {
  'lfs-pointer': 'LFS pointer',
  'html-page': 'web page',
  compressed: 'compressed',
  truncated: 'cut short',
  'not-a-kernel': 'not a kernel',
  unsupported: 'unsupported',
  'over-limit': 'too large',
  'unreadable-file': 'unreadable',
  'missing-file': 'unreadable',
};

/** A word or two for a column. */
export const problemWord = ({ code }: NonNullable<CatalogueEntry['problem']>): string =>
  PROBLEM_WORDS[code] ?? 'damaged';

/** With `readsGaps`, a CK is read for the gaps inside its segments; otherwise it is taken at its summaries' word. */
export function* describeMatch(catalogue: Catalogue, match: Match, readsGaps: boolean): Job<FoundKernel> {
  const { path, size, label = '', kind = 'SPK', problem } = match.kernel.entry;
  const subjects: FoundSubject[] = [];
  let undated: string | undefined;
  for (const subject of match.subjects) {
    const spans = readsGaps ? yield* catalogue.coverageOf(match.kernel, subject) : catalogue.claimedBy(kind, subject);
    if (spans instanceof KernelError) undated = spans.message;
    const coverage = spans instanceof KernelError ? undefined : spans;
    subjects.push({ id: subject.id, name: catalogue.nameOf(kind, subject), coverage });
  }
  // A spacecraft tells more of a file than the planets that came with it, and than its own parts.
  const rank = ({ id }: FoundSubject): number => (id < 0 ? -id : 2 ** 31 + id);
  subjects.sort((a, b) => rank(a) - rank(b));
  const coverage = yield* unionOf(subjects.map((subject) => subject.coverage ?? []));
  return { path, name: printable(match.kernel.name), kind: label, size, subjects, coverage, undated, problem };
}

/** "TGO", "TGO, MARS", "TGO, MARS and 13 more". */
export function subjectsInWords(subjects: readonly FoundSubject[], shown: number): string {
  const names = subjects.slice(0, subjects.length === shown + 1 ? undefined : shown).map(({ name }) => name);
  return names.join(', ') + (subjects.length > names.length ? ` and ${subjects.length - names.length} more` : '');
}

const NO_KERNEL: Refusal['code'][] = ['not-a-kernel', 'html-page', 'lfs-pointer', 'compressed'];

/** A folder also lists the files that only have a kernel's name, such as a web page saved as a .bsp. */
export const kernelCount = ({ listing }: Catalogue): number =>
  listing.kernels.filter(({ entry: { problem } }) => !problem || !NO_KERNEL.includes(problem.code)).length;

/** The parts of one line that says what a folder holds. */
export function summarizeFolder(catalogue: Catalogue): string[] {
  const { kernels } = catalogue.listing;
  const count = (test: (entry: CatalogueEntry) => unknown): number => kernels.filter(({ entry }) => test(entry)).length;
  const binaries = Object.entries(LISTED_KINDS).map(
    ([kind, { label }]) => [count((entry) => entry.kind === kind), label] as const,
  );
  const faulty = count(({ problem }) => problem);
  return [
    countOf(kernelCount(catalogue), 'kernel'),
    ...binaries.flatMap(([number, label]) => (number > 0 ? countOf(number, label) : [])),
    formatBytes(kernels.reduce((sum, { entry }) => sum + entry.size, 0)),
    ...(faulty > 0 ? [`${countOf(faulty, 'file')} with a fault`] : []),
  ];
}

/** Which clock kernels give the CKs their dates, if any do. */
export function clockNote({ set }: Catalogue): string | undefined {
  const paths = set.clocks.ids().flatMap((id) => {
    const clock = set.clocks.find(id);
    return clock instanceof KernelError ? [] : (set.pool.origin(clock.variable)?.path ?? []);
  });
  return paths.length > 0 ? `CK dates are by ${[...new Set(paths)].map(shownName).join(', ')}.` : undefined;
}

/** What an answer may lack: files that could not be looked at, and CKs that have no dates. */
export function cautionsOf({ listing: { skipped } }: Catalogue, { undated }: Answer): string[] {
  const [firstUndated] = undated.values();
  const more =
    skipped.length > 1 ? ` ${countOf(skipped.length - 1, 'more path was', 'more paths were')} left out too.` : '';
  return [
    ...(skipped.length > 0 ? [`Left out: ${skipped[0].message}${more}`] : []),
    ...(firstUndated
      ? [`${countOf(undated.size, 'CK')} could not be checked for that date. ${firstUndated.message}`]
      : []),
  ];
}
