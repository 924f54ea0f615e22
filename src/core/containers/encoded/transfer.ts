// NAIF's transfer format for a DAF, as "toxfr" writes it: one value on a line, with numbers in hexadecimal.
import type { KernelError } from '../../base/errors';
import { formatCount, quote } from '../../base/format';
import { asPart, type Job } from '../../base/job';
import { type ByteSource, unpadded } from '../byte-source';
import { FILE_RECORD_FIELDS } from '../daf/file-record';
import { boundsOf, type KernelKind, SUMMARY_BYTES, SUMMARY_INTEGERS } from '../daf/summaries';
import { storable } from '../daf/writer';
import { Contents } from './contents';
import { LineReader } from './lines';
import { type Decoded, Remarks } from './origin';

const BEGIN_COMMENTS = '~NAIF/SPC BEGIN COMMENTS~';
const END_COMMENTS = '~NAIF/SPC END COMMENTS~';
const DOUBLE = /^'([+-]?)([\dA-F]{1,32})\^([+-]?[\dA-F]{1,3})'$/i;
const INTEGER = /^'([+-]?[\dA-F]{1,8})'$/i;

/** An old ID word does not tell an SPK from a CK. Their summaries have one shape, and the reader tells them apart. */
const KINDS_BY_SHAPE = new Map<string, KernelKind>([
  ['DAF/SPK 2 6', 'SPK'],
  ['DAF/PCK 2 5', 'PCK'],
  ['DAF/CK 2 6', 'CK'],
  ['NAIF/DAF 2 6', 'SPK'],
  ['NAIF/DAF 2 5', 'PCK'],
]);

/** Powers of 4 from 4⁻³⁰⁰ to 4³⁰⁰, built by products, which are exact where `**` need not be. */
const MAX_POWER = 300;
const POWERS_OF_FOUR = new Float64Array(2 * MAX_POWER + 1).fill(1);
for (let i = 1; i <= MAX_POWER; i++) {
  POWERS_OF_FOUR[MAX_POWER + i] = POWERS_OF_FOUR[MAX_POWER + i - 1] * 4;
  POWERS_OF_FOUR[MAX_POWER - i] = POWERS_OF_FOUR[MAX_POWER - i + 1] / 4;
}

/** '-1A8^2' is −0.1A8₁₆ × 16². NaN for any other text. */
export function decodeDouble(text: string): number {
  const match = DOUBLE.exec(text);
  if (!match) return NaN;
  const [, sign, digits, exponent] = match;
  // Two factors, because the power of 16 alone may be too small for a double where the product is not.
  const factor = POWERS_OF_FOUR[MAX_POWER + parseInt(exponent, 16) - digits.length];
  const size = parseInt(digits, 16) * factor * factor;
  return sign === '-' ? -size : size;
}

/** The binary kernel that a transfer file encodes. */
export function* decodeTransferFile(source: ByteSource): Job<Decoded> {
  const lines = new LineReader(source);
  const reader = new TransferReader(lines);
  const contents = new Contents(lines);
  const header = reader.header();
  yield* asPart(reader.arrays(header.kind, contents), 0, 0.9);
  yield* asPart(reader.comments(contents), 0.9, 0.9);
  return { binary: yield* asPart(contents.toBinary(header), 0.9, 1), objects: [], remarks: reader.remarks.list };
}

class TransferReader {
  readonly remarks = new Remarks();
  private text = '';

  constructor(private readonly lines: LineReader) {}

  header(): { kind: KernelKind; idWord: string; internalName: string } {
    this.advance('the first line');
    const idWord = this.name('the ID word', FILE_RECORD_FIELDS.idWord.length);
    const [nd, ni] = [this.integer('ND'), this.integer('NI')];
    const kind = KINDS_BY_SHAPE.get(`${idWord} ${nd} ${ni}`);
    if (!kind) {
      const isKnown = [...KINDS_BY_SHAPE.keys()].some((shape) => shape.startsWith(`${idWord} `));
      throw isKnown
        ? this.lines.refusal('corrupt', `gives ND = ${nd} and NI = ${ni}, which ${idWord} never has. Get a fresh copy.`)
        : this.lines.refusal(
            'unsupported',
            `has the ID word ${quote(idWord)}. Only SPK, PCK and CK files are read.`,
            2,
          );
    }
    return { kind, idWord, internalName: this.name('the internal name', FILE_RECORD_FIELDS.internalName.length) };
  }

