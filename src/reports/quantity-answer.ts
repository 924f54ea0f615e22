// One quantity at one epoch, with what must be said of it.
import type { MeasuredQuery } from '../core/geometry/quantities/measurement';
import { findQuantity, measurementAt } from '../core/geometry/quantities/table';
import { notesOnElementAge, satellitesOf } from '../core/set/element-age';
import type { KernelSet } from '../core/set/kernel-set';
import { notesOnQuery } from '../core/set/query';
import { type Remarks, withRemarks } from './answer';
import { notesOnEpoch } from './epochs';

export interface QuantityAnswer extends Omit<Remarks, 'sources'> {
  value: number;
  /** Such as "km" or "rad". It is empty for a pure number. */
  unit: string;
}

export function quantityAnswer(set: KernelSet, name: string, query: MeasuredQuery, et: number): QuantityAnswer {
  const measurement = measurementAt(set, name, query, et);
  const [value] = measurement.at(et);
  const notes = new Set([
    ...notesOnQuery(set, query),
    ...measurement.notes,
    ...notesOnElementAge(set, satellitesOf(set, measurement.query), [et, et]),
    ...notesOnEpoch(set, et),
  ]);
  return withRemarks({ value, unit: findQuantity(name).unit }, set.warnings, [...notes]);
}
