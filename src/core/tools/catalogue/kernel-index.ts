// Lists the kernels beneath folders, and reads again only the files that have changed.
import { asKernelError, type ErrorCode, type KernelError } from '../../base/errors';
import { asPart, type Job } from '../../base/job';
import { sortInSteps } from '../../base/sort';
import { isInside } from '../../containers/paths';
import { cacheName, readCache, writeCache } from './cache';
import { type Digest, findCopies } from './copies';
import { type CatalogueEntry, hasKernelExtension, readEntry } from './entry';
import { compareText, type FolderListing, type ListedKernel, naturalKey } from './listing';
import { type FolderFiles, walkFolder } from './walk';

/** Where entries are kept between runs. */
export interface CacheFolder {
  path: string;
  /** Makes the folder if it is missing, and writes a file in it whole or not at all. */
  write(path: string, content: (write: (text: string) => void) => Job<void>): Job<void>;
}

/** These may pass with no change to the file. */
const PASSING_PROBLEMS: (ErrorCode | undefined)[] = ['unreadable-file', 'missing-file', 'file-changed'];
const FILES_IN_STEP = 64;

/** The entries of every folder or workspace that has been listed. A front keeps one. */
export class KernelIndex {
  private readonly entriesByList = new Map<string, Map<string, CatalogueEntry>>();
  /** A listing that was cancelled leaves its news for the next to store. */
  private readonly unsaved = new Set<string>();

  constructor(
    readonly files: FolderFiles,
    private readonly digest: Digest,
    private readonly cache?: CacheFolder,
  ) {}

  *list(folder: string): Job<FolderListing> {
    const { files, skipped } = yield* walkFolder(this.files, folder);
    const names = new Map(files.map(({ path, name }) => [path, name]));
    const kernels: ListedKernel[] = [];
    for (const entry of yield* this.entriesOf(folder, [...names.keys()], skipped)) {
      const name = entry.label && names.get(entry.path);
      if (name && kernels.push({ name, sortKey: naturalKey(name), entry }) % FILES_IN_STEP === 0) yield;
    }
    return { folder, skipped, kernels: yield* sortInSteps(kernels, (a, b) => compareText(a.sortKey, b.sortKey)) };
  }

  /** The entries of some files, cached under the name of their `list`. One that cannot be looked at is `skipped`. */
  *entriesOf(list: string, paths: readonly string[], skipped: KernelError[] = []): Job<CatalogueEntry[]> {
    const known = yield* this.knownIn(list);
    const entries: CatalogueEntry[] = [];
    for (const [i, path] of paths.entries()) {
      if (i % FILES_IN_STEP === 0) yield i / paths.length;
      const entry = yield* this.entryOf(path, known.get(path), skipped, i / paths.length);
      if (entry) entries.push(entry);
      if (!entry || entry === known.get(path) || PASSING_PROBLEMS.includes(entry.problem?.code)) continue;
      known.set(path, entry);
      this.unsaved.add(list);
    }
    const present = new Set(paths);
    for (const path of known.keys()) if (!present.has(path) && known.delete(path)) this.unsaved.add(list);
    yield* this.save(list);
    return entries;
  }

  /** Whether the last listing of `folder` had a kernel at `path`, or beneath it. */
  hasKernelAt(folder: string, path: string): boolean {
    for (const entry of this.entriesByList.get(folder)?.values() ?? [])
      if (entry.label && isInside(path, entry.path)) return true;
    return false;
  }

  /** For each file that is an identical copy, the first that it equals. */
  *copiesIn({ folder, kernels }: FolderListing): Job<Map<ListedKernel, ListedKernel>> {
    const copies = yield* findCopies(kernels, this.files, (source) => {
      this.unsaved.add(folder);
      return this.digest(source);
    });
    yield* this.save(folder);
    return copies;
  }

  private *entryOf(
    path: string,
    known: CatalogueEntry | undefined,
    skipped: KernelError[],
    progress: number,
  ): Job<CatalogueEntry | undefined> {
    try {
      const facts = yield* this.files.stat(path);
      if (known?.size === facts.size && known.modified === facts.modified && known.stamp === facts.stamp) return known;
      return yield* asPart(readEntry(this.files, path, facts), progress, progress);
    } catch (error) {
      const refusal = asKernelError(error);
      if (hasKernelExtension(path)) skipped.push(refusal);
      return undefined;
    }
  }

  private *knownIn(list: string): Job<Map<string, CatalogueEntry>> {
    let known = this.entriesByList.get(list);
    if (!known) {
      const { files, cache } = this;
      const entries = cache ? yield* readCache(files, files.resolve(cache.path, cacheName(list))) : [];
      known = new Map(entries.map((entry) => [entry.path, entry]));
      this.entriesByList.set(list, known);
    }
    return known;
  }

  private *save(list: string): Job<void> {
    const { files, cache } = this;
    if (!cache || !this.unsaved.delete(list)) return;
    const entries = [...(yield* this.knownIn(list)).values()];
    try {
      yield* cache.write(files.resolve(cache.path, cacheName(list)), (put) => writeCache(entries, put));
    } catch (error) {
      // Without a cache the next listing is only slower.
      asKernelError(error);
    }
  }
}
