// The units that quantities are computed in, and those that people see them in.
import { AU_KM, DEGREE } from '../../base/units';

export type Unit = 'km' | 'km/s' | 'rad' | 's' | 's/s';

export interface ShownUnit {
  label: string;
  /** One of these, in the unit that the quantity is computed in. */
  size: number;
}

/** Angles are shown in degrees, and distances as the user has chosen. */
export function shownUnit({ unit }: { unit: Unit }, distanceUnit: 'km' | 'au' = 'km'): ShownUnit {
  if (unit === 'rad') return { label: 'deg', size: DEGREE };
  return unit === 'km' && distanceUnit === 'au' ? { label: 'au', size: AU_KM } : { label: unit, size: 1 };
}

/** A table's column names its unit: `range_rate_km_s`. */
export const columnName = (quantity: { name: string; unit: Unit }): string =>
  `${quantity.name} ${shownUnit(quantity).label}`.trim().replace(/\W/g, '_');
