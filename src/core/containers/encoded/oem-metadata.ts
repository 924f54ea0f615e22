// What an OEM's metadata mean in SPICE's terms (CCSDS 502.0-B-3, section 5.2.3). Nothing that has no exact
// counterpart is mapped.
import { attempt, KernelError } from '../../base/errors';
import { printable, quote } from '../../base/format';
import { BodyNames } from '../../naif/bodies';
import { BUILT_IN_FRAMES } from '../../naif/frame-table';
import { normalizeName } from '../../naif/names';
import type { VariablePool } from '../../text/pool';
import { dayNumberOf, daysInMonth, daysInYear } from '../../time/calendar';
import { BUILT_IN_LEAP_SECONDS, type LeapSeconds } from '../../time/leap-seconds';
import { dayLength, etOf, type TimeScale } from '../../time/scales';
import type { LineReader } from './lines';
import type { Remarks } from './origin';
import { FIRST_PROVISIONAL_ID } from '../../base/limits';

/** What a set's text kernels and the user add to an OEM. */
export interface OemContext {
  pool?: VariablePool;
  leapSeconds?: LeapSeconds;
  /** The NAIF ID of the file's object, whatever the file says. */
  id?: number;
}

/** A keyword's value, and its line. */
export interface Entry {
  value: string;
  line: number;
}

export interface OemObject {
  id: number;
  name: string;
  /** Whether `id` only stands in for a NAIF ID. */
  isProvisional: boolean;
}

export interface Interpolation {
  type: 9 | 13;
  /** How many states one polynomial passes through. */
  window: number;
}

export const METADATA_KEYWORDS = new Set(
  `OBJECT_NAME OBJECT_ID CENTER_NAME REF_FRAME REF_FRAME_EPOCH TIME_SYSTEM START_TIME USEABLE_START_TIME
   USEABLE_STOP_TIME STOP_TIME INTERPOLATION INTERPOLATION_DEGREE`.split(/\s+/),
);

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
const EPOCH = /^(\d{4})-(?:(\d\d)-(\d\d)|(\d{3}))T(\d\d):(\d\d):(\d\d(?:\.\d*)?)Z?$/i;

/** The same object gets the same one in every file, and others rarely do. */
function provisionalId(key: string): number {
  let hash = 0;
  for (let i = 0; i < key.length; i++) hash = (hash * 257 + key.charCodeAt(i)) % 999_999_937;
  return FIRST_PROVISIONAL_ID - hash;
}

/** Reads the metadata of a file's blocks. Every refusal names its line. */
export class MetadataReader {
  private readonly bodies: BodyNames;
  private readonly leap: LeapSeconds;

  constructor(
    private readonly lines: LineReader,
    private readonly remarks: Remarks,
    private readonly context: OemContext,
  ) {
    this.bodies = new BodyNames(context.pool);
    this.leap = context.leapSeconds ?? BUILT_IN_LEAP_SECONDS;
  }

  object(name: Entry | undefined, designator: Entry | undefined, line: number): OemObject {
    const [named, designated] = [name, designator].map((entry) => entry?.value.replace(/^UNKNOWN$/i, '') ?? '');
    const shown = named || designated || 'UNKNOWN';
    const byName = this.bodyNamed(named);
    const byNumber = /^[+-]?\d+$/.test(designated) ? this.bodyNamed(designated) : undefined;
    const id = this.context.id ?? byNumber ?? byName ?? this.bodyNamed(designated);
    if (id === undefined) {
      const standIn = provisionalId(normalizeName(`${named} ${designated}`));
      const message = `${quote(shown)} has no NAIF ID, and goes by ${standIn} here. Give it one when you save it as a binary kernel, or load a text kernel that names it.`;
      this.remarks.add('oem-object', 'info', message, name?.line ?? line);
      return { id: standIn, name: shown, isProvisional: true };
    }
    const isOther = byName === undefined ? this.bodies.nameOf(id) !== undefined : byName !== id;
    if (this.context.id === undefined && byNumber !== undefined && named && isOther) {
      const message = `OBJECT_ID makes ${quote(named)} the body ${this.bodies.label(id)}. If that is a number from another catalogue, save the file as a binary kernel with the right NAIF ID.`;
      this.remarks.add('oem-object', 'warning', message, designator?.line ?? line);
    }
    return { id, name: shown, isProvisional: false };
  }

  center({ value, line }: Entry): number {
    const id = this.bodyNamed(value);
    if (id !== undefined) return id;
    const problem = `has the centre ${quote(value)}, which is no known body. Write its NAIF name or ID there, or load a text kernel that names it.`;
    throw this.lines.refusal('unknown-body', problem, line);
  }

  frame({ value, line }: Entry, frameEpoch: Entry | undefined): number {
    const written = normalizeName(value);
    const name = FRAME_NAMES.get(written) ?? written;
    const builtIn = BUILT_IN_FRAMES.find((frame) => frame.name === name);
    const [id] = builtIn ? [builtIn.id] : (this.context.pool?.get(`FRAME_${name}`) ?? []);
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

  /** The ET of 2026-01-31T12:00:00.5 or 2026-031T12:00:00.5. */
  epoch(text: string, scale: TimeScale, line: number): number {
    const [, year, month, dayOfMonth, dayOfYear, hour, minute, second] = (EPOCH.exec(text) ?? []).map(Number);
    const isByMonth = month >= 1 && month <= 12 && dayOfMonth >= 1 && dayOfMonth <= daysInMonth(year, month);
    if ((isByMonth || (dayOfYear >= 1 && dayOfYear <= daysInYear(year))) && hour < 24 && minute < 60) {
      const day = isByMonth ? dayNumberOf(year, month, dayOfMonth) : dayNumberOf(year, 1, 1) + dayOfYear - 1;
      const minuteStart = 3600 * hour + 60 * minute;
      const minuteLength = hour === 23 && minute === 59 ? dayLength(day, scale, this.leap) - minuteStart : 60;
      // Writers that round print the end of a minute as its second 60.
      if (second <= minuteLength) return etOf({ day, second: minuteStart + second }, scale, this.leap);
    }
    const problem = `has ${quote(text)} where a ${scale} epoch such as 2026-01-31T12:00:00 or 2026-031T12:00:00 is due. Correct the line.`;
    throw this.lines.refusal('corrupt', problem, line);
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

  private bodyNamed(name: string): number | undefined {
    const id = name === '' ? undefined : attempt(() => this.bodies.idOf(name));
    return id instanceof KernelError ? undefined : id;
  }
}
