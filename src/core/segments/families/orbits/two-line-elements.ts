import { constants as gravity, json2satrec, type SatRec, SatRecError, sgp4 } from 'satellite.js';
import { temeToJ2000 } from '../../../math/precession';
import { epochLabel } from '../../../time/format';
import { utcSecondsOf } from '../../../time/scales';
import { CENTURY_SECONDS, DAY_SECONDS, DEGREE, TURN } from '../../../base/units';
import { BlendedRecords } from './blending';
import type { EpochTable } from '../../storage/epochs';
import { GenericSegment } from '../../storage/generic-segment';
import type { Field, Region } from '../../storage/layout';
import { type Fact, type Piece, recordsFor, type SegmentReader } from '../../reader';
import { type SegmentData, segmentError } from '../../storage/segment-data';

const CONSTANTS = {
  j2: { name: 'J2' },
  j3: { name: 'J3' },
  j4: { name: 'J4' },
  ke: { name: '√GM (KE)', unit: 'Earth radii^1.5/min' },
  high: { name: 'upper bound of the atmosphere (QO)', unit: 'km' },
  low: { name: 'lower bound of the atmosphere (SO)', unit: 'km' },
  radius: { name: 'equatorial radius (ER)', unit: 'km' },
  unit: { name: 'distance units in a radius (AE)' },
};
type Constant = keyof typeof CONSTANTS;

/** satellite.js has these built in. */
const FIXED = { high: 120, low: 78, unit: 1 };

const ELEMENTS = {
  motionRate: { name: 'ṅ/2', unit: 'rad/min²' },
  motionAcceleration: { name: 'n̈/6', unit: 'rad/min³' },
  drag: { name: 'drag term B*', unit: '1/Earth radii' },
  inclination: { name: 'inclination', unit: 'rad' },
  node: { name: 'RA of the ascending node', unit: 'rad' },
  eccentricity: { name: 'eccentricity' },
  perigee: { name: 'argument of perigee', unit: 'rad' },
  meanAnomaly: { name: 'mean anomaly', unit: 'rad' },
  meanMotion: { name: 'mean motion', unit: 'rad/min' },
  epoch: { name: 'epoch of the elements', unit: 'ET' },
};
/** Unused, and absent from the oldest files. */
const NUTATION: Field[] = [
  { name: 'nutation in obliquity', unit: 'rad' },
  { name: 'nutation in longitude', unit: 'rad' },
  { name: 'rate of nutation in obliquity', unit: 'rad/s' },
  { name: 'rate of nutation in longitude', unit: 'rad/s' },
];
const J2000_UNIX_SECONDS = 946728000;
/** A resonant orbit is integrated from its epoch in steps of half a day, so the reach must be bounded. */
const MAX_REACH = 2 * CENTURY_SECONDS;
/** The steps across this time cost as much as the rest of an evaluation. */
const RESONANCE_SECONDS_IN_EFFORT = 10 * DAY_SECONDS;

interface Satellite {
  record: number;
  epoch: number;
  model: SatRec;
}

/** SPK type 10: two-line elements, propagated by SGP4. */
export class TwoLineElementsReader extends BlendedRecords implements SegmentReader {
  protected readonly epochs: EpochTable;
  private readonly container: GenericSegment<Constant>;
  /** One slot for even records and one for odd, so that both neighbours stay initialised. */
  private readonly satellites: Satellite[] = [];

  constructor(private readonly data: SegmentData) {
    super();
    const elements = Object.values(ELEMENTS);
    const packetFields = (_: unknown, size: number): Field[] =>
      size === elements.length ? elements : [...elements, ...NUTATION];
    this.container = new GenericSegment(data, CONSTANTS, packetFields, 'reference epoch');
    this.epochs = this.container.references;
  }

  regions(): Region[] {
    return this.container.regions();
  }

  facts(): Fact[] {
    const { radius, j2 } = this.container.constants;
    return [
      { label: 'Model', value: 'SGP4 in AFSPC mode, turned from TEME to J2000' },
      { label: 'Earth', value: `radius ${radius} km, J2 ${j2}` },
    ];
  }

