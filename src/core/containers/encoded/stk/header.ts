// What the keywords of an STK ephemeris mean, from "Ephemeris File Format (*.e)" in STK's help.
import { quote } from '../../../base/format';
import { AU_KM } from '../../../base/units';
import type { LineReader } from '../lines';
import type { BlockDescription, Entry } from '../trajectory/description';

/** By keywords in lower case. */
export type Keywords = Map<string, Entry>;

const DISTANCE_UNITS: [names: RegExp, km: number][] = [
  [/^(m|meters?)$/i, 1e-3],
  [/^(km|kilometers?)$/i, 1],
  [/^(ft|feet)$/i, 0.0003048],
  [/^(kft|kilofeet)$/i, 0.3048],
  [/^(nm|nauticalmiles)$/i, 1.852],
  [/^(mi|statutemiles)$/i, 1.609344],
  [/^(au|astronomicalunits)$/i, AU_KM],
];

/** For another central body, STK's frames of these names follow that body's own equator. */
const EARTH_FRAMES = new Map([
  ['inertial', 'ICRF'],
  ['fixed', 'ITRF'],
  ['trueofdate', 'TOD'],
  ['meanofdate', 'MOD'],
  ['temeofdate', 'TEME'],
]);
const ECLIPTIC = /^(J2000_Ecliptic|EclipticJ2000ICRF)$/i;
/** STK's B1950 is not known to be SPICE's, and the others are frozen or the central body's own. */
const NO_COUNTERPART = /^(B1950|Inertial|Fixed|\w+Of(Date|Epoch)|AlignmentAtEpoch)$/i;
const DEFAULT_SAMPLES_MINUS_ONE = 5;

/** `table` is the keyword above the rows: EphemerisTimePosVel, or in old files EphemerisEciTimePosVel. */
function frameOf(lines: LineReader, keywords: Keywords, table: Entry): Pick<BlockDescription, 'frame' | 'frameEpoch'> {
  const implied = /^EphemerisEc([if])/i.exec(table.value)?.[1].toLowerCase();
  const system =
    keywords.get('coordinatesystem') ?? (implied && { ...table, value: implied === 'i' ? 'J2000' : 'Fixed' });
  if (!system) return {};
  const isEarth = /^earth$/i.test(keywords.get('centralbody')?.value ?? 'Earth');
  const name = ECLIPTIC.test(system.value)
    ? 'ECLIPJ2000'
    : isEarth
      ? EARTH_FRAMES.get(system.value.toLowerCase())
      : undefined;
  if (name) return { frame: { ...system, value: name } };
  if (!NO_COUNTERPART.test(system.value)) return { frame: system, frameEpoch: keywords.get('coordinatesystemepoch') };
  const problem = `has the coordinate system ${quote(system.value)}, for which SPICE has no exact counterpart${isEarth ? '' : ' at this central body'}. Export the ephemeris in ICRF or J2000.`;
  throw lines.refusal('unknown-frame', problem, system.line);
}

function unitsOf(lines: LineReader, unit: Entry | undefined): BlockDescription['units'] {
  const km = DISTANCE_UNITS.find(([names]) => names.test(unit?.value ?? 'Meters'))?.[1];
  if (km) return { position: km, velocity: km };
  const problem = `has the distance unit ${quote(unit?.value ?? '')}. Export the ephemeris in Meters or Kilometers.`;
  throw lines.refusal('unsupported', problem, unit?.line);
}

/** STK's other methods have no segment type, so the builder chooses for them, and says so. */
function interpolationOf(keywords: Keywords, table: Entry): Pick<BlockDescription, 'method' | 'degree'> {
  const samples = keywords.get('interpolationsamplesm1') ?? keywords.get('interpolationorder');
  const method = keywords.get('interpolationmethod') ?? (samples && { ...samples, value: 'Lagrange' });
  if (!method || !/^(lagrange|hermite)$/i.test(method.value)) return {};
  const count = Number(samples?.value ?? DEFAULT_SAMPLES_MINUS_ONE) + 1;
  const degree = /^hermite$/i.test(method.value) ? 2 * count - 1 : count - 1;
  return {
    method,
    degree: { line: (samples ?? table).line, value: String(Number.isNaN(degree) ? samples?.value : degree) },
  };
}

export function describeTable(lines: LineReader, keywords: Keywords, table: Entry): BlockDescription {
  // Accelerations may follow, and some programs add columns of their own, such as the mass.
  const form = /^Ephemeris(?:Eci|Ecf)?TimePos(?:\(3\))?(?:(Vel)|$)/i.exec(table.value);
  if (!form) {
    const problem = `starts a table of the form ${quote(table.value)}. Export it as EphemerisTimePosVel.`;
    throw lines.refusal('unsupported', problem, table.line);
  }
  return {
    line: table.line,
    needsBody: true,
    center: keywords.get('centralbody'),
    ...frameOf(lines, keywords, table),
    timeScale: { value: 'UTC', line: table.line },
    ...interpolationOf(keywords, table),
    units: unitsOf(lines, keywords.get('distanceunit')),
    positionsOnly: form[1] === undefined,
  };
}
