// Turns a text kernel's bytes into text, and that into lines.

import { ensureString } from 'ensure-string';
import type { Job } from '../base/job';

export type TextPieces = readonly string[] | Generator<string>;

const MARKER_START = new TextEncoder().encode('\\begin');
/** A NUL beside every character means nothing. A lone one, or a run, is damage and stays to be reported. */
const PADDING = /\0(?=[^\0]\0)|(?<=\0[^\0])\0/g;

function nextMarker(bytes: Uint8Array, after: number): number {
  for (let at = after; (at = bytes.indexOf(MARKER_START[0], at + 1)) >= 0;) {
    if (MARKER_START.every((byte, i) => bytes[at + i] === byte)) return at;
  }
  return bytes.length;
}

/** The text, one block of prose or data at a time, since old Latin-1 prose may stand above a path in UTF-8. */
export function* textPiecesOf(bytes: Uint8Array): Generator<string> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = nextMarker(bytes, start);
    yield ensureString(bytes.subarray(start, end)).replace(PADDING, '');
  }
}

export function* decodeInSteps(bytes: Uint8Array): Job<string> {
  const pieces = [];
  for (const piece of textPiecesOf(bytes)) {
    pieces.push(piece);
    yield;
  }
  return pieces.join('');
}

/** The lines of a text, each without its line end. Nothing in place of a line marks the end of a piece. */
export function* linesOf(pieces: TextPieces): Generator<{ text: string; hasLineEnd: boolean } | undefined> {
  let carried = '';
  let endedInReturn = false;
  for (const piece of pieces) {
    const lineEnd = /\r\n?|\n/g;
    let start = (lineEnd.lastIndex = endedInReturn && piece.startsWith('\n') ? 1 : 0);
    for (let end; (end = lineEnd.exec(piece)); start = lineEnd.lastIndex) {
      yield { text: carried + piece.slice(start, end.index), hasLineEnd: true };
      carried = '';
    }
    carried += piece.slice(start);
    endedInReturn = piece.endsWith('\r');
    yield;
  }
  if (carried !== '') yield { text: carried, hasLineEnd: false };
}
