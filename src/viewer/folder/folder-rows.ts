// The table of a folder's kernels.
import { KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { DATED, durationOf, enclosing, hullOf, type Interval, overlapOf, within } from '../../core/base/intervals';
import type { Job } from '../../core/base/job';
import { sortInSteps } from '../../core/base/sort';
import type { Catalogue } from '../../core/tools/catalogue/catalogue';
import { openCatalogue } from '../../reports/finder/folder-needs';
import { filesCovering, type Match, questionOf } from '../../core/tools/catalogue/covering';
import { compareText } from '../../core/tools/catalogue/listing';
import { spanLabels } from '../../core/time/format';
import {
  cautionsOf,
  clockNote,
  describeMatch,
  type FoundKernel,
  problemWord,
  subjectsInWords,
  kernelCount,
  summarizeFolder,
} from '../../reports/folder';
import { itemsOn, type Page, type PageRequest } from '../paging';
import type { Snapshot } from '../snapshot';
import { type BarPart, visibleParts } from '../tabs/segments/timeline';

export type FolderSort = 'name' | 'kind' | 'size' | 'start';

export interface FolderArrangement {
  filter: string;
  sort: FolderSort;
  descending: boolean;
}

export interface FolderRow extends Pick<FoundKernel, 'path' | 'name' | 'kind' | 'size' | 'undated'> {
  /** The table is flat. */
  level: 1;
  holds: string;
  /** The longer list, for the hover. */
  holdsInFull: string;
  /** In the window, with the gaps that are too small to see closed. */
  bars: BarPart[];
  bounds?: string[];
  gaps: number;
  problem?: { word: string; message: string };
}

export interface FolderPage extends Page<FolderRow> {
  total: number;
  /** What `total` counts. Some files have only the name of a kernel. */
  noun: 'kernel' | 'file';
  /** The filter's date, and how it was read. */
  period?: { span: Interval; reading: string };
  cautions: string[];
  /** All the time that the matching files cover, and the part of it that the bars are drawn for. */
  whole?: Interval;
  window?: Interval;
}

interface Found extends Pick<FolderPage, 'period' | 'cautions' | 'whole'> {
  matches: Match[];
  usual?: Interval;
}

const SHOWN_SUBJECTS = { inCell: 3, inHover: 40 };
/** Files that last this many times longer than most, as those of structures do, do not set the axis. */
const OUTLIER_RATIO = 10;
const FILES_IN_STEP = 512;

export function catalogueOf(snapshot: Snapshot): Job<Catalogue> {
  const { host, path } = snapshot.session;
  if (!host.folders?.includes(path))
    throw new KernelError('bad-argument', `${printable(path)} was not opened as a folder.`);
  return snapshot.remember('catalogue', () => openCatalogue(host.index, path));
}

export function* folderSummary(snapshot: Snapshot): Job<{ summary: string[]; note?: string }> {
  const catalogue = yield* catalogueOf(snapshot);
  return { summary: summarizeFolder(catalogue), note: clockNote(catalogue) };
}

/** The name of the first file that each copy equals, by the copy's path. */
export function* folderCopies(snapshot: Snapshot): Job<[path: string, original: string][]> {
  const { index, listing } = yield* catalogueOf(snapshot);
  return Array.from(yield* index.copiesIn(listing), ([copy, first]) => [copy.entry.path, printable(first.name)]);
}

function claimedSpan(catalogue: Catalogue, { kernel, subjects }: Match): Interval | undefined {
  let hull: Interval | undefined;
  for (const subject of subjects) {
    const spans = catalogue.claimedBy(kernel.entry.kind ?? 'SPK', subject);
    if (spans instanceof KernelError || spans.length === 0) continue;
    const [start, stop] = overlapOf(hullOf(spans), DATED);
    if (start <= stop) hull = hull ? enclosing(hull, [start, stop]) : [start, stop];
  }
  return hull;
}

const enclosingAll = (spans: readonly Interval[]): Interval | undefined =>
  spans.length === 0 ? undefined : spans.reduce(enclosing);

/** The time that most of the files are about. */
function usualWindow(spans: readonly Interval[]): Interval | undefined {
  const durations = Float64Array.from(spans, durationOf).sort();
  const typical = durations[(durations.length - 1) >> 1];
  return enclosingAll(spans.filter((span) => durationOf(span) <= OUTLIER_RATIO * typical));
}

function* search(catalogue: Catalogue, { filter, sort, descending }: FolderArrangement): Job<Found> {
  const question = questionOf(catalogue, filter);
  const answer = yield* filesCovering(catalogue, question);
  const spans = new Map<Match, Interval>();
  for (const [i, match] of answer.matches.entries()) {
    const span = claimedSpan(catalogue, match);
    if (span) spans.set(match, span);
    if (i % FILES_IN_STEP === 0) yield;
  }
  const startOf = (match: Match): number => spans.get(match)?.[0] ?? (descending ? -1 : 1) * Number.MAX_VALUE;
  const orders: Record<FolderSort, (a: Match, b: Match) => number> = {
    name: (a, b) => compareText(a.kernel.sortKey, b.kernel.sortKey),
    kind: (a, b) => compareText(a.kernel.entry.label ?? '', b.kernel.entry.label ?? ''),
    size: (a, b) => a.kernel.entry.size - b.kernel.entry.size,
    start: (a, b) => Math.sign(startOf(a) - startOf(b)),
  };
  const order = orders[sort] ?? orders.name;
  const all = [...spans.values()];
  const ofSpacecraft = [...spans].flatMap(([{ subjects }, span]) => (subjects.some(({ id }) => id < 0) ? [span] : []));
  const usual = usualWindow(ofSpacecraft.length > 0 ? ofSpacecraft : all);
  return {
    matches: yield* sortInSteps(answer.matches, (a, b) => (descending ? order(b, a) : order(a, b))),
    period: question.period,
    cautions: [...(question.problem ? [question.problem] : []), ...cautionsOf(catalogue, answer)],
    whole: enclosingAll(all),
    usual: usual && question.span ? enclosing(usual, question.span) : usual,
  };
}

export function* matchingFiles(snapshot: Snapshot, arrangement: FolderArrangement): Job<Found> {
  const catalogue = yield* catalogueOf(snapshot);
  return yield* snapshot.remember('folder rows', () => search(catalogue, arrangement), JSON.stringify(arrangement));
}

export function* folderRows(
  snapshot: Snapshot,
  params: PageRequest & { arrangement: FolderArrangement; window?: Interval },
): Job<FolderPage> {
  const catalogue = yield* catalogueOf(snapshot);
  const { matches, usual, ...found } = yield* matchingFiles(snapshot, params.arrangement);
  const { first, window = usual } = params;
  const leap = catalogue.set.leapSeconds;
  const rows: FolderRow[] = [];
  for (const match of itemsOn(matches, params)) {
    const { subjects, coverage, problem, ...file } = yield* describeMatch(catalogue, match, true);
    rows.push({
      ...file,
      level: 1,
      holds: subjectsInWords(subjects, SHOWN_SUBJECTS.inCell),
      holdsInFull: subjectsInWords(subjects, SHOWN_SUBJECTS.inHover),
      bars: window
        ? visibleParts(
            within(coverage, window).map(([start, stop]) => ({ start, stop })),
            window,
          )
        : [],
      bounds: coverage.length > 0 ? spanLabels(hullOf(coverage), snapshot.timeScale, { leap }) : undefined,
      gaps: Math.max(0, coverage.length - 1),
      problem: problem && { word: problemWord(problem), message: problem.message },
    });
  }
  const total = catalogue.listing.kernels.length;
  const noun = kernelCount(catalogue) < total ? 'file' : 'kernel';
  return { ...found, first, rows, window, count: matches.length, total, noun };
}
