// A quantity's column in a series. Each row is measured from where the observer stands then, as one state is.
import type { Measurement } from '../../geometry/quantities/measurement';
import { type Station, stationOf } from '../../geometry/quantities/station';
import { measurementOfNamed, type NamedQuantity } from '../../geometry/quantities/table';
import { shownUnit } from '../../geometry/quantities/units';
import type { KernelSet } from '../../set/kernel-set';
import { asOf, type Query } from '../../set/query';

export class QuantityColumn {
  measurement: Measurement;
  private readonly observer: number;
  private readonly unitSize: number;
  private readonly earlierNotes = new Set<string>();
  private station?: Station;

  constructor(
    private readonly set: KernelSet,
    private readonly query: Query,
    private readonly named: NamedQuantity,
    firstEt: number,
  ) {
    this.observer = set.resolve(query).observer;
    this.unitSize = shownUnit(named.quantity).size;
    this.station = stationOf(set, this.observer, firstEt);
    this.measurement = measurementOfNamed(set, this.station ? asOf(query, firstEt) : query, named);
  }

  get notes(): string[] {
    return [...this.earlierNotes, ...this.measurement.notes];
  }

  /** In the unit that the column's heading names. */
  at(et: number): number {
    const station = stationOf(this.set, this.observer, et);
    // In flight, the measurement of a stay says that there is no horizon.
    if (station && station !== this.station) {
      for (const note of this.measurement.notes) this.earlierNotes.add(note);
      this.measurement = measurementOfNamed(this.set, asOf(this.query, et), this.named);
      this.station = station;
    }
    return this.measurement.at(et)[0] / this.unitSize;
  }
}
