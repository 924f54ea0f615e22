// What the words of a foreign trajectory mean in SPICE's terms. They are those of CCSDS 502.0-B-3, section 5.2.3.
// What has no exact counterpart leaves a remark, or is an error.
import { printable, quote, roughLength } from '../../../base/format';
import type { BodyNames } from '../../../naif/bodies';
import { BUILT_IN_FRAMES, J2000_FRAME } from '../../../naif/frame-table';
import { explainFrameOfDate, FRAMES_OF_DATE } from '../../../naif/frames-of-date';
import { normalizeName } from '../../../naif/names';
import type { VariablePool } from '../../../text/pool';
import { COORDINATE_TIMES } from '../../../time/coordinate-times';
import type { TimeScale } from '../../../time/scales';
import type { LineReader } from '../lines';
import type { Remarks } from '../origin';
import type { BlockMeaning } from './block';
import type { Entry } from './description';
import { bodyNamed } from './identities';
import type { Interpolation } from './trials';

const FRAME_NAMES = new Map([
  ['EME2000', 'J2000'],
  ['ICRF', 'J2000'],
  ['ICRF2', 'J2000'],
  ['ICRF3', 'J2000'],
  ['GCRF', 'J2000'],
  ['ITRF-93', 'ITRF93'],
  ['ITRF1993', 'ITRF93'],
]);
/** With no year, it is the latest. */
const LATER_ITRF = /^ITRF([-_ ]?((19)?9[467]|(20)?(00|05|08|14|20)))?$/;
const ITRF93 = 13000;
const INERTIAL_CLASS = 1;

const TIME_SYSTEMS = new Map<string, TimeScale>([
  ['UTC', 'UTC'],
  ['TDB', 'TDB'],
  ['TT', 'TT'],
  ['TDT', 'TT'],
  ['TAI', 'TAI'],
  ['GPS', 'GPS'],
]);

/** The highest that CSPICE interpolates. */
const MAX_DEGREE = 27;
const DEFAULT_DEGREE = 7;

/** Every error names its line. */
export class Meaning {
  constructor(
    private readonly lines: LineReader,
    private readonly remarks: Remarks,
    private readonly bodies: BodyNames,
    private readonly pool?: VariablePool,
  ) {}

  center({ value, line }: Entry): number {
    const id = bodyNamed(this.bodies, value);
    if (id !== undefined) return id;
    const problem = `has the centre ${quote(value)}, which is no known body. Write its NAIF name or ID there, or load a text kernel that names it.`;
    throw this.lines.refusal('unknown-body', problem, line);
  }

  frame(entry: Entry, frameEpoch: Entry | undefined, center: number): Pick<BlockMeaning, 'frame' | 'ofDate'> {
    const { value, line } = entry;
    const written = normalizeName(value);
    const name = FRAME_NAMES.get(written) ?? written;
    const builtIn = BUILT_IN_FRAMES.find((frame) => frame.name === name);
    const [id] = builtIn ? [builtIn.id] : (this.pool?.get(`FRAME_${name}`) ?? []);
    const meaning = id === undefined ? this.frameOutsideSpice(name, line, center) : { frame: Number(id) };
    if (!meaning || typeof id === 'string' || (meaning.frame | 0) !== meaning.frame || id === 0) {
      const problem = `has the frame ${quote(value)}, which is not one of SPICE's. Ask for the states in EME2000 or ICRF, or load a frame kernel that defines ${printable(written.slice(0, 40))}.`;
      throw this.lines.refusal('unknown-frame', problem, line);
    }
    if (!frameEpoch || builtIn?.frameClass === INERTIAL_CLASS) return meaning;
    const problem = `fixes the frame ${quote(value)} at one epoch, and the frame of that name turns with time. Ask for the states in EME2000 or ICRF, or remove the line if a frame kernel freezes the frame.`;
    throw this.lines.refusal('unknown-frame', problem, frameEpoch.line);
  }

  timeScale({ value, line }: Entry): Pick<BlockMeaning, 'scale' | 'coordinateTime'> {
    const name = value.toUpperCase();
    const scale = TIME_SYSTEMS.get(name);
    if (scale) return { scale };
    const coordinateTime = COORDINATE_TIMES.get(name);
    if (coordinateTime) {
      const message = `The epochs are converted from ${name} to TDB. Lengths are kept as written: if they are ${name}-compatible, they are ${roughLength(coordinateTime.rate * 1e6)} too long in each million km.`;
      this.remarks.addOnce('converted', 'info', message, line);
      return { scale: coordinateTime.scale, coordinateTime };
    }
    const problem = `has the time system ${quote(value)}, which cannot be turned into TDB here. Ask for the file in UTC, TAI, GPS, TT or TDB.`;
    throw this.lines.refusal('unsupported', problem, line);
  }

  interpolation(method: Entry | undefined, degree: Entry | undefined, line: number): Interpolation {
    const name = method?.value.toUpperCase() ?? 'HERMITE';
    if (name === 'LINEAR') return { type: 9, window: 2 };
    if (method && name !== 'HERMITE' && name !== 'LAGRANGE') {
      const problem = `asks for the interpolation ${quote(method.value)}. Only LAGRANGE, HERMITE and LINEAR are read: write one of those.`;
      throw this.lines.refusal('unsupported', problem, method.line);
    }
    const order = degree ? Number(degree.value) : DEFAULT_DEGREE;
    if (!(Number.isInteger(order) && order >= 1 && order <= MAX_DEGREE)) {
      const problem = `has the degree ${quote(degree?.value ?? '')}. Write a whole number from 1 to ${MAX_DEGREE}.`;
      throw this.lines.refusal(order > MAX_DEGREE ? 'unsupported' : 'corrupt', problem, degree?.line);
    }
    // A Hermite polynomial takes a position and a velocity from each state, so its degree is odd.
    const used = name === 'HERMITE' ? order | 1 : order;
    if (!method || !degree || used !== order) {
      const cause =
        used === order ? 'The interpolation is not stated in full' : `No Hermite degree is even, as ${order} is`;
      const message = `${cause}, so ${name} of degree ${used} is used. Between the file's epochs, another program may give other states.`;
      this.remarks.add('oem-interpolation', 'info', message, degree?.line ?? line);
    }
    return name === 'HERMITE' ? { type: 13, window: (used + 1) / 2 } : { type: 9, window: used + 1 };
  }

  /** For a name that neither SPICE nor a loaded kernel has. */
  private frameOutsideSpice(
    name: string,
    line: number,
    center: number,
  ): Pick<BlockMeaning, 'frame' | 'ofDate'> | undefined {
    if (LATER_ITRF.test(name)) {
      const message = `${name} is read as ITRF93, which is SPICE's frame for the Earth's crust. They differ by up to a few decimetres on the ground, and about 2 m at the geostationary distance.`;
      this.remarks.addOnce('converted', 'info', message, line);
      return { frame: ITRF93 };
    }
    const ofDate = FRAMES_OF_DATE.find((frame) => [frame.name, `${frame.name}_EARTH`].includes(name));
    if (!ofDate) return undefined;
    const turned = `The states are turned to J2000 from ${name}, ${explainFrameOfDate(ofDate)}.`;
    const isDoubtful = center !== ofDate.center && (name === 'TOD' || name === 'MOD');
    const doubt = ` The centre is ${printable(this.bodies.label(center))}: if the file means that body's equator, load a frame kernel that defines ${name}.`;
    this.remarks.addOnce('converted', isDoubtful ? 'warning' : 'info', isDoubtful ? turned + doubt : turned, line);
    return { frame: J2000_FRAME.id, ofDate };
  }
}
