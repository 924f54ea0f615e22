// Reads the files of a set, each as far as it can be read.
import { type ByteSource, shownName } from '../containers/byte-source';
import { type Daf, fatalProblem, readDaf } from '../containers/daf/daf';
import { type Dsk, readDsk } from '../containers/das/dsk';
import { type FileFormat, headOf, identify, isDsk } from '../containers/identify';
import type { PageCache } from '../containers/daf/words';
import { asKernelError, attempt, KernelError } from '../base/errors';
import { formatBytes, formatCount } from '../base/format';
import { heapMultiple } from '../base/heap';
import { asPart, type Job } from '../base/job';
import { LIMITS } from '../base/limits';
import { type MetaKernel, readMetaKernel } from '../text/meta-kernel';
import { parseTextKernel, type TextKernel } from '../text/parse';
import { type KernelFiles, ListedFiles, openNamed, type Remap, withSeparators } from './listed-files';

export type { KernelFiles };

/** The meta-kernel entry that brought a file. */
export interface Listing {
  metaKernel: string;
  line: number;
  pathValue?: string;
  /** Says so if CSPICE would take the entry for another file. */
  warning?: string;
}

interface Common {
  path: string;
  entry?: Listing;
  /** Why it takes no part in the set. */
  error?: KernelError;
}

/** A member has only the parts that its content names. The rest are declared, so that any member can be asked. */
type With<Parts> = Readonly<Common & Parts> & {
  readonly [Part in Exclude<'daf' | 'dsk' | 'text' | 'meta', keyof Parts>]?: undefined;
};

/** One file of a set, with as much as could be read of it. Sets share members, so none is ever changed. */
export type Member =
  | With<{ content: 'binary'; format: 'daf'; source: ByteSource; daf: Daf }>
  | With<{ content: 'text'; format: 'text'; source: ByteSource; text: TextKernel }>
  | With<{ content: 'meta'; format: 'text'; source: ByteSource; text: TextKernel; meta: MetaKernel }>
  // A DSK's damage stays in `dsk`, and is no `error`: it must not stop questions that need no shape.
  | With<{ content: 'shape'; format: 'das'; source: ByteSource; dsk: Dsk }>
  | With<{ content: 'das'; format: 'das'; source: ByteSource }>
  | With<{ content: 'unread'; format?: FileFormat; source?: ByteSource; error: KernelError }>;

export function binaryMember(daf: Daf, entry?: Listing): Member {
  const source = daf.origin?.file ?? daf.source;
  const error = fatalProblem(daf);
  return { content: 'binary', format: 'daf', path: source.path, entry, source, daf, error };
}

export interface ReadOptions {
  cache: PageCache;
  remap?: Remap;
}

/** Reads each path, and after a meta-kernel the files that it lists. A file's own failure stays in its member. */
export function* readMembers(paths: readonly string[], files: KernelFiles, options: ReadOptions): Job<Member[]> {
  const members: Member[] = [];
  let total = paths.length;
  let segments = 0;
  const maxSegments = heapMultiple() * LIMITS.segmentsInSet;
  let isComplete = false;
  const remap = withSeparators(options.remap);
  function* add(path: string, opening: Job<ByteSource>, entry?: Listing): Job<Member> {
    if (total > LIMITS.kernelsInSet) {
      const message = `The set has ${formatCount(total)} kernels, over the limit of ${formatCount(LIMITS.kernelsInSet)}. Load only those that cover the time you need.`;
      throw new KernelError('over-limit', message);
    }
    const done = Math.min(members.length + 1, total);
    const member = yield* asPart(
      readMember(path, opening, entry, { ...options, remap }),
      (done - 1) / total,
      done / total,
    );
    members.push(member);
    segments += (member.daf ?? member.dsk)?.segments.length ?? 0;
    if (segments > maxSegments) {
      const message = `With ${shownName(member.path)} the set has more segments than the limit of ${formatCount(maxSegments)} for this much memory. Load only the kernels that cover the time you need.`;
      throw new KernelError('over-limit', message);
    }
    yield done / total;
    return member;
  }
  try {
    for (const path of paths) {
      const { meta, path: metaKernel } = yield* add(path, openNamed(files, path));
      if (!meta) continue;
      total += meta.entries.length - 1;
      const listed = new ListedFiles(files, metaKernel, meta, remap);
      for (const entry of meta.entries) {
        const warning = yield* listed.warningOf(entry);
        const listing = { metaKernel, line: entry.line, pathValue: listed.pathValueOf(entry), warning };
        yield* add(listed.candidates(entry)[0], listed.open(entry), listing);
      }
    }
    isComplete = true;
    return members;
  } finally {
    if (!isComplete) closeMembers(members);
  }
}

/** Reads one file, and not those that it lists. */
export const readFile = (path: string, files: KernelFiles, options: ReadOptions): Job<Member> =>
  readMember(path, files.open(path), undefined, options);

export function closeMembers(members: readonly Member[]): void {
  for (const { source } of members) source?.close();
}

function* readMember(
  path: string,
  opening: Job<ByteSource>,
  entry: Listing | undefined,
  options: ReadOptions,
): Job<Member> {
  let source: ByteSource | undefined;
  let format: FileFormat | undefined;
  let member: Member | undefined;
  try {
    source = yield* opening;
    const head = headOf(source);
    format = yield* identify(source, head);
    member = yield* readContent(source, head, format, entry, options);
  } catch (error) {
    member = { content: 'unread', path: source?.path ?? path, entry, source, format, error: asKernelError(error) };
  } finally {
    // The job was cancelled, and no member will close the file.
    if (!member) source?.close();
  }
  return member;
}

function* readContent(
  source: ByteSource,
  head: Uint8Array,
  format: FileFormat,
  entry: Listing | undefined,
  { cache, remap }: ReadOptions,
): Job<Member> {
  const { path } = source;
  if (format === 'daf') return binaryMember(yield* readDaf(source, cache, {}, head), entry);
  if (format === 'das' && isDsk(source))
    return { content: 'shape', format, path, entry, source, dsk: yield* readDsk(source, cache) };
  if (format === 'das') return { content: 'das', format, path, entry, source };
  const text = yield* readText(source);
  const read = { format, path, entry, source, text };
  const meta = attempt(() => readMetaKernel(text, remap));
  if (meta instanceof KernelError) return { content: 'text', ...read, error: meta };
  if (!meta) return { content: 'text', ...read };
  if (!entry) return { content: 'meta', ...read, meta };
  const message = `${shownName(entry.metaKernel)}, line ${entry.line}, lists ${shownName(path)}, which is a meta-kernel too. SPICE does not nest them: list its files instead.`;
  const error = new KernelError('bad-text-kernel', message, { path: entry.metaKernel, line: entry.line });
  return { content: 'text', ...read, error };
}

export function* readText(source: ByteSource): Job<TextKernel> {
  if (source.size > LIMITS.textBytes) {
    const message = `${shownName(source.path)} has ${formatBytes(source.size)}, over the limit of ${formatBytes(LIMITS.textBytes)} for a text kernel. Split it.`;
    throw new KernelError('over-limit', message, { path: source.path });
  }
  return yield* parseTextKernel(source.read(0, source.size), source.path);
}
