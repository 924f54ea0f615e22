// Finds the files that a meta-kernel lists and, where one is not there, the reason.
import { asKernelError, attempt, KernelError } from '../base/errors';
import { countOf, formatCount, printable, quote } from '../base/format';
import type { Job } from '../base/job';
import { type ByteSource, fileName, isUri, shownName } from '../containers/byte-source';
import type { FileSystem, FolderEntry } from '../containers/file-system';
import { commonFolder, parentOf, rootOf, withSlashes } from '../containers/paths';
import type { MetaKernel, MetaKernelEntry } from '../text/meta-kernel';
import { undefinedSymbolIn } from './undefined-symbols';

/** How a front reaches files. */
export interface KernelFiles extends FileSystem {
  /** Where a meta-kernel's entry may be: beside the meta-kernel, or else where CSPICE would look. */
  candidates(listed: string, metaKernel: string): string[];
  /** Rejects a file that a meta-kernel may not reach. */
  requireReachable?(path: string): void;
  /** How to supply a listed file, where that is not by putting it in a folder. */
  missingFileAdvice?: string;
}

/** The folders that stand, on this machine, for `PATH_VALUES` entries or for the start of listed paths. */
export type Remap = Record<string, string>;

/** A folder in which `found` of the `listed` files under a path value are. */
interface Relocation {
  pathValue: string;
  folder: string;
  found: number;
  listed: number;
  /** How many of those found have another letter case there. */
  respelled: number;
}

/** How far above a meta-kernel its files are looked for. */
const MAX_LEVELS_UP = 3;
/** Of the meta-kernel's folder and of its parent, each. */
const MAX_SUBFOLDERS_TRIED = 64;

/** Answers questions about names from listings of folders, which it reads once each. */
class Folders {
  private readonly listings = new Map<string, Map<string, FolderEntry[]>>();

  constructor(private readonly files: KernelFiles) {}

  /** The entries by their names in lower case. A folder that cannot or may not be listed is empty. */
  *listing(folder: string): Job<Map<string, FolderEntry[]>> {
    let listing = this.listings.get(folder);
    if (listing) return listing;
    this.listings.set(folder, (listing = new Map<string, FolderEntry[]>()));
    try {
      this.files.requireReachable?.(folder);
      for (const entry of yield* this.files.list(folder)) {
        const key = entry.name.toLowerCase();
        listing.set(key, [...(listing.get(key) ?? []), entry]);
      }
    } catch (error) {
      asKernelError(error);
    }
    yield;
    return listing;
  }

  *hasFile(path: string): Job<boolean> {
    const name = fileName(path);
    const entries = (yield* this.listing(parentOf(path))).get(name.toLowerCase());
    return entries?.some((entry) => entry.name === name && entry.kind === 'file') ?? false;
  }

  /** `relative` with each of its names in the letter case of the one entry like it, and where it leads from `start`. */
  *follow(start: string, relative: string): Job<{ spelling: string; path: string }> {
    // Names are at the even places, and the separators stay as they were written.
    const parts = relative.split(/([\\/])/);
    let path = start;
    for (let i = 0; i < parts.length; i += 2) {
      const alike = (yield* this.listing(path)).get(parts[i].toLowerCase()) ?? [];
      if (alike.length === 1) parts[i] = alike[0].name;
      path = this.files.resolve(path, parts[i]);
    }
    return { spelling: parts.join(''), path };
  }

  /** `relative` in the letter case of the one file that it names from `start`, if that case differs. */
  *respelled(start: string, relative: string): Job<string | undefined> {
    const { spelling, path } = yield* this.follow(start, relative);
    return spelling !== relative && (yield* this.hasFile(path)) ? spelling : undefined;
  }
}

const caseAdvice = (spelling: string): string =>
  `${printable(spelling)} differs from it only in letter case, which matters on this file system. Use that spelling.`;

/** Opens a file that the user named. If only its letter case is wrong, the error says so. */
export function* openNamed(files: KernelFiles, path: string): Job<ByteSource> {
  try {
    return yield* files.open(path);
  } catch (error) {
    const { code, details } = asKernelError(error);
    const full = details.path ?? '';
    const root = rootOf(full);
    const rest =
      code === 'missing-file' && root && (yield* new Folders(files).respelled(root, full.slice(root.length)));
    if (!rest) throw error;
    const message = `There is no file at ${printable(full)}, but ${caseAdvice(root + rest)}`;
    throw new KernelError(code, message, { ...details, suggestions: [root + rest] });
  }
}

/** A `PATH_VALUES` entry that ends in a separator needs one at the end of its replacement too. */
export const withSeparators = (remap: Remap = {}): Remap =>
  Object.fromEntries(
    Object.entries(remap).map(([old, folder]) => [old, /[\\/]$/.test(old) ? folder.replace(/[\\/]?$/, '/') : folder]),
  );

