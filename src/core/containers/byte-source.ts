import type { About } from '../base/about';
import { printable } from '../base/format';

/** The bytes of one file, read on demand. */
export interface ByteSource {
  /** A path on disk, or the URI of a file that has none. */
  readonly path: string;
  readonly size: number;
  /** What the user said of it, if it is a foreign trajectory. */
  readonly about?: About;
  /** A fresh copy that owns its buffer; shorter than `length` at the end of the file. */
  read(offset: number, length: number): Uint8Array;
  /** Whether the file is no longer the one that was opened. */
  hasChanged?(): boolean;
  close(): void;
}

export function memorySource(path: string, bytes: Uint8Array): ByteSource {
  return {
    path,
    size: bytes.length,
    read: (offset, length) => new Uint8Array(bytes.subarray(offset, offset + length)),
    close: () => undefined,
  };
}

/** A scheme has two letters or more; a Windows drive has one. */
export const isUri = (path: string): boolean => /^\w[\w+.-]+:/.test(path);

/** The last part of a path or URI. */
export function fileName(path: string): string {
  const lastPart = (text: string): string =>
    text.slice(Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\')) + 1) || text;
  if (!isUri(path)) return lastPart(path);
  const name = lastPart(path.replace(/[?#].*/s, ''));
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

const UTF8 = new TextDecoder();

/** A file's name, for a message. */
export const shownName = (path: string): string => printable(fileName(path));

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  // The decoder is several times faster on long text, and gives the same if every byte is ASCII.
  const text = bytes.length > 64 ? UTF8.decode(bytes) : '';
  const isAscii = text.length === bytes.length && !text.includes('\ufffd');
  return isAscii ? text : String.fromCharCode.apply(null, bytes as unknown as number[]);
}

/** Fortran pads text with blanks, and other writers with NULs. */
const isPadding = (code: number): boolean => code === 0x20 || code === 0;

export function unpadded(text: string, start = 0, end = text.length): string {
  end = Math.min(end, text.length);
  while (end > start && isPadding(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
