// What every answer says besides its numbers. It is plain data, and a program gets the same from every front.
import type { Provenance } from '../core/frames/provider';
import type { KernelSet } from '../core/set/kernel-set';

/** A segment or a text kernel's variable that an answer was computed from. */
export interface Source {
  /** "MARS from MARS BARYCENTER", "J2000 to IAU_MARS". */
  title: string;
  path: string;
  /** A segment's index in its file, from 0. */
  segment?: number;
  variable?: string;
  /** The variable's line, counted from 1. */
  line?: number;
}

export interface Remarks {
  /** Present if a file puts the answer in doubt, as a damaged one that has lost segments does. */
  warnings?: string[];
  /** Present if the query was read in a way that may surprise, or if something limits the answer's accuracy. */
  notes?: string[];
  /** Present if they were asked for. */
  sources?: Source[];
}

export interface SourcesOption {
  /** Whether to list the sources, which takes longer than the answer itself. */
  sources?: boolean;
}

/** Leaves out a list that is empty. */
export function withRemarks<Answer extends object>(
  answer: Answer & Remarks,
  warnings: readonly string[],
  notes: readonly string[],
): Answer & Remarks {
  if (warnings.length > 0) answer.warnings = [...warnings];
  if (notes.length > 0) answer.notes = [...notes];
  return answer;
}

/** Each source once. Built-in rotations come from no file, and are left out. */
export function plainSources(
  set: KernelSet,
  { links, rotations }: Provenance,
  nameOf = (frame: number): string => set.names.frame(frame),
): Source[] {
  const ofVariable = (title: string, variable?: string): Source[] => {
    const place = variable === undefined ? undefined : set.pool.origin(variable);
    return place ? [{ title, path: place.path, variable, line: place.line }] : [];
  };
  const sources = [
    ...links.map(({ segment: { body, center, file, index } }) => ({
      title: `${set.bodies.describe(body)} from ${set.bodies.describe(center)}`,
      path: file.source.path,
      segment: index,
    })),
    ...rotations.flatMap(({ from, to, segment, variable, clock, inputs }) => {
      const title = `${nameOf(from)} to ${nameOf(to)}`;
      return [
        ...(segment ? [{ title, path: segment.file.source.path, segment: segment.index }] : []),
        ...ofVariable(title, variable),
        ...ofVariable('Spacecraft clock', clock),
        ...(inputs ? plainSources(set, inputs) : []),
      ];
    }),
  ];
  return [...new Map(sources.map((source) => [JSON.stringify(source), source])).values()];
}
