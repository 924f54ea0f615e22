import { fileName } from '../../containers/byte-source';
import type { Daf } from '../../containers/daf/daf';
import type { Segment } from '../../containers/daf/summaries';
import { storable } from '../../containers/daf/writer';
import type { Interval } from '../../base/intervals';
import { formatCount } from '../../base/format';
import { epochLabel } from '../../time/format';
import { KINDS } from '../../segments/kinds';

const BODIES_IN_COMMENT_LINE = 5;

/** Has no date and no folder, so that the same cut gives the same bytes and tells nothing of the machine. */
export function noteOfCut(daf: Daf, [start, stop]: Interval, kept: readonly Segment[], bodies?: number[]): string[] {
  const lines = [
    `This is a subset of ${fileName(daf.source.path)}, cut by spice-kernel-viewer.`,
    'Records were copied, not refitted. Any comments above describe the whole file.',
    `  From:     ${epochLabel(start)} (ET ${start})`,
    `  To:       ${epochLabel(stop)} (ET ${stop})`,
    `  Segments: ${formatCount(kept.length)} of ${formatCount(daf.segments.length)}`,
  ];
  const heading = KINDS[daf.kind].frameClass ? '  Classes:  ' : '  Bodies:   ';
  if (!bodies) lines.push(`${heading}all that have data in this window`);
  for (let first = 0; bodies && first < bodies.length; first += BODIES_IN_COMMENT_LINE) {
    const ids = bodies.slice(first, first + BODIES_IN_COMMENT_LINE).join(' ');
    lines.push((first === 0 ? heading : ' '.repeat(heading.length)) + ids);
  }
  if (storable(daf.header.internalName) !== daf.header.internalName || kept.some(({ name }) => storable(name) !== name))
    lines.push('In names, "?" stands for a character that was not printable ASCII.');
  return lines.map(storable);
}

/** Appends lines to stored comments, after a blank one. */
export function withLines(comments: Uint8Array, lines: string[]): Uint8Array {
  const separator = comments.length === 0 ? '' : comments.at(-1) === 0 ? '\0' : '\0\0';
  const added = new TextEncoder().encode(`${separator}${lines.join('\0')}\0`);
  const joined = new Uint8Array(comments.length + added.length);
  joined.set(comments);
  joined.set(added, comments.length);
  return joined;
}
