// A spacecraft clock's reading as an epoch, and which clock a query means.
import { attempt, KernelError } from '../base/errors';
import { printable, quote } from '../base/format';
import { FRAME_CLASS, type FrameDefinitions } from '../frames/definitions';
import type { BodyNames } from '../naif/bodies';
import { type Clocks, ownerOf } from '../naif/clocks';
import type { Clock } from '../time/clock';
import { epochLabel, type Rounding } from '../time/format';
import type { LeapSeconds } from '../time/leap-seconds';
import { type EpochReading, readEpoch } from '../time/parse';
import { type ClockText, readBareText, readClockText } from '../time/spellings/clock';

/** The parts of a query that may name a spacecraft, typed or resolved. */
export interface EpochContext {
  target?: unknown;
  observer?: unknown;
  frame?: string;
  /** The frame whose orientation is asked for. */
  orientation?: string;
  /** The bodies or frames that a subset or a folder's search is about. */
  subjects?: readonly (string | number)[];
}

interface ClockSources {
  clocks: Clocks;
  bodies: BodyNames;
  frames: { definitions: FrameDefinitions };
  leapSeconds: LeapSeconds;
}

const MAX_SUGGESTIONS = 4;
/** About the year 97,000. No ephemeris reaches so far, so 1/31642680 is a clock's reading and no January. */
const LATEST_MEANT_ET = 3e12;

/** The spacecraft whose clock goes with a body: its own, or that of the spacecraft that carries it. */
export const clockIdOfBody = (clocks: Clocks, id: number): number => (clocks.has(id) ? id : (ownerOf(id) ?? id));

/** The spacecraft that a query names, whether or not their clocks are loaded. Bodies come before frames. */
function spacecraftIn({ clocks, bodies, frames }: ClockSources, context: EpochContext): number[] {
  const ofBody = (body: unknown): number | KernelError =>
    attempt(() =>
      typeof body === 'string' || typeof body === 'number' ? clockIdOfBody(clocks, bodies.idOf(body)) : 0,
    );
  const ofFrame = (name = ''): number | KernelError =>
    attempt(() => {
      const frame = attempt(() => frames.definitions.find(name));
      // A spacecraft's name means its body frame.
      if (frame instanceof KernelError) return clockIdOfBody(clocks, bodies.idOf(name));
      const { id, frameClass, classId, center } = frame;
      if (frameClass === FRAME_CLASS.undefined && clocks.has(id)) return id;
      if (frameClass === FRAME_CLASS.ck) return clocks.idOfInstrument(classId);
      return frameClass === FRAME_CLASS.undefined ? clocks.idOfInstrument(id) : clockIdOfBody(clocks, center);
    });
  const spacecraft = (ids: (number | KernelError)[]): number[] => [
    ...new Set(ids.filter((id): id is number => typeof id === 'number' && (id < 0 || clocks.has(id)))),
  ];
  const named = spacecraft([context.target, context.observer].filter(Boolean).map(ofBody));
  const others = [context.frame, context.orientation, ...(context.subjects ?? []).map(String)];
  return named.length > 0 ? named : spacecraft(others.filter(Boolean).map(ofFrame));
}

/** An epoch's reading on the clock of each spacecraft in a query, in a spelling that can be typed back. */
export function clockReadingsAt(set: ClockSources, context: EpochContext, et: number, rounding?: Rounding): string[] {
  return spacecraftIn(set, context).flatMap((id) => {
    const reading = attempt(() => set.clocks.of(id).format(et, rounding));
    return reading instanceof KernelError ? [] : spelled(set, id, reading);
  });
}

const spelled = ({ bodies }: ClockSources, id: number, reading: string): string =>
  `SCLK ${bodies.textOf(id)} ${reading}`;

/** A clock, and the part of the text that it is to read. */
interface ClockChoice {
  clock: Clock;
  reading: string;
}

/** Of the names that the text may start with, those that are known and, if any has one, have a loaded clock. */
function namedClocks({ clocks, bodies }: ClockSources, named: ClockText['named']): ClockChoice[] {
  const known = named.flatMap(({ spacecraft, reading }) => {
    const id = attempt(() => bodies.idOf(spacecraft));
    return id instanceof KernelError ? [] : { id: clockIdOfBody(clocks, id), reading };
  });
  // With no known name this throws, and suggests one.
  if (known.length === 0) bodies.idOf(named[0].spacecraft);
  const loaded = known.filter(({ id }) => clocks.has(id));
  return (loaded.length > 0 ? loaded : known).map(({ id, reading }) => ({ clock: clocks.of(id), reading }));
}

