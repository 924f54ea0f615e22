import { Sgp4 } from '../../../math/sgp4/sgp4';
import { temeToJ2000 } from '../../../math/precession';
import { epochLabel } from '../../../time/format';
import { utcSecondsOf } from '../../../time/scales';
import { CENTURY_SECONDS, DAY_SECONDS, J2000_JULIAN_DATE } from '../../../base/units';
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
/** A resonant orbit is integrated from its epoch in steps of half a day, so the reach must be bounded. */
const MAX_REACH = 2 * CENTURY_SECONDS;
/** Neighbouring records stay initialised, so that a sampler can step back and forth across their epochs. */
const KEPT_SATELLITES = 4;

const FAILURES = {
  'too-far': 'they are over 200 years away',
  decayed: 'the satellite has decayed by then',
  'no-ellipse': 'the orbit is no ellipse by then',
};

interface Satellite {
  record: number;
  epoch: number;
  model: Sgp4;
}

/** SPK type 10: two-line elements, propagated by SGP4. */
export class TwoLineElementsReader extends BlendedRecords implements SegmentReader {
  readonly staysAboveGround = true;
  protected readonly epochs: EpochTable;
  private readonly container: GenericSegment<Constant>;
  private readonly satellites: Satellite[] = [];

  constructor(private readonly data: SegmentData) {
    super();
    const elements = Object.values(ELEMENTS);
    const packetFields = (_: unknown, size: number): Field[] =>
      size === elements.length ? elements : [...elements, ...NUTATION];
    this.container = new GenericSegment(data, CONSTANTS, packetFields, 'reference epoch');
    this.epochs = this.container.references;
    const { constants } = this.container;
    for (const key of ['ke', 'radius'] as const) data.positive(CONSTANTS[key], constants[key]);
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
    super.evaluate(et, out);
    temeToJ2000(et, out);
  }

  cut(start: number, stop: number): Piece[] {
    return this.container.cut(recordsFor(this, start, stop, 1));
  }

  protected propagate(record: number, et: number, out: Float64Array): void {
    const { epoch, model } = this.satelliteOf(record);
    const failure = Math.abs(et - epoch) <= MAX_REACH ? model.propagate((et - epoch) / 60, out) : 'too-far';
    if (!failure) return;
    const problem = `cannot propagate the elements of ${epochLabel(epoch)} to ${epochLabel(et)}: ${FAILURES[failure]}. Choose an epoch nearer to the elements.`;
    throw segmentError(this.data.segment, 'no-coverage', problem);
  }

  private satelliteOf(record: number): Satellite {
    const slot = record % KEPT_SATELLITES;
    if (this.satellites[slot]?.record !== record) this.satellites[slot] = this.initialise(record);
    return this.satellites[slot];
  }

  private initialise(record: number): Satellite {
    const offset = this.container.packetOffset(record);
    const elements = this.data.read(ELEMENTS, offset);
    const { epoch, eccentricity, meanMotion } = elements;
    if (Math.abs(epoch) > 10 * CENTURY_SECONDS || eccentricity < 0 || eccentricity >= 1 || meanMotion <= 0) {
      const values = `epoch ET ${epoch}, eccentricity ${eccentricity} and mean motion ${meanMotion}`;
      throw this.data.corrupt(`record ${record + 1} has ${values}, which describe no Earth satellite`, offset);
    }
    // CSPICE holds this date in one double too, and a resonant orbit shows even its last digit.
    const julianDate = J2000_JULIAN_DATE + utcSecondsOf(epoch) / DAY_SECONDS;
    return { record, epoch, model: new Sgp4(elements, elements.drag, julianDate, this.container.constants) };
  }
}
