// The Header tab of a DSK.
import { printable } from '../../../core/base/format';
import { RECORD_BYTES } from '../../../core/containers/daf/file-record';
import type { Dsk } from '../../../core/containers/das/dsk';
import { DAS_RECORD_FIELDS } from '../../../core/containers/das/file-record';
import type { Area } from '../hex/byte-map';
import type { ShapeMap } from '../hex/shape-map';
import type { StoredValue } from '../segments/segment-details';

type Field = keyof typeof DAS_RECORD_FIELDS;

const MAX_AREAS = 120;

/** `ftpMeaning` explains the FTP test string, which is the same in a DAF. */
export function shapeFields({ header }: Dsk, ftpMeaning: string): StoredValue[] {
  const order = `${header.byteOrder}-endian IEEE numbers`;
  const meanings: Record<Field, string> = {
    idWord: 'A DAS file of kind DSK',
    internalName: 'The name that its writer gave it',
    reservedRecords: 'Records set aside before the comments; usually none',
    reservedCharacters: 'The characters in those records',
    commentRecords: 'Records set aside for comments; the first directory follows them',
    commentCharacters: 'The characters in the comments',
    formatWord: header.formatWord
      ? `The file has ${order}`
      : `Old files lack it; the first directory shows that the file has ${order}`,
    ftpString: ftpMeaning,
  };
  return (Object.keys(DAS_RECORD_FIELDS) as Field[]).map((key) => ({
    ...DAS_RECORD_FIELDS[key],
    value: printable(String(header[key])) || 'blank',
    note: meanings[key],
  }));
}

/** The parts of the file. A long list ends in one entry. */
export function shapeAreas({ source: { size } }: Dsk, map: ShapeMap): Area[] {
  const parts = map
    .areas()
    .filter(({ kind }) => kind !== 'header')
    .map((area) => ({ ...area, name: area.name[0].toUpperCase() + area.name.slice(1) }));
  const rest = parts.at(MAX_AREAS);
  return [
    { start: 0, end: Math.min(size, RECORD_BYTES), kind: 'header', name: 'File record' },
    ...parts.slice(0, MAX_AREAS),
    ...(rest ? [{ start: rest.start, end: size, kind: 'data', name: 'More segment data' } as const] : []),
  ];
}
