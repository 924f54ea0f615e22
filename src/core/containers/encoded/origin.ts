// What is known of a kernel that was decoded from text, beyond the binary kernel that it stands for.
import { type ByteSource, shownName } from '../byte-source';

export type Encoding = 'transfer' | 'oem';

export const ENCODING_NAMES: Record<Encoding, string> = { transfer: 'transfer file', oem: 'CCSDS OEM' };

/** Something that a decoder assumed or passed over, which the health check shows. */
export interface Remark {
  code: 'oem-object' | 'oem-interpolation' | 'oem-keyword' | 'coverage-overclaim' | 'bad-name';
  severity: 'warning' | 'info';
  message: string;
  line: number;
  /** How many of its code and severity there are; the rest is of the first. */
  count: number;
}

export interface Origin {
  encoding: Encoding;
  /** The text itself. */
  file: ByteSource;
  /** An OEM's objects. A provisional ID stands in for a NAIF ID, and is never written to a kernel. */
  objects: readonly { id: number; name: string; isProvisional: boolean }[];
  remarks: readonly Remark[];
}

/** What a decoder gives. */
export interface Decoded extends Pick<Origin, 'objects' | 'remarks'> {
  binary: ByteSource;
}

export class Remarks {
  readonly list: Remark[] = [];

  add(code: Remark['code'], severity: Remark['severity'], message: string, line: number): void {
    const first = this.list.find((remark) => remark.code === code && remark.severity === severity);
    if (first) first.count++;
    else this.list.push({ code, severity, message, line, count: 1 });
  }
}

/** The remarks that bear on the numbers, for showing beside an answer. */
export const decodingWarnings = (origin: Origin | undefined): string[] =>
  origin?.remarks.flatMap(({ code, severity, line, message }) =>
    severity === 'warning' && code !== 'coverage-overclaim'
      ? `${shownName(origin.file.path)}, line ${line}: ${message}`
      : [],
  ) ?? [];

export function whyCspiceRefuses({ file, encoding }: Origin): string {
  return `${shownName(file.path)} is a ${ENCODING_NAMES[encoding]}, which CSPICE does not load. Save it as a binary kernel, and use that.`;
}