/** A meta-kernel's paths stay within its own file system, so they never have a URI's scheme, host or escapes. */
const asListed = (path: string): string =>
  isUri(path) ? decodeURIComponent(path.slice(rootOf(path).length - 1)) : path;

const isUnder = (path: string, folder: string): boolean =>
  path.startsWith(folder) && /[\\/]/.test(path.slice(folder.length - 1, folder.length + 1));

/** The files of one meta-kernel. `meta` was read with `remap`. */
export class ListedFiles {
  private readonly folders: Folders;
  private readonly relocations = new Map<string, Relocation | undefined>();
  /** Where the paths are written out in full, their common folder takes the part of a `PATH_VALUES` entry. */
  private readonly commonStart: string;
  /** Loading asks for one entry's places several times. */
  private latest?: { entry: MetaKernelEntry; candidates: readonly string[] };

  constructor(
    private readonly files: KernelFiles,
    private readonly metaKernel: string,
    private readonly meta: MetaKernel,
    private readonly remap: Remap = {},
  ) {
    this.folders = new Folders(files);
    const inFull = meta.entries.filter(({ path, pathValue }) => pathValue === undefined && rootOf(path));
    this.commonStart = commonFolder(inFull.map(({ path }) => path));
  }

  /** What to replace, if the entry's file is in another folder here. */
  pathValueOf({ path, pathValue }: MetaKernelEntry): string | undefined {
    return pathValue ?? [...Object.keys(this.remap), this.commonStart].find((start) => start && isUnder(path, start));
  }

  /** The places to try, in order. */
  candidates(entry: MetaKernelEntry): readonly string[] {
    if (this.latest?.entry !== entry)
      this.latest = { entry, candidates: [...new Set(this.files.candidates(this.remapped(entry), this.metaKernel))] };
    return this.latest.candidates;
  }

  /**
   * Opens an entry's file. Where the letter case is the cause of an error, `details.suggestions` has the entry's
   * path spelled right; where a nearby folder has the files, `details.folder` is the one for `details.pathValue`.
   */
  *open(entry: MetaKernelEntry): Job<ByteSource> {
    let forbidden: KernelError | undefined;
    for (const path of this.candidates(entry)) {
      try {
        this.files.requireReachable?.(path);
        return yield* this.files.open(path);
      } catch (error) {
        const refusal = asKernelError(error);
        if (refusal.code === 'untrusted-path') forbidden ??= refusal;
        else if (refusal.code !== 'missing-file') throw refusal;
      }
    }
    const missing = yield* this.whyMissing(entry);
    const { folder, suggestions } = missing.details;
    throw folder || suggestions ? missing : (forbidden ?? missing);
  }

  /** The file that CSPICE would load for an entry, if there is one and it is not `opened`. */
  *otherForCspice(entry: MetaKernelEntry, opened: string): Job<string | undefined> {
    const { files } = this;
    const other = this.candidates(entry).at(-1) ?? opened;
    if (other === opened || !(yield* this.folders.hasFile(other))) return undefined;
    if (attempt(() => files.requireReachable?.(other)) instanceof KernelError) return undefined;
    return files.realPath(other) === files.realPath(opened) ? undefined : other;
  }

  /** A warning if an entry names one file beside the meta-kernel, which is the one read, and another for CSPICE. */
  *warningOf(entry: MetaKernelEntry): Job<string | undefined> {
    const [beside] = this.candidates(entry);
    const other = yield* this.otherForCspice(entry, beside);
    if (other === undefined || !(yield* this.folders.hasFile(beside))) return undefined;
    return `${shownName(this.metaKernel)}, line ${entry.line}, names two files: ${printable(beside)}, which is beside it and is read here, and ${printable(other)}, which CSPICE would load from the working directory. Give the full path of the one that is meant.`;
  }

  private remapped(entry: MetaKernelEntry): string {
    const start = entry.pathValue === undefined ? this.pathValueOf(entry) : undefined;
    return start && Object.hasOwn(this.remap, start) ? this.remap[start] + entry.path.slice(start.length) : entry.path;
  }

