// The IDs and designations of numbered asteroids. NAIF's lists give 2,000,000 plus the number, and JPL Horizons now
// gives 20,000,000 plus the number, so one asteroid has two IDs.
import { normalizeName } from './names';

const SHORT_BASE = 2_000_000;
const LONG_BASE = 20_000_000;
const MAX_SHORT_NUMBER = 999_999;
const MAX_NUMBER = 29_999_999;

/** Gaspra and Ida have IDs from before the rule. Ida's and Dactyl's take the place of two other asteroids'. */
const OLD_IDS = new Map([
  [951, 9_511_010],
  [243, 2_431_010],
]);
const TAKEN_IDS = [2_431_010, 2_431_011];

function numberOf(id: number): number | undefined {
  for (const [number, old] of OLD_IDS) if (id === old) return number;
  if (id > SHORT_BASE && id <= SHORT_BASE + MAX_SHORT_NUMBER && !TAKEN_IDS.includes(id)) return id - SHORT_BASE;
  return id > LONG_BASE && id <= LONG_BASE + MAX_NUMBER ? id - LONG_BASE : undefined;
}

/** The IDs of an asteroid's number, the older first. */
export function asteroidIds(number: number): number[] {
  const short = OLD_IDS.get(number) ?? SHORT_BASE + number;
  return [short, LONG_BASE + number].filter((id) => numberOf(id) === number);
}

/** An asteroid's other ID: 20000004 for 2000004, and the reverse. */
export function twinId(id: number): number | undefined {
  const number = numberOf(id);
  return number === undefined ? undefined : asteroidIds(number).find((other) => other !== id);
}

/** Reads "4 VESTA", "(4) VESTA", "(4)" and "ASTEROID 4", which are normalised. */
export function readNumbered(text: string): { ids: number[]; name: string } | undefined {
  const match = /^(?:\((\d{1,8})\) ?|ASTEROID (\d{1,8})$|(\d{1,8}) )(.*)/.exec(text);
  return match ? { ids: asteroidIds(Number(match[1] ?? match[2] ?? match[3])), name: match[4] } : undefined;
}

/** The names within one of Horizons's, normalised: "162173 Ryugu (1999 JU3)" has "RYUGU" and "1999 JU3". */
export function designationsIn(fullName: string): string[] {
  const whole = normalizeName(fullName);
  const [, main, provisional] = /^(.*?) ?(?:\(([^()]*)\))?$/.exec(whole) ?? [];
  const isProvisional = /^\d{4} [A-Z]{2}\d*$/.test(main);
  // A periodic comet's name has two parts, as in 67P/Churyumov-Gerasimenko.
  const parts = /^\d+[PD]\//.test(main) ? main.split('/') : isProvisional ? [] : [main.replace(/^\d+ ?/, '')];
  const names = [whole, main, ...parts, provisional, provisional?.replace(' ', '')];
  return [...new Set(names)].filter((name) => name && !/^\d+$/.test(name));
}
