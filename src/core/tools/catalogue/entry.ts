// What the catalogue knows of one file. It is plain JSON, so that it can be cached.
import { asKernelError, type ErrorCode, KernelError } from '../../base/errors';
import { append, type Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { sortInSteps } from '../../base/sort';
import { fileName, isUri, latin1 } from '../../containers/byte-source';
import type { Daf, KernelKind } from '../../containers/daf/daf';
import { type Segment, storedStart, storedStop } from '../../containers/daf/summaries';
import { PageCache } from '../../containers/daf/words';
import type { Dsk } from '../../containers/das/dsk';
import type { FileFacts } from '../../containers/file-system';
import { BUILT_IN_BODIES } from '../../naif/body-table';
import { type Kind, KINDS } from '../../segments/kinds';
import { summaryFault } from '../../segments/open';
import { type Member, readFile } from '../../set/members';
import { readCommentNames } from '../../set/names';
import { kindLabel } from '../../set/summary';
import { definitionsIn, type Definitions } from './definitions';
import type { FolderFiles } from './walk';

/** The kinds of file that have subjects. */
export type ListedKind = KernelKind | 'DSK';

export const LISTED_KINDS: Record<
  ListedKind,
  Pick<Kind, 'label' | 'timeAxis' | 'frameClass'> & Partial<Pick<Kind, 'index'>>
> = {
  ...KINDS,
  DSK: { label: 'DSK', timeAxis: 'et' },
};

/** A body, a frame class or an instrument, with what one file's summaries say of it. */
export interface HeldCoverage {
  id: number;
  /** Where only the file itself names it. */
  name?: string;
  centers: number[];
  frames: number[];
  /** Merged, on the file's own time axis. */
  spans: Interval[];
}

export interface CatalogueEntry extends FileFacts, Partial<Definitions> {
  path: string;
  /** Such as "SPK" or "Clock kernel". Absent for a file that is no kernel, and was not meant as one. */
  label?: string;
  kind?: ListedKind;
  isMeta?: boolean;
  subjects?: HeldCoverage[];
  problem?: { code: ErrorCode; message: string };
  /** Digests of its two ends and of all of it, taken only to tell it from a file that looks alike. */
  digests?: { ends?: string; whole?: string };
}

/** A file with one of these is listed even if it is no kernel, since it was meant as one. */
const OWN_EXTENSION = /\.(bsp|bpc|bc|tpc|tls|tsc|xsp|xpc|xc|bds|bes|bdb|bep|oem)(\.(gz|z|zip|bz2|xz|pc))?$/i;
/** Other programs use these too, as Terraform and make do. */
const SHARED_EXTENSION = /\.(tf|ti|tm|mk|spk|pck|ck|fk|ik|lsk|sclk)(\.pc)?$/i;
const ID_WORD = /^(\xef\xbb\xbf)?(DA[FS]\/|NAIF\/DA[FS]|DAFETF|KPL\/|CCSDS_OEM_VERS)/;
const ID_WORD_BYTES = 24;
const FIRST_SMALL_BODY = 1_000_000;
const BUILT_IN_IDS = new Set(BUILT_IN_BODIES.map(([id]) => id));
const SEGMENTS_IN_STEP = 4096;
/** Summaries are read directly, so this only ever holds the odd word. */
const CACHED_PAGES = 4;

export const hasKernelExtension = (name: string): boolean => OWN_EXTENSION.test(name) || SHARED_EXTENSION.test(name);

/** A file with no path on disk can only be read whole, which is too much for a guess. */
function* startsAsKernel(files: FolderFiles, path: string): Job<boolean> {
  if (isUri(path)) return false;
  try {
    const source = yield* files.open(path);
    try {
      return ID_WORD.test(latin1(source.read(0, ID_WORD_BYTES)));
    } finally {
      source.close();
    }
  } catch (error) {
    asKernelError(error);
    return false;
  }
}

function* subjectsOf(daf: Daf, sound: Segment[]): Job<HeldCoverage[]> {
  const subjects = new Map<number, HeldCoverage>();
  const inOrder = sound.length > 1 ? yield* sortInSteps(sound, (a, b) => storedStart(a) - storedStart(b)) : sound;
  for (const [i, segment] of inOrder.entries()) {
    const { body: id, center, frame } = segment;
    const subject = subjects.get(id) ?? { id, centers: [], frames: [], spans: [] };
    subjects.set(id, subject);
    if (!subject.centers.includes(center)) subject.centers.push(center);
    if (!subject.frames.includes(frame)) subject.frames.push(frame);
    append(subject.spans, storedStart(segment), storedStop(segment));
    if ((i + 1) % SEGMENTS_IN_STEP === 0) yield;
  }
  const all = [...subjects.values()];
  // Horizons' asteroids and the objects of imports are named in their own files alone.
  if (daf.origin || (daf.kind === 'SPK' && all.some(({ id }) => !BUILT_IN_IDS.has(id) || id >= FIRST_SMALL_BODY))) {
    const names = yield* readCommentNames([daf]);
    for (const subject of all) subject.name = names.get(subject.id);
  }
  return all;
}

/** A damaged segment covers nothing, and the first of them is the file's problem. */
function* describeBinary(daf: Daf): Job<Partial<CatalogueEntry>> {
  let problem = daf.problems.at(0);
  const sound: Segment[] = [];
  for (const segment of daf.segments) {
    const fault = summaryFault(segment);
    if (fault) problem ??= fault;
    else sound.push(segment);
    if ((segment.index + 1) % SEGMENTS_IN_STEP === 0) yield;
  }
  const subjects = yield* subjectsOf(daf, sound);
  return { kind: daf.kind, subjects, problem: problem && { code: problem.code, message: problem.message } };
}

function describeShape({ segments, problems }: Dsk): Partial<CatalogueEntry> {
  let problem = problems.at(0);
  const subjects = new Map<number, HeldCoverage>();
  for (const { center: id, frame, start, stop, plateSet } of [...segments].sort((a, b) => a.start - b.start)) {
    if (plateSet instanceof KernelError) {
      problem ??= plateSet;
      continue;
    }
    const subject = subjects.get(id) ?? { id, centers: [], frames: [], spans: [] };
    subjects.set(id, subject);
    if (!subject.frames.includes(frame)) subject.frames.push(frame);
    append(subject.spans, start, stop);
  }
  return {
    kind: 'DSK',
    subjects: [...subjects.values()],
    problem: problem && { code: problem.code, message: problem.message },
  };
}

function* describe(member: Member): Job<Partial<CatalogueEntry>> {
  const { path, source, daf, dsk, text, meta, error } = member;
  if (error?.code === 'not-a-kernel' && source?.size !== 0 && !OWN_EXTENSION.test(fileName(path))) return {};
  const label = kindLabel(member);
  if (error) return { label, kind: daf?.kind, problem: { code: error.code, message: error.message } };
  if (daf) return { label, ...(yield* describeBinary(daf)) };
  if (dsk) return { label, ...describeShape(dsk) };
  if (meta) return { label, isMeta: true };
  return { label, ...(text && (yield* definitionsIn(text))) };
}

/** Reads a binary kernel's header and summaries, or all of a text kernel. */
export function* readEntry(files: FolderFiles, path: string, facts: FileFacts): Job<CatalogueEntry> {
  const entry = { path, size: facts.size, modified: facts.modified, stamp: facts.stamp };
  if (!hasKernelExtension(path) && !(yield* startsAsKernel(files, path))) return entry;
  const member = yield* readFile(path, files, { cache: new PageCache(CACHED_PAGES) });
  try {
    return { ...entry, ...(yield* describe(member)) };
  } catch (error) {
    const { code, message } = asKernelError(error);
    return { ...entry, label: kindLabel(member), problem: { code, message } };
  } finally {
    member.source?.close();
  }
}
