// The answer to "what is this epoch in every other form?", for every front.
import { attempt, KernelError } from '../core/base/errors';
import { countOf } from '../core/base/format';
import { notesOnClocks } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import { isInLeapSecond, timeTexts, type TimeTexts } from '../core/time/conversions';
import { BUILT_IN_LEAP_SECONDS } from '../core/time/leap-seconds';
import { utcSecondsOf } from '../core/time/scales';
import { notesOnEpoch } from './epochs';

export interface TimeAnswer extends TimeTexts {
  /** How the typed text was read. */
  readAs: string;
  /** TDB seconds past J2000. */
  et: number;
  /** The nearest tick of each loaded clock that has a reading at the epoch. */
  clocks: { id: number; spacecraft: string; reading: string }[];
  notes: string[];
}

const LABELS: Record<keyof TimeTexts, string> = {
  utc: 'UTC',
  dayOfYear: 'Day of year',
  tdb: 'TDB',
  tt: 'TT',
  tai: 'TAI',
  gps: 'GPS',
  etSeconds: 'Seconds past J2000',
  jdUtc: 'Julian date, UTC',
  jdTdb: 'Julian date, TDB',
  mjdUtc: 'Modified Julian date',
  unix: 'Unix time',
};

const IN_LEAP_SECOND =
  'This epoch lies in a leap second, which Unix time and Julian dates in UTC cannot name. They show the second after it.';

function notesOnLeapSeconds({ leapSeconds }: KernelSet, et: number): string[] {
  const lacking = Math.round(utcSecondsOf(et, leapSeconds) - utcSecondsOf(et, BUILT_IN_LEAP_SECONDS));
  const outdated = `The loaded leap-seconds kernel lacks ${countOf(lacking, 'leap second')} before this epoch, so UTC is wrong by as much. Use naif0012.tls or a later one.`;
  return [...(isInLeapSecond(et, leapSeconds) ? [IN_LEAP_SECOND] : []), ...(lacking > 0 ? [outdated] : [])];
}

export function convertTime(set: KernelSet, typed: string): TimeAnswer {
  const { et, reading: readAs } = set.readEpoch(typed);
  const texts = timeTexts(et, set.leapSeconds);
  const notes = [...notesOnClocks(set, [typed]), ...notesOnEpoch(set, et), ...notesOnLeapSeconds(set, et)];
  const clocks: TimeAnswer['clocks'] = [];
  for (const id of set.clocks.ids()) {
    const reading = attempt(() => set.clocks.of(id).format(et));
    if (reading instanceof KernelError) notes.push(reading.message);
    else clocks.push({ id, spacecraft: set.bodies.textOf(id), reading });
  }
  return { readAs, et, ...texts, clocks, notes };
}

/** Each form with its label, in the order in which they are shown. */
export const timeRows = (answer: TimeAnswer): [label: string, text: string][] => [
  ...Object.entries(LABELS).map(([key, label]): [string, string] => [label, answer[key as keyof TimeTexts]]),
  ...answer.clocks.map(({ spacecraft, reading }): [string, string] => [
    `Clock of ${spacecraft}`,
    `SCLK ${spacecraft} ${reading}`,
  ]),
];
