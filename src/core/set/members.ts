import { type ByteSource, shownName } from '../containers/byte-source';
import { type Daf, fatalProblem, readDaf } from '../containers/daf/daf';
import { type FileFormat, identify } from '../containers/identify';
import type { PageCache } from '../containers/daf/words';
import { asRefusal, KernelError } from '../base/errors';
import { formatBytes, formatCount, printable } from '../base/format';
import { asPart, type Job } from '../base/job';
import { LIMITS } from '../base/limits';
import { type MetaKernel, readMetaKernel } from '../text/meta-kernel';
import { parseTextKernel, type TextKernel } from '../text/parse';

/** How a front reaches files. */
export interface KernelFiles {
  /** Refuses with `missing-file` where there is none. */
  open(path: string): Job<ByteSource>;
  /** Where a meta-kernel's entry may be, in the order to try. */
  candidates(listed: string, metaKernel: string): string[];
  /** Refuses a file that a meta-kernel may not reach. */
  requireReachable?(path: string): void;
}

/** One file of a set, with as much as could be read of it. */
export interface Member {
  path: string;
  /** The meta-kernel entry that brought it. */
  entry?: { metaKernel: string; line: number; pathValue?: string };
  source?: ByteSource;
  format?: FileFormat;
  daf?: Daf;
  text?: TextKernel;
  meta?: MetaKernel;
  /** Why it takes no part in the set. */
  error?: KernelError;
}

export interface ReadOptions {
  cache: PageCache;
  /** Replacements for `PATH_VALUES` entries. */
  remap?: Record<string, string>;
}

/** Reads each path, and after a meta-kernel the files that it lists. A file's own failure stays in its member. */
export function* readMembers(paths: readonly string[], files: KernelFiles, options: ReadOptions): Job<Member[]> {
  const members: Member[] = [];
  let total = paths.length;
  let isComplete = false;
  function* add(member: Member, candidates: string[]): Job<Member> {
    if (total > LIMITS.kernelsInSet) {
      const message = `The set has ${formatCount(total)} kernels, over the limit of ${formatCount(LIMITS.kernelsInSet)}. Load only those that cover the time you need.`;
      throw new KernelError('over-limit', message);
    }
    const done = Math.min(members.push(member), total);
    yield* asPart(readMember(member, candidates, files, options), (done - 1) / total, done / total);
    yield done / total;
    return member;
  }
  try {
    for (const path of paths) {
      const { meta } = yield* add({ path }, [path]);
      if (!meta) continue;
      total += meta.entries.length - 1;
      for (const { path: listed, line, pathValue } of meta.entries) {
        const candidates = [...new Set(files.candidates(listed, path))];
        yield* add({ path: candidates[0], entry: { metaKernel: path, line, pathValue } }, candidates);
      }
    }
    isComplete = true;
    return members;
  } finally {
    if (!isComplete) closeMembers(members);
  }
}

export function closeMembers(members: readonly Member[]): void {
  for (const { source } of members) source?.close();
}

function* readMember(
  member: Member,
  candidates: string[],
  files: KernelFiles,
  { cache, remap }: ReadOptions,
): Job<void> {
  try {
    const source = (member.source = yield* openFirst(member, candidates, files));
    member.path = source.path;
    member.format = yield* identify(source);
    if (member.format === 'daf') {
      member.daf = yield* readDaf(source, cache);
      if (member.daf.kind !== 'CK') member.error = fatalProblem(member.daf);
    } else if (member.format === 'text') {
      member.text = yield* readText(source);
      const meta = readMetaKernel(member.text, remap);
      if (meta && member.entry) {
        const message = `${shownName(member.entry.metaKernel)}, line ${member.entry.line}, lists ${shownName(member.path)}, which is a meta-kernel too. SPICE does not nest them: list its files instead.`;
        throw new KernelError('bad-text-kernel', message, { path: member.entry.metaKernel, line: member.entry.line });
      }
      member.meta = meta;
    }
  } catch (error) {
    member.error = asRefusal(error);
  }
}

function* openFirst({ entry }: Member, candidates: string[], files: KernelFiles): Job<ByteSource> {
  if (!entry) return yield* files.open(candidates[0]);
  let forbidden: KernelError | undefined;
  for (const path of candidates) {
    try {
      files.requireReachable?.(path);
      return yield* files.open(path);
    } catch (error) {
      const refusal = asRefusal(error);
      if (refusal.code === 'untrusted-path') forbidden ??= refusal;
      else if (refusal.code !== 'missing-file') throw refusal;
    }
  }
  const message = `${shownName(entry.metaKernel)}, line ${entry.line}, lists a file that is not there; tried ${printable(candidates.join(' and '))}. Fetch it, or correct PATH_VALUES.`;
  throw forbidden ?? new KernelError('missing-file', message, { path: candidates[0], line: entry.line });
}

export function* readText(source: ByteSource): Job<TextKernel> {
  if (source.size > LIMITS.textBytes) {
    const message = `${shownName(source.path)} has ${formatBytes(source.size)}, over the limit of ${formatBytes(LIMITS.textBytes)} for a text kernel. Split it.`;
    throw new KernelError('over-limit', message, { path: source.path });
  }
  return yield* parseTextKernel(source.read(0, source.size), source.path);
}
