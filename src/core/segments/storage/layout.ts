// Names for a segment's words. One description serves reading, the Hex tab and cutting.
/** One value in a row, or a run of `count` values of one kind. */
export interface Field {
  name: string;
  /** `ET` marks an epoch, and `ticks` a time on a spacecraft's clock. */
  unit?: string;
  count?: number;
  /** The number of the run's first value; 1 by default. */
  from?: number;
}

/** A part of a segment: `rows` rows, each of which holds all of `fields`. */
export interface Part {
  name: string;
  fields: readonly Field[];
  /** Absent for control values, which stand once. */
  rows?: number;
  /** Whether row i belongs to record i. */
  ofRecords?: boolean;
}

/** A part, placed. Offsets count words from the segment's first. */
export interface Region extends Part {
  offset: number;
  /** Words in a row. */
  stride: number;
  words: number;
  /** The record that its first row belongs to. */
  firstRecord: number;
  /** The part of the segment that it lies in, where the segment has such: "mini-segment 3". */
  scope?: string;
}

export const rowWords = (fields: readonly Field[]): number =>
  fields.reduce((sum, field) => sum + (field.count ?? 1), 0);

export function regionAt(part: Part, offset: number): Region {
  const stride = rowWords(part.fields);
  const { name, fields, rows, ofRecords } = part;
  return { name, fields, rows, ofRecords, offset, stride, words: stride * (rows ?? 1), firstRecord: 0 };
}

/** Places parts one after another. */
export function layOut<Key extends string>(parts: Record<Key, Part>): Record<Key, Region> {
  const regions = {} as Record<Key, Region>;
  let offset = 0;
  for (const key in parts) {
    regions[key] = regionAt(parts[key], offset);
    offset += regions[key].words;
  }
  return regions;
}

export const recordPart = (rows: number, fields: readonly Field[], name = 'records'): Part => ({
  name,
  fields,
  rows,
  ofRecords: true,
});

export const controlPart = (fields: Record<string, Field>, name = 'control values'): Part => ({
  name,
  fields: Object.values(fields),
});

/** One word of a segment, with its name. */
export interface NamedWord {
  offset: number;
  name: string;
  unit?: string;
}

const nameIn = (field: Field, i: number): string =>
  field.count === undefined ? field.name : `${field.name} ${i + (field.from ?? 1)}`;

export function wordsOfRow(region: Region, row: number): NamedWord[] {
  let offset = region.offset + row * region.stride;
  return region.fields.flatMap((field) =>
    Array.from({ length: field.count ?? 1 }, (_, i) => ({
      offset: offset++,
      name: nameIn(field, i),
      unit: field.unit,
    })),
  );
}

/** Every word of a record, which may lie in several regions. */
export function wordsOfRecord(regions: readonly Region[], record: number): NamedWord[] {
  return regions
    .filter(({ ofRecords, firstRecord, rows = 1 }) => ofRecords && record >= firstRecord && record < firstRecord + rows)
    .flatMap((region) => wordsOfRow(region, record - region.firstRecord));
}

export interface LocatedWord extends NamedWord {
  /** With its place in the segment: "record 212, y coefficient 4". Records count from 1 here. */
  fullName: string;
  /** Counted from 0. */
  record?: number;
}

export function locateWord(regions: readonly Region[], offset: number): LocatedWord | undefined {
  const region = regions.find((each) => offset >= each.offset && offset < each.offset + each.words);
  if (!region) return undefined;
  const row = Math.floor((offset - region.offset) / region.stride);
  const word = wordsOfRow(region, row)[(offset - region.offset) % region.stride];
  const record = region.ofRecords ? region.firstRecord + row : undefined;
  const names =
    record !== undefined
      ? [`record ${record + 1}`, word.name]
      : [region.name, region.rows === undefined ? word.name : `${word.name} ${row + 1}`];
  return { ...word, record, fullName: (region.scope ? [region.scope, ...names] : names).join(', ') };
}
