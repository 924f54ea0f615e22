// How a spacecraft clock's reading is typed where an epoch is: 1/1740467062.000, or SCLK CASSINI 1/1740467062.000.

export interface ClockText {
  reading: string;
  /** A name or an ID. */
  spacecraft?: string;
  /** Whether the text says that it is a reading, so that it can be nothing else. */
  isMarked: boolean;
}

const MAX_LENGTH = 200;
const WITH_PARTITION = /^\d{1,4} ?\/ ?\d[\d.:, -]*$/;
/** A name may end with a number, as VOYAGER 1 does, so only a partition's slash shows where the reading starts. */
const NAMED = /^(.*?\S) (\d+ ?\/.*)$/;
const NUMBERED = /^(-\d+) (.*)$/;

/** The parts of a text that may be a reading. Some, such as 3/2025, are dates too. */
export function readClockText(text: string): ClockText | undefined {
  if (typeof text !== 'string' || text.length > MAX_LENGTH) return undefined;
  const plain = text.trim().replace(/\s+/g, ' ');
  if (!/^SCLK\b/i.test(plain)) return WITH_PARTITION.test(plain) ? { reading: plain, isMarked: false } : undefined;
  const rest = plain.slice('SCLK'.length).trim();
  const parts = WITH_PARTITION.test(rest) ? null : (NAMED.exec(rest) ?? NUMBERED.exec(rest));
  return parts ? { spacecraft: parts[1], reading: parts[2], isMarked: true } : { reading: rest, isMarked: true };
}
