// The one place where a query's names, defaults and special cases are read, so that every front gives the same answer.
import { attempt, KernelError } from '../base/errors';
import { findCorrection } from '../ephemeris/corrections';
import type { Frames } from '../frames/frames';
import { type Body, type BodyNames, isTimeEphemeris } from '../naif/bodies';
import type { SegmentIndex } from '../segments/priority';

export interface Query {
  target: Body;
  observer: Body;
  /** J2000 by default. */
  frame?: string;
  /** NONE by default. */
  correction?: string;
}

/** A query with its bodies as IDs and the rest as SPICE spells it. Resolving it again changes nothing. */
export interface ResolvedQuery extends Query {
  target: number;
  observer: number;
  frame: string;
  frameId: number;
  correction: string;
  /** The state's x is then a difference of time scales in seconds, such as TT−TDB, and vx is its rate. */
  isTimeDifference: boolean;
}

export const DEFAULT_FRAME = 'J2000';
export const DEFAULT_CORRECTION = 'NONE';

interface Vocabulary {
  bodies: BodyNames;
  frames: Frames;
  ephemerides: SegmentIndex;
}

const isBlank = (body: Body): boolean => typeof body === 'string' && body.trim() === '';

export function resolveQuery({ bodies, frames, ephemerides }: Vocabulary, query: Query): ResolvedQuery {
  if (isBlank(query.target) || isBlank(query.observer)) {
    if (ephemerides.bodies().length > 0)
      throw new KernelError('unknown-body', 'Give a target and an observer, each by name or by ID.');
    const message = 'These kernels have no SPK segments, so they hold no states. Add a kernel that does.';
    throw new KernelError('no-coverage', message);
  }
  const [target, observer] = [bodies.idOf(query.target), bodies.idOf(query.observer)];
  const { frame: askedFrame = DEFAULT_FRAME, correction: askedCorrection = DEFAULT_CORRECTION } = query;
  const asked = { frame: frames.definitions.find(askedFrame), correction: findCorrection(askedCorrection).name };

  // A difference of time scales is stored as x, but is no vector to turn or to correct.
  const timeEphemeris = [target, observer].find(isTimeEphemeris);
  const stored = timeEphemeris === undefined ? undefined : ephemerides.segmentsOf(timeEphemeris).at(-1);
  const { frame, correction } = stored ? { frame: frames.definitions.byId(stored.frame), correction: 'NONE' } : asked;
  // A frame kernel can give an ID a name that does not lead back to it.
  const leadsBack = attempt(() => frames.definitions.find(frame.name).id) === frame.id;
  return {
    target,
    observer,
    frame: leadsBack ? frame.name : String(frame.id),
    frameId: frame.id,
    correction,
    isTimeDifference: timeEphemeris !== undefined,
  };
}
