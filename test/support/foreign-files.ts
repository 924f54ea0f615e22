// Made-up trajectories in the forms that people get them in. Those of Horizons, STK and XML all hold one circular orbit.
import { tableText } from './made-table';

/** 2026-01-01T00:00:00 TDB, and the same reading of a UTC clock, as ET. */
export const TDB_START = 820_497_600;
export const UTC_START = 820_497_669.183_920_1;
const [RADIUS, RATE] = [7000, 1.078e-3];
export const SECONDS = Array.from({ length: 12 }, (_, i) => 60 * i);

export function circle(seconds: number): number[] {
  const [cosine, sine] = [Math.cos(RATE * seconds), Math.sin(RATE * seconds)];
  return [cosine, 0.6 * sine, 0.8 * sine, -RATE * sine, 0.6 * RATE * cosine, 0.8 * RATE * cosine].map(
    (x) => RADIUS * x,
  );
}

const clock = (seconds: number) => `00:${String(seconds / 60).padStart(2, '0')}:00.0000`;
const scientific = (x: number) => x.toExponential(15).toUpperCase();

export const withChecksum = (line: string): string =>
  line + ([...line].reduce((sum, character) => sum + (character === '-' ? 1 : Number(character) || 0), 0) % 10);

/** `epoch` is the year's last two digits and the day, as a TLE writes them. */
export const tle = (number = '61234', epoch = '26001.50000000', motion = '15.20000000'): string =>
  [
    `1 ${number}U 25001A   ${epoch}  .00001234  12345-5  31433-3 0  999`,
    `2 ${number}  51.6400 114.7179 0009821 127.0035 347.4270 ${motion}  123`,
  ]
    .map((line) => `${withChecksum(line)}\n`)
    .join('');

// prettier-ignore
export const OMM = {
  OBJECT_NAME: 'KITE (DEMO)', OBJECT_ID: '2025-001A', EPOCH: '2026-01-01T12:00:00.000000', MEAN_MOTION: 15.2, ECCENTRICITY: 0.0009821,
  INCLINATION: 51.64, RA_OF_ASC_NODE: 114.7179, ARG_OF_PERICENTER: 127.0035, MEAN_ANOMALY: 347.427, EPHEMERIS_TYPE: 0,
  NORAD_CAT_ID: 61234, BSTAR: 0.00031433, MEAN_MOTION_DOT: 0.00001234, MEAN_MOTION_DDOT: 1.2345e-6,
};

const STARS = '*'.repeat(79);

export function horizons(style: 'labelled' | 'bare' | 'csv', fields: Record<string, string> = {}): string {
  const header = {
    'Target body name': 'Kite (spacecraft) (-999)          {source: made_up}',
    'Center body name': 'Earth (399)                       {source: DE441}',
    'Center-site name': 'BODY CENTER',
    'Output units    ': 'KM-S',
    'Output type     ': 'GEOMETRIC cartesian states',
    'Reference frame ': 'ICRF',
    ...fields,
  };
  const rows = SECONDS.map((seconds) => {
    const julian = (2_461_041.5 + seconds / 86_400).toFixed(9);
    const date = `A.D. 2026-Jan-01 ${clock(seconds)}`;
    const numbers = [...circle(seconds), 0.02, RADIUS, 0].map(scientific);
    if (style === 'csv') return `${julian}, ${date}, 69.183920, ${numbers.join(', ')},`;
    const labels = ['X =', 'Y =', 'Z =', 'VX=', 'VY=', 'VZ=', 'LT=', 'RG=', 'RR='];
    const fields = numbers.map((text, i) => (i % 3 ? ' ' : '\n ') + (style === 'labelled' ? labels[i] : '') + text);
    return `${julian} = ${date} TDB ${fields.join('')}`;
  });
  const columns =
    style === 'csv'
      ? ' JDTDB, Calendar Date (TDB), delta-T, X, Y, Z, VX, VY, VZ, LT, RG, RR,'
      : 'JDTDB\n   X     Y     Z\n   VX    VY    VZ\n   LT    RG    RR';
  const lines = Object.entries(header).map(([key, value]) => `${key}: ${value}`);
  return [STARS, ...lines, STARS, columns, STARS, '$$SOE', ...rows, '$$EOE', STARS, ''].join('\n');
}

export const stkRow = (seconds: number, state = circle(seconds)): string =>
  [seconds, ...state.map((x) => 1000 * x)].map(scientific).join(' ');

export const stk = (rows = SECONDS.map((seconds) => stkRow(seconds)), keywords = ''): string => `stk.v.12.0
# WrittenBy a test
BEGIN Ephemeris
  NumberOfEphemerisPoints\t${rows.length}
  ScenarioEpoch\t1 Jan 2026 00:00:00.000000
  InterpolationMethod Lagrange
  InterpolationSamplesM1 5
  CentralBody Earth
  CoordinateSystem J2000
  ${keywords}
  EphemerisTimePosVel
${rows.join('\n')}
END Ephemeris
`;

const tags = (fields: object) =>
  Object.entries(fields)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join('');

const stateVectors = SECONDS.map((seconds) => {
  const [X, Y, Z, X_DOT, Y_DOT, Z_DOT] = circle(seconds);
  return tags({ stateVector: tags({ EPOCH: `2026-01-01T${clock(seconds)}`, X, Y, Z, X_DOT, Y_DOT, Z_DOT }) });
});

export const OEM_XML = `<oem id="CCSDS_OEM_VERS" version="2.0">
<header><COMMENT>Made up</COMMENT></header><body><segment>
<metadata>${tags({ OBJECT_NAME: 'KITE &amp; CO', OBJECT_ID: -999, CENTER_NAME: 'EARTH', REF_FRAME: 'EME2000', TIME_SYSTEM: 'TDB' })}</metadata>
<data>
${stateVectors.join('\n')}
</data></segment></body></oem>
`;

/** A sound file for each reader. */
export const FOREIGN_FILES = {
  'sets.tle': `0 KITE (DEMO)\n${tle()}`,
  'sets.json': JSON.stringify([OMM]),
  'sets.csv': `${Object.keys(OMM)}\n${Object.values(OMM)}\n`,
  'sets.omm': `CCSDS_OMM_VERS = 2.0\n${Object.entries(OMM)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join('')}`,
  'sets.xml': `<ndm><omm><body><segment><data><meanElements>${tags(OMM)}</meanElements></data></segment></body></omm></ndm>`,
  'horizons.txt': horizons('labelled'),
  'horizons.json': JSON.stringify({ result: horizons('csv') }),
  'orbit.e': stk(undefined, 'BEGIN SegmentBoundaryTimes\n0\n300\nEND SegmentBoundaryTimes'),
  'orbit.xml': OEM_XML,
  'states.csv': tableText('tdb,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s,target,center,frame', ({ date, state }) => [
    date,
    ...state,
    -999,
    'EARTH',
    'J2000',
  ]),
  'positions.csv': tableText(
    'Orbit;;\nJD (TT);X (km);Y (km);Z (km);Body;Centre;Frame',
    ({ seconds, state }) => [2461074.5 + seconds / 86400, ...state.slice(0, 3), 'MOON (301)', 399, 'TOD'],
    ';',
  ).replaceAll('.', ','),
  'states.txt': tableText(
    '# Time (UTC) x (km) y (km) z (km) target center frame',
    ({ date, state }) => [`13/02/2026 ${date.slice(11)}`, ...state.slice(0, 3), -999, 399, 'J2000'],
    '  ',
  ),
};
