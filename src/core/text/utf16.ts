/** The kind of UTF-16 that a file's first four bytes show, if any. */
export function utf16Encoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // With no byte-order mark, ASCII shows as every other byte being zero.
  if (a && c && b === 0 && d === 0) return 'utf-16le';
  if (b && d && a === 0 && c === 0) return 'utf-16be';
  return undefined;
}
