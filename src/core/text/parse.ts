// The syntax of text kernels, from NAIF's Kernel Required Reading.

import { KernelError } from '../base/errors';
import { formatBytes, formatCount, printable, quote } from '../base/format';
import type { Job } from '../base/job';
import { CSPICE_HOLDS, LIMITS } from '../base/limits';
import { decodeInSteps } from './decode';
import { characterHint, refuseAt } from './refusal';
import { numberOf, numberWithEmptyExponent, readDateValue } from './values';

export interface Assignment {
  name: string;
  /** Whether it is written with `+=`. */
  append: boolean;
  /** There is at least one value. */
  values: number[] | string[];
  /** The line of the name, counted from 1. */
  line: number;
  /** The line of each value, for a list of strings that spans lines. */
  valueLines?: number[];
}

/** Some lines of a file: the first of them, and how many there are. */
export interface LineCount {
  first: number;
  count: number;
}

export interface TextKernel {
  path: string;
  /** Such as "KPL/PCK". */
  idWord: string | undefined;
  assignments: Assignment[];
  /** The data lines that are longer than SPICE reads. */
  longLines?: LineCount;
  /** The data and marker lines with a blank that SPICE does not know: a no-break space, or a byte-order mark. */
  oddBlanks?: LineCount;
  /** The lines on which a string has no closing quote, and so runs to the end of the line. */
  openQuotes?: LineCount;
  /** The lines of numbers whose exponent has no digits. */
  emptyExponents?: LineCount;
  /** The last line, if it holds data and has no line end. */
  unterminatedLine?: number;
}

/** An assignment whose values are still being read. */
interface OpenAssignment extends Omit<Assignment, 'values' | 'valueLines'> {
  numbers: number[];
  strings: string[];
  stringLines: number[];
  isList: boolean;
}

/** Bounds the memory that a file of tiny assignments takes. SPICE itself holds 26,003 variables. */
const MAX_ASSIGNMENTS = 4_000_000;
const STEPS_BETWEEN_YIELDS = 2000;

