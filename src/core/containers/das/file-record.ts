// A DAS file's first record, as NAIF's DAS Required Reading specifies it.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { type ByteSource, latin1, shownName, unpadded } from '../byte-source';
import { type ByteOrder, NumberView, orderNamed } from '../daf/byte-order';
import { FTP_STRING, ftpDamage, RECORD_BYTES } from '../daf/file-record';

export interface DasFileRecord {
  idWord: string;
  internalName: string;
  reservedRecords: number;
  reservedCharacters: number;
  commentRecords: number;
  commentCharacters: number;
  byteOrder: ByteOrder;
  /** Empty in old files. */
  formatWord: string;
  ftpString: 'intact' | 'absent' | 'altered';
}

/** Where each field lies: used to read and to label. */
export const DAS_RECORD_FIELDS = {
  idWord: { offset: 0, length: 8, name: 'ID word' },
  internalName: { offset: 8, length: 60, name: 'internal name' },
  reservedRecords: { offset: 68, length: 4, name: 'reserved records' },
  reservedCharacters: { offset: 72, length: 4, name: 'reserved characters' },
  commentRecords: { offset: 76, length: 4, name: 'comment records' },
  commentCharacters: { offset: 80, length: 4, name: 'comment characters' },
  formatWord: { offset: 84, length: 8, name: 'number format' },
  ftpString: { offset: 699, length: FTP_STRING.length, name: 'FTP test string' },
} as const;

type Field = keyof typeof DAS_RECORD_FIELDS;

/** Records are counted from 1. The comments follow the reserved records, and the first directory follows the comments. */
export const firstCommentRecord = (header: DasFileRecord): number => 2 + header.reservedRecords;
export const firstDirectoryRecord = (header: DasFileRecord): number =>
  firstCommentRecord(header) + header.commentRecords;

/** Reads whatever the file holds. `fileRecordFault` says whether the rest of the file can be read by it. */
export function readDasFileRecord(source: ByteSource): DasFileRecord {
  const bytes = new Uint8Array(RECORD_BYTES);
  bytes.set(source.read(0, RECORD_BYTES));
  const text = latin1(bytes);
  const textOf = (field: Field): string => {
    const { offset, length } = DAS_RECORD_FIELDS[field];
    return unpadded(text.slice(offset, offset + length));
  };
  const inOrder = (byteOrder: ByteOrder): DasFileRecord => {
    const integerOf = (field: Field): number =>
      new NumberView(bytes, byteOrder).integer(DAS_RECORD_FIELDS[field].offset);
    return {
      idWord: textOf('idWord'),
      internalName: textOf('internalName'),
      reservedRecords: integerOf('reservedRecords'),
      reservedCharacters: integerOf('reservedCharacters'),
      commentRecords: integerOf('commentRecords'),
      commentCharacters: integerOf('commentCharacters'),
      byteOrder,
      formatWord: textOf('formatWord'),
      ftpString: !text.includes('FTPSTR', 92) ? 'absent' : text.startsWith(FTP_STRING, 699) ? 'intact' : 'altered',
    };
  };
  const stated = orderNamed(textOf('formatWord'));
  if (stated) return inOrder(stated);
  const big = inOrder('big');
  return leadsToDirectory(source, big) ? big : inOrder('little');
}

/** A directory's ninth integer is a data type, from 1 to 3, only in the file's own byte order. */
function leadsToDirectory(source: ByteSource, header: DasFileRecord): boolean {
  const offset = (firstDirectoryRecord(header) - 1) * RECORD_BYTES + 32;
  if (offset < RECORD_BYTES || offset + 4 > source.size) return false;
  return [1, 2, 3].includes(new NumberView(source.read(offset, 4), header.byteOrder).integer(0));
}

export function fileRecordFault({ path, size }: ByteSource, header: DasFileRecord): KernelError | undefined {
  const name = shownName(path);
  if (size < RECORD_BYTES) {
    const message = `${name} is cut short: it has ${size} bytes, and its file record alone needs 1,024. Download it again.`;
    return new KernelError('truncated', message, { path });
  }
  if (header.formatWord.startsWith('VAX-')) {
    const message = `${name} holds VAX numbers (${printable(header.formatWord)}); only IEEE numbers can be read. Ask its producer for an IEEE copy.`;
    return new KernelError('unsupported', message, { path, offset: DAS_RECORD_FIELDS.formatWord.offset });
  }
  if (header.ftpString === 'altered') return ftpDamage(path);
  const negative = (['reservedRecords', 'commentRecords'] as const).find((field) => header[field] < 0);
  if (!negative) return undefined;
  const { name: what, offset } = DAS_RECORD_FIELDS[negative];
  const message = `${name} is damaged: its file record gives ${header[negative]} ${what}. Get a fresh copy.`;
  return new KernelError('corrupt', message, { path, offset });
}
