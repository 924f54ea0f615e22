import { KernelError } from '../../base/errors';
import { formatBytes } from '../../base/format';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { type ByteSource, shownName } from '../byte-source';
import { NumberView } from './byte-order';
import { addressOffset, type FileRecord, ftpDamage, readFileRecord, RECORD_BYTES, recordOffset } from './file-record';
import { decode } from '../encoded/decode';
import type { DecodingContext } from '../encoded/trajectory/description';
import { encodingOf, identify, notDaf } from '../identify';
import { type Daf, type KernelKind, readSummaries, SUMMARY_BYTES, SUMMARY_HEAD_BYTES } from './summaries';
import { PageCache, Words } from './words';

export type { Daf, KernelKind };

/** Reads all that can be read of a file that `identify` called a DAF. A transfer file or an OEM is decoded first. */
export function* readDaf(
  file: ByteSource,
  cache = new PageCache(),
  context: DecodingContext = {},
  head = file.read(0, RECORD_BYTES),
): Job<Daf> {
  const firstRecord = head.subarray(0, RECORD_BYTES);
  const encoding = encodingOf(file, firstRecord);
  const { source, origin } = encoding ? yield* decode(file, encoding, context) : { source: file, origin: undefined };
  if (source.size > LIMITS.binaryKernelBytes) {
    const message = `${shownName(source.path)} has ${formatBytes(source.size)}, over the limit of ${formatBytes(LIMITS.binaryKernelBytes)} that DAF addresses can reach. Get a fresh copy.`;
    throw new KernelError('over-limit', message, { path: source.path });
  }
  const header = readFileRecord(source, origin ? undefined : firstRecord);
  const words = new Words(source, header.byteOrder, cache);
  const daf: Daf = {
    source,
    origin,
    header,
    kind: kindOfFile(source, header),
    words,
    segments: [],
    summaryRecords: [],
    problems: [],
  };
  if (header.ftpString === 'altered') daf.problems.push(ftpDamage(source.path));
  else yield* readSummaries(daf, origin ? undefined : head);
  return daf;
}

/** Opens a binary kernel, and rejects any other file, or one so damaged that no segment is left. */
export function* openDaf(source: ByteSource, cache?: PageCache): Job<Daf> {
  const format = yield* identify(source);
  if (format !== 'daf') throw notDaf(source, format);
  const daf = yield* readDaf(source, cache);
  const fatal = fatalProblem(daf);
  if (fatal) throw fatal;
  return daf;
}

export const fatalProblem = (daf: Daf): KernelError | undefined =>
  daf.segments.length === 0 ? daf.problems[0] : undefined;

function kindOfFile(source: ByteSource, header: FileRecord): KernelKind {
  if (header.ni === 5) return 'PCK';
  if (header.idWord === 'NAIF/DAF') return looksLikePointing(source, header) ? 'CK' : 'SPK';
  return header.idWord === 'DAF/CK' ? 'CK' : 'SPK';
}

/** An old file's fourth summary integer is an SPK's type or a CK's rates flag; only 1 can be either. */
function looksLikePointing(source: ByteSource, header: FileRecord): boolean {
  if (header.firstSummaryRecord < 2) return false;
  const bytes = source.read(recordOffset(header.firstSummaryRecord), SUMMARY_HEAD_BYTES + SUMMARY_BYTES);
  const record = new NumberView(bytes, header.byteOrder);
  if (bytes.length < SUMMARY_HEAD_BYTES + SUMMARY_BYTES || record.double(16) === 0) return false;
  const [third, fourth, begin, end] = [48, 52, 56, 60].map((at) => record.integer(at));
  if (third < 1 || third > 6 || fourth < 0 || fourth > 1) return false;
  if (fourth === 0) return true;
  if (end < 1 || addressOffset(end + 1) > source.size) return false;
  const count = new NumberView(source.read(addressOffset(end), 8), header.byteOrder).double(0);
  const sizeAsSpk = 72 * count + Math.floor(count / 100) + 1;
  return end - begin + 1 !== sizeAsSpk;
}
