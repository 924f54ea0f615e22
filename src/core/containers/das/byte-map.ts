// What each byte of a DSK is.
import { KernelError } from '../../base/errors';
import { RECORD_BYTES, recordOffset } from '../daf/file-record';
import { commentRange } from './das';
import type { DasArray } from './das-array';
import { LIST_HEAD, type Run } from './dla';
import type { Dsk } from './dsk';
import { DAS_RECORD_FIELDS } from './file-record';
import type { PlateSet } from './plate-set';

export interface DskRegion {
  offset: number;
  length: number;
  /** Such as "ID word", "directory" or "plates". */
  name: string;
  holds: 'text' | 'integer' | 'double';
  /** A segment's index in its file, from 0. */
  segment?: number;
  /** How many values of the same part lie in regions before this one. A vertex or a plate has three. */
  valuesBefore: number;
}

const PART_NAMES: Record<keyof PlateSet['doubleParts'] | keyof PlateSet['integerParts'], string> = {
  descriptor: 'descriptor',
  grid: 'vertex bounds and voxel grid',
  vertices: 'vertices',
  counts: 'counts',
  plates: 'plates',
  voxelPointers: 'voxel pointers',
  voxelLists: 'plates of each voxel',
  vertexPointers: 'vertex pointers',
  vertexLists: 'plates of each vertex',
  coarsePointers: 'coarse voxel pointers',
};

/** In file order, and inside the file. Bytes between regions are unused. */
export function dskRegions(dsk: Dsk): DskRegion[] {
  const regions: DskRegion[] = [];
  const add = (region: Omit<DskRegion, 'valuesBefore'>, valuesBefore = 0): void => {
    const length = Math.min(region.length, dsk.source.size - region.offset);
    if (length > 0) regions.push({ ...region, length, valuesBefore });
  };
  const addRun = (array: DasArray<Float64Array | Int32Array>, run: Run, name: string, segment?: number): void => {
    for (const { first, count, offset } of array.rangesOf(run.first, run.count))
      add({ offset, length: count * array.type.bytes, name, holds: array.type.name, segment }, first - run.first);
  };

  for (const field of Object.values(DAS_RECORD_FIELDS))
    add({ ...field, holds: field.length === 4 ? 'integer' : 'text' });
  add({ ...commentRange(dsk), name: 'comments', holds: 'text' });
  for (const record of dsk.directoryRecords)
    add({ offset: recordOffset(record), length: RECORD_BYTES, name: 'directory', holds: 'integer' });
  addRun(dsk.integers, LIST_HEAD, 'head of the segment list');
  for (const { entry, integers, doubles, plateSet, index } of dsk.segments) {
    addRun(dsk.integers, entry, 'entry in the segment list', index);
    if (plateSet instanceof KernelError) {
      addRun(dsk.integers, integers, 'integers', index);
      addRun(dsk.doubles, doubles, 'doubles', index);
      continue;
    }
    for (const [array, parts] of [
      [dsk.doubles, plateSet.doubleParts],
      [dsk.integers, plateSet.integerParts],
    ] as const)
      for (const [part, run] of Object.entries(parts))
        addRun(array, run, PART_NAMES[part as keyof typeof parts], index);
  }
  return regions.sort((a, b) => a.offset - b.offset);
}
