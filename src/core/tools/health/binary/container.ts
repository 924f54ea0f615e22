// Checks what in a file record or a comment area would trouble CSPICE.
import { COMMENT_BYTES_IN_RECORD, commentAreaBytes, END_OF_COMMENTS } from '../../../containers/daf/comments';
import { addressOffset, FILE_RECORD_FIELDS, RECORD_BYTES } from '../../../containers/daf/file-record';
import { formatBytes, formatCount } from '../../../base/format';
import type { Job } from '../../../base/job';
import { LIMITS } from '../../../base/limits';
import type { Inspection } from './inspection';

const SCAN_BYTES = 64 * RECORD_BYTES;

/** What the file record and the file's size mean for CSPICE. */
export function checkContainer({ daf, findings }: Inspection): void {
  const { header, source, segments, problems } = daf;
  if (problems.length > 0) return;
  const lastWord = segments.reduce((most, { end }) => Math.max(most, end), 0);
  const isCut = addressOffset(lastWord + 1) > source.size;
  const lastBytes = source.size % RECORD_BYTES;

  if (segments.length === 0) {
    const message =
      'The file has no segments, so it gives no data. Its writer may have stopped early; get or write it again.';
    findings.note('no-segments', 'warning', message);
  }
  // CSPICE itself writes only the first 1,000 bytes of a record of names.
  const endsInNames = lastBytes >= COMMENT_BYTES_IN_RECORD && addressOffset(lastWord + 1) <= source.size - lastBytes;
  if (lastBytes > 0 && !isCut && !endsInNames) {
    const message = `The last record has ${formatCount(lastBytes)} of its 1,024 bytes, as jplephem writes it. No data are missing, but CSPICE may fail on that record or misread it. Append ${formatCount(RECORD_BYTES - lastBytes)} zero bytes, or save a subset.`;
    findings.note('short-record', 'warning', message, { offset: source.size - lastBytes });
  }
  if (header.firstFreeAddress <= lastWord && !isCut) {
    const message = `The first free address, ${formatCount(header.firstFreeAddress)}, lies inside the data, which end at ${formatCount(lastWord)}. Reading is safe, but a segment appended with SPICE would overwrite data: merge into a new file instead.`;
    findings.note('free-address', 'info', message, { offset: FILE_RECORD_FIELDS.firstFreeAddress.offset });
  }
  if (header.ftpString === 'absent') {
    const order = header.formatWord ? '' : ` Nor does it state its byte order; it reads as ${header.byteOrder}-endian.`;
    const message = `The file has no FTP test string, as is usual in old kernels, so a text-mode copy would not show in its header.${order}`;
    findings.note('old-format', 'info', message, { offset: FILE_RECORD_FIELDS.ftpString.offset });
  }
}

/** Looks for the end of the comments in the first `most` bytes of their area. */
export function* checkComments({ daf, findings }: Inspection, most: number): Job<void> {
  const area = commentAreaBytes(daf);
  if (area === 0 || daf.summaryRecords.length === 0) return;
  const unreadable = (problem: string, offset: number): void => {
    const message = `${problem}, so CSPICE's comment reader (dafec) fails on this file. Its data are not affected. To repair it, delete the comments and add them again with NAIF's "commnt".`;
    findings.note('comment-end', 'info', message, { offset });
  };
  let length = 0;
  let previous = 0;
  for (let done = 0; done < area; done += SCAN_BYTES) {
    if (done >= most) return;
    const records = daf.source.read(RECORD_BYTES + done, Math.min(SCAN_BYTES, area - done));
    for (let at = 0; at < records.length; at += RECORD_BYTES) {
      const part = records.subarray(at, at + COMMENT_BYTES_IN_RECORD);
      const end = part.indexOf(END_OF_COMMENTS);
      length += end < 0 ? part.length : end;
      if (length > LIMITS.textBytes) {
        const message = `The comments are over the limit of ${formatBytes(LIMITS.textBytes)}, and cannot be shown. Extract them with NAIF's "commnt".`;
        return findings.note('over-limit', 'warning', message, { offset: RECORD_BYTES });
      }
      if (end !== 0) previous = part[(end < 0 ? part.length : end) - 1];
      if (end < 0) continue;
      if (previous !== 0) unreadable('The last line of the comments has no line end', RECORD_BYTES + done + at + end);
      return;
    }
    yield;
  }
  unreadable('The comments have no end mark', RECORD_BYTES);
}
