// The DAS architecture, as NAIF's DAS Required Reading specifies it: a file record, comments, and then directories, each
// followed by the clusters of characters, doubles and integers that it describes.
import { asKernelError, KernelError } from '../../base/errors';
import { formatBytes, formatCount } from '../../base/format';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { decodeComments } from '../daf/comments';
import { type ByteSource, shownName } from '../byte-source';
import { toIntegers } from '../daf/byte-order';
import { RECORD_BYTES, recordOffset } from '../daf/file-record';
import type { PageCache } from '../daf/words';
import { type ArrayLayout, DasArray, DOUBLES, INTEGERS } from './das-array';
import {
  type DasFileRecord,
  fileRecordFault,
  firstCommentRecord,
  firstDirectoryRecord,
  readDasFileRecord,
} from './file-record';

export interface Das {
  source: ByteSource;
  header: DasFileRecord;
  cache: PageCache;
  doubles: DasArray<Float64Array>;
  integers: DasArray<Int32Array>;
  /** Record numbers, counted from 1. */
  directoryRecords: number[];
  /** Why part of the file cannot be read; empty for a sound file. */
  problems: KernelError[];
}

/** For characters, doubles and integers, which a directory numbers 1, 2 and 3. */
const VALUES_IN_RECORD = [1024, 128, 256];
/** Indexes among a directory's integers. `ranges` has the first and last address of each type. */
const DIRECTORY = { next: 1, ranges: 2, firstType: 8, clusters: 9 };

export const damage = ({ path }: ByteSource, problem: string, details: KernelError['details'] = {}): KernelError =>
  new KernelError('corrupt', `${shownName(path)} is damaged: ${problem}. Get a fresh copy.`, { path, ...details });

function cutShort({ path, size }: ByteSource, needed: number): KernelError {
  const message = `${shownName(path)} is cut short: it has ${formatCount(size)} bytes, and its data need at least ${formatCount(needed)}. Download it again.`;
  return new KernelError('truncated', message, { path, offset: size });
}

/** Reads all that can be read. Damage goes into `problems`. */
export function* readDas(source: ByteSource, cache: PageCache): Job<Das> {
  const header = readDasFileRecord(source);
  const layouts = VALUES_IN_RECORD.map((): ArrayLayout => ({ length: 0, clusters: [] }));
  const directoryRecords: number[] = [];
  let problem = fileRecordFault(source, header);
  try {
    for (let record = problem ? 0 : firstDirectoryRecord(header); record !== 0;) {
      const next = readDirectory(source, header, record, layouts);
      directoryRecords.push(record);
      record = next;
      yield;
    }
  } catch (error) {
    problem = asKernelError(error);
  }
  const doubles = new DasArray(source, header.byteOrder, cache, DOUBLES, layouts[1]);
  const integers = new DasArray(source, header.byteOrder, cache, INTEGERS, layouts[2]);
  const end = Math.max(
    ...[doubles, integers].map((array) => (array.offsetOf(array.length - 1) ?? 0) + array.type.bytes),
  );
  if (end > source.size) problem ??= cutShort(source, end);
  return { source, header, cache, doubles, integers, directoryRecords, problems: problem ? [problem] : [] };
}

/** Adds a directory's clusters to `layouts`. Gives the next directory's record, or 0 after the last. */
function readDirectory(source: ByteSource, header: DasFileRecord, record: number, layouts: ArrayLayout[]): number {
  const offset = recordOffset(record);
  if (offset + RECORD_BYTES > source.size) throw cutShort(source, offset + RECORD_BYTES);
  const directory = toIntegers(source.read(offset, RECORD_BYTES), header.byteOrder);
  const fault = (problem: string, index: number): KernelError =>
    damage(source, `the directory in record ${formatCount(record)} ${problem}`, { offset: offset + 4 * index });
  const roomOf = (type: number): number => {
    const last = layouts[type].clusters.at(-1);
    return last ? last.first + last.count : 0;
  };

  let type = directory[DIRECTORY.firstType] - 1;
  let free = record + 1;
  for (let i = DIRECTORY.clusters; i < directory.length && directory[i] !== 0; i++) {
    if (type < 0 || type > 2) throw fault(`gives the data type ${type + 1}, not 1, 2 or 3`, DIRECTORY.firstType);
    // The types form a cycle. A count's sign tells whether its type follows or precedes that of the cluster before.
    if (i > DIRECTORY.clusters) type = (type + (directory[i] > 0 ? 1 : 2)) % 3;
    const records = Math.abs(directory[i]);
    const count = records * VALUES_IN_RECORD[type];
    layouts[type].clusters.push({ first: roomOf(type), count, offset: recordOffset(free) });
    free += records;
  }
  for (const [type, layout] of layouts.entries()) {
    const at = DIRECTORY.ranges + 2 * type + 1;
    const [last, room] = [directory[at], roomOf(type)];
    if (last < 0 || last > room)
      throw fault(`gives the last address ${formatCount(last)}, where its records hold ${formatCount(room)}`, at);
    layout.length = Math.max(layout.length, last);
  }
  const next = directory[DIRECTORY.next];
  if (next !== 0 && next < free)
    throw fault(`points to record ${formatCount(next)}, which does not lie after its data`, DIRECTORY.next);
  return next;
}

/** The part of the file that holds the comments' characters. */
export function commentRange({ source, header }: Das): { offset: number; length: number } {
  const offset = recordOffset(firstCommentRecord(header));
  const length = Math.min(header.commentCharacters, header.commentRecords * RECORD_BYTES, source.size - offset);
  return offset < RECORD_BYTES || length <= 0 ? { offset: RECORD_BYTES, length: 0 } : { offset, length };
}

/** The comments, with lines joined by \n, or their first `most` bytes. */
export function* readDasComments(das: Das, most = Infinity): Job<string> {
  const { path } = das.source;
  const { offset, length } = commentRange(das);
  if (Math.min(length, most) > LIMITS.textBytes) {
    const message = `The comments of ${shownName(path)} are over the limit of ${formatBytes(LIMITS.textBytes)}. Extract them with NAIF's "commnt".`;
    throw new KernelError('over-limit', message, { path });
  }
  return yield* decodeComments(das.source.read(offset, Math.min(length, most)));
}
