// The rows of a table of one frame's orientation from another.
import { KernelError } from '../../base/errors';
import { faultOr } from '../../base/faults';
import type { Interval } from '../../base/intervals';
import { firstIndexWhere } from '../../base/search';
import { DEGREE } from '../../base/units';
import { describeOrientation, type FramePair } from '../../frames/orientation-report';
import type { KernelSet } from '../../set/kernel-set';
import { epochCells, type EpochGrid } from './epoch-grid';
import type { Rows } from './series-table';
import type { Cell } from './table';

const VALUE_COLUMNS = [
  ...['q0', 'q1', 'q2', 'q3'],
  ...['euler_1_deg', 'euler_2_deg', 'euler_3_deg'],
  ...['wx_rad_s', 'wy_rad_s', 'wz_rad_s'],
];

export class OrientationTableRows implements Rows {
  readonly columns = ['utc', 'tdb', 'et_s', ...VALUE_COLUMNS, 'status'];
  readonly notes = [];
  missing = 0;
  firstError?: KernelError;
  private readonly pair: FramePair;
  private readonly epochCells: (et: number) => Cell[];
  private gap?: { error: KernelError; before: number };

  constructor(
    set: KernelSet,
    pair: FramePair,
    private readonly grid: EpochGrid,
    private readonly coverage: readonly Interval[],
  ) {
    // A PCK's own angles may start from another frame than the rest of the row.
    this.pair = { ...pair, usesModelAngles: false };
    this.epochCells = epochCells(grid, set.leapSeconds);
  }

  at(index: number): Cell[] {
    const et = this.grid.at(index);
    const values = this.gap && et < this.gap.before ? this.gap.error : faultOr(() => this.valuesAt(et));
    if (!(values instanceof KernelError)) return [...this.epochCells(et), ...values, 'ok'];
    // Wording an error takes far longer than a row does, so one serves until the data resume.
    const { coverage } = this;
    const next = coverage.at(firstIndexWhere(0, coverage.length, (i) => coverage[i][1] >= et));
    this.gap = { error: values, before: next?.[0] ?? Infinity };
    this.missing++;
    this.firstError ??= values;
    return [...this.epochCells(et), ...VALUE_COLUMNS.map(() => null), values.code];
  }

  private valuesAt(et: number): number[] {
    const { quaternion, eulerAngles, angularVelocity } = describeOrientation(this.pair, et);
    return [...quaternion, ...eulerAngles.map((angle) => angle / DEGREE), ...angularVelocity];
  }
}
