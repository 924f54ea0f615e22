// The one place where a query's names, defaults and special cases are read, so that every front gives the same answer.
import { attempt, KernelError } from '../base/errors';
import { quote } from '../base/format';
import type { Daf } from '../containers/daf/daf';
import { decodingNotes } from '../containers/encoded/origin';
import { findCorrection } from '../ephemeris/corrections';
import type { FixedPoint } from '../ephemeris/from-site';
import type { Frames } from '../frames/frames';
import { type Body, type BodyNames, isTimeEphemeris } from '../naif/bodies';
import { explainFrameOfDate, frameOfDate } from '../naif/frames-of-date';
import type { SegmentIndex } from '../segments/priority';
import { ellipsoidOf, surfaceFrame } from './body-constants';
import { isSiteText, parseSite, requirePlace, type Site } from './site';

export interface Query {
  target: Body;
  /** A site may also be text, such as EARTH@42.3,-3.7,0.86. */
  observer: Body | Site;
  /** J2000 by default. */
  frame?: string;
  /** NONE by default. */
  correction?: string;
}

export type ResolvedSite = Site & FixedPoint & { body: number };

/** A query with its bodies as IDs and the rest as SPICE spells it. Resolving it again changes nothing. */
export interface ResolvedQuery extends Query {
  target: number;
  /** For a site, the body that it stands on. */
  observer: number;
  site?: ResolvedSite;
  frame: string;
  frameId: number;
  correction: string;
  /** The state's x is then a difference of time scales in seconds, such as TT−TDB, and vx is its rate. */
  isTimeDifference: boolean;
  /** The epoch for which it is inferred whether the observer stands on the ground, and what a body orbits. */
  asOf?: number;
}

export const DEFAULT_FRAME = 'J2000';
export const DEFAULT_CORRECTION = 'NONE';

interface Vocabulary {
  bodies: BodyNames;
  frames: Frames;
  ephemerides: SegmentIndex;
}

const isBlank = (body: Body | Site): boolean => typeof body === 'string' && body.trim() === '';

/** The body that an observer is, or stands on. */
export const observerBody = (observer: Query['observer']): Body => siteOf(observer)?.body ?? (observer as Body);

function siteOf(observer: Query['observer']): Site | undefined {
  if (typeof observer === 'string') return isSiteText(observer) ? parseSite(observer) : undefined;
  return typeof observer === 'object' && observer !== null && 'body' in observer ? observer : undefined;
}

/** A query that was resolved before keeps its site where it is, whatever frame it now asks for. */
function resolveSite(set: Vocabulary, query: Query, body: number, frameId: number): ResolvedSite | undefined {
  const site = siteOf(query.observer);
  const earlier = (query as Partial<ResolvedQuery>).site;
  if (!site) return earlier?.body === body ? earlier : undefined;
  const { latitude, longitude, height } = site;
  const ellipsoid = ellipsoidOf(set, body);
  requirePlace(site, ellipsoid.innerRadius);
  const position = ellipsoid.place(latitude, longitude, height);
  return { body, latitude, longitude, height, position, frameId: surfaceFrame(set, body, frameId).id };
}

/** Equal for queries that give the same states. */
export const queryKey = ({ target, observer, frameId, correction, site }: ResolvedQuery): string =>
  `${target} ${observer} ${frameId} ${correction}${site ? ` ${site.frameId} ${site.position.join(' ')}` : ''}`;

export function resolveQuery(set: Vocabulary, query: Query): ResolvedQuery {
  const { bodies, frames, ephemerides } = set;
  if (isBlank(query.target) || isBlank(query.observer)) {
    if (ephemerides.bodies().length > 0)
      throw new KernelError('unknown-body', 'Give a target and an observer, each by name or by ID.');
    const message = 'These kernels have no SPK segments, so they hold no states. Add a kernel that does.';
    throw new KernelError('no-coverage', message);
  }
  if (typeof query.target === 'string' && isSiteText(query.target))
    throw new KernelError('unknown-body', 'A place can be the observer, but not the target. Swap them.');
  const [target, observer] = [bodies.idOf(query.target), bodies.idOf(observerBody(query.observer))];
  const { frame: askedFrame = DEFAULT_FRAME, correction: askedCorrection = DEFAULT_CORRECTION } = query;
  const asked = { frame: frames.definitions.findTyped(askedFrame), correction: findCorrection(askedCorrection).name };

  // A difference of time scales is stored as x, but is no vector to turn or to correct.
  const timeEphemeris = [target, observer].find(isTimeEphemeris);
  const stored = timeEphemeris === undefined ? undefined : ephemerides.latestOf(timeEphemeris);
  const { frame, correction } = stored ? { frame: frames.definitions.byId(stored.frame), correction: 'NONE' } : asked;
  // A frame kernel can give an ID a name that does not lead back to it.
  const leadsBack = attempt(() => frames.definitions.find(frame.name).id) === frame.id;
  const site = resolveSite(set, query, observer, frame.id);
  const inferredAt = (query as Partial<ResolvedQuery>).asOf;
  return {
    target,
    observer,
    ...(site && { site }),
    frame: leadsBack ? frame.name : String(frame.id),
    frameId: frame.id,
    correction,
    isTimeDifference: timeEphemeris !== undefined,
    ...(inferredAt !== undefined && { asOf: inferredAt }),
  };
}

/** The query, with all that is inferred of its bodies taken at an epoch. */
export const asOf = <Asked extends Query>(query: Asked, et: number): Asked => ({ ...query, asOf: et });

/** Says where a query was read otherwise than CSPICE would read it, and where a file of its bodies was parted. */
export function notesOnQuery(
  { bodies, frames, binaries }: Vocabulary & { binaries: readonly Daf[] },
  { target, observer, frame = DEFAULT_FRAME }: Query,
): string[] {
  const asked = [target, observerBody(observer)];
  const ids = asked.map((body) => bodies.idOf(body));
  const notes = [
    ...asked.flatMap((body) => bodies.noteOn(body) ?? []),
    ...binaries.flatMap(({ origin }) =>
      origin?.objects.some(({ id }) => ids.includes(id)) ? decodingNotes(origin) : [],
    ),
  ];
  // About another planet, "of date" may well be meant of that planet's equator.
  const found = attempt(() => frames.definitions.find(frame));
  const ofDate = found instanceof KernelError ? undefined : frameOfDate(found.id);
  if (ofDate && ids[1] !== ofDate.center) notes.push(`${ofDate.name} is ${explainFrameOfDate(ofDate)}.`);
  const isAlias = found instanceof KernelError;
  return isAlias ? [...notes, `${quote(frame)} is read as J2000, which is SPICE's name for that frame.`] : notes;
}
