import { KernelError } from '../../base/errors';
import { formatBytes } from '../../base/format';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { decodeInSteps } from '../../text/decode';
import { shownName } from '../byte-source';
import { RECORD_BYTES } from './file-record';
import type { Daf } from './summaries';

/** The last 24 bytes of a comment record are unused. */
export const COMMENT_BYTES_IN_RECORD = 1000;
export const END_OF_COMMENTS = 0x04;
const RECORDS_IN_STEP = 64;

/** How many bytes of the file the comment area takes. */
export function commentAreaBytes({ header, source }: Daf): number {
  return Math.max(0, Math.min((header.firstSummaryRecord - 1) * RECORD_BYTES, source.size) - RECORD_BYTES);
}

/** The comments as stored, a NUL after each line, or their first `most` bytes or so. */
export function* readCommentBytes(daf: Daf, most = Infinity): Job<Uint8Array> {
  const { source } = daf;
  const area = Math.min(commentAreaBytes(daf), most);
  const text = new Uint8Array(Math.min(area, LIMITS.textBytes + RECORD_BYTES));
  let length = 0;
  for (let done = 0; done < area; done += RECORDS_IN_STEP * RECORD_BYTES) {
    const records = source.read(RECORD_BYTES + done, Math.min(RECORDS_IN_STEP * RECORD_BYTES, area - done));
    for (let at = 0; at < records.length; at += RECORD_BYTES) {
      const part = records.subarray(at, at + COMMENT_BYTES_IN_RECORD);
      const end = part.indexOf(END_OF_COMMENTS);
      text.set(part, length);
      length += end < 0 ? part.length : end;
      if (length > LIMITS.textBytes) {
        const message = `The comments of ${shownName(source.path)} are over the limit of ${formatBytes(LIMITS.textBytes)}. Extract them with NAIF's "commnt".`;
        throw new KernelError('over-limit', message, { path: source.path });
      }
      if (end >= 0) return text.subarray(0, length);
    }
    yield done / area;
  }
  // No end mark: the area was reserved and never filled, or is cut short.
  while (length > 1 && text[length - 1] === 0 && text[length - 2] === 0) length--;
  return text.subarray(0, length);
}

/** The comments, with lines joined by \n. */
export function* readComments(daf: Daf, most = Infinity): Job<string> {
  return yield* decodeComments(yield* readCommentBytes(daf, most));
}

/** Text from stored comments, which have a NUL after each line. Changes `bytes`. */
export function* decodeComments(bytes: Uint8Array): Job<string> {
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] === 0) bytes[i] = 0x0a;
    if (i % 0x100000 === 0) yield;
  }
  return yield* decodeInSteps(bytes.at(-1) === 0x0a ? bytes.subarray(0, -1) : bytes);
}
