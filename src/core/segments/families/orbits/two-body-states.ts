import { propagate } from '../../../math/conics';
import { cross, MAX_MAGNITUDE, norm, vectorAt } from '../../../math/vector';
import { BlendedRecords } from './blending';
import { directoryPart, directorySize, epochPart, EpochTable } from '../../storage/epochs';
import { controlPart, recordPart, type Region } from '../../storage/layout';
import { stateFields } from '../../components';
import { copyRows, type Fact, type Piece, recordsFor, type SegmentReader } from '../../reader';
import type { SegmentData } from '../../storage/segment-data';

const CONTROLS = {
  gm: { name: 'GM of the centre', unit: 'km³/s²' },
  count: { name: 'record count (N)' },
};

/** SPK type 5: discrete states, each propagated as a two-body orbit. */
export class TwoBodyStatesReader extends BlendedRecords implements SegmentReader {
  protected readonly epochs: EpochTable;
  private readonly gm: number;
  private readonly layout: Record<'records' | 'epochs' | 'directory' | 'controls', Region>;
  private readonly state = new Float64Array(6);

  constructor(private readonly data: SegmentData) {
    super();
    const { gm, count } = data.read(CONTROLS);
    this.gm = data.positive(CONTROLS.gm, gm);
    if (!(gm < MAX_MAGNITUDE)) throw data.corrupt(`its ${CONTROLS.gm.name} is ${gm}, which is absurdly large`);
    this.layout = data.fill({
      records: recordPart(data.whole(CONTROLS.count, count), stateFields(data.components), 'states'),
      epochs: epochPart(count),
      directory: directoryPart(directorySize(count, 'with-last')),
      controls: controlPart(CONTROLS),
    });
    this.epochs = new EpochTable(data, this.layout.epochs, this.layout.directory, 'with-last');
  }

  regions(): Region[] {
    return Object.values(this.layout);
  }

  facts(): Fact[] {
    return [
      { label: 'GM', value: `${this.gm} km³/s²` },
      { label: 'Between states', value: 'both neighbours are propagated, and blended' },
    ];
  }

  cut(start: number, stop: number): Piece[] {
    const range = recordsFor(this, start, stop);
    return [copyRows(this.layout.records, range), ...this.epochs.cut(range), [this.gm, range.count]];
  }

  protected propagate(record: number, et: number, out: Float64Array): void {
    const { state } = this;
    this.data.copy(6 * record, 6, state);
    const momentum = norm(cross(state, vectorAt(state, 3)));
    if (!(momentum > 0 && momentum < Infinity)) {
      throw this.data.corrupt(`state ${record + 1} is on no conic: its angular momentum is ${momentum}`, 6 * record);
    }
    propagate(this.gm, state, et - this.epochs.at(record), out);
  }
}
