import type { Interval } from '../../../base/intervals';
import { type Field, recordPart, type Region } from '../../storage/layout';
import type { Piece, RecordRange } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';

/** What types 15 and 17 share: one set of elements serves every epoch. */
export abstract class SingleRecord<Key extends string> {
  readonly recordCount = 1;
  readonly held: Interval = [-Infinity, Infinity];
  protected readonly elements: Record<Key, number>;
  private readonly record: Region;

  constructor(
    private readonly data: SegmentData,
    fields: Record<Key, Field>,
  ) {
    this.record = data.fill({ record: recordPart(1, Object.values(fields), 'elements') }).record;
    this.elements = data.read(fields);
  }

  regions(): Region[] {
    return [this.record];
  }

  recordSpan(): Interval {
    return [this.data.segment.start, this.data.segment.stop];
  }

  recordsAt(): RecordRange {
    return { first: 0, count: 1 };
  }

  cut(): Piece[] {
    return [{ offset: 0, count: this.record.words }];
  }
}
