// A DSK, as NAIF's DSK Required Reading specifies it: a DLA file whose segments each start with a descriptor.
import { asKernelError, attempt, KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { MAX_MAGNITUDE } from '../../math/vector';
import { type ByteSource, shownName } from '../byte-source';
import { PageCache } from '../daf/words';
import { identify, isDsk, notShape } from '../identify';
import { damage, type Das, readDas } from './das';
import { type DlaSegment, dlaSegments } from './dla';
import { DESCRIPTOR_DOUBLES, PlateSet } from './plate-set';

export type CoordinateSystem = 'latitudinal' | 'cylindrical' | 'rectangular' | 'planetodetic';

/** What a segment says of itself. All of it survives JSON, unless the file is damaged. */
export interface ShapeDescriptor {
  /** The body whose surface this is. */
  center: number;
  surface: number;
  /** A frame ID. */
  frame: number;
  type: number;
  /** 1 if the surface has one point for each longitude and latitude; 2 if it may have any form. */
  dataClass: number;
  /** Absent where a damaged file names none. */
  system?: CoordinateSystem;
  /** For planetodetic coordinates, the equatorial radius and the flattening. */
  parameters: number[];
  /** Longitude, latitude and radius; longitude, latitude and altitude; or x, y and z. In radians and km. */
  bounds: [Interval, Interval, Interval];
  /** TDB seconds past J2000. */
  start: number;
  stop: number;
}

export interface DskSegment extends ShapeDescriptor, DlaSegment {
  file: Dsk;
  /** In its file, from 0. */
  index: number;
  /** The vertices and plates, or why they cannot be used. */
  plateSet: PlateSet | KernelError;
}

export interface Dsk extends Das {
  segments: DskSegment[];
}

const SYSTEMS: CoordinateSystem[] = ['latitudinal', 'cylindrical', 'rectangular', 'planetodetic'];
const PLATE_TYPE = 2;

/** Reads all that can be read of a file that `isDsk` accepts. Damage goes into `problems`, or into a segment. */
export function* readDsk(source: ByteSource, cache = new PageCache()): Job<Dsk> {
  const dsk: Dsk = { ...(yield* readDas(source, cache)), segments: [] };
  try {
    for (const stored of dlaSegments(dsk)) {
      dsk.segments.push(readSegment(dsk, stored, dsk.segments.length));
      yield;
    }
  } catch (error) {
    const problem = asKernelError(error);
    // Damage to the DAS is the cause of whatever fails after it.
    if (dsk.problems.length === 0) dsk.problems.push(problem);
  }
  return dsk;
}

/** Opens a DSK. Any other file is an error, and so is one so damaged that no segment is left. */
export function* openDsk(source: ByteSource): Job<Dsk> {
  const format = yield* identify(source);
  if (!isDsk(source)) throw notShape(source, format);
  const dsk = yield* readDsk(source);
  if (dsk.segments.length === 0 && dsk.problems.length > 0) throw dsk.problems[0];
  return dsk;
}

/** A segment's vertices and plates. Throws if it is of another type, or damaged. */
export function plateSetOf({ plateSet }: DskSegment): PlateSet {
  if (plateSet instanceof KernelError) throw plateSet;
  return plateSet;
}

function readSegment(file: Dsk, stored: DlaSegment, index: number): DskSegment {
  if (stored.doubles.count < DESCRIPTOR_DOUBLES)
    throw damage(file.source, `segment ${index + 1} is too short to hold its descriptor`, { segment: index });
  const values = [...file.doubles.read(stored.doubles.first, DESCRIPTOR_DOUBLES)];
  const [surface, center, dataClass, type, frame, system] = values;
  const fault = (problem: string): KernelError =>
    damage(file.source, `segment ${index + 1} ${problem}`, {
      segment: index,
      offset: file.doubles.offsetOf(stored.doubles.first),
    });
  if (!values.slice(0, 6).every((value) => value === (value | 0))) throw fault('has an ID that is no integer');
  if (!values.slice(16).every(Number.isFinite)) throw fault('has a bound or an epoch that is not a finite number');
  const parameters = SYSTEMS[system - 1] === 'planetodetic' ? values.slice(6, 8) : [];
  if (!parameters.every(Number.isFinite)) throw fault('has a radius or a flattening that is not a finite number');
  const descriptor: ShapeDescriptor = {
    center,
    surface,
    frame,
    type,
    dataClass,
    system: SYSTEMS[system - 1],
    parameters,
    bounds: [
      [values[16], values[17]],
      [values[18], values[19]],
      [values[20], values[21]],
    ],
    start: values[22],
    stop: values[23],
  };
  const plateSet = attempt(() => {
    const problem = descriptorProblem(descriptor, system);
    if (problem) throw fault(problem);
    requireSupported(file.source, descriptor, index);
    return new PlateSet(file, stored, index);
  });
  return { ...descriptor, ...stored, file, index, plateSet };
}

function descriptorProblem(descriptor: ShapeDescriptor, systemCode: number): string | undefined {
  const { system, bounds, parameters, start, stop } = descriptor;
  if (!system) return `names the coordinate system ${systemCode}, which does not exist`;
  if (start > stop) return `starts at ET ${start}, after its end at ET ${stop}`;
  // A range of longitudes may be written across the turn, such as from 350° to 10°.
  const reversed = bounds.find(([low, high], i) => low > high && (i > 0 || system === 'rectangular'));
  if (reversed) return `has a lower bound of ${reversed[0]}, above its upper bound of ${reversed[1]}`;
  const [radius, flattening] = parameters;
  if (system === 'planetodetic' && !(radius > 0 && radius < MAX_MAGNITUDE && flattening < 1 && flattening > -1e6))
    return `has an equatorial radius of ${radius} km and a flattening of ${flattening}, which make no spheroid`;
  return undefined;
}

function requireSupported({ path }: ByteSource, { type, system }: ShapeDescriptor, segment: number): void {
  if (type === PLATE_TYPE && system !== 'cylindrical') return;
  const problem =
    type === PLATE_TYPE
      ? 'has cylindrical bounds, which SPICE does not support either. Ask its producer for latitudinal, planetodetic or rectangular ones'
      : `is of DSK type ${type}. Only type 2, a model of plates, can be read. Ask its producer for a type 2 version`;
  throw new KernelError('unsupported', `Segment ${segment + 1} of ${shownName(path)} ${problem}.`, { path, segment });
}
