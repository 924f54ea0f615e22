import { formatCount } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import { countUpTo } from '../../../core/base/search';
import { RECORD_BYTES } from '../../../core/containers/daf/file-record';
import { type DskRegion, dskRegions } from '../../../core/containers/das/byte-map';
import type { Dsk } from '../../../core/containers/das/dsk';
import type { Snapshot } from '../../snapshot';
import type { Area, AreaKind, Meaning } from './byte-map';

const VALUE_BYTES = { text: 1, integer: 4, double: 8 };

const AREA_KINDS: Record<string, AreaKind | undefined> = {
  comments: 'comments',
  directory: 'summaries',
  'head of the segment list': 'summaries',
  'entry in the segment list': 'summaries',
  descriptor: 'controls',
  counts: 'controls',
  'vertex bounds and voxel grid': 'controls',
  vertices: 'data',
  plates: 'data',
  integers: 'data',
  doubles: 'data',
};

/** The parts that have three values for each item. */
const TRIPLES: Record<string, { item: string; values: string[]; unit?: string } | undefined> = {
  vertices: { item: 'vertex', values: ['x', 'y', 'z'], unit: 'km' },
  plates: { item: 'plate', values: ['first vertex', 'second vertex', 'third vertex'] },
};

// prettier-ignore
const VALUE_NAMES: Record<string, string[] | undefined> = {
  descriptor: [
    'surface', 'body', 'data class', 'type', 'frame', 'coordinate system',
    ...Array.from({ length: 10 }, (_, i) => `coordinate parameter ${i + 1}`),
    ...[1, 2, 3].flatMap((i) => [`lower bound ${i}`, `upper bound ${i}`]),
    'start', 'stop',
  ],
  counts: [
    'vertices', 'plates', 'voxels', 'voxels along x', 'voxels along y', 'voxels along z', 'coarse scale',
    'voxel pointers', 'size of the voxel lists', 'size of the vertex lists',
  ],
};

const inSegment = ({ segment }: DskRegion, name: string): string =>
  segment === undefined ? name : `segment ${segment + 1}, ${name}`;

const nameOf = (region: DskRegion): string =>
  region.offset < RECORD_BYTES ? `file record, ${region.name}` : inSegment(region, region.name);

/** Says what any byte of a DSK is, as `ByteMap` does for a DAF. */
export class ShapeMap {
  private constructor(private readonly regions: DskRegion[]) {}

  static of(snapshot: Snapshot, dsk: Dsk): Job<ShapeMap> {
    function* read(): Job<ShapeMap> {
      yield;
      return new ShapeMap(dskRegions(dsk));
    }
    return snapshot.remember('shape map', read, dsk);
  }

  /** Every part that has a purpose, in file order. */
  areas(): Area[] {
    return this.regions.map((region) => this.areaAt(region.offset));
  }

  areaAt(offset: number): Area {
    if (offset < RECORD_BYTES) return { start: 0, end: RECORD_BYTES, kind: 'header', name: 'file record' };
    const { region, start, end } = this.regionAt(offset);
    if (region) return { start, end, kind: AREA_KINDS[region.name] ?? 'index', name: nameOf(region) };
    return { start: Math.max(start, RECORD_BYTES), end, kind: 'unused', name: 'unused' };
  }

  /** What the bytes from `offset` mean. They must lie in one word, which may hold two integers. */
  meaningAt(offset: number, length: number): Meaning {
    const [first, last] = [this.valueAt(offset), this.valueAt(offset + Math.max(1, length) - 1)];
    return first.name === last.name ? first : { name: `${first.name}; ${last.name}` };
  }

  private valueAt(offset: number): Meaning {
    const { region } = this.regionAt(offset);
    if (!region) return { name: 'unused' };
    const index = region.valuesBefore + Math.floor((offset - region.offset) / VALUE_BYTES[region.holds]);
    const triple = TRIPLES[region.name];
    if (triple) {
      const name = `${triple.item} ${formatCount(Math.floor(index / 3) + 1)}, ${triple.values[index % 3]}`;
      return { name: inSegment(region, name), unit: triple.unit };
    }
    const value = VALUE_NAMES[region.name]?.[index];
    if (!value) return { name: nameOf(region) };
    return { name: `${nameOf(region)}, ${value}`, unit: value === 'start' || value === 'stop' ? 'ET' : undefined };
  }

  /** With no region, the unused bytes around the offset. */
  private regionAt(offset: number): { region?: DskRegion; start: number; end: number } {
    const index = countUpTo(this.regions, (region) => region.offset, offset);
    const before = index > 0 ? this.regions[index - 1] : undefined;
    const end = before ? before.offset + before.length : 0;
    if (before && offset < end) return { region: before, start: before.offset, end };
    return { start: end, end: this.regions.at(index)?.offset ?? offset + RECORD_BYTES };
  }
}
