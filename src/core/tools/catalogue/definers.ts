// Chooses among a folder's text kernels. An archive keeps every version of each, and one of them is enough.
import type { Job } from '../../base/job';
import { fileName } from '../../containers/byte-source';
import { KernelSet } from '../../set/kernel-set';
import { compareText, type ListedKernel } from './listing';
import type { FolderFiles } from './walk';

/** Each round loads what the last one found missing; a frame's ancestors seldom lie in more than three files. */
const MAX_ROUNDS = 8;

/** How many folders, from the top, two names share. */
function sharedFolders(a: string, b: string): number {
  const [own, other] = [a.split('/').slice(0, -1), b.split('/').slice(0, -1)];
  const differing = own.findIndex((part, i) => part !== other[i]);
  return differing < 0 ? own.length : differing;
}

/** Orders equal choices with the best last: the nearest to `near`, then the last by name, as a version number goes. */
export const byNearnessAndVersion =
  (near = '') =>
  (a: ListedKernel, b: ListedKernel): number =>
    sharedFolders(a.name, near) - sharedFolders(b.name, near) || compareText(fileName(a.sortKey), fileName(b.sortKey));

/** The text kernels of a folder, by what they define. */
export class Definers {
  private readonly byKey = new Map<string, ListedKernel[]>();

  static *of(kernels: readonly ListedKernel[]): Job<Definers> {
    const definers = new Definers();
    for (const kernel of kernels) {
      if (!kernel.entry.defines) continue;
      for (const key of kernel.entry.defines) {
        const known = definers.byKey.get(key) ?? [];
        if (known.push(kernel) === 1) definers.byKey.set(key, known);
      }
      yield;
    }
    return definers;
  }

  /** Few kernels that define as many of the keys as can be: first the one with the most, and of those the newest. */
  choose(keys: Iterable<string>, near?: string): ListedKernel[] {
    const wanted = new Set(keys);
    const chosen: ListedKernel[] = [];
    for (;;) {
      const counts = new Map<ListedKernel, number>();
      for (const key of wanted) {
        for (const kernel of this.byKey.get(key) ?? []) counts.set(kernel, (counts.get(kernel) ?? 0) + 1);
      }
      const lastEpoch = ({ entry }: ListedKernel): number => entry.lastEpoch ?? -Number.MAX_SAFE_INTEGER;
      const best = [...counts]
        .sort(([a, inA], [b, inB]) => inA - inB || lastEpoch(a) - lastEpoch(b) || byNearnessAndVersion(near)(a, b))
        .at(-1)?.[0];
      if (!best) return chosen;
      chosen.push(best);
      for (const key of best.entry.defines ?? []) wanted.delete(key);
    }
  }

  /**
   * Loads text kernels until `wantedIn` asks for nothing more that the folder has. Those that are `given` load last, and
   * so win. The set is closed, which text kernels do not mind.
   */
  *load(
    files: FolderFiles,
    wantedIn: (set: KernelSet) => Job<Iterable<string>>,
    given: readonly ListedKernel[] = [],
    near?: string,
  ): Job<{ added: ListedKernel[]; set: KernelSet }> {
    const added: ListedKernel[] = [];
    for (let round = 0; ; round++) {
      const loaded = [...added, ...given];
      const set = yield* KernelSet.load(
        loaded.map(({ entry }) => entry.path),
        files,
      );
      set.close();
      const defined = new Set(loaded.flatMap(({ entry }) => entry.defines ?? []));
      const missing = [...(yield* wantedIn(set))].filter((key) => !defined.has(key));
      const more = round < MAX_ROUNDS ? this.choose(missing, near) : [];
      if (more.length === 0) return { added, set };
      // One that only fills what is left must not replace what a better one defines.
      added.unshift(...more.reverse());
    }
  }
}
