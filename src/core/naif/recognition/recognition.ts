export interface Fact {
  label: string;
  value: string;
}

/** What a kernel's comments and segment names say that it is. */
export interface Recognition {
  /** "JPL DE421 planetary ephemeris". */
  title?: string;
  /** Only what the file states. */
  facts: Fact[];
  /** The names of Horizons objects, by ID. */
  bodyNames: Map<number, string>;
  /** Where an Earth PCK's measurements end and its prediction begins. */
  lastDatumEt?: number;
}

/** What a recogniser looks at. */
export interface Evidence {
  /** Comment lines that are not blank, with single spaces between words. */
  lines: string[];
  segmentNames: string[];
  bodies: number[];
}

/** The first group of the first line that matches. */
export function firstMatch(lines: string[], pattern: RegExp): string | undefined {
  for (const line of lines) {
    const match = pattern.exec(line);
    if (match) return match[1];
  }
  return undefined;
}

/** The facts that have a value. */
export const factsOf = (entries: [label: string, value: string | undefined][]): Fact[] =>
  entries.flatMap(([label, value]) => (value ? [{ label, value }] : []));
