// How a spacecraft clock's reading is typed where an epoch is: 1/1740467062.000, or SCLK CASSINI 1/1740467062.000.

export interface ClockText {
  /** All that follows SCLK, a spacecraft's name too. */
  reading: string;
  /** Each way to part it into a spacecraft's name or ID and a reading, the longest name first. Empty if it has no name. */
  named: { spacecraft: string; reading: string }[];
  /** Whether the text says that it is a reading, so that it can be nothing else. */
  isMarked: boolean;
}

const MAX_LENGTH = 200;
const WITH_PARTITION = /^\d{1,4} ?\/ ?\d[\d.:, -]*$/;
const NAMED_WITH_PARTITION = /^(.*?\S) (\d+ ?\/.*)$/;
/** Five digits keep years and days out. */
const BARE = /^\d{5}[\d.:, -]*$/;
const NAME = /[a-z]|^-\d+$/i;

/** A name may end with a number, as VOYAGER 1 does, so without a partition it may end at any blank. */
function partings(text: string): ClockText['named'] {
  if (WITH_PARTITION.test(text)) return [];
  const [, spacecraft, reading] = NAMED_WITH_PARTITION.exec(text) ?? [];
  if (spacecraft) return [{ spacecraft, reading }];
  return [...text.matchAll(/ /g)]
    .map(({ index }) => ({ spacecraft: text.slice(0, index), reading: text.slice(index + 1) }))
    .filter((parts) => NAME.test(parts.spacecraft))
    .reverse();
}

const plainOf = (text: string): string =>
  typeof text === 'string' && text.length <= MAX_LENGTH ? text.trim().replace(/\s+/g, ' ') : '';

/** The parts of a text that may be a reading. Some, such as 3/2025, are dates too. */
export function readClockText(text: string): ClockText | undefined {
  const plain = plainOf(text);
  if (WITH_PARTITION.test(plain)) return { reading: plain, named: [], isMarked: false };
  const reading = /^SCLK\b ?[:=]? ?(.*)$/i.exec(plain)?.[1];
  return reading === undefined ? undefined : { reading, named: partings(reading), isMarked: true };
}

/** Text with neither SCLK nor a partition. It is never taken for a reading, but a clock that reads it is offered. */
export function readBareText(text: string): ClockText | undefined {
  const reading = plainOf(text);
  return BARE.test(reading) ? { reading, named: [], isMarked: false } : undefined;
}
