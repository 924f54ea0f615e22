// Turns a text kernel's bytes into text, whatever encoding an editor saved it in.

import type { Job } from '../base/job';

/** Past this size, a file that is not UTF-8 throughout is taken as Latin-1 throughout. */
const MAX_MIXED_BYTES = 1024 * 1024;
const BYTES_IN_STEP = 256 * 1024;

export function utf16Encoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // With no byte-order mark, ASCII shows as every other byte being zero.
  if (a && c && b === 0 && d === 0) return 'utf-16le';
  if (b && d && a === 0 && c === 0) return 'utf-16be';
  return undefined;
}

const withoutUtf8Mark = (bytes: Uint8Array): Uint8Array =>
  bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Latin-1. */
function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const body = withoutUtf8Mark(bytes);
  const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });
  const text = utf8.decode(body);
  if (!text.includes('\ufffd')) return text;

  const latin1 = new TextDecoder('windows-1252').decode(body);
  if (body.length > MAX_MIXED_BYTES) return latin1;
  // Old Latin-1 prose must not garble a path that was added later in UTF-8.
  return latin1.replace(/\P{ASCII}{2,}/gu, (run, offset: number) => {
    const decoded = utf8.decode(body.subarray(offset, offset + run.length));
    return decoded.includes('\ufffd') ? run : decoded;
  });
}

export type TextPieces = readonly string[] | Generator<string>;

/** The text of `decodeText`, in pieces that are decoded as they are taken. A long one is never in memory as a whole. */
export function* textPiecesOf(bytes: Uint8Array): Job<TextPieces> {
  if (bytes.length <= MAX_MIXED_BYTES) return [decodeText(bytes)];
  const utf16 = utf16Encoding(bytes);
  if (utf16) return decodePieces(bytes, utf16);
  const body = withoutUtf8Mark(bytes);
  for (const piece of decodePieces(body, 'utf-8')) {
    if (piece.includes('\ufffd')) return decodePieces(body, 'windows-1252');
    yield;
  }
  return decodePieces(body, 'utf-8');
}

export function* decodeInSteps(bytes: Uint8Array): Job<string> {
  const pieces = [];
  for (const piece of yield* textPiecesOf(bytes)) {
    pieces.push(piece);
    yield;
  }
  return pieces.join('');
}

function* decodePieces(bytes: Uint8Array, encoding: string): Generator<string> {
  const decoder = new TextDecoder(encoding);
  for (let start = 0; start < bytes.length; start += BYTES_IN_STEP) {
    const end = start + BYTES_IN_STEP;
    yield decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length });
  }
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
