import { commentAreaBytes } from '../../../core/containers/daf/comments';
import type { Daf } from '../../../core/containers/daf/daf';
import {
  FILE_RECORD_FIELDS,
  type FileRecordField,
  RECORD_BYTES,
  recordOffset,
} from '../../../core/containers/daf/file-record';
import { SUMMARY_INTEGERS } from '../../../core/containers/daf/summaries';
import { countOf, formatCount, printable } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import type { Fact } from '../../../core/naif/recognition/recognition';
import { recognitionOf } from '../../../core/set/names';
import { type Area, recordOf } from '../hex/byte-map';
import { ShapeMap } from '../hex/shape-map';
import { shapeAreas, shapeFields } from './shape-header';
import type { Snapshot } from '../../snapshot';
import type { StoredValue } from '../segments/segment-details';

const MAX_SUMMARY_RECORDS = 40;

const FTP_STATES = {
  intact: 'Its line ends and 8-bit bytes are as written, so no text-mode copy has changed the file',
  absent: 'Older toolkits did not write it; a text-mode copy would go unnoticed',
  altered: 'A text-mode copy has changed the file',
};

function fieldsOf({ header, kind }: Daf): StoredValue[] {
  const order = `${header.byteOrder}-endian IEEE numbers`;
  const meanings: Record<FileRecordField, string> = {
    idWord:
      header.idWord === 'NAIF/DAF'
        ? `An old DAF file; its summaries show that it is of kind ${kind}`
        : `A DAF file of kind ${kind}`,
    nd: 'Doubles in a summary: start and stop',
    ni: `Integers in a summary: ${SUMMARY_INTEGERS[kind].map(([, name]) => name).join(', ')}`,
    internalName: 'The name that its writer gave it',
    firstSummaryRecord: 'The record where the list of segments starts; comments lie before it',
    lastSummaryRecord: 'The record where the list of segments ends',
    firstFreeAddress: 'The word at which a new segment would start',
    formatWord: header.formatWord ? `The file has ${order}` : `Old files lack it; NI shows that the file has ${order}`,
    ftpString: FTP_STATES[header.ftpString],
  };
  return (Object.keys(FILE_RECORD_FIELDS) as FileRecordField[]).map((key) => ({
    ...FILE_RECORD_FIELDS[key],
    value: printable(String(header[key])) || 'blank',
    note: meanings[key],
  }));
}

/** The file by whole records. A long chain of summary records ends in one entry. */
function mapOf(daf: Daf): Area[] {
  const { size } = daf.source;
  const areas: Area[] = [];
  const add = (end: number, kind: Area['kind'], name: string): void => {
    const start = areas.at(-1)?.end ?? 0;
    if (Math.min(end, size) > start) areas.push({ start, end: Math.min(end, size), kind, name });
  };
  add(RECORD_BYTES, 'header', 'File record');
  add(RECORD_BYTES + commentAreaBytes(daf), 'comments', 'Comments');
  const records = daf.summaryRecords.slice(0, MAX_SUMMARY_RECORDS).sort((a, b) => a - b);
  const early = daf.segments.slice(0, 25 * MAX_SUMMARY_RECORDS);
  for (const record of records) {
    const own = early
      .filter(({ summaryOffset }) => recordOf(summaryOffset) === record)
      .map(({ index }) => formatCount(index + 1));
    const segments =
      own.length > 1 ? `segments ${own[0]} to ${own.at(-1)}` : own.length > 0 ? `segment ${own[0]}` : 'no segments';
    add(recordOffset(record), 'data', 'Segment data');
    add(recordOffset(record + 1), 'summaries', `Summaries of ${segments}`);
    add(recordOffset(record + 2), 'names', `Names of ${segments}`);
  }
  const rest = daf.summaryRecords.length - records.length;
  if (daf.segments.length === 0) add(size, 'unused', 'Listed by no summary');
  else
    add(
      size,
      'data',
      rest > 0 ? `Segment data, with ${countOf(rest, 'more summary record')} and their names` : 'Segment data',
    );
  return areas;
}

export function* header(
  snapshot: Snapshot,
  { file }: { file: number },
): Job<{ fields: StoredValue[]; map: Area[]; title?: string; facts: Fact[] }> {
  const { dsk } = snapshot.set.member(file);
  if (dsk) {
    const map = shapeAreas(dsk, yield* ShapeMap.of(snapshot, dsk));
    return { fields: shapeFields(dsk, FTP_STATES[dsk.header.ftpString]), map, facts: [] };
  }
  const daf = snapshot.set.daf(file);
  const { title, facts } = yield* recognitionOf(daf);
  return { fields: fieldsOf(daf), map: mapOf(daf), title, facts };
}
