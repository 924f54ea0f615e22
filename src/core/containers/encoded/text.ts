// The text of a file of any size in chunks, and that of a JSON file whole.
import { KernelError } from '../../base/errors';
import { formatBytes, printable } from '../../base/format';
import { LIMITS } from '../../base/limits';
import { textOf, utf16Encoding } from '../../text/decode';
import { type ByteSource, shownName } from '../byte-source';

const CHUNK_BYTES = 64 * 1024;

/** UTF-8's longest character. */
const CHARACTER_BYTES = 4;
const UTF8_MARK = [0xef, 0xbb, 0xbf];

/** Each chunk is decoded by itself, so none ends within a character. */
export function* textChunks(source: ByteSource, size = CHUNK_BYTES): Generator<{ text: string; progress: number }> {
  const head = source.read(0, CHARACTER_BYTES);
  const wide = utf16Encoding(head);
  const goesOn = (bytes: Uint8Array, at: number): boolean =>
    wide ? (bytes[wide === 'utf-16le' ? at + 1 : at] & 0xfc) === 0xdc : (bytes[at] & 0xc0) === 0x80;
  // A Latin-1 comment further on would make text of UTF-8's mark.
  const start = UTF8_MARK.every((byte, i) => head[i] === byte) ? UTF8_MARK.length : 0;
  for (let offset = start, end; offset < source.size; offset += end) {
    const bytes = source.read(offset, size + CHARACTER_BYTES);
    for (end = size; end < bytes.length && goesOn(bytes, end);) end += wide ? 2 : 1;
    yield { text: textOf(bytes.subarray(0, end), head), progress: offset / source.size };
  }
}

/** JSON is parsed whole, so it has a lower limit than other forms. `advice` says how to stay below that. */
export function readJson(source: ByteSource, advice: string): unknown {
  const { path, size } = source;
  if (size > LIMITS.textBytes) {
    const message = `${shownName(path)} has ${formatBytes(size)}, over the limit of ${formatBytes(LIMITS.textBytes)} for JSON. ${advice}`;
    throw new KernelError('over-limit', message, { path });
  }
  const text = Array.from(textChunks(source), (chunk) => chunk.text).join('');
  try {
    return JSON.parse(text);
  } catch (error) {
    const isCut = !/[\]}]$/.test(text.trimEnd());
    const problem = isCut ? 'is cut short' : `is not valid JSON (${printable((error as Error).message)})`;
    throw new KernelError(isCut ? 'truncated' : 'corrupt', `${shownName(path)} ${problem}. Get a whole copy.`, {
      path,
    });
  }
}
