// A DAF's first record, as NAIF's DAF Required Reading specifies it.
import { KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import { type ByteSource, shownName, latin1, unpadded } from '../byte-source';
import { type ByteOrder, NumberView, orderNamed, orderOfSmallInteger } from './byte-order';

export const RECORD_BYTES = 1024;
export const WORD_BYTES = 8;
export const RECORD_WORDS = RECORD_BYTES / WORD_BYTES;
export const FTP_STRING = 'FTPSTR:\r:\n:\r\n:\r\0:\x81:\x10\xce:ENDFTP';

export interface FileRecord {
  idWord: string;
  internalName: string;
  nd: number;
  ni: number;
  byteOrder: ByteOrder;
  firstSummaryRecord: number;
  lastSummaryRecord: number;
  firstFreeAddress: number;
  /** Empty in old files. */
  formatWord: string;
  ftpString: 'intact' | 'absent' | 'altered';
}

/** Where each field lies: used to read, to write and to label. */
export const FILE_RECORD_FIELDS = {
  idWord: { offset: 0, length: 8, name: 'ID word' },
  nd: { offset: 8, length: 4, name: 'ND' },
  ni: { offset: 12, length: 4, name: 'NI' },
  internalName: { offset: 16, length: 60, name: 'internal name' },
  firstSummaryRecord: { offset: 76, length: 4, name: 'first summary record' },
  lastSummaryRecord: { offset: 80, length: 4, name: 'last summary record' },
  firstFreeAddress: { offset: 84, length: 4, name: 'first free address' },
  formatWord: { offset: 88, length: 8, name: 'number format' },
  ftpString: { offset: 699, length: FTP_STRING.length, name: 'FTP test string' },
} as const;

export type FileRecordField = keyof typeof FILE_RECORD_FIELDS;

export const recordOffset = (record: number): number => (record - 1) * RECORD_BYTES;
export const addressOffset = (address: number): number => (address - 1) * WORD_BYTES;

export function readFileRecord(source: ByteSource, bytes = source.read(0, RECORD_BYTES)): FileRecord {
  const { path } = source;
  const name = shownName(path);
  if (bytes.length < RECORD_BYTES) {
    const message = `${name} is cut short: it has ${bytes.length} bytes, and its file record alone needs 1,024. Download it again.`;
    throw new KernelError('truncated', message, { path });
  }
  const textOf = (field: FileRecordField): string => {
    const { offset, length } = FILE_RECORD_FIELDS[field];
    return unpadded(latin1(bytes.subarray(offset, offset + length)));
  };

  const formatWord = textOf('formatWord');
  if (formatWord.startsWith('VAX-')) {
    const message = `${name} holds VAX numbers (${printable(formatWord)}); only IEEE numbers can be read. Ask its producer for an IEEE or transfer-format copy.`;
    throw new KernelError('unsupported', message, { path, offset: FILE_RECORD_FIELDS.formatWord.offset });
  }
  const stated = orderNamed(formatWord);
  const byteOrder = stated ?? orderOfSmallInteger(bytes, FILE_RECORD_FIELDS.ni.offset);
  const integerOf = (field: FileRecordField): number =>
    new NumberView(bytes, byteOrder).integer(FILE_RECORD_FIELDS[field].offset);

  const record: FileRecord = {
    idWord: textOf('idWord'),
    internalName: textOf('internalName'),
    nd: integerOf('nd'),
    ni: integerOf('ni'),
    byteOrder,
    firstSummaryRecord: integerOf('firstSummaryRecord'),
    lastSummaryRecord: integerOf('lastSummaryRecord'),
    firstFreeAddress: integerOf('firstFreeAddress'),
    formatWord: stated ? formatWord : '',
    ftpString:
      textOf('ftpString') === FTP_STRING ? 'intact' : latin1(bytes).includes('FTPSTR', 96) ? 'altered' : 'absent',
  };
  requireKnownShape(record, path);
  return record;
}

const INTEGERS_BY_ID_WORD = new Map([
  ['DAF/SPK', [6]],
  ['DAF/CK', [6]],
  ['DAF/PCK', [5]],
  ['NAIF/DAF', [5, 6]],
]);

function requireKnownShape({ idWord, nd, ni, ftpString }: FileRecord, path: string): void {
  const name = shownName(path);
  const allowed = INTEGERS_BY_ID_WORD.get(idWord);
  if (allowed?.includes(ni) && nd === 2) return;
  if (ftpString === 'altered') throw ftpDamage(path);
  if (!allowed) {
    const message = `${name} is a DAF file of the kind ${quote(idWord)}. Only SPK, binary PCK and CK files can be read.`;
    throw new KernelError('unsupported', message, { path, offset: 0 });
  }
  const message = `${name} is damaged: its file record gives ND = ${nd} and NI = ${ni}, where ${idWord} has ND = 2 and NI = ${allowed.join(' or ')}. Get a fresh copy.`;
  throw new KernelError('corrupt', message, { path, offset: FILE_RECORD_FIELDS.nd.offset });
}

export function ftpDamage(path: string): KernelError {
  const message = `${shownName(path)} was copied as text: its line-end test string is altered, so its numbers are too. Copy it again in binary mode (FTP "binary"; in Git, mark it "binary" in .gitattributes).`;
  return new KernelError('ftp-damage', message, { path, offset: FILE_RECORD_FIELDS.ftpString.offset });
}
