// A spacecraft clock's reading as an epoch, and which clock a query means.
import { attempt, KernelError } from '../base/errors';
import { quote } from '../base/format';
import { FRAME_CLASS, type FrameDefinitions } from '../frames/definitions';
import type { BodyNames } from '../naif/bodies';
import { type Clocks, ownerOf } from '../naif/clocks';
import type { Clock } from '../time/clock';
import { epochLabel, type Rounding } from '../time/format';
import type { LeapSeconds } from '../time/leap-seconds';
import { type EpochReading, readEpoch } from '../time/parse';
import { type ClockText, readClockText } from '../time/spellings/clock';

/** The parts of a query that may name a spacecraft, typed or resolved. */
export interface EpochContext {
  target?: unknown;
  observer?: unknown;
  frame?: string;
  /** The frame whose orientation is asked for. */
  orientation?: string;
}

interface ClockSources {
  clocks: Clocks;
  bodies: BodyNames;
  frames: { definitions: FrameDefinitions };
  leapSeconds: LeapSeconds;
}

const MAX_SUGGESTIONS = 4;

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
      const { id, frameClass, classId, center } = frames.definitions.find(name);
      if (frameClass === FRAME_CLASS.ck) return clocks.idOfInstrument(classId);
      return frameClass === FRAME_CLASS.undefined ? clocks.idOfInstrument(id) : clockIdOfBody(clocks, center);
    });
  const spacecraft = (ids: (number | KernelError)[]): number[] => [
    ...new Set(ids.filter((id): id is number => typeof id === 'number' && (id < 0 || clocks.has(id)))),
  ];
  const named = spacecraft([context.target, context.observer].filter(Boolean).map(ofBody));
  return named.length > 0 ? named : spacecraft([context.frame, context.orientation].filter(Boolean).map(ofFrame));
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

/** The clocks that a reading may be of. One of another spacecraft never stands in for the query's own. */
function clocksFor(set: ClockSources, text: ClockText, context: EpochContext): Clock[] {
  const { clocks } = set;
  if (text.spacecraft) return [clocks.of(clockIdOfBody(clocks, set.bodies.idOf(text.spacecraft)))];
  const named = spacecraftIn(set, context);
  const ids = named.length > 0 ? named : clocks.ids();
  if (ids.length === 0) {
    const message = `${quote(text.reading)} looks like a spacecraft clock's reading, but no clock is loaded. Add the clock kernel (.tsc), or write a date such as 2026-01-01.`;
    throw new KernelError(text.isMarked ? 'no-clock' : 'bad-epoch', message);
  }
  const loaded = ids.filter((id) => clocks.has(id));
  return (loaded.length > 0 ? loaded : ids).map((id) => clocks.of(id));
}

function readingOn(set: ClockSources, clock: Clock, reading: string): EpochReading {
  const et = clock.parse(reading);
  const date = epochLabel(et, 'UTC', { leap: set.leapSeconds }).replace('T', ' ');
  return { et, reading: date, clock: clock.label };
}

/** Reads an epoch in any spelling of docs/epochs.md, a clock's reading among them. */
export function readEpochIn(set: ClockSources, typed: string, context: EpochContext = {}): EpochReading {
  const text = readClockText(typed);
  if (!text) return readEpoch(typed, set.leapSeconds);
  const asDate = text.isMarked ? undefined : attempt(() => readEpoch(typed, set.leapSeconds));
  const dates = asDate instanceof KernelError ? (asDate.details.suggestions ?? []) : asDate ? [asDate.reading] : [];

  const clocks = attempt(() => clocksFor(set, text, context));
  const outcomes =
    clocks instanceof KernelError
      ? [clocks]
      : clocks.map((clock) => attempt(() => readingOn(set, clock, text.reading)));
  const readable = clocks instanceof KernelError ? [] : clocks.filter((_, i) => !(outcomes[i] instanceof KernelError));
  if (readable.length === 0) {
    if (dates.length > 0) return readEpoch(typed, set.leapSeconds);
    throw outcomes[0];
  }
  if (readable.length === 1 && dates.length === 0) return readingOn(set, readable[0], text.reading);
  // Without a partition, only an ID can be told from the reading.
  const spell = ({ id }: Clock): string =>
    text.reading.includes('/') ? spelled(set, id, text.reading) : `SCLK ${id} ${text.reading}`;
  const suggestions = [...dates, ...readable.slice(0, MAX_SUGGESTIONS).map(spell)];
  const message = `${quote(typed.trim())} could mean ${suggestions.join(' or ')}. Write the one you mean.`;
  throw new KernelError('ambiguous-epoch', message, { suggestions });
}
