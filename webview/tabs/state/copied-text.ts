import { exactNumber, printable } from '../../../src/core/base/format';
import type { OrientationReport } from '../../../src/reports/orientation';
import type { MeasuredValue } from '../../../src/reports/quantities';
import type { StateReport } from '../../../src/reports/state';
import type { Overview } from '../../../src/viewer/shell/overview';
import type { Step } from './Sources';

/** What is copied of an answer. Names carry the units, and numbers every digit. */
export type Copied = Record<string, string | number | number[] | string[] | undefined>;

type Answer = Pick<StateReport, 'et' | 'epoch' | 'warnings' | 'notes'>;

const epochFields = ({ et, epoch }: Answer): Copied => ({
  utc: epoch.utc,
  tdb: epoch.tdb,
  jd: epoch.jd,
  et_s: et,
  clock: epoch.clocks?.length ? epoch.clocks : undefined,
});

function sourceText({ title, segment, text, shapeFile }: Step, { files }: Overview): string {
  if (shapeFile) return `${title}: ${printable(shapeFile)}`;
  if (segment)
    return `${title}: ${printable(files[segment.ref.file].path)}, segment ${segment.ref.index + 1}, ${segment.type}`;
  return `${title}: ${text ? `${text.variable} in ${printable(text.path)}, line ${text.line}` : 'built in'}`;
}

function closingFields({ warnings, notes }: Answer, steps: Step[], overview: Overview): Copied {
  const predicted = steps.find(({ segment }) => segment?.predictedAfter !== undefined)?.segment?.predictedAfter;
  return {
    predicted_after_et_s: predicted,
    notes: warnings.length + notes.length > 0 ? [...warnings, ...notes] : undefined,
    sources: steps.map((step) => sourceText(step, overview)),
  };
}

/** "altitude_km", "ra_j2000_rad". */
const keyOf = ({ name, unit }: MeasuredValue): string =>
  `${name}${name === 'ra' || name === 'dec' ? ' j2000' : ''} ${unit}`.trim().replace(/\W/g, '_');

export function copiedState(report: StateReport, steps: Step[], overview: Overview): Copied {
  const { target, observer, frame, correction, position, velocity, groups } = report;
  const epoch = epochFields(report);
  const closing = closingFields(report, steps, overview);
  if (report.isTimeDifference) {
    return {
      target,
      observer,
      ...epoch,
      time_difference_s: position[0],
      time_difference_rate_s_s: velocity[0],
      ...closing,
    };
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
    speed_km_s: report.speed,
    light_time_s: report.lightTime,
    ...Object.fromEntries(groups.flatMap(({ values }) => values.map((each) => [keyOf(each), each.value]))),
    conventions: groups.flatMap(({ title, convention }) => (convention ? `${title}. ${convention}` : [])),
    ...closing,
  };
}

export function copiedOrientation(report: OrientationReport, steps: Step[], overview: Overview): Copied {
  const from = report.from.toLowerCase().replace(/\W/g, '_');
  return {
    frame: report.frame,
    relative_to: report.from,
    ...epochFields(report),
    euler_base_frame: report.baseFrameName,
    [`euler_${report.eulerOrder.replaceAll('-', '')}_rad`]: report.eulerAngles,
    euler_rates_rad_s: report.eulerRates,
    [`pole_ra_${from}_rad`]: report.poleRa,
    [`pole_dec_${from}_rad`]: report.poleDec,
    prime_meridian_rad: report.hasPole ? report.primeMeridian : undefined,
    [`rotation_from_${from}_by_rows`]: report.rotation,
    quaternion_spice_scalar_first: report.quaternion,
    [`angular_velocity_${from}_rad_s`]: report.angularVelocity,
    angular_velocity_own_axes_rad_s: report.ownAngularVelocity,
    ...closingFields(report, steps, overview),
  };
}

function asText(fields: Copied): string {
  const cells = (value: Copied[string]): string[] =>
    [value ?? []].flat().map((each) => (typeof each === 'number' ? exactNumber(each) : each));
  return Object.entries(fields)
    .flatMap(([name, value]) => (value === undefined ? [] : `${[name, ...cells(value)].join('\t')}\n`))
    .join('');
}

export const copyChoices = (fields: Copied): Record<string, () => string> => ({
  'Copy text': () => asText(fields),
  'Copy JSON': () => `${JSON.stringify(fields, null, 2)}\n`,
});
