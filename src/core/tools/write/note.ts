// The lines that tell how a kernel was made. They have no date and no folder, so that the same cut gives the same
// bytes and tells nothing of the machine.
import { formatCount } from '../../base/format';
import type { Interval } from '../../base/intervals';
import type { Job } from '../../base/job';
import { fileName } from '../../containers/byte-source';
import type { Daf, KernelKind } from '../../containers/daf/daf';
import { storable } from '../../containers/daf/writer';
import { KINDS } from '../../segments/kinds';
import { epochLabel } from '../../time/format';
import type { Cut } from './cut-segment';

const BODIES_IN_COMMENT_LINE = 5;
const CUTS_IN_STEP = 1024;

/** Lines as a comment area stores them. */
const stored = (lines: string[]): Uint8Array => new TextEncoder().encode(`${lines.map(storable).join('\0')}\0`);

const windowLines = ([start, stop]: Interval): string[] => [
  `  From:     ${Number.isFinite(start) ? `${epochLabel(start)} (ET ${start})` : 'the start of the data'}`,
  `  To:       ${Number.isFinite(stop) ? `${epochLabel(stop)} (ET ${stop})` : 'the end of the data'}`,
];

function* contentLines(kind: KernelKind, cuts: readonly Cut[], bodies?: number[]): Job<string[]> {
  const heading = KINDS[kind].hasCenter ? '  Bodies:   ' : '  Classes:  ';
  const lines = bodies ? [] : [`${heading}all that have data in this window`];
  for (let first = 0; bodies && first < bodies.length; first += BODIES_IN_COMMENT_LINE) {
    const ids = bodies.slice(first, first + BODIES_IN_COMMENT_LINE).join(' ');
    lines.push((first === 0 ? heading : ' '.repeat(heading.length)) + ids);
  }
  const isChanged = (name: string): boolean => storable(name) !== name;
  for (const [i, { segment }] of cuts.entries()) {
    if (isChanged(segment.name) || isChanged(segment.file.header.internalName))
      return [...lines, 'In names, "?" stands for a character that was not printable ASCII.'];
    if (i % CUTS_IN_STEP === 0) yield;
  }
  return lines;
}

export function* noteOfSubset(daf: Daf, window: Interval, cuts: readonly Cut[], bodies?: number[]): Job<Uint8Array> {
  return stored([
    `This is a subset of ${fileName(daf.source.path)}, cut by spice-kernel-viewer.`,
    'Records were copied, not refitted. Any comments above describe the whole file.',
    ...windowLines(window),
    `  Segments: ${formatCount(cuts.length)} of ${formatCount(daf.segments.length)}`,
    ...(yield* contentLines(daf.kind, cuts, bodies)),
  ]);
}

export function* noteOfMerge(
  kind: KernelKind,
  window: Interval,
  cuts: readonly Cut[],
  bodies?: number[],
): Job<Uint8Array> {
  return stored([
    'This kernel was merged by spice-kernel-viewer. Records were copied, not',
    'refitted, and data that a later source masks were dropped.',
    ...windowLines(window),
    ...(yield* contentLines(kind, cuts, bodies)),
    '',
    'The sources follow, from the lowest priority to the highest. The comments',
    'of each describe the whole of that file.',
  ]);
}

export const headingOfSource = ({ source }: Daf, isUsed: boolean): Uint8Array =>
  stored([`===== ${fileName(source.path)}${isUsed ? '' : ' (masked here: none of its data are kept)'} =====`]);

/** Joins stored comments, with a blank line between each two. */
export function joinComments(parts: readonly Uint8Array[]): Uint8Array {
  const filled = parts.filter(({ length }) => length > 0);
  // The NULs that end a last line, and the blank line after it, are the zeros left between the parts.
  const sizes = filled.map((part) => part.length + (part.at(-1) === 0 ? 1 : 2));
  const joined = new Uint8Array(Math.max(0, sizes.reduce((sum, size) => sum + size, 0) - 1));
  let offset = 0;
  for (const [i, part] of filled.entries()) {
    joined.set(part, offset);
    offset += sizes[i];
  }
  return joined;
}
