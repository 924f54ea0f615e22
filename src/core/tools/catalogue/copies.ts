// Finds the files that are identical. Only those that agree in size and summaries are read for it.
import { asKernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { type ByteSource, memorySource } from '../../containers/byte-source';
import type { ListedKernel } from './listing';
import type { FolderFiles } from './walk';

export type Digest = (source: ByteSource) => Job<{ sha256: string }>;

/** Most files that look alike differ in their comments or their last records, and are then read no further. */
const END_BYTES = 32 * 1024;

function endsOf(source: ByteSource): ByteSource {
  if (source.size <= 2 * END_BYTES) return source;
  const bytes = new Uint8Array(2 * END_BYTES);
  bytes.set(source.read(0, END_BYTES));
  bytes.set(source.read(source.size - END_BYTES, END_BYTES), END_BYTES);
  return memorySource(source.path, bytes);
}

/** Splits each group by a key, and keeps the parts that have more than one file. One with no key is left out. */
function* regroup(groups: ListedKernel[][], keyOf: (kernel: ListedKernel) => Job<unknown>): Job<ListedKernel[][]> {
  const alike: ListedKernel[][] = [];
  for (const group of groups) {
    const parts = new Map<unknown, ListedKernel[]>();
    for (const [i, kernel] of group.entries()) {
      const key = yield* keyOf(kernel);
      const part = parts.get(key) ?? [];
      if (key !== undefined && part.push(kernel) === 1) parts.set(key, part);
      if (part.length === 2) alike.push(part);
      if (i % 256 === 0) yield;
    }
  }
  return alike;
}

/** For each copy, the first file of the list that has the same bytes. Digests are kept in the entries. */
export function* findCopies(
  kernels: readonly ListedKernel[],
  files: FolderFiles,
  digest: Digest,
): Job<Map<ListedKernel, ListedKernel>> {
  function* digestOf({ entry }: ListedKernel, part: 'ends' | 'whole'): Job<string | undefined> {
    const digests = (entry.digests ??= {});
    if (part === 'whole' && entry.size <= 2 * END_BYTES) return digests.ends;
    if (digests[part]) return digests[part];
    try {
      const source = yield* files.open(entry.path);
      try {
        return (digests[part] = (yield* digest(part === 'ends' ? endsOf(source) : source)).sha256);
      } finally {
        source.close();
      }
    } catch (error) {
      asKernelError(error);
      return undefined;
    }
  }
  // A number is a quicker key than a text. Files that share one by chance are told apart by their digests.
  // eslint-disable-next-line require-yield
  const looks = function* ({ entry: { size, subjects } }: ListedKernel): Job<number> {
    const span = subjects?.[0]?.spans[0];
    return span ? size + Math.SQRT2 * subjects[0].id + Math.E * span[0] + Math.PI * span[1] : size;
  };
  const candidates = yield* regroup([kernels.filter(({ entry }) => !entry.problem)], looks);
  const likely = yield* regroup(candidates, (kernel) => digestOf(kernel, 'ends'));
  const identical = yield* regroup(likely, (kernel) => digestOf(kernel, 'whole'));
  return new Map(identical.flatMap(([first, ...copies]) => copies.map((copy) => [copy, first])));
}
