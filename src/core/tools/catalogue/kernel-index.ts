// Lists the kernels beneath folders, and reads again only the files whose size or time of change differs.
import { asRefusal, type ErrorCode, type KernelError } from '../../base/errors';
import { asPart, type Job } from '../../base/job';
import { sortInSteps } from '../../base/sort';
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

/** The entries of every folder that has been listed. A front keeps one. */
export class KernelIndex {
  private readonly entriesByFolder = new Map<string, Map<string, CatalogueEntry>>();
  /** A listing that was cancelled leaves its news for the next to store. */
  private readonly unsaved = new Set<string>();

  constructor(
    readonly files: FolderFiles,
    private readonly digest: Digest,
    private readonly cache?: CacheFolder,
  ) {}

  /** With `byExtension`, a file with another name is not opened to see whether it is a kernel. */
  *list(folder: string, { byExtension = false } = {}): Job<FolderListing> {
    const known = yield* this.knownIn(folder);
    const { files, skipped } = yield* walkFolder(this.files, folder, byExtension ? hasKernelExtension : () => true);
    const kernels: ListedKernel[] = [];
    const found = new Set<string>();
    for (const [i, { path, name }] of files.entries()) {
      const entry = yield* this.entryOf(path, known.get(path), skipped, i / files.length);
      if (entry && entry !== known.get(path) && !PASSING_PROBLEMS.includes(entry.problem?.code)) {
        known.set(path, entry);
        this.unsaved.add(folder);
      }
      found.add(path);
      if (entry?.label) kernels.push({ name, sortKey: naturalKey(name), entry });
      if (i % FILES_IN_STEP === 0) yield i / files.length;
    }
    for (const path of known.keys()) {
      if (found.has(path) || (byExtension && !hasKernelExtension(path))) continue;
      known.delete(path);
      this.unsaved.add(folder);
    }
    yield* this.save(folder);
    return { folder, skipped, kernels: yield* sortInSteps(kernels, (a, b) => compareText(a.sortKey, b.sortKey)) };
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
      if (known?.size === facts.size && known.modified === facts.modified) return known;
      return yield* asPart(readEntry(this.files, path, facts), progress, progress);
    } catch (error) {
      const refusal = asRefusal(error);
      if (hasKernelExtension(path)) skipped.push(refusal);
      return undefined;
    }
  }

  private *knownIn(folder: string): Job<Map<string, CatalogueEntry>> {
    let known = this.entriesByFolder.get(folder);
    if (!known) {
      const { files, cache } = this;
      const entries = cache ? yield* readCache(files, files.resolve(cache.path, cacheName(folder))) : [];
      known = new Map(entries.map((entry) => [entry.path, entry]));
      this.entriesByFolder.set(folder, known);
    }
    return known;
  }

  private *save(folder: string): Job<void> {
    const { files, cache } = this;
    if (!cache || !this.unsaved.delete(folder)) return;
    const entries = [...(yield* this.knownIn(folder)).values()];
    try {
      yield* cache.write(files.resolve(cache.path, cacheName(folder)), (put) => writeCache(entries, put));
    } catch (error) {
      // Without a cache the next listing is only slower.
      asRefusal(error);
    }
  }
}
