// What a name or a value in a text kernel means.

import { attempt } from '../../base/errors';
import { printable } from '../../base/format';
import { DAY_SECONDS, J2000_JULIAN_DATE } from '../../base/units';
import { FRAME_CLASSES } from '../../frames/classes';
import type { KernelSet } from '../../set/kernel-set';
import { spanOf, type TextSpan } from '../../text/problems';
import { numberOf, readDateValue } from '../../text/values';
import { epochLabel, hasDate } from '../../time/format';
import { earlyUtcNote, etOfTt, etOfUtcSeconds } from '../../time/scales';
import { type Cursor, type KernelDocument, type Token, tokenAt } from './document';
import type { Keyword } from './keywords';
import { frameInWords, keywordIn, type KeywordOwner, subjectLabel, subjectNamed } from './subjects';

/** All of it is plain text. */
export interface Explanation {
  title: string;
  paragraphs: string[];
  span: TextSpan;
}

type Content = Omit<Explanation, 'span'>;

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

function aboutSubject(set: KernelSet, subject: KeywordOwner): Content | undefined {
  const { kind, id } = subject;
  if (id === undefined) return undefined;
  const title = subjectLabel(set, subject);
  const frame = kind === 'frame' ? frameInWords(set, id) : undefined;
  return { title: kind === 'clock' ? `The clock of ${title}` : title, paragraphs: frame ? [sentence(frame)] : [] };
}

function unitOf({ pool }: KernelSet, { unit, unitFrom }: Keyword): string | undefined {
  if (!unitFrom) return unit;
  const stated = pool.get(unitFrom)?.[0];
  return typeof stated === 'string' ? `${printable(stated.toLowerCase())}, as ${unitFrom} says` : `as ${unitFrom} says`;
}

function aboutName(set: KernelSet, keyword: Keyword, variable: string): Content {
  const { subject, meaning } = keyword;
  const about = subject && aboutSubject(set, subjectNamed(set, subject.kind, subject.text));
  const unit = unitOf(set, keyword);
  const paragraphs = [meaning, ...(unit ? [`Unit: ${unit}.`] : []), ...(about?.paragraphs ?? [])];
  return { title: about?.title ?? printable(variable), paragraphs };
}

function aboutEpoch({ leapSeconds: leap }: KernelSet, et: number, remark?: string): Content | undefined {
  if (!hasDate(et)) return undefined;
  const lines = [`${epochLabel(et, 'TDB')}, which is ET ${Number(et.toFixed(6))}`, remark, earlyUtcNote(et, leap)];
  return { title: epochLabel(et, 'UTC', { leap }), paragraphs: lines.filter((line) => line !== undefined) };
}

function aboutDate(set: KernelSet, keyword: Keyword | undefined, text: string): Content | undefined {
  const date = readDateValue(text.slice(1));
  if (!date || date.flaw) return undefined;
  const { seconds } = date;
  const isUtc = keyword?.values === 'leap-steps';
  const remark = `The date is stored as ${seconds}, with no time scale. ${keyword?.values ? 'This variable takes it' : 'It is shown here'} as ${isUtc ? 'UTC' : 'TDB'}.`;
  if (keyword?.values === 'clock-rows' && keyword.subject) return aboutClockTime(set, keyword.subject.text, seconds);
  return aboutEpoch(set, isUtc ? etOfUtcSeconds(seconds, set.leapSeconds) : seconds, remark);
}

function aboutClockTime(set: KernelSet, suffix: string, time: number): Content | undefined {
  const rows: (number | string)[] = set.pool.get(`SCLK01_COEFFICIENTS_${suffix}`) ?? [];
  // A value such as 0 may be a count in one row and a time in another, and a line need not hold one row.
  const columns = new Set([rows.indexOf(time) % 3, rows.lastIndexOf(time) % 3]);
  if (columns.size > 1 || !columns.has(1)) return undefined;
  const isTt = set.pool.get(`SCLK01_TIME_SYSTEM_${suffix}`)?.[0] === 2;
  return aboutEpoch(set, isTt ? etOfTt(time, set.leapSeconds) : time, `The clock's times are ${isTt ? 'TT' : 'TDB'}.`);
}

function aboutValue(set: KernelSet, keyword: Keyword | undefined, { kind, text }: Token): Content | undefined {
  if (kind === 'word' && text.startsWith('@')) return aboutDate(set, keyword, text);
  const number = kind === 'word' ? numberOf(text) : undefined;
  if (kind === 'word' && number === undefined) return undefined;
  switch (keyword?.values) {
    case 'body':
    case 'frame':
      return aboutSubject(set, subjectNamed(set, keyword.values, String(number ?? text.trim())));
    case 'epoch': {
      const et = number ?? attempt(() => set.readEpoch(text).et);
      return typeof et === 'number' ? aboutEpoch(set, et) : undefined;
    }
    case 'julian-date':
      return aboutEpoch(set, ((number ?? NaN) - J2000_JULIAN_DATE) * DAY_SECONDS);
    case 'clock-rows':
      return aboutClockTime(set, keyword.subject?.text ?? '', number ?? NaN);
    case 'frame-class': {
      const frameClass = FRAME_CLASSES[number ?? 0];
      return frameClass && { title: frameClass.title, paragraphs: [frameClass.explanation] };
    }
    default:
      return undefined;
  }
}

export function explainAt(document: KernelDocument, cursor: Cursor): Explanation | undefined {
  const token = tokenAt(document, cursor);
  if (!token) return undefined;
  const { set } = document;
  const keyword = keywordIn(set, token.variable);
  const content =
    token.kind === 'name' ? keyword && aboutName(set, keyword, token.variable) : aboutValue(set, keyword, token);
  return content && { ...content, span: spanOf(token) };
}
