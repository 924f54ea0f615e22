// The times of an STK ephemeris: a count from its ScenarioEpoch, or dates, as its TimeFormat says.
import { attempt, KernelError } from '../../../base/errors';
import { quote } from '../../../base/format';
import { DAY_SECONDS } from '../../../base/units';
import type { LeapSeconds } from '../../../time/leap-seconds';
import { parseEpoch } from '../../../time/parse';
import { etOfTt, ttOfEt } from '../../../time/scales';
import { numberOf } from '../fields';
import type { LineReader } from '../lines';
import type { Keywords } from './header';

export interface TimeFormat {
  /** How many words of a row the time takes. */
  words: number;
  /** NaN for text that is no such time. */
  etOf(text: string): number;
}

const COUNTS = new Map(Object.entries({ epsec: 1, epmin: 60, ephr: 3600, epday: DAY_SECONDS }));
/** Each format's words, and what tells the reader of epochs its meaning. */
const DATES = new Map<string, [words: number, label: string]>([
  ['utcg', [4, 'UTC']],
  ['taig', [4, 'TAI']],
  ['tdtg', [4, 'TT']],
  ['tdbg', [4, 'TDB']],
  ['gpsg', [4, 'GPS']],
  ['iso-ymd', [1, '']],
  ['jdate', [1, 'JD UTC']],
  ['jed', [1, 'JD TDB']],
]);

export function timeFormatOf(lines: LineReader, keywords: Keywords, leap: LeapSeconds): TimeFormat {
  const dateOf = (text: string, label: string): number => {
    const et = attempt(() => parseEpoch(`${text} ${label}`, leap));
    return et instanceof KernelError ? NaN : et;
  };
  const format = keywords.get('timeformat');
  const name = format?.value.toLowerCase() ?? 'epsec';
  const date = DATES.get(name);
  if (date) return { words: date[0], etOf: (text) => dateOf(text, date[1]) };
  const unit = COUNTS.get(name);
  if (!unit)
    throw lines.refusal(
      'unsupported',
      `has the time format ${quote(format?.value ?? '')}. Export it in EpSec or UTCG.`,
      format?.line,
    );

  const epoch = keywords.get('scenarioepoch');
  if (!epoch)
    throw lines.refusal('corrupt', 'starts times that count from a ScenarioEpoch, which the file lacks. Add it.');
  const start = /^\d\d? [A-Za-z]{3} \d{4} /.test(epoch.value)
    ? dateOf(epoch.value.replace(/ UTCG?$/i, ''), 'UTC')
    : NaN;
  if (Number.isNaN(start))
    throw lines.refusal(
      'corrupt',
      `has ${quote(epoch.value)} where a date such as 1 Jan 2026 12:00:00.000 is due. Correct it.`,
      epoch.line,
    );
  if (/^tdb$/i.test(keywords.get('timescale')?.value ?? ''))
    return { words: 1, etOf: (text) => start + unit * numberOf(text) };
  // The seconds are those of an atomic clock, which TDB leads and trails by up to 1.7 ms.
  const startTt = ttOfEt(start, leap);
  return { words: 1, etOf: (text) => etOfTt(startTt + unit * numberOf(text), leap) };
}
