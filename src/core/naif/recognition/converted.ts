// An SPK has no place for a body's name, so a kernel that we convert from a foreign trajectory has it in its comments.
import type { Evidence } from './recognition';

export const namingComment = ({ id, name }: { id: number; name: string }): string => `Name of body ${id}: ${name}`;

/** Only of the bodies that the file holds: a subset or a merge keeps the comments of what it left out. */
export function convertedNames({ lines, bodies }: Evidence): [id: number, name: string][] {
  const held = new Set(bodies);
  return lines.flatMap((line): [number, string][] => {
    const match = /^Name of body (-?\d+): (.+)/.exec(line);
    return match && held.has(Number(match[1])) ? [[Number(match[1]), match[2]]] : [];
  });
}

/** A catalogue has more names than the part of the comments that is searched, and each of its segments bears one. */
export function satelliteNames(
  { lines }: Evidence,
  segments: readonly { name: string; body: number; type?: number }[],
): [id: number, name: string][] {
  if (!lines.some((line) => /^Converted from the (TLE file|CCSDS OMM) /.test(line))) return [];
  return segments.filter(({ type }) => type === 10).map(({ body, name }) => [body, name.trim()]);
}
