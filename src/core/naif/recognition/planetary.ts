// JPL's DE series.

import { numberOf } from '../../text/values';
import { factsOf, firstMatch, type Evidence, type Fact, type Recognition } from './recognition';

const PLANETARY_BODIES = new Set([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 199, 299, 301, 399, 499, 1_000_000_001]);
/** "DE-0421LE-0421", "DE-405". jplephem's excerpts have an X for the first letter. */
const SEGMENT_NAME = /^[DX]E-?0?(\d{3})(?!\d)/i;
const HEADING = /^JPL planetary and lunar ephemeris DE-?(\d{3})/i;
const MAX_NAMED = 3;

const GM_BODIES = Object.entries({
  GMS: 'Sun',
  GM1: 'Mercury',
  GM2: 'Venus',
  GM3: 'Earth',
  GMM: 'Moon',
  GMB: 'Earth–Moon system',
  GM4: 'Mars system',
  GM5: 'Jupiter system',
  GM6: 'Saturn system',
  GM7: 'Uranus system',
  GM8: 'Neptune system',
  GM9: 'Pluto system',
});

/** The first line that holds a constant's name and then `count` numbers. */
function rowOf(lines: string[], name: string, count: number): number[] | undefined {
  for (const line of lines) {
    if (!line.startsWith(`${name} `)) continue;
    const row = line.replace(' = ', ' ').split(' ').slice(1).map(numberOf);
    if (row.length === count && row.every((value) => value !== undefined)) return row;
  }
  return undefined;
}

function constantsOf(lines: string[]): Fact[] {
  const constant = (name: string, unit: string): string | undefined =>
    rowOf(lines, name, 1)?.map((value) => value + unit)[0];
  // The table of masses has the columns au³/day², GM(Sun)/GM and km³/s². The list of constants has only the first.
  const hasMassTable = lines.some((line) => /^AU\*\*3\/DAY\*\*2 .* KM\*\*3\/SEC\*\*2$/i.test(line));
  const gm = (name: string): string | undefined => {
    const row = hasMassTable ? rowOf(lines, name, 3) : undefined;
    return row ? `${row[2]} km³/s²` : constant(name, ' au³/day²');
  };
  return factsOf([
    ['Astronomical unit (AU)', constant('AU', ' km')],
    ['Earth/Moon mass ratio (EMRAT)', constant('EMRAT', '')],
    ['Speed of light (CLIGHT)', constant('CLIGHT', ' km/s')],
    ...GM_BODIES.map(([name, body]): [string, string | undefined] => [`GM of ${body} (${name})`, gm(name)]),
  ]);
}

/** From the heading of a recent release, or else from the log of the conversion to SPK. */
function statedSpan(lines: string[]): string | undefined {
  const heading = lines.findIndex((line) => /^Time span covered by ephemeris/i.test(line));
  if (heading >= 0 && lines.at(heading + 1)?.includes(' to ')) return lines[heading + 1];
  const valuesOf = (pattern: RegExp): string[] => [...new Set(lines.flatMap((line) => pattern.exec(line)?.[1] ?? []))];
  const begins = valuesOf(/^BEGIN_TIME = CAL-ET (.+)/);
  const ends = valuesOf(/^END_TIME = CAL-ET (.+)/);
  return begins.length === 1 && ends.length === 1 ? `${begins[0]} to ${ends[0]} TDB` : undefined;
}

export function recognizePlanetary({ lines, segmentNames, bodies }: Evidence): Partial<Recognition> | undefined {
  if (bodies.length === 0 || !bodies.every((body) => PLANETARY_BODIES.has(body))) return undefined;
  const stated = firstMatch(lines, HEADING);
  const numbers = new Set(segmentNames.map((name) => SEGMENT_NAME.exec(name)?.[1] ?? stated));
  if (numbers.has(undefined) || numbers.size > MAX_NAMED) return undefined;
  const name = [...numbers].map((number) => `DE${number}`).join(' and ');
  const facts = [{ label: 'Ephemeris', value: name }];
  // Comments that came along from another release say nothing about these segments.
  if (numbers.size === 1 && (stated === undefined || numbers.has(stated))) {
    const dates = factsOf([
      ['Integrated', firstMatch(lines, /^Integrated:? (\d.*\d)/)],
      ['Stated span', statedSpan(lines)],
    ]);
    facts.push(...dates, ...constantsOf(lines));
  }
  return { title: `JPL ${name} planetary ephemeris`, facts };
}