  private *whyMissing(entry: MetaKernelEntry): Job<KernelError> {
    const candidates = this.candidates(entry);
    const place = `${shownName(this.metaKernel)}, line ${entry.line},`;
    const refusal = (message: string, cause = {}): KernelError =>
      new KernelError('missing-file', message, { path: candidates[0], line: entry.line, ...cause });
    const listed = this.remapped(entry);
    const root = rootOf(listed);
    for (const start of new Set(this.files.candidates(root || '.', this.metaKernel))) {
      const rest = yield* this.folders.respelled(start, listed.slice(root.length));
      if (rest === undefined) continue;
      const message = `${place} lists ${printable(listed)}, which is not there. ${caseAdvice(root + rest)}`;
      return refusal(message, { suggestions: [root + rest] });
    }
    const symbol = undefinedSymbolIn(entry, this.meta);
    const missing = symbol
      ? `${place} lists ${printable(listed)}, which is not there. ${symbol}`
      : `${place} lists a file that is not there; tried ${printable(candidates.join(' and '))}.`;
    const relocation = yield* this.relocation(this.pathValueOf(entry));
    const { missingFileAdvice = 'Fetch it, or correct PATH_VALUES.' } = this.files;
    if (!relocation) return refusal(symbol ? missing : `${missing} ${missingFileAdvice}`);
    const { pathValue, folder, found, listed: count, respelled } = relocation;
    const share =
      count === 1 ? 'it' : `${found === count ? 'all' : `${formatCount(found)} of the`} ${formatCount(count)} files`;
    const advice = `The folder ${printable(folder)} has ${share}: use that in place of ${quote(pathValue)}.`;
    const letterCase = respelled > 0 ? ` Then correct the letter case of ${countOf(respelled, 'path')}.` : '';
    return refusal(`${missing} ${advice}${letterCase}`, { pathValue, folder });
  }

  private *relocation(pathValue: string | undefined): Job<Relocation | undefined> {
    if (pathValue === undefined) return undefined;
    if (!this.relocations.has(pathValue)) this.relocations.set(pathValue, yield* this.bestFolder(pathValue));
    return this.relocations.get(pathValue);
  }

  /** The nearest of the folders that hold most of a path value's files, if they hold more than are found now. */
  private *bestFolder(pathValue: string): Job<Relocation | undefined> {
    const { files, folders } = this;
    const start = Object.hasOwn(this.remap, pathValue) ? this.remap[pathValue] : pathValue;
    const paths = this.meta.entries
      .filter((entry) => this.pathValueOf(entry) === pathValue)
      .map((entry) => this.remapped(entry))
      .filter((path) => isUnder(path, start));
    /** Each file is a relative path and the folders that it may start from. */
    function* count(places: [starts: string[], relative: string][]): Job<Pick<Relocation, 'found' | 'respelled'>> {
      let [found, respelled] = [0, 0];
      for (const [starts, relative] of places) {
        let isExact = false;
        for (const from of starts) isExact ||= yield* folders.hasFile(files.resolve(from, relative));
        let isFound = isExact;
        for (const from of starts) isFound ||= (yield* folders.respelled(from, relative)) !== undefined;
        found += Number(isFound);
        respelled += Number(isFound && !isExact);
        yield;
      }
      return { found, respelled };
    }
    const after = (prefix: string, path: string): string => `./${withSlashes(path.slice(prefix.length))}`;
    let best: Relocation | undefined;
    let { found: most } = yield* count(
      paths.map((path) => [files.candidates(rootOf(path) || '.', this.metaKernel), after(rootOf(path), path)]),
    );
    for (const [folder, isLikely] of yield* this.nearbyFolders(pathValue)) {
      if (most === paths.length) break;
      const { found, respelled } = yield* count(paths.map((path) => [[folder], after(start, path)]));
      // Any mission's folder has a leap-second kernel, so a stranger must have much more.
      if (found <= most || (!isLikely && 2 * found <= paths.length)) continue;
      best = { pathValue, folder: asListed(folder), found, listed: paths.length, respelled };
      most = found;
    }
    return best;
  }

  /** Nearest first. A folder is likely if it is above the meta-kernel, or is named as the path value ends. */
  private *nearbyFolders(pathValue: string): Job<Map<string, boolean>> {
    const { files } = this;
    const above = files.candidates('.', this.metaKernel).slice(0, 1);
    while (above.length <= MAX_LEVELS_UP) above.push(files.resolve(above[above.length - 1], '..'));
    const names = pathValue.split(/[\\/]/).filter((name) => !/^\.{0,2}$|:/.test(name));
    const endings = names.map((_, i) => names.slice(i).join('/')).slice(-MAX_LEVELS_UP);
    const nearby = new Map<string, boolean>();
    for (const folder of above) {
      nearby.set(folder, true);
      for (const ending of endings) nearby.set((yield* this.folders.follow(folder, ending)).path, true);
    }
    for (const folder of above.slice(0, 2)) {
      const entries = [...(yield* this.folders.listing(folder)).values()].flat();
      const subfolders = entries.filter(({ kind }) => kind === 'folder').map(({ path }) => path);
      for (const path of subfolders.sort().slice(0, MAX_SUBFOLDERS_TRIED))
        if (!nearby.has(path)) nearby.set(path, false);
    }
    return nearby;
  }
}
