// Turns a file's bytes into text, and that into lines.

import { ensureString } from 'ensure-string';
import type { Job } from '../base/job';

export type TextPieces = readonly string[] | Generator<string>;

const MARKER_START = new TextEncoder().encode('\\begin');

/**
 * The kind of UTF-16 that a file's first four bytes show, if any. The library knows UTF-16 only by its mark, which
 * no piece of a file has but the first, and which some users' files lack.
 */
export function utf16Encoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a && c && b === 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (b && d && a === 0 && c === 0)) return 'utf-16be';
  return undefined;
}

/** UTF-8, UTF-16 or Latin-1. `head` is the start of the file that the bytes are from. */
export const textOf = (bytes: Uint8Array, head = bytes): string =>
  ensureString(bytes, { encoding: utf16Encoding(head) });

function nextMarker(bytes: Uint8Array, after: number): number {
  for (let at = after; (at = bytes.indexOf(MARKER_START[0], at + 1)) >= 0;) {
    if (MARKER_START.every((byte, i) => bytes[at + i] === byte)) return at;
  }
  return bytes.length;
}

/** A kernel's text, one block of prose or data at a time, since old Latin-1 prose may stand above a path in UTF-8. */
export function* textPiecesOf(bytes: Uint8Array): Generator<string> {
  for (let start = 0, end; start < bytes.length; start = end) {
    end = nextMarker(bytes, start);
    yield textOf(bytes.subarray(start, end), bytes);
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

export interface Line {
  /** Without its line end. */
  text: string;
  /** Counted from 1. */
  line: number;
  hasLineEnd: boolean;
}

const LINE_ENDS = /\r\n?|\n/g;
const UNMARKED_LINES = /(?:[^\\\r\n]*(?:\r\n?|\n)){1,256}/y;

/**
 * The lines of a text. Nothing in place of a line marks the end of a piece. While `wantsOnlyMarkers`, it leaves out
 * lines that have no backslash: most of a published kernel is prose.
 */
export function* linesOf(pieces: TextPieces, wantsOnlyMarkers: () => boolean): Generator<Line | undefined> {
  let line = 0;
  let carried = '';
  let endedInReturn = false;
  for (const piece of pieces) {
    const lineEnd = new RegExp(LINE_ENDS);
    let start = (lineEnd.lastIndex = endedInReturn && piece.startsWith('\n') ? 1 : 0);
    for (let end; (end = lineEnd.exec(piece)); start = lineEnd.lastIndex) {
      yield { text: carried + piece.slice(start, end.index), line: ++line, hasLineEnd: true };
      carried = '';
      if (!wantsOnlyMarkers()) continue;
      UNMARKED_LINES.lastIndex = lineEnd.lastIndex;
      const [passed] = UNMARKED_LINES.exec(piece) ?? [''];
      line += passed.match(LINE_ENDS)?.length ?? 0;
      lineEnd.lastIndex += passed.length;
    }
    carried += piece.slice(start);
    endedInReturn = piece.endsWith('\r');
    yield;
  }
  if (carried !== '') yield { text: carried, line: line + 1, hasLineEnd: false };
}
