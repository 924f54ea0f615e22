// Rewrites the paths of a meta-kernel in place, continued with + wherever they are too long for CSPICE.

import { CSPICE_HOLDS } from '../base/limits';
import { quotedPieces } from './meta-kernel';
import type { TextEdit, TextSpan } from './problems';
import type { Statement } from './statements';

export interface PathChange {
  /** The pieces of the old path, with their quotes. */
  spans: TextSpan[];
  text: string;
  /** Whether a further string goes on with it. */
  isContinued?: boolean;
}

/** Only their strings may be continued with a +. */
export const PATH_VARIABLES: readonly string[] = ['KERNELS_TO_LOAD', 'PATH_VALUES'];

/** With this indent, the longest string and its punctuation still fit on a line. */
const MAX_INDENT = CSPICE_HOLDS.line - CSPICE_HOLDS.string - 10;

/** `statements` are those that the changed strings belong to. One whose strings come to span lines is made a list. */
export function pathEdits(statements: readonly Statement[], changes: readonly PathChange[]): TextEdit[] {
  const bare = statements.filter(({ isList }) => !isList);
  const edits = new Map<TextSpan, TextEdit>();
  const wrapped = new Set<Statement>();
  for (const { spans, text, isContinued } of changes) {
    const [{ column }] = spans;
    const pieces = quotedPieces(text, isContinued);
    const owner = bare.find(({ stringSpans }) => stringSpans.includes(spans[0]));
    const lineBreak = `\n${' '.repeat(Math.min(column + (owner ? 1 : -1), MAX_INDENT))}`;
    const fits = column + pieces[0].length + ' )'.length <= CSPICE_HOLDS.line;
    const written = (fits ? '' : lineBreak) + pieces.join(lineBreak);
    spans.forEach((span, i) => edits.set(span, { ...span, text: i === 0 ? written : '' }));
    if (owner && written.includes('\n')) wrapped.add(owner);
  }
  for (const { stringSpans } of wrapped) {
    const [first, last] = [stringSpans[0], stringSpans[stringSpans.length - 1]];
    const opening = edits.get(first) ?? { ...first, length: 0, text: '' };
    edits.set(first, { ...opening, text: `( ${opening.text}` });
    const closing = edits.get(last) ?? { ...last, column: last.column + last.length, length: 0, text: '' };
    edits.set(last, { ...closing, text: `${closing.text} )` });
  }
  return [...edits.values()];
}
