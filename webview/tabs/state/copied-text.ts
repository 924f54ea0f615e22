import { exactNumber } from '../../../src/core/base/format';
import { epochLabel } from '../../../src/core/time/format';
import type { LeapSeconds } from '../../../src/core/time/leap-seconds';
import type { OrientationReport } from '../../../src/reports/orientation';
import type { StateReport } from '../../../src/reports/state';

/** What is copied of an answer. Names carry the units, and numbers every digit. */
export type Copied = Record<string, string | number | number[] | undefined>;

const epochFields = (et: number, leap: LeapSeconds): Copied => ({
  utc: epochLabel(et, 'UTC', { leap, digits: 6 }),
  tdb: epochLabel(et, 'TDB', { digits: 6 }),
  et_s: et,
});

export function copiedState(report: StateReport, leap: LeapSeconds): Copied {
  const { target, observer, frame, correction, position, velocity, equatorial } = report;
  const epoch = epochFields(report.et, leap);
  if (report.isTimeDifference) {
    return { target, observer, ...epoch, time_difference_s: position[0], time_difference_rate_s_s: velocity[0] };
  }
  return {
    target,
    observer,
    frame,
    correction,
    ...epoch,
    position_km: position,
    velocity_km_s: velocity,
    range_km: report.range,
    range_rate_km_s: report.rangeRate,
    light_time_s: report.lightTime,
    ra_j2000_rad: equatorial?.longitude,
    dec_j2000_rad: equatorial?.latitude,
  };
}

export const copiedOrientation = (report: OrientationReport, leap: LeapSeconds): Copied => ({
  frame: report.frame,
  ...epochFields(report.et, leap),
  euler_base_frame: report.baseFrameName,
  euler_313_rad: report.eulerAngles,
  euler_rates_rad_s: report.eulerRates,
  pole_ra_j2000_rad: report.poleRa,
  pole_dec_j2000_rad: report.poleDec,
  prime_meridian_rad: report.primeMeridian,
  rotation_from_j2000_by_rows: report.rotation,
  quaternion_spice_scalar_first: report.quaternion,
  angular_velocity_j2000_rad_s: report.angularVelocity,
});

function asText(fields: Copied): string {
  const cells = (value: Copied[string]): string[] =>
    [value ?? []].flat().map((each) => (typeof each === 'number' ? exactNumber(each) : each));
  return Object.entries(fields)
    .flatMap(([name, value]) => (value === undefined ? [] : `${[name, ...cells(value)].join('\t')}\n`))
    .join('');
}

export const copyChoices = (fields: Copied): Record<string, () => string> => ({
  Copy: () => asText(fields),
  'Copy JSON': () => `${JSON.stringify(fields, null, 2)}\n`,
});
