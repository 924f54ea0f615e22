// Finds, among catalogued files, the kernels that meet some needs. An archive keeps every version, and one is enough.
import { durationOf, type Interval, totalDuration, within } from '../../core/base/intervals';
import type { Job } from '../../core/base/job';
import { KernelSet } from '../../core/set/kernel-set';
import type { KernelFiles } from '../../core/set/members';
import { DEFINES, isKeyOf } from '../../core/tools/catalogue/definitions';
import { type CatalogueEntry, type ListedKind } from '../../core/tools/catalogue/entry';
import { type Candidate, originByName, ranked } from './ranking';

/** Data that a binary kernel holds. */
interface DataNeed {
  kind: ListedKind;
  /** Any subject will do, if this is absent. */
  id?: number;
  /** On the file's own time axis. Any time will do, if this is absent. */
  during?: Interval;
}

/** A definition by its key from `DEFINES`, any definition of one sort, or data. */
export type Need = string | { any: keyof typeof DEFINES } | DataNeed;

/** Each round loads what the last one found missing; a frame's ancestors seldom lie in more than three files. */
const MAX_ROUNDS = 8;

/** From 0, where the file has none of the data, to 1. */
function shareOf({ kind, subjects = [] }: CatalogueEntry, { kind: needed, id, during }: DataNeed): number {
  let most = 0;
  for (const subject of kind === needed ? subjects : []) {
    if (id !== undefined && subject.id !== id) continue;
    if (!during) return 1;
    const covered = within(subject.spans, during);
    if (covered.length > 0)
      most = Math.max(most, durationOf(during) > 0 ? totalDuration(covered) / durationOf(during) : 1);
  }
  return most;
}

export class KernelFinder {
  private readonly definers = new Map<string, CatalogueEntry[]>();

  private constructor(
    readonly files: KernelFiles,
    private readonly entries: readonly CatalogueEntry[],
    /** The file that the needs are of. Its neighbours are preferred. */
    readonly near?: string,
  ) {}

  /** A damaged file is never offered, and neither is a meta-kernel. */
  static *among(files: KernelFiles, entries: readonly CatalogueEntry[], near?: string): Job<KernelFinder> {
    const sound = entries.filter(({ label, problem, isMeta }) => label && !problem && !isMeta);
    const finder = new KernelFinder(files, sound, near);
    for (const entry of sound) {
      if (!entry.defines) continue;
      for (const key of entry.defines) {
        const known = finder.definers.get(key) ?? [];
        if (known.push(entry) === 1) finder.definers.set(key, known);
      }
      yield;
    }
    return finder;
  }

  /** Every kernel that meets some of the needs, the best first. */
  candidates(needs: Iterable<Need>): Candidate[] {
    const totals = new Map<CatalogueEntry, number>();
    for (const need of needs) {
      for (const [entry, share] of this.suppliersOf(need)) totals.set(entry, (totals.get(entry) ?? 0) + share);
    }
    const all = [...totals].map(([entry, supplied]) => ({ entry, supplied, origin: originByName(entry.path) }));
    return ranked(all, this.near);
  }

  /**
   * Loads few text kernels, until `neededIn` asks for no more that can be found. It gives them in the order of loading,
   * the best last. Those that are `given` load after them, and so win. The set is closed, which text kernels do not mind.
   */
  *loadDefinitions(
    neededIn: (set: KernelSet) => Job<Iterable<string>>,
    given: readonly CatalogueEntry[] = [],
  ): Job<{ added: CatalogueEntry[]; set: KernelSet }> {
    const added: CatalogueEntry[] = [];
    for (let round = 0; ; round++) {
      const loaded = [...added, ...given];
      const set = yield* KernelSet.load(
        loaded.map(({ path }) => path),
        this.files,
      );
      set.close();
      const defined = new Set(loaded.flatMap(({ defines = [] }) => defines));
      const missing = new Set([...(yield* neededIn(set))].filter((key) => !defined.has(key)));
      const count = added.length;
      while (round < MAX_ROUNDS) {
        const best = this.candidates(missing).at(0)?.entry;
        if (!best) break;
        // One that only fills what is left must not replace what a better one defines.
        added.unshift(best);
        for (const key of best.defines ?? []) missing.delete(key);
        yield;
      }
      if (added.length === count) return { added, set };
    }
  }

  private suppliersOf(need: Need): [entry: CatalogueEntry, share: number][] {
    if (typeof need === 'string') return this.definersOf(need).map((entry) => [entry, 1]);
    if ('kind' in need)
      return this.entries.flatMap((entry) => {
        const share = shareOf(entry, need);
        return share > 0 ? [[entry, share]] : [];
      });
    const keys = [...this.definers.keys()].filter((key) => isKeyOf(need.any, key));
    return [...new Set(keys.flatMap((key) => this.definersOf(key)))].map((entry) => [entry, 1]);
  }

  /** An older version of a clock answers too, but it only extrapolates to later ticks, and so misdates them. */
  private definersOf(key: string): CatalogueEntry[] {
    const entries = this.definers.get(key) ?? [];
    if (!isKeyOf('clock', key)) return entries;
    const newest = entries.reduce((latest, { lastEpoch = -Infinity }) => Math.max(latest, lastEpoch), -Infinity);
    return entries.filter(({ lastEpoch = -Infinity }) => lastEpoch === newest);
  }
}