  override evaluate(et: number, out: Float64Array): void {
    this.useOwnGravity();
    super.evaluate(et, out);
    temeToJ2000(et, out);
  }

  effortAt(et: number): number {
    this.useOwnGravity();
    const { first, count } = this.recordsAt(et);
    const reaches = [first, first + count - 1].map((record) => {
      const { epoch, model } = this.satelliteOf(record);
      return model.irez === 0 ? 0 : Math.min(Math.abs(et - epoch), MAX_REACH);
    });
    return 1 + Math.max(...reaches) / RESONANCE_SECONDS_IN_EFFORT;
  }

  cut(start: number, stop: number): Piece[] {
    return this.container.cut(recordsFor(this, start, stop, 1));
  }

  protected propagate(record: number, et: number, out: Float64Array): void {
    const { epoch, model } = this.satelliteOf(record);
    const isNear = Math.abs(et - epoch) <= MAX_REACH;
    const result = isNear ? sgp4(model, (et - epoch) / 60) : null;
    if (!result) {
      const reason = !isNear
        ? 'they are over 200 years away'
        : model.error === SatRecError.Decayed
          ? 'the satellite has decayed by then'
          : `the orbit is no ellipse by then (SGP4 error ${model.error})`;
      const problem = `cannot propagate the elements of ${epochLabel(epoch)} to ${epochLabel(et)}: ${reason}. Choose an epoch nearer to the elements.`;
      throw segmentError(this.data.segment, 'no-coverage', problem);
    }
    const { position, velocity } = result;
    out.set([position.x, position.y, position.z, velocity.x, velocity.y, velocity.z]);
  }

  /** satellite.js takes no gravity model, but its CommonJS build reads these at each call; real files use WGS 84 too. */
  private useOwnGravity(): void {
    const { constants } = this.container;
    for (const key of ['high', 'low', 'unit'] as const) {
      if (constants[key] === FIXED[key]) continue;
      const problem = `gives its ${CONSTANTS[key].name} as ${constants[key]}, and only the standard ${FIXED[key]} is evaluated. Use CSPICE for this segment.`;
      throw segmentError(this.data.segment, 'unsupported', problem);
    }
    const { j2, j3, j4, ke, radius } = constants;
    Object.assign(gravity, {
      j2,
      j3,
      j4,
      j3oj2: j3 / j2,
      xke: ke,
      tumin: 1 / ke,
      earthRadius: radius,
      vkmpersec: (radius * ke) / 60,
    });
  }

  private satelliteOf(record: number): Satellite {
    if (this.satellites[record % 2]?.record !== record) this.satellites[record % 2] = this.initialise(record);
    return this.satellites[record % 2];
  }

  private initialise(record: number): Satellite {
    const offset = this.container.packetOffset(record);
    const elements = this.data.read(ELEMENTS, offset);
    const { epoch, eccentricity, meanMotion } = elements;
    if (Math.abs(epoch) > 10 * CENTURY_SECONDS || eccentricity < 0 || eccentricity >= 1 || meanMotion <= 0) {
      const values = `epoch ET ${epoch}, eccentricity ${eccentricity} and mean motion ${meanMotion}`;
      throw this.data.corrupt(`record ${record + 1} has ${values}, which describe no Earth satellite`, offset);
    }
    const message = {
      OBJECT_NAME: '',
      OBJECT_ID: '',
      NORAD_CAT_ID: 0,
      ELEMENT_SET_NO: 0,
      EPOCH: new Date(Math.round((J2000_UNIX_SECONDS + utcSecondsOf(epoch)) * 1000)).toISOString(),
      MEAN_MOTION: (meanMotion * 1440) / TURN,
      ECCENTRICITY: eccentricity,
      INCLINATION: elements.inclination / DEGREE,
      RA_OF_ASC_NODE: elements.node / DEGREE,
      ARG_OF_PERICENTER: elements.perigee / DEGREE,
      MEAN_ANOMALY: elements.meanAnomaly / DEGREE,
      BSTAR: elements.drag,
      MEAN_MOTION_DOT: 0,
      MEAN_MOTION_DDOT: 0,
    };
    return { record, epoch, model: json2satrec(message, 'a') };
  }
}
