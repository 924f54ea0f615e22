// A generic segment whose packets differ in size, as those of CK type 4 do. A directory says where each starts.
import { copyRows, type Piece, type RecordRange } from '../reader';
import { directoryPart, directorySize, epochPart, EpochTable } from './epochs';
import { type Metadata, metadataWords, readMetadata, withSharedParts } from './generic-segment';
import { type Field, recordPart, type Region, regionAt } from './layout';
import { MAX_RECORD_WORDS, type SegmentData } from './segment-data';

const POINTER: Field = { name: 'packet pointer' };
const USUAL_LEAD: Field[] = [
  { name: 'copy of the start time', unit: 'ticks' },
  { name: 'packet size', unit: 'words' },
];

export class VariablePackets {
  /** When each packet starts to serve. */
  readonly references: EpochTable;
  private readonly meta: Metadata;
  private readonly lists: Record<'references' | 'directory' | 'pointers', Region>;
  private allRegions?: Region[];

  constructor(
    private readonly data: SegmentData,
    private readonly minSize: number,
  ) {
    const meta = (this.meta = readMetadata(data));
    const count = meta.packetCount;
    data.whole({ name: 'size of the packet directory' }, meta.packetDirectoryCount, count + 1, count + 1);
    this.lists = {
      references: regionAt(epochPart(count, 'start time', 'ticks'), meta.referenceBase),
      directory: regionAt(directoryPart(meta.directoryCount, 'ticks'), meta.directoryBase),
      pointers: regionAt({ name: 'packet directory', fields: [POINTER], rows: count + 1 }, meta.packetDirectoryBase),
    };
    // This rejects parts that overlap or lie outside the segment.
    withSharedParts(data, meta, Object.values(this.lists));
    this.references = new EpochTable(data, this.lists.references, this.lists.directory, 'without-last');
  }

  /** The offset of a packet's first word, which follows its leading words. */
  offsetOf(index: number): number {
    const { packetBase, packetOffset } = this.meta;
    const pointer = this.data.at(this.lists.pointers.offset + index);
    return packetBase - 1 + this.data.whole(POINTER, pointer, packetOffset + 1, this.data.length - packetBase - 1);
  }

  sizeOf(index: number): number {
    const size = this.offsetOf(index + 1) - this.offsetOf(index) - this.meta.packetOffset;
    return this.data.whole({ name: `size of packet ${index + 1}` }, size, this.minSize, MAX_RECORD_WORDS);
  }

  regions(fieldsOf: (index: number) => Field[]): Region[] {
    const { packetOffset, packetCount } = this.meta;
    const lead = packetOffset === USUAL_LEAD.length ? USUAL_LEAD : [{ name: 'leading word', count: packetOffset }];
    const packetAt = (index: number): Region => ({
      ...regionAt(recordPart(1, [...lead, ...fieldsOf(index)], 'packets'), this.offsetOf(index) - packetOffset),
      firstRecord: index,
    });
    return (this.allRegions ??= withSharedParts(this.data, this.meta, [
      ...Array.from({ length: packetCount }, (_, index) => packetAt(index)),
      ...Object.values(this.lists),
    ]));
  }

  cut(range: RecordRange): Piece[] {
    const { first, count } = range;
    const start = this.offsetOf(first) - this.meta.packetOffset;
    const pointers = Array.from({ length: count + 1 }, (_, i) => this.offsetOf(first + i) - start + 1);
    const words = this.offsetOf(first + count) - this.offsetOf(first);
    const referenceBase = words + pointers.length;
    return [
      { offset: start, count: words },
      pointers,
      copyRows(this.lists.references, range),
      this.references.cutDirectory(range),
      metadataWords({
        ...this.meta,
        constantCount: 0,
        packetBase: 0,
        packetCount: count,
        packetDirectoryBase: words,
        packetDirectoryCount: pointers.length,
        referenceBase,
        referenceCount: count,
        directoryBase: referenceBase + count,
        directoryCount: directorySize(count, 'without-last'),
      }),
    ];
  }
}
