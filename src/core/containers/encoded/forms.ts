// The forms of text that stand for a binary kernel, with one row for each reader.
import type { Job } from '../../base/job';
import type { ByteSource } from '../byte-source';
import { decodeOmm, decodeOmmCsv, decodeOmmJson } from './elements/omm';
import { decodeTle } from './elements/tle';
import { decodeHorizons, decodeHorizonsSpk } from './horizons/reply';
import { decodeNdm } from './ndm';
import { decodeOem } from './oem';
import type { Decoded } from './origin';
import { startsHorizons, startsHorizonsSpk, startsOmmCsv, startsOmmJson, startsTle, startsXml } from './signs';
import { decodeStk } from './stk/ephemeris';
import { isTable } from './table/layout';
import { decodeTable } from './table/table';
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

const FEWER_SETS = 'element sets. Keep only the satellites or the time that you need';

/** The first row that matches decides. */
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
  omm: {
    name: 'CCSDS OMM',
    matches: (head) => /^CCSDS_OMM_VERS\s*=/.test(head),
    isForeign: true,
    largeFileAdvice: FEWER_SETS,
    decode: decodeOmm,
  },
  ommXml: {
    name: 'CCSDS OMM in XML',
    matches: (head) => startsXml(head, 'omm') && !startsXml(head, 'oem'),
    isForeign: true,
    largeFileAdvice: FEWER_SETS,
    decode: decodeNdm,
  },
  oemXml: {
    name: 'CCSDS OEM in XML',
    matches: (head) => startsXml(head, 'oem|ndm'),
    isForeign: true,
    largeFileAdvice: 'an OEM. Split it between two segments',
    decode: decodeNdm,
  },
  ommJson: {
    name: 'CCSDS OMM in JSON',
    matches: startsOmmJson,
    isForeign: true,
    largeFileAdvice: FEWER_SETS,
    decode: decodeOmmJson,
  },
  ommCsv: {
    name: 'CCSDS OMM in CSV',
    matches: startsOmmCsv,
    isForeign: true,
    largeFileAdvice: FEWER_SETS,
    decode: decodeOmmCsv,
  },
  stk: {
    name: 'Systems Tool Kit ephemeris',
    matches: (head) => /^(#[^\r\n]*[\r\n]\s*)*stk\.v\.\d/i.test(head),
    isForeign: true,
    largeFileAdvice: 'an STK ephemeris. Export it in parts',
    decode: decodeStk,
  },
  horizonsSpk: {
    name: 'Horizons reply in base64',
    matches: startsHorizonsSpk,
    isForeign: false,
    largeFileAdvice: 'a reply from Horizons. Ask for a shorter span',
    decode: decodeHorizonsSpk,
  },
  horizons: {
    name: 'Horizons table',
    matches: startsHorizons,
    isForeign: true,
    largeFileAdvice: 'a reply from Horizons. Ask for a shorter span',
    decode: decodeHorizons,
  },
  tle: {
    name: 'TLE file',
    matches: startsTle,
    isForeign: true,
    largeFileAdvice: FEWER_SETS,
    decode: decodeTle,
  },
  table: {
    name: 'table of states',
    matches: isTable,
    isForeign: true,
    largeFileAdvice: 'a table. Split it, and merge the kernels of its parts',
    decode: decodeTable,
  },
} satisfies Record<string, Form>;

export type Encoding = keyof typeof FORMS;

export const encodingOfText = (head: string): Encoding | undefined =>
  (Object.keys(FORMS) as Encoding[]).find((encoding) => FORMS[encoding].matches(head));