const ID_WORD = /^\s*(KPL\/[A-Z]+)/;
const MARKER = /^[\s\u200b]*\\begin(data|text)[\s\u200b]*$/;
const ODD_BLANK = /[^\S \t\r\n]|\u200b/;
const SEPARATORS = /[\s,]*/y;
const WORD = /[^\s,()=']+/y;
const OPERATOR = /\s*(\+?=)\s*(\(?)/y;
const ASSIGNMENT_AHEAD = /[^\s,()=']+\s*\+?=/y;

const hasOddBlank = (line: string): boolean => ODD_BLANK.test(line) && ODD_BLANK.test(line.replace(/'[^']*'/g, ''));

/** Reads data lines, a name or a value at each step, so that even one huge line can be interrupted. */
class DataReader {
  readonly assignments: Assignment[] = [];
  openQuotes?: LineCount;
  emptyExponents?: LineCount;
  private draft: OpenAssignment | undefined;
  private text = '';
  private line = 0;
  private column = 0;
  private isEnded = true;

  constructor(private readonly path: string) {}

  startLine(text: string, line: number, isEnded: boolean): void {
    this.isEnded = isEnded;
    this.text = text;
    this.line = line;
    this.column = 0;
  }

  /** Returns whether the line has more. */
  step(): boolean {
    this.take(SEPARATORS);
    const { draft } = this;
    if (this.column >= this.text.length) {
      if (draft && !draft.isList) this.finish(draft);
      return false;
    }
    if (!draft) this.readName();
    else if (this.text[this.column] === ')') return this.closeList(draft);
    else if (this.text[this.column] === "'") this.readString(draft);
    else this.readNumber(draft);
    return true;
  }

  /** SPICE lets a list stay open. That is harmless before a \begintext, and otherwise the mark of a cut file. */
  endFile(inData: boolean): void {
    const { draft } = this;
    if (!draft) return;
    if (inData) throw this.refuse(`the file ends before the ) of ${draft.name}. It may be cut short.`, draft.line);
    this.finish(draft);
  }

  private refuse(problem: string, line = this.line): KernelError {
    return refuseAt({ path: this.path, line }, problem);
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.column;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): string {
    const start = this.column;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.column = pattern.lastIndex;
    return this.text.slice(start, this.column);
  }

  private readName(): void {
    let name = this.take(WORD);
    if (name.endsWith('+') && this.text[this.column] === '=') {
      name = name.slice(0, -1);
      this.column--;
    }
    const operator = this.peek(OPERATOR);
    if (!name || !operator) {
      const hint = characterHint(this.text) || ' Prose belongs after a line that holds only \\begintext.';
      throw this.refuse(`${quote(this.text.trim())} is not of the form NAME = VALUE.${hint}`);
    }
    if (/[^!-~]/.test(name)) throw this.refuse(`${quote(name)} cannot be a name.${characterHint(name)}`);
    if (name.length > CSPICE_HOLDS.name) {
      throw this.refuse(`the name ${quote(name)} has ${name.length} characters. SPICE allows ${CSPICE_HOLDS.name}.`);
    }
    this.column += operator[0].length;
    const append = operator[1] === '+=';
    this.draft = {
      name,
      append,
      line: this.line,
      numbers: [],
      strings: [],
      stringLines: [],
      isList: operator[2] === '(',
    };
  }

  private readString(draft: OpenAssignment): void {
    const { text } = this;
    let end = text.indexOf("'", this.column + 1);
    while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
    const written = text.slice(this.column + 1, end < 0 ? text.length : end);
    if (draft.numbers.length > 0)
      throw this.refuse(`${draft.name} mixes numbers with the text ${quote(written)}. Use one kind.`);
    if (end < 0) this.allowOpenQuote(written);
    if (written === '') throw this.refuse(`${draft.name} has an empty string, which SPICE refuses. Write ' ' instead.`);
    draft.strings.push(written.replaceAll("''", "'").replaceAll('\t', ' ').trimEnd());
    draft.stringLines.push(this.line);
    this.column = end < 0 ? text.length : end + 1;
  }

  /** SPICE ends such a string with its line, and kernels that missions have archived rely on that. */
  private allowOpenQuote(written: string): void {
    const hint = this.isEnded ? characterHint(written) : ' The file may be cut short.';
    if (hint) throw this.refuse(`the text ${quote(written)} lacks its closing quote.${hint}`);
    (this.openQuotes ??= { first: this.line, count: 0 }).count++;
  }

  private readNumber(draft: OpenAssignment): void {
    const start = this.column;
    const word = this.take(WORD);
    const date = word.startsWith('@') ? readDateValue(word.slice(1)) : undefined;
    const value = date && !date.flaw ? date.seconds : (numberOf(word) ?? this.allowEmptyExponent(word));
    if (value === undefined) {
      this.column = start;
      throw this.refuse(this.whyNoValue(draft, word || this.text[start]));
    }
    if (draft.strings.length > 0)
      throw this.refuse(`${draft.name} mixes text with the number ${quote(word)}. Use one kind.`);
    draft.numbers.push(value);
  }

  /** Published kernels have these too; but at the very end of a file, the digits may have been cut off. */
  private allowEmptyExponent(word: string): number | undefined {
    const value = this.isEnded ? numberWithEmptyExponent(word) : undefined;
    if (value !== undefined) (this.emptyExponents ??= { first: this.line, count: 0 }).count++;
    return value;
  }

  private whyNoValue({ name, line, isList }: OpenAssignment, word: string): string {
    if (this.peek(ASSIGNMENT_AHEAD)) {
      const remedy = isList ? `Close the list from line ${line} with ).` : 'Give each assignment a line of its own.';
      return `${quote(word)} begins inside the values of ${name}. ${remedy}`;
    }
    const hint = characterHint(word);
    return word.startsWith('@')
      ? `${quote(word)} in ${name} is not a date.${hint || ' Write one like @2026-JAN-01/12:00, with a full year and no time scale.'}`
      : `${quote(word)} in ${name} is not a number.${hint || " Write one like -1.5D3, or put text in 'quotes'."}`;
  }

  /** SPICE ignores what follows the parenthesis, which would drop a second assignment without a word. */
  private closeList(draft: OpenAssignment): boolean {
    this.finish(draft);
    this.column++;
    this.take(SEPARATORS);
    if (this.peek(ASSIGNMENT_AHEAD)) {
      throw this.refuse(`SPICE would ignore the assignment after ${draft.name}. Give it a line of its own.`);
    }
    return false;
  }

  private finish({ name, append, line, numbers, strings, stringLines }: OpenAssignment): void {
    if (numbers.length + strings.length === 0) {
      throw this.refuse(`${name} has no value. Put one, or a list in ( ), after the = on the same line.`, line);
    }
    if (this.assignments.length === MAX_ASSIGNMENTS) {
      const message = `${printable(this.path)} has more than ${formatCount(MAX_ASSIGNMENTS)} assignments. Split it.`;
      throw new KernelError('over-limit', message, { path: this.path, line });
    }
    // The copy sheds the spare room that a growing array keeps.
    const assignment: Assignment = { name, append, values: (numbers.length > 0 ? numbers : strings).slice(), line };
    if ((stringLines.at(-1) ?? line) > line) assignment.valueLines = stringLines;
    this.assignments.push(assignment);
    this.draft = undefined;
  }
}

/** Unlike SPICE, this cuts neither lines at 132 characters nor strings at 80. */
export function* parseTextKernel(bytes: Uint8Array, path: string): Job<TextKernel> {
  if (bytes.length > LIMITS.textBytes) {
    const sizes = `${formatBytes(bytes.length)}, and a text kernel may have ${formatBytes(LIMITS.textBytes)}`;
    throw new KernelError('over-limit', `${printable(path)} has ${sizes}. Split it.`, { path });
  }
  const text = yield* decodeInSteps(bytes);
  const reader = new DataReader(path);
  const kernel: TextKernel = { path, idWord: ID_WORD.exec(text)?.[1], assignments: reader.assignments };
  const lineEnd = /\r\n?|\n/g;
  let inData = false;
  let steps = 0;
  for (let start = 0, line = 1; start < text.length; line++) {
    const isEnded = lineEnd.test(text);
    const end = isEnded ? lineEnd.lastIndex : text.length;
    const whole = text.slice(start, end);
    const content = whole.trimEnd();
    const marker = MARKER.exec(content);
    if (marker) inData = marker[1] === 'data';
    const data = inData && !marker ? content : '';
    if (data.length > CSPICE_HOLDS.line) (kernel.longLines ??= { first: line, count: 0 }).count++;
    const followsMark = line === 1 && inData && bytes[0] === 0xef;
    if (followsMark || ((marker || inData) && hasOddBlank(whole)))
      (kernel.oddBlanks ??= { first: line, count: 0 }).count++;
    if (data && !isEnded) kernel.unterminatedLine = line;
    reader.startLine(data, line, isEnded);
    do {
      if (++steps % STEPS_BETWEEN_YIELDS === 0) yield start / text.length;
    } while (reader.step());
    start = end;
  }
  reader.endFile(inData);
  return { ...kernel, openQuotes: reader.openQuotes, emptyExponents: reader.emptyExponents };
}
