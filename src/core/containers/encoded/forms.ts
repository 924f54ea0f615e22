// The forms of text that stand for a binary kernel, with one row for each reader.
import type { Job } from '../../base/job';
import type { ByteSource } from '../byte-source';
import { decodeOem } from './oem';
import type { Decoded } from './origin';
import type { DecodingContext } from './trajectory/description';
import { decodeTransferFile } from './transfer';

export interface Form {
  /** "CCSDS OEM". */
  name: string;
  /** Whether a file that starts with this text, less its byte-order mark and leading space, is of the form. */
  matches(head: string): boolean;
  /** Whether it names its bodies and frames in words, so that a set's text kernels and the user's ID bear on it. */
  isForeign: boolean;
  /** Follows "over the limit of 512 MiB for". */
  largeFileAdvice: string;
  decode(file: ByteSource, context: DecodingContext): Job<Decoded>;
}

export const FORMS = {
  transfer: {
    name: 'transfer file',
    matches: (head) => head.startsWith('DAFETF'),
    isForeign: false,
    largeFileAdvice: 'a transfer file. Convert it with NAIF\'s "tobin"',
    decode: decodeTransferFile,
  },
  oem: {
    name: 'CCSDS OEM',
    // The standard puts the version first, but people write comments above it.
    matches: (head) => /^(COMMENT[^\r\n]*[\r\n]\s*)*CCSDS_OEM_VERS\s*=/i.test(head),
    isForeign: true,
    largeFileAdvice: 'an OEM. Split it between two blocks',
    decode: decodeOem,
  },
} satisfies Record<string, Form>;

export type Encoding = keyof typeof FORMS;

export const encodingOfText = (head: string): Encoding | undefined =>
  (Object.keys(FORMS) as Encoding[]).find((encoding) => FORMS[encoding].matches(head));