  *arrays(kind: KernelKind, contents: Contents): Job<void> {
    for (let number = 1; ; number++) {
      const total = `TOTAL_ARRAYS ${number - 1}`;
      const due = `BEGIN_ARRAY ${number} or ${total}`;
      if (this.advance(due).replace(/\s+/g, ' ') === total) return;
      const [, stated, count] = (/^BEGIN_ARRAY\s+(\d+)\s+(\d{1,10})$/.exec(this.text) ?? []).map(Number);
      if (stated !== number || count === 0) throw this.unexpected(due);
      const name = this.name(`the name of segment ${number}`, SUMMARY_BYTES);
      const [start, stop] = [this.double("the segment's start"), this.double("the segment's stop")];
      if (start > stop)
        throw this.lines.refusal(
          'corrupt',
          `stops a segment at ${stop}, before its start, ${start}. Get a fresh copy.`,
        );
      const integers = { body: 0, center: 0, frame: 0, type: 0, hasRates: 0, begin: 0, end: 0 };
      // The last two integers of a summary are addresses, which only a binary file has.
      for (const [key, label] of SUMMARY_INTEGERS[kind].slice(0, -2)) integers[key] = this.integer(`the ${label}`);
      const pieces = yield* this.words(count);
      const end = `END_ARRAY ${number} ${count}`;
      if (this.advance(end).replace(/\s+/g, ' ') !== end) throw this.unexpected(end);
      contents.addSegment({ name, ...boundsOf(kind, start, stop), ...integers }, pieces);
    }
  }

  *comments(contents: Contents): Job<void> {
    const { lines } = this;
    let line = lines.next();
    for (; line?.trim() === ''; line = lines.next()) if (lines.isPauseDue()) yield;
    if (line === undefined) return;
    this.text = line.trim();
    if (this.text !== BEGIN_COMMENTS) throw this.unexpected('the start of the comments, or the end of the file');
    for (line = lines.next(); line?.trim() !== END_COMMENTS; line = lines.next()) {
      if (line === undefined) throw this.cutShort('the end of the comments');
      contents.addComment(line.trimEnd());
      if (lines.isPauseDue()) yield;
    }
  }

  /** An array's words come in blocks, each after its count. */
  private *words(count: number): Job<Float64Array[]> {
    const pieces: Float64Array[] = [];
    for (let left = count; left > 0;) {
      const due = `the count of a block of up to ${formatCount(left)} words`;
      const length = /^\d{1,10}$/.test(this.advance(due)) ? Number(this.text) : 0;
      if (length === 0 || length > left) throw this.unexpected(due);
      left -= length;
      // In small pieces, so that a garbled count reserves no memory.
      for (let done = 0; done < length; done += 1024) {
        const piece = new Float64Array(Math.min(1024, length - done));
        for (let i = 0; i < piece.length; i++) piece[i] = this.double('a number');
        pieces.push(piece);
        if (this.lines.isPauseDue()) yield this.lines.progress;
      }
    }
    return pieces;
  }

  private advance(due: string): string {
    const line = this.lines.next();
    if (line === undefined) throw this.cutShort(due);
    return (this.text = line.trim());
  }

  private double(due: string): number {
    const value = decodeDouble(this.advance(due));
    if (Number.isFinite(value)) return value;
    throw this.unexpected(`${due}, such as '-1A8^2',`);
  }

  private integer(due: string): number {
    const value = parseInt(INTEGER.exec(this.advance(due))?.[1] ?? '', 16);
    if ((value | 0) === value) return value | 0;
    throw this.unexpected(`${due}, as a hexadecimal integer in quotes,`);
  }

  /** As "tobin" reads it: two quotes stand for one, and a lone one ends the name, although "toxfr" doubles none. */
  private name(due: string, maxLength: number): string {
    const [quoted, inside] = /^'((?:[^']|'')*)'/.exec(this.advance(due).slice(0, 4 * maxLength)) ?? [];
    const name = storable(unpadded(inside?.replaceAll("''", "'") ?? ''));
    if (!quoted || !this.text.endsWith("'") || name.length > maxLength)
      throw this.unexpected(`${due}, of up to ${maxLength} characters in quotes,`);
    if (quoted !== this.text) {
      const message = `The name ${quote(unpadded(this.text, 1, this.text.length - 1))} has a quote, and ends there, as it does in NAIF's "tobin". The data are not affected.`;
      this.remarks.add('bad-name', 'info', message, this.lines.number);
    }
    return name;
  }

  private unexpected(due: string): KernelError {
    if (this.lines.isUnended) return this.cutShort(due.replace(/,$/, ''));
    return this.lines.refusal('corrupt', `has ${quote(this.text)} where ${due} is due. Get a fresh copy.`);
  }

  private cutShort(due: string): KernelError {
    return this.lines.refusal('truncated', `is its last: the file is cut short before ${due}. Download it again.`);
  }
}
