// The text of a form that has no lines, such as XML or JSON.
import { KernelError } from '../../base/errors';
import { formatBytes, printable } from '../../base/format';
import { LIMITS } from '../../base/limits';
import { decoderFor } from '../../text/decode';
import { type ByteSource, shownName } from '../byte-source';

const CHUNK_BYTES = 64 * 1024;

export function* textChunks(source: ByteSource): Generator<{ text: string; progress: number }> {
  const decoder = decoderFor(source.read(0, 4));
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES)
    yield { text: decoder.decode(source.read(offset, CHUNK_BYTES), { stream: true }), progress: offset / source.size };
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
