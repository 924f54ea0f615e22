// What is known of a kernel that was decoded from text, beyond the binary kernel that it stands for.
import { formatCount } from '../../base/format';
import { type ByteSource, shownName } from '../byte-source';

/** Something that a decoder assumed or passed over, which the health check shows. */
export interface Remark {
  code:
    | 'oem-object'
    | 'oem-interpolation'
    | 'oem-keyword'
    | 'element-checksum'
    | 'skipped'
    | 'hole'
    | 'parted'
    | 'assumed'
    | 'interpolation-error'
    | 'spike'
    | 'converted'
    | 'coverage-overclaim'
    | 'bad-name';
  severity: 'warning' | 'info';
  message: string;
  line: number;
  /** How many of its code and severity there are; the rest is of the first. */
  count: number;
}

export interface DecodedObject {
  id: number;
  name: string;
  /** What else the file calls it, such as "1998-067A"; may be empty. */
  designator: string;
  /** A provisional ID stands in for a NAIF ID, and is never written to a kernel. */
  isProvisional: boolean;
}

export interface Origin {
  /** Its key in the table of forms. */
  encoding: string;
  /** "CCSDS OEM". */
  formName: string;
  /** The text itself. */
  file: ByteSource;
  /** Those of a foreign trajectory. */
  objects: readonly DecodedObject[];
  remarks: readonly Remark[];
  /** In km: about how far off positions may be between the file's states. */
  interpolationError?: number;
}

/** What a decoder gives. */
export interface Decoded extends Pick<Origin, 'objects' | 'remarks' | 'interpolationError'> {
  binary: ByteSource;
}

export class Remarks {
  readonly list: Remark[] = [];

  add(code: Remark['code'], severity: Remark['severity'], message: string, line: number): void {
    const first = this.list.find((remark) => remark.code === code && remark.severity === severity);
    if (first) first.count++;
    else this.list.push({ code, severity, message, line, count: 1 });
  }

  /** For what holds of a whole file, however many blocks repeat it. */
  addOnce(code: Remark['code'], severity: Remark['severity'], message: string, line: number): void {
    if (!this.list.some((remark) => remark.message === message))
      this.list.push({ code, severity, message, line, count: 1 });
  }
}

export const remarkText = ({ message, count }: Remark): string =>
  count > 1 ? `${message} This is the first of ${formatCount(count)} like it.` : message;

const toldBesideAnswers = (origin: Origin | undefined, isTold: (remark: Remark) => boolean): string[] =>
  origin?.remarks
    .filter(isTold)
    .map((remark) => `${shownName(origin.file.path)}, line ${remark.line}: ${remarkText(remark)}`) ?? [];

/** The remarks that put the numbers in doubt. */
export const decodingWarnings = (origin: Origin | undefined): string[] =>
  toldBesideAnswers(origin, ({ code, severity }) => severity === 'warning' && code !== 'coverage-overclaim');

/** Where a block was parted with no loss, and how its frame or time scale was converted. */
export const decodingNotes = (origin: Origin | undefined): string[] =>
  toldBesideAnswers(origin, ({ code, severity }) => severity === 'info' && ['parted', 'converted'].includes(code));

export function whyCspiceRejects({ file, formName }: Origin): string {
  return `${shownName(file.path)} is a ${formName}, which CSPICE does not load. Save it as a binary kernel, and use that.`;
}
