// Files that a program hands over as bytes, each with a name. There are no folders.
import { attempt, KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import { type Job, runToEnd } from '../../core/base/job';
import { type ByteSource, memorySource } from '../../core/containers/byte-source';
import { PageCache } from '../../core/containers/daf/words';
import type { FileFacts, FolderEntry } from '../../core/containers/file-system';
import { identify } from '../../core/containers/identify';
import { type KernelFiles, readFile } from '../../core/set/members';

/** A file in memory. Its bytes are not copied, so leave them unchanged while they are in use. */
export interface KernelFile {
  /** For messages and sources, and for a meta-kernel that lists it. It may have folders in front. */
  name: string;
  bytes: Uint8Array | ArrayBuffer;
}

function bytesOf(file: KernelFile): Uint8Array {
  const bytes = typeof file?.name === 'string' ? file.bytes : undefined;
  // A buffer that was transferred to a worker is empty, and can have no new view.
  if (bytes?.byteLength === 0) return new Uint8Array();
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // A buffer from another frame is no instance of this frame's class.
  if (bytes && /ArrayBuffer$/.test(bytes[Symbol.toStringTag])) return new Uint8Array(bytes);
  const message =
    'Give each kernel as { name, bytes }, with the bytes in a Uint8Array or an ArrayBuffer. A File or a Response gives them through arrayBuffer().';
  throw new KernelError('bad-argument', message);
}

/** A page may transfer a buffer to a worker while a set still reads it. */
function sourceOf(path: string, bytes: Uint8Array): ByteSource {
  const source = memorySource(path, bytes);
  function read(offset: number, length: number): Uint8Array {
    if (bytes.length === source.size) return source.read(offset, length);
    const message = `The bytes of ${printable(path)} are gone, since their buffer was transferred or resized. Load a copy of them.`;
    throw new KernelError('file-changed', message, { path });
  }
  return { ...source, read };
}

/** The file's name first, then its folders from the innermost out. */
const namesFromEnd = (path: string): string[] =>
  path
    .split(/[\\/]/)
    .filter((name) => name !== '' && name !== '.')
    .reverse();

function sharedEnding(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

export class NamedBytes implements KernelFiles {
  readonly missingFileAdvice =
    'Pass it along with the meta-kernel. Where files share a name, put their folders in front of it.';
  private readonly files = new Map<string, Uint8Array>();
  /** For each meta-kernel, the files that were passed along with it, and the listed path that each was taken for. */
  private readonly companions = new Map<string, { path: string; names: string[]; takenFor?: string }[]>();

  /**
   * Takes in one list of files, and gives the paths to load. A file that a meta-kernel among them lists is left out,
   * since it loads in the meta-kernel's order.
   */
  add(files: readonly KernelFile[]): string[] {
    if (!Array.isArray(files))
      throw new KernelError('bad-argument', 'Give the kernels as an array of { name, bytes }.');
    const paths = files.map((file) => this.store(file));
    const listed = new Set<string>();
    for (const path of paths) {
      const entries = this.entriesOf(path);
      if (entries.length === 0) continue;
      const others = paths.flatMap((other, i) =>
        other === path ? [] : { path: other, names: namesFromEnd(files[i].name) },
      );
      this.companions.set(path, others);
      for (const entry of entries) listed.add(this.candidates(entry, path)[0]);
    }
    // A meta-kernel always stays, so that two that list each other give an error and not an empty set.
    return paths.filter((path) => this.companions.has(path) || !listed.has(path));
  }

  /** The one file whose name ends most like the listed path. No file serves two different paths. */
  candidates(listed: string, metaKernel: string): string[] {
    const names = namesFromEnd(listed);
    const others = this.companions.get(metaKernel) ?? [];
    const shared = others.map((other) => sharedEnding(names, other.names));
    const longest = Math.max(1, ...shared);
    const [best, ...tied] = others.filter((_, i) => shared[i] === longest);
    if (best && tied.length === 0 && (best.takenFor ??= names.join('/')) === names.join('/')) return [best.path];
    // A path that matched nothing must not open a file of that name from another list, or one of two that are alike.
    let unmatched = listed;
    while (this.files.has(unmatched)) unmatched = `./${unmatched}`;
    return [unmatched];
  }

  *open(path: string): Job<ByteSource> {
    yield;
    const bytes = this.files.get(path);
    if (bytes) return sourceOf(path, bytes);
    throw new KernelError('missing-file', `No file named ${printable(path)} was passed.`, { path });
  }

  *stat(path: string): Job<FileFacts> {
    return { size: (yield* this.open(path)).size, modified: 0 };
  }

  *list(): Job<FolderEntry[]> {
    yield;
    return [];
  }

  resolve = (folder: string, path: string): string => `${folder}/${path}`;
  realPath = (path: string): string => path;

  /** Two versions of a kernel often share a name. The second gets a number in front, as in `(2)/de440.bsp`. */
  private store(file: KernelFile): string {
    const bytes = bytesOf(file);
    let path = file.name;
    for (let count = 2; this.files.has(path); count++) path = `(${count})/${file.name}`;
    this.files.set(path, bytes);
    return path;
  }

  /** The paths that a file lists, if it is a meta-kernel. A file's errors are raised when it is loaded. */
  private entriesOf(path: string): string[] {
    if (attempt(() => runToEnd(identify(runToEnd(this.open(path))))) !== 'text') return [];
    const { meta } = runToEnd(readFile(path, this, { cache: new PageCache(1) }));
    return meta?.entries.map((entry) => entry.path) ?? [];
  }
}
