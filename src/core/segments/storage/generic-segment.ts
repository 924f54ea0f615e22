import { directoryPart, directorySize, epochPart, EpochTable } from './epochs';
import { controlPart, type Field, type Part, recordPart, type Region, regionAt, rowWords } from './layout';
import { copyRows, type Piece, type RecordRange } from '../reader';
import { MAX_RECORD_WORDS, type SegmentData } from './segment-data';

const PARTS = {
  constantBase: { name: 'base of the constants' },
  constantCount: { name: 'count of constants' },
  directoryBase: { name: 'base of the reference directory' },
  directoryCount: { name: 'size of the reference directory' },
  directoryType: { name: 'type of the reference directory' },
  referenceBase: { name: 'base of the references' },
  referenceCount: { name: 'count of references' },
  packetDirectoryBase: { name: 'base of the packet directory' },
  packetDirectoryCount: { name: 'size of the packet directory' },
  packetDirectoryType: { name: 'type of the packet directory' },
  packetBase: { name: 'base of the packets' },
  packetCount: { name: 'count of packets' },
  reservedBase: { name: 'base of the reserved area' },
  reservedCount: { name: 'size of the reserved area' },
  packetSize: { name: 'packet size', unit: 'words' },
};
const LAST = { metaCount: { name: 'count of metadata words' } };
const META = { ...PARTS, packetOffset: { name: 'packet offset', unit: 'words' }, ...LAST };
/** Old files have no packet offset, and do not count the last word. */
const OLD_META = { ...PARTS, ...LAST };

export type Metadata = Record<keyof typeof META, number>;

const isOld = ({ metaCount }: Pick<Metadata, 'metaCount'>): boolean => metaCount < 17;

export function readMetadata(data: SegmentData): Metadata {
  const metaCount = data.whole(LAST.metaCount, data.read(LAST).metaCount, 15, 17);
  const meta: Metadata = isOld({ metaCount }) ? { ...data.read(OLD_META), packetOffset: 0 } : data.read(META);
  for (const key of Object.keys(META) as (keyof Metadata)[]) {
    data.whole(META[key], meta[key], 0, Math.max(data.length, 17));
  }
  const count = data.whole(META.packetCount, meta.packetCount);
  data.whole(META.referenceCount, meta.referenceCount, count, count);
  data.whole(META.packetOffset, meta.packetOffset, 0, MAX_RECORD_WORDS);
  return meta;
}

/** The metadata of a cut, whose constants come first and which has no reserved area. */
export function metadataWords(meta: Metadata): number[] {
  const written = { ...meta, constantBase: 0, reservedBase: 0, reservedCount: 0, metaCount: Object.keys(META).length };
  return (Object.keys(META) as (keyof Metadata)[]).map((key) => written[key]);
}

const plainWords = (name: string, rows: number): Part => ({ name, fields: [{ name: 'word' }], rows });

/** Adds the reserved area and the metadata, sorts the parts, rejects overlaps, and names what lies between them. */
export function withSharedParts(data: SegmentData, meta: Metadata, own: Region[]): Region[] {
  const metadata = controlPart(isOld(meta) ? OLD_META : META, 'metadata');
  const parts = [
    ...own,
    regionAt(plainWords('reserved area', meta.reservedCount), meta.reservedBase),
    regionAt(metadata, data.length - metadata.fields.length),
  ];
  const regions: Region[] = [];
  let next = 0;
  for (const part of parts.filter(({ words }) => words > 0).sort((a, b) => a.offset - b.offset)) {
    if (part.offset < next || part.offset + part.words > data.length) {
      throw data.corrupt(`its metadata put the ${part.name} at word ${part.offset + 1}, where they do not fit`);
    }
    if (part.offset > next) regions.push(regionAt(plainWords('unused', part.offset - next), next));
    regions.push(part);
    next = part.offset + part.words;
  }
  return regions;
}

/** The container of SPK types 10 and 14 and PCK type 3: constants, packets, and a reference epoch for each packet. */
export class GenericSegment<Constant extends string> {
  readonly constants: Record<Constant, number>;
  readonly references: EpochTable;
  readonly packetSize: number;
  private readonly meta: Metadata;
  private readonly packets: Region;
  private readonly parts: Region[];

  constructor(
    data: SegmentData,
    constantFields: Record<Constant, Field>,
    packetFields: (constants: Record<Constant, number>, packetSize: number) => Field[],
    referenceName: string,
  ) {
    const meta = readMetadata(data);
    const count = meta.packetCount;
    const constants = controlPart(constantFields, 'constants');
    data.whole(META.constantCount, meta.constantCount, constants.fields.length, constants.fields.length);

    this.meta = meta;
    this.constants = data.read(constantFields, meta.constantBase);
    this.packetSize = data.whole(META.packetSize, meta.packetSize, 1, MAX_RECORD_WORDS);
    const fields = packetFields(this.constants, this.packetSize);
    data.whole(META.packetSize, this.packetSize, rowWords(fields), rowWords(fields));
    const lead: Field =
      meta.packetOffset === 1
        ? { name: `copy of the ${referenceName}`, unit: 'ET' }
        : { name: 'leading word', count: meta.packetOffset };
    this.packets = regionAt(recordPart(count, [lead, ...fields], 'packets'), meta.packetBase);
    const references = regionAt(epochPart(count, referenceName), meta.referenceBase);
    const directory = regionAt(directoryPart(meta.directoryCount), meta.directoryBase);
    this.references = new EpochTable(data, references, directory, 'without-last');
    this.parts = withSharedParts(data, meta, [
      regionAt(constants, meta.constantBase),
      this.packets,
      references,
      directory,
      regionAt(plainWords('packet directory', meta.packetDirectoryCount), meta.packetDirectoryBase),
    ]);
  }

  regions(): Region[] {
    return this.parts;
  }

  packetOffset(index: number): number {
    return this.packets.offset + index * this.packets.stride + this.meta.packetOffset;
  }

  cut(range: RecordRange): Piece[] {
    const { constantBase, constantCount } = this.meta;
    const referenceBase = constantCount + range.count * this.packets.stride;
    const directoryCount = directorySize(range.count, 'without-last');
    const meta: Metadata = {
      ...this.meta,
      directoryBase: referenceBase + range.count,
      directoryCount,
      referenceBase,
      referenceCount: range.count,
      packetDirectoryBase: 0,
      packetDirectoryCount: 0,
      packetBase: constantCount,
      packetCount: range.count,
    };
    return [
      { offset: constantBase, count: constantCount },
      copyRows(this.packets, range),
      ...this.references.cut(range),
      metadataWords(meta),
    ];
  }
}
