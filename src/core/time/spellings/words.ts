// The words and characters that epochs are written with.

import type { TimeScale } from '../scales';

export const SCALE_WORDS: Readonly<Record<string, TimeScale>> = {
  UTC: 'UTC',
  UTCG: 'UTC', // STK's "Gregorian UTC"
  UT: 'UTC',
  GMT: 'UTC',
  Z: 'UTC',
  TDB: 'TDB',
  ET: 'TDB',
  CT: 'TDB', // "coordinate time", in older Horizons output
  TDT: 'TT',
  TT: 'TT',
  TAI: 'TAI',
  GPS: 'GPS',
};

/** The zones that SPICE knows, in hours east of Greenwich. */
export const ZONE_WORDS: Readonly<Record<string, number>> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};

/** The input of a pattern that matches any scale's word. */
export const SCALE_PATTERN = Object.keys(SCALE_WORDS).join('|');

/** Upper case, plain dashes and single spaces, without the quotes and invisible marks that come with pasted text. The quote of '93 stays. */
export const normalizeText = (text: string): string =>
  text
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .replace(/(?<![^ ,/-])[\u2018\u2019](?=\d\d(?!\d))/g, "'")
    .replace(/^(?!'\d\d(?!\d)[^'\u2019]*$)[ '"`\u2018-\u201d]+|[ '"`\u2018-\u201d,;]+$/g, '')
    .toUpperCase();
