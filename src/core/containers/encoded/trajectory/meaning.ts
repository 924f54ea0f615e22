// What the words of a foreign trajectory mean in SPICE's terms. They are those of CCSDS 502.0-B-3, section 5.2.3.
// Nothing that has no exact counterpart is mapped.
import { printable, quote } from '../../../base/format';
import type { BodyNames } from '../../../naif/bodies';
import { BUILT_IN_FRAMES } from '../../../naif/frame-table';
import { normalizeName } from '../../../naif/names';
import type { VariablePool } from '../../../text/pool';
import type { TimeScale } from '../../../time/scales';
import type { LineReader } from '../lines';
import type { Remarks } from '../origin';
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

  frame({ value, line }: Entry, frameEpoch: Entry | undefined): number {
    const written = normalizeName(value);
    const name = FRAME_NAMES.get(written) ?? written;
    const builtIn = BUILT_IN_FRAMES.find((frame) => frame.name === name);
    const [id] = builtIn ? [builtIn.id] : (this.pool?.get(`FRAME_${name}`) ?? []);
    if (typeof id !== 'number' || (id | 0) !== id || id === 0) {
      const problem = `has the frame ${quote(value)}, which is not one of SPICE's. Ask for the states in EME2000 or ICRF, or load a frame kernel that defines ${printable(written.slice(0, 40))}.`;
      throw this.lines.refusal('unknown-frame', problem, line);
    }
    if (!frameEpoch || builtIn?.frameClass === INERTIAL_CLASS) return id;
    const problem = `fixes the frame ${quote(value)} at one epoch, which SPICE's frame of that name does not. Ask for the states in EME2000 or ICRF, or remove the line if a frame kernel freezes the frame.`;
    throw this.lines.refusal('unknown-frame', problem, frameEpoch.line);
  }

  timeScale({ value, line }: Entry): TimeScale {
    const scale = TIME_SYSTEMS.get(value.toUpperCase());
    if (scale) return scale;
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
}
