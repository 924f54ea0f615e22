// The stored form of a folder's entries: a line that names the format, then a checksum and JSON on one line for each file.
import { asKernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import type { FileSystem } from '../../containers/file-system';
import type { CatalogueEntry } from './entry';

/** Raise it when an entry's shape or meaning changes. Any other version is read as empty, and so built again. */
const HEADING = JSON.stringify({ format: 'spice-kernel-catalogue', version: 4 });
const CHUNK_BYTES = 1 << 18;
const LINES_IN_STEP = 512;

const CHECKSUM_DIGITS = 8;

/** FNV-1a, in hexadecimal. It guards against accidents only. */
function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(CHECKSUM_DIGITS, '0');
}

/** A file name for a list's cache. Two lists that share one only replace each other's entries. */
export const cacheName = (list: string): string => `catalogue-${checksumOf(list)}.jsonl`;

const isEntry = (value: Partial<CatalogueEntry> | null): value is CatalogueEntry =>
  typeof value?.path === 'string' && typeof value.size === 'number' && typeof value.modified === 'number';

/** A cache that is missing or of another version holds nothing, and a damaged line is left out. */
export function* readCache(files: FileSystem, path: string): Job<CatalogueEntry[]> {
  const entries: CatalogueEntry[] = [];
  try {
    const source = yield* files.open(path);
    try {
      const decoder = new TextDecoder();
      let rest = '';
      for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) {
        const lines = (rest + decoder.decode(source.read(offset, CHUNK_BYTES), { stream: true })).split('\n');
        rest = lines.pop() ?? '';
        if (offset === 0 && lines.shift() !== HEADING) return [];
        for (const line of lines) {
          const json = line.slice(CHECKSUM_DIGITS + 1);
          if (line.startsWith(checksumOf(json))) entries.push(JSON.parse(json));
        }
        yield;
      }
    } finally {
      source.close();
    }
  } catch (error) {
    if (!(error instanceof SyntaxError)) asKernelError(error);
    return [];
  }
  return entries.every(isEntry) ? entries : [];
}

export function* writeCache(entries: readonly CatalogueEntry[], write: (text: string) => void): Job<void> {
  write(`${HEADING}\n`);
  for (let first = 0; first < entries.length; first += LINES_IN_STEP) {
    const lines = entries.slice(first, first + LINES_IN_STEP).map((entry) => JSON.stringify(entry));
    write(lines.map((json) => `${checksumOf(json)} ${json}\n`).join(''));
    yield;
  }
}
