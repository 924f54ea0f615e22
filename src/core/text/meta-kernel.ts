// Reads and writes meta-kernels, which list other kernels. NAIF's Kernel Required Reading specifies them.

import { KernelError } from '../base/errors';
import { countOf, formatCount, printable, quote } from '../base/format';
import { CSPICE_HOLDS, LIMITS } from '../base/limits';
import { isText, type TextKernel } from './parse';
import { errorAt, type TextSpan } from './problems';

/** A string of a meta-kernel, joined from all the pieces that continue it. */
export interface ListedString {
  /** As written, with its symbols. */
  text: string;
  line: number;
  /** Where each piece is, with its quotes. */
  spans: TextSpan[];
}

export interface MetaKernelEntry extends ListedString {
  /** The listed path, with its symbols replaced. */
  path: string;
  /** The first entry of PATH_VALUES that it used, as written. */
  pathValue?: string;
}

export interface MetaKernel {
  /** The entries of PATH_VALUES, with continued strings joined. */
  pathValues: string[];
  /** The entries of PATH_SYMBOLS. */
  symbols: string[];
  entries: MetaKernelEntry[];
}

/** SPICE removes these from the pool once it has loaded a meta-kernel. */
export const META_KERNEL_VARIABLES: readonly string[] = ['KERNELS_TO_LOAD', 'PATH_SYMBOLS', 'PATH_VALUES'];

const MAX_PATH_LENGTH = 4096;
const INDENT = '   ';

/** As in SPICE, a variable that holds numbers has none. */
export function stringsOf({ assignments }: TextKernel, variable: string): ListedString[] {
  const assignment = assignments.find(({ name }) => name === variable);
  if (!assignment) return [];
  const { values, line, stringSpans = [] } = assignment;
  if (!isText(values)) return [];
  return values.map((text, i) => ({ text, line: stringSpans[i]?.line ?? line, spans: stringSpans.slice(i, i + 1) }));
}

/** A string that ends in + goes on in the next. */
export function joinContinued(items: ListedString[]): ListedString[] {
  const joined: ListedString[] = [];
  let continues = false;
  for (const { text, line, spans } of items) {
    if (!continues) joined.push({ text: '', line, spans: [] });
    joined[joined.length - 1].spans.push(...spans);
    continues = text.endsWith('+');
    joined[joined.length - 1].text += continues ? text.slice(0, -1) : text;
  }
  return joined;
}

/** The longest symbol wins. A $ that begins none stays, as in SPICE. */
function symbolAt(text: string, start: number, symbols: ReadonlyMap<string, string>): string | undefined {
  for (let end = Math.min(text.length, start + CSPICE_HOLDS.string); end > start; end--) {
    if (symbols.has(text.slice(start, end))) return text.slice(start, end);
  }
  return undefined;
}

function expand(
  listed: ListedString,
  symbols: ReadonlyMap<string, string>,
  remap: Record<string, string>,
): MetaKernelEntry {
  const { text } = listed;
  const entry: MetaKernelEntry = { ...listed, path: '' };
  let copied = 0;
  for (
    let dollar = text.indexOf('$');
    dollar >= 0 && dollar < MAX_PATH_LENGTH;
    dollar = text.indexOf('$', Math.max(copied, dollar + 1))
  ) {
    const symbol = symbolAt(text, dollar + 1, symbols);
    if (symbol === undefined) continue;
    const value = symbols.get(symbol) ?? '';
    entry.path += text.slice(copied, dollar) + (Object.hasOwn(remap, value) ? remap[value] : value);
    entry.pathValue ??= value;
    copied = dollar + 1 + symbol.length;
    if (entry.path.length > MAX_PATH_LENGTH) break;
  }
  entry.path += text.slice(copied);
  return entry;
}

/** The path of each symbol. Of two equal symbols, the first counts. */
export function symbolsOf(kernel: TextKernel): Map<string, string> {
  const values = joinContinued(stringsOf(kernel, 'PATH_VALUES'));
  const names = stringsOf(kernel, 'PATH_SYMBOLS').slice(0, values.length);
  return new Map(names.map(({ text }, index) => [text, values[index].text] as const).reverse());
}

export const withoutSymbols = (text: string, symbols: ReadonlyMap<string, string>): string =>
  expand({ text, line: 0, spans: [] }, symbols, {}).path;