/** The clocks that a reading may be of. One of another spacecraft never stands in for the query's own. */
function clocksFor(set: ClockSources, { named, reading, isMarked }: ClockText, context: EpochContext): ClockChoice[] {
  if (named.length > 0) return namedClocks(set, named);
  const { clocks } = set;
  const inQuery = spacecraftIn(set, context);
  const ids = inQuery.length > 0 ? inQuery : clocks.ids();
  if (ids.length === 0) {
    const message = `${quote(reading)} looks like a spacecraft clock's reading, but no clock is loaded. Add the clock kernel (.tsc), or write a date such as 2026-01-01.`;
    throw new KernelError(isMarked ? 'no-clock' : 'bad-epoch', message);
  }
  const loaded = ids.filter((id) => clocks.has(id));
  return (loaded.length > 0 ? loaded : ids).map((id) => ({ clock: clocks.of(id), reading }));
}

function readingOn(set: ClockSources, clock: Clock, reading: string): EpochReading {
  const et = clock.parse(reading);
  const date = epochLabel(et, 'UTC', { leap: set.leapSeconds }).replace('T', ' ');
  return { et, reading: date, clock: clock.label };
}

/** The clocks that can read a text, or why none can. */
function readersOf(set: ClockSources, text: ClockText, context: EpochContext): ClockChoice[] | KernelError {
  const choices = attempt(() => clocksFor(set, text, context));
  if (choices instanceof KernelError) return choices;
  const outcomes = choices.map(({ clock, reading }) => attempt(() => clock.parse(reading)));
  const readers = choices.filter((_, i) => !(outcomes[i] instanceof KernelError));
  return readers.length === 0 && outcomes[0] instanceof KernelError ? outcomes[0] : readers;
}

function askWhich(set: ClockSources, typed: string, dates: string[], readers: ClockChoice[]): KernelError {
  const readings = readers.slice(0, MAX_SUGGESTIONS).map(({ clock, reading }) => spelled(set, clock.id, reading));
  const suggestions = [...dates, ...readings];
  const shown = printable(suggestions.join(' or '));
  if (suggestions.length === 1) {
    const message = `${quote(typed.trim())} is not a date. If it is a clock's reading, write ${shown}.`;
    return new KernelError('bad-epoch', message, { suggestions });
  }
  const message = `${quote(typed.trim())} could mean ${shown}. Write the one you mean.`;
  return new KernelError('ambiguous-epoch', message, { suggestions });
}

/** The dates that a text could mean. One that is read as after `latest` is not meant. */
function datesMeant(set: ClockSources, typed: string, latest: number): string[] {
  const date = attempt(() => readEpoch(typed, set.leapSeconds));
  if (date instanceof KernelError) return date.details.suggestions ?? [];
  return date.et <= latest ? [date.reading] : [];
}

/** Reads an epoch in any spelling of docs/epochs.md, a clock's reading among them. Every field and option uses it. */
export function readEpochIn(set: ClockSources, typed: string, context: EpochContext = {}): EpochReading {
  const clockText = readClockText(typed);
  const text = clockText ?? readBareText(typed);
  if (!text) return readEpoch(typed, set.leapSeconds);
  const dates = text.isMarked ? [] : datesMeant(set, typed, clockText ? LATEST_MEANT_ET : Infinity);
  const readers = readersOf(set, text, context);
  if (readers instanceof KernelError) {
    if (dates.length > 0 || !clockText) return readEpoch(typed, set.leapSeconds);
    throw readers;
  }
  // A mistyped date must not pass for a reading, so bare digits are only offered a clock.
  if (readers.length > 1 || dates.length > 0 || !clockText) throw askWhich(set, typed, dates, readers);
  return readingOn(set, readers[0].clock, readers[0].reading);
}

/** Says which clock was inferred for each of the typed epochs that is a reading and names none. */
export const notesOnClocks = (set: ClockSources, epochs: (string | undefined)[], context?: EpochContext): string[] =>
  [...new Set(epochs)].flatMap((typed = '') => {
    const epoch = readClockText(typed)?.named.length === 0 && attempt(() => readEpochIn(set, typed, context));
    if (!epoch || epoch instanceof KernelError || !epoch.clock) return [];
    return `${quote(typed.trim())} is read by the clock of ${epoch.clock}, as ${epoch.reading}.`;
  });
