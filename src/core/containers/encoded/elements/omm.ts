// Parses element sets under the keywords of a CCSDS Orbit Mean-Elements Message (CCSDS 502.0-B-3, section 4), as
// CelesTrak and Space-Track give them: in JSON, in CSV and in the keyword form. ndm.ts reads the XML form.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference path="../papaparse.d.ts" />
import Papa from 'papaparse/papaparse.min.js';
import { quote } from '../../../base/format';
import { asPart, type Job } from '../../../base/job';
import type { ByteSource } from '../../byte-source';
import { numberOf, readCcsdsEpoch } from '../fields';
import { LineReader } from '../lines';
import type { Decoded } from '../origin';
import { readJson } from '../text';
import { TrajectoryBuilder } from '../trajectory/builder';
import type { DecodingContext } from '../trajectory/description';
import { Catalogue } from './catalogue';
import { type ElementSet, OTHER_MODELS } from './element-set';

export interface OmmRecord {
  line: number;
  /** Its place in the file, from 1, where lines do not tell records apart. */
  ordinal?: number;
  /** Empty for a keyword that it lacks. */
  textOf(keyword: string): string;
}

/** What SGP4 assumes. CelesTrak's JSON and CSV leave these out. */
const IMPLIED = { CENTER_NAME: 'EARTH', REF_FRAME: 'TEME', TIME_SYSTEM: 'UTC' };
const MAX_CATALOGUE_NUMBER = 999_999_999;
const RECORDS_IN_STEP = 1024;

export function elementSetOf(lines: LineReader, { line, ordinal, textOf }: OmmRecord): ElementSet {
  const where = ordinal === undefined ? '' : ` in record ${ordinal}`;
  const wrong = (keyword: string, due: string): Error => {
    const value = textOf(keyword);
    const found = value === '' ? `lacks ${keyword}${where}` : `has ${quote(value)} for ${keyword}${where}`;
    return lines.refusal('corrupt', `${found}, where ${due} is due. Get the set again, as its source gives it.`, line);
  };
  const theory = textOf('MEAN_ELEMENT_THEORY');
  const otherModel = /^(|TLE|SGP|SGP4|SDP4|SGP\/SGP4)$/i.test(theory)
    ? OTHER_MODELS.get(textOf('EPHEMERIS_TYPE'))
    : theory;
  const number = (keyword: string, isOptional = otherModel !== undefined): number => {
    const text = textOf(keyword);
    // A spreadsheet may have saved it with a decimal comma.
    const value = text === '' && isOptional ? 0 : numberOf(text.replace(',', '.'));
    if (!Number.isFinite(value)) throw wrong(keyword, 'a number');
    return value;
  };
  for (const [keyword, implied] of Object.entries(IMPLIED))
    if (!otherModel && (textOf(keyword).toUpperCase() || implied) !== implied) throw wrong(keyword, implied);
  const catalogueNumber = number('NORAD_CAT_ID');
  if (!Number.isInteger(catalogueNumber) || catalogueNumber < 0 || catalogueNumber > MAX_CATALOGUE_NUMBER)
    throw wrong('NORAD_CAT_ID', 'a whole number of up to nine digits');
  const [day, hour = NaN, minute = NaN, second = NaN] = readCcsdsEpoch(textOf('EPOCH').replace(' ', 'T')) ?? [];
  if (day === undefined || hour > 23 || minute > 59 || second >= 61)
    throw wrong('EPOCH', 'an epoch with all its digits, such as 2026-01-31T12:00:00.123456,');
  return {
    line,
    number: catalogueNumber,
    name: textOf('OBJECT_NAME'),
    designator: textOf('OBJECT_ID'),
    epoch: { day, second: 3600 * hour + 60 * minute + second },
    otherModel,
    motionRate: number('MEAN_MOTION_DOT', true),
    motionAcceleration: number('MEAN_MOTION_DDOT', true),
    drag: number('BSTAR'),
    inclination: number('INCLINATION'),
    node: number('RA_OF_ASC_NODE'),
    eccentricity: number('ECCENTRICITY'),
    perigee: number('ARG_OF_PERICENTER'),
    meanAnomaly: number('MEAN_ANOMALY'),
    meanMotion: number('MEAN_MOTION'),
  };
}

function* jsonRecords({ source }: LineReader): Generator<OmmRecord> {
  let ordinal = 0;
  for (const record of [readJson(source, 'Ask for the sets as CSV or as a TLE file.')].flat()) {
    const textOf = (keyword: string): string => {
      const value = (record as Record<string, unknown> | null)?.[keyword];
      return typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '';
    };
    yield { line: 1, ordinal: ++ordinal, textOf };
  }
}

function* csvRecords(lines: LineReader): Generator<OmmRecord> {
  let columns: Map<string, number> | undefined;
  let delimiter = ',';
  let width = 0;
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    // Downloads that were joined repeat the header.
    const headerDelimiter = /MEAN_MOTION"? *([,;\t])/i.exec(text)?.[1];
    delimiter = headerDelimiter ?? delimiter;
    const cells = Papa.parse(text, { delimiter, newline: '\n' }).data[0]?.map((cell) => cell.trim()) ?? [];
    if (headerDelimiter) {
      columns = new Map(cells.map((cell, i) => [cell.toUpperCase(), i]));
      width = cells.length;
    }
    const known = columns;
    if (headerDelimiter || !known || cells.every((cell) => cell === '')) continue;
    if (cells.length !== width) {
      const problem = `has ${cells.length} cells, and the header has ${width}. Get a whole copy, or put a name that has a comma in quotes.`;
      throw lines.refusal(lines.isUnended ? 'truncated' : 'corrupt', problem);
    }
    yield { line: lines.number, textOf: (keyword) => cells[known.get(keyword) ?? -1] ?? '' };
  }
}

function* keywordRecords(lines: LineReader): Generator<OmmRecord> {
  let values = new Map<string, string>();
  let record: OmmRecord | undefined;
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    const [, keyword, value] = /^([A-Z_]+) *=(.*)/.exec(text.trim()) ?? [];
    if (keyword === 'CCSDS_OMM_VERS') {
      if (record) yield record;
      const own = (values = new Map<string, string>());
      record = { line: lines.number, textOf: (each) => own.get(each) ?? '' };
    }
    // A number may have its unit after it, in brackets.
    if (keyword) values.set(keyword, (keyword === 'OBJECT_NAME' ? value : value.split('[')[0]).trim());
  }
  if (record) yield record;
}

const decoderOf = (recordsOf: (lines: LineReader) => Iterable<OmmRecord>) =>
  function* (source: ByteSource, context: DecodingContext): Job<Decoded> {
    const lines = new LineReader(source);
    const builder = new TrajectoryBuilder(lines, context);
    const catalogue = new Catalogue(lines, builder, context);
    let count = 0;
    for (const record of recordsOf(lines)) {
      catalogue.add(elementSetOf(lines, record));
      if (++count % RECORDS_IN_STEP === 0) yield 0.4 * lines.progress;
    }
    yield* asPart(catalogue.addSegments(), 0.4, 0.8);
    return yield* asPart(builder.finish('CCSDS OMM'), 0.8, 1);
  };

export const decodeOmmJson = decoderOf(jsonRecords);
export const decodeOmmCsv = decoderOf(csvRecords);
export const decodeOmm = decoderOf(keywordRecords);