/** The files that a text kernel lists, if it lists any. `remap` replaces entries of PATH_VALUES. */
export function readMetaKernel(kernel: TextKernel, remap: Record<string, string> = {}): MetaKernel | undefined {
  const { path } = kernel;
  const files = joinContinued(stringsOf(kernel, 'KERNELS_TO_LOAD'));
  if (files.length === 0) return undefined;
  if (files.length > LIMITS.kernelsInSet) {
    const counts = `${formatCount(files.length)} kernels, and a set may have ${formatCount(LIMITS.kernelsInSet)}`;
    throw new KernelError('over-limit', `${printable(path)} lists ${counts}. Split it.`, { path });
  }
  const names = stringsOf(kernel, 'PATH_SYMBOLS');
  const pathValues = joinContinued(stringsOf(kernel, 'PATH_VALUES')).map((item) => item.text);
  if (names.length > 0 && names.length !== pathValues.length) {
    const counts = `${countOf(names.length, 'symbol')}, and PATH_VALUES has ${countOf(pathValues.length, 'path')}`;
    throw errorAt({ path, line: names[0].line }, `PATH_SYMBOLS has ${counts}. Give one path for each symbol.`);
  }
  const symbols = symbolsOf(kernel);
  const entries = files.map((file) => {
    const entry = expand(file, symbols, remap);
    if (entry.path.trim() !== '' && entry.path.length <= MAX_PATH_LENGTH) return entry;
    const problem =
      entry.path.length > MAX_PATH_LENGTH ? `of more than ${MAX_PATH_LENGTH} characters` : 'that is blank';
    throw errorAt({ path, line: file.line }, `KERNELS_TO_LOAD has a path ${problem}. Correct or remove it.`);
  });
  return { pathValues, symbols: [...symbols.keys()], entries };
}

const encoder = new TextEncoder();
/** CSPICE counts bytes, and UTF-8 gives an accented letter more than one. */
export const byteLength = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : encoder.encode(text).length);

function whyUnloadable(path: string): string | undefined {
  if (path === '') return 'is empty';
  if (/[\p{Cc}\p{Cs}]/u.test(path)) return 'has a control character';
  if (path !== path.trim()) return 'begins or ends with a blank';
  if (byteLength(path) > CSPICE_HOLDS.path) return `is longer than ${CSPICE_HOLDS.path} bytes`;
  return undefined;
}

/** Quoted pieces of a path, each short enough for a string and for a line. */
export function quotedPieces(path: string, isContinued = false): string[] {
  const pieces = [''];
  let bytes = 0;
  for (const character of path) {
    // A quote is written twice, which counts against the line.
    const size = character === "'" ? 2 : byteLength(character);
    if (bytes + size >= CSPICE_HOLDS.string) {
      pieces.push('');
      bytes = 0;
    }
    pieces[pieces.length - 1] += character;
    bytes += size;
  }
  // A path's own final + must not be taken for a continuation.
  if (path.endsWith('+') && !isContinued) pieces.push(' ');
  return pieces.map(
    (piece, index) => `'${piece.replaceAll("'", "''")}${isContinued || index < pieces.length - 1 ? '+' : ''}'`,
  );
}

/** A meta-kernel that loads these paths in order. It defines no symbols, so a $ in a path is only a character. */
export function writeMetaKernel(paths: string[]): string {
  if (paths.length === 0) throw new KernelError('bad-argument', 'A meta-kernel needs at least one kernel. Add one.');
  const lines = paths.flatMap((path) => {
    const problem = whyUnloadable(path);
    if (!problem) return quotedPieces(path);
    const message = `SPICE cannot load ${quote(path)} from a meta-kernel: the path ${problem}. Move or rename the file.`;
    throw new KernelError('bad-argument', message, { path });
  });
  if (lines.length > CSPICE_HOLDS.strings) {
    const counts = `${formatCount(lines.length)} strings, and SPICE holds ${formatCount(CSPICE_HOLDS.strings)}`;
    throw new KernelError('bad-argument', `These paths take ${counts}. Use fewer kernels or shorter paths.`);
  }
  return [
    'KPL/MK',
    '',
    'Kernels load in this order, and a later one wins. SPICE looks for a',
    'relative path from the working directory of the program.',
    '',
    '\\begindata',
    '',
    'KERNELS_TO_LOAD = (',
    lines.map((line) => INDENT + line).join('\n'),
    ')',
    '',
    '\\begintext',
    '',
  ].join('\n');
}
