// The assignments in the data of a text kernel, from NAIF's Kernel Required Reading. After a fault the reader goes on,
// so that one pass finds them all.

import { quote } from '../base/format';
import { CSPICE_HOLDS } from '../base/limits';
import { formatEpoch, hasDate } from '../time/format';
import { characterHint, plainCharactersFix, type TextProblem, type TextSpan } from './problems';
import { numberOf, numberWithEmptyExponent, numberWithEmptyMantissa, readDateValue } from './values';

/** One assignment as it is written. Its span is that of its name. */
export interface Statement extends TextSpan {
  name: string;
  /** Whether it is written with `+=`. */
  append: boolean;
  /** Whether its values are in parentheses. */
  isList: boolean;
  lastLine: number;
  /** In a sound statement, exactly one of these two has values. */
  numbers: number[];
  strings: string[];
  /** Where each string is, with its quotes. */
  stringSpans: TextSpan[];
  isSound: boolean;
}

export type SyntaxProblem = TextProblem<
  'bad-text-kernel' | 'open-quote' | 'empty-exponent' | 'rounded-date' | 'ignored-text' | 'text-portability'
>;

export interface StatementListener {
  statement(statement: Statement): void;
  problem(problem: SyntaxProblem): void;
}

const SEPARATORS = /[\s,]*/y;
const WORD = /[^\s,()=']+/y;
/** Text in quotes that SPICE does not know is one fault, however many words it has. */
const MISQUOTED = /["\u2018-\u201f\u00b4][^"'\u2018-\u201f\u00b4]{0,200}["'\u2018-\u201f\u00b4]/y;
const OPERATOR = /[\s,]*(\+?=)[\s,]*(\(?)/y;
const ASSIGNMENT_AHEAD = /[^\s,()=']+\s*\+?=/y;
const VALUE_AHEAD = /[+-]?\.?\d|['@]/y;
const NUMBER_AHEAD = /\)|(?:[+-]?\.?\d[\d.DE+-]*|@[^\s,()=']+)(?=[\s,)]|$)/iy;
const STRING_AHEAD = /[)']/y;
/** SPICE leaves these off the end of a string that has no closing quote. */
const DELIMITERS = ' \t,()=';
const LOOKS_LIKE_VALUES = /^\s*(?:[+-]?\.?\d|['@(),])[^=]*$/;

const dateText = (seconds: number): string =>
  hasDate(seconds) ? formatEpoch(seconds, 'TDB', { digits: 0 }).replace('T00:00:00', '') : `${seconds} s`;

/** Reads data lines, a name or a value at each step, so that even one huge line can be interrupted. */
export class StatementReader {
  /** How many values have been read, in all statements. */
  numberCount = 0;
  stringCount = 0;
  private open: Statement | undefined;
  private isMixed = false;
  /** After a statement that could not begin, the values on the next lines are no faults of their own. */
  private isSkipping = false;
  private text = '';
  private line = 0;
  private at = 0;
  private hasLineEnd = true;

  constructor(private readonly listener: StatementListener) {}

  startLine(text: string, line: number, hasLineEnd: boolean): void {
    this.text = text;
    this.line = line;
    this.hasLineEnd = hasLineEnd;
    this.at = 0;
    if (!this.open && hasLineEnd && text.endsWith(',') && !/[^\s,]/.test(text))
      this.warn(
        'text-portability',
        this.spanFrom(0, text.length),
        'CSPICE rejects a comma outside an assignment. Remove it.',
      );
  }

  /** Returns whether the line has more. */
  step(): boolean {
    this.take(SEPARATORS);
    const { open } = this;
    if (open && this.isAtFarRemark(open)) this.at = this.text.length;
    if (this.at >= this.text.length) {
      if (open && !open.isList) this.finish(open);
      return false;
    }
    if (!open) return this.readName();
    if (this.text[this.at] === ')') return this.closeList(open);
    if (this.text[this.at] === "'") this.readString(open);
    else this.readNumber(open);
    return true;
  }

  /** SPICE lets a list stay open. That is harmless before a \begintext, but in mid-line it is the mark of a cut file. */
  endFile(inData: boolean): void {
    const { open } = this;
    if (!open) return;
    const problem = `The file ends before the ) of ${open.name}. It may be cut short.`;
    if (inData && this.hasLineEnd)
      this.warn('text-portability', open, `${problem} As in CSPICE, the values so far count.`);
    else if (inData) this.fail(open, problem);
    this.finish(open);
  }

  /** SPICE never sees the end of a long line. Values there are read all the same, but other text is no fault. */
  private isAtFarRemark({ numbers, strings }: Statement): boolean {
    if (this.at < CSPICE_HOLDS.line || numbers.length + strings.length === 0) return false;
    return !this.peek(numbers.length > 0 ? NUMBER_AHEAD : STRING_AHEAD);
  }

  private spanFrom(start: number, end = this.at): TextSpan {
    return { line: this.line, column: start + 1, length: end - start };
  }

  private fail(span: TextSpan, message: string): void {
    if (this.open) this.open.isSound = false;
    // SPICE drops a last line that has no line end, and with it any fault of a statement that begins there.
    const isDropped = !this.hasLineEnd && (this.open?.line ?? span.line) === this.line;
    if (isDropped)
      return this.warn(
        'ignored-text',
        span,
        `${message} As in CSPICE, this last line is ignored, since it has no line end.`,
      );
    this.report('bad-text-kernel', 'error', span, message);
  }

  private warn(code: SyntaxProblem['code'], span: TextSpan, message: string): void {
    this.report(code, 'warning', span, message);
  }

  private report(
    code: SyntaxProblem['code'],
    severity: SyntaxProblem['severity'],
    span: TextSpan,
    message: string,
  ): void {
    const { line, column, length } = span;
    const written = line === this.line ? this.text.slice(column - 1, column - 1 + length) : '';
    this.listener.problem({ code, severity, message, line, column, length, fix: plainCharactersFix(span, written) });
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): string {
    const start = this.at;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private readName(): boolean {
    const { text, line, at: start } = this;
    let name = this.take(WORD);
    if (name.endsWith('+') && text[this.at] === '=') {
      name = name.slice(0, -1);
      this.at--;
    }
    const operator = this.peek(OPERATOR);
    if (!name || !operator) {
      const hint = characterHint(text) || ' Prose belongs after a line that holds only \\begintext.';
      if (!this.isSkipping || !LOOKS_LIKE_VALUES.test(text))
        this.fail(this.spanFrom(start, text.length), `${quote(text.trim())} is not of the form NAME = VALUE.${hint}`);
      this.isSkipping = true;
      return false;
    }
    this.at += operator[0].length;
    this.isSkipping = this.isMixed = false;
    const open = (this.open = {
      name,
      line,
      column: start + 1,
      length: name.length,
      append: operator[1] === '+=',
      isList: operator[2] === '(',
      lastLine: line,
      numbers: [],
      strings: [],
      stringSpans: [],
      isSound: true,
    });
    if (/[^!-~]/.test(name)) this.fail(open, `${quote(name)} cannot be a name.${characterHint(name)}`);
    else if (name.length > CSPICE_HOLDS.name)
      this.fail(open, `The name ${quote(name)} has ${name.length} characters. SPICE allows ${CSPICE_HOLDS.name}.`);
    return true;
  }

  private readString(open: Statement): void {
    const { text, at: start } = this;
    let end = text.indexOf("'", start + 1);
    while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
    let last = end < 0 ? text.length : end;
    while (end < 0 && DELIMITERS.includes(text[last - 1])) last--;
    const written = text.slice(start + 1, last);
    this.at = end < 0 ? text.length : end + 1;
    open.lastLine = this.line;
    const span = this.spanFrom(start);
    if (open.numbers.length > 0)
      return this.failMixed(span, `${open.name} mixes numbers with the text ${quote(written)}.`);
    if (end < 0) this.allowOpenQuote(open, span, written);
    else if (written === '')
      this.fail(span, `${open.name} has an empty string, which SPICE rejects. Write ' ' instead.`);
    open.strings.push(written.replaceAll("''", "'").replaceAll('\t', ' ').trimEnd());
    open.stringSpans.push(span);
    this.stringCount++;
  }

  /** SPICE ends such a string with its line, and kernels that missions have archived rely on that. */
  private allowOpenQuote(open: Statement, span: TextSpan, written: string): void {
    const hint = this.hasLineEnd ? characterHint(written) : ' The file may be cut short.';
    const problem = `The text ${quote(written)} lacks its closing quote.${hint}`;
    if (!this.hasLineEnd || written === '') {
      this.fail(span, problem);
      if (this.text.endsWith(')')) open.isList = false;
    } else if (written.length === 1) {
      this.warn('text-portability', span, `${problem} CSPICE rejects the file for that; add the quote.`);
    } else {
      const opening = hint ? problem : 'A string has no closing quote.';
      const message = `${opening} As in CSPICE, it takes the rest of the line; add the quote where it should end.`;
      this.warn('open-quote', span, message);
    }
  }

  private failMixed(span: TextSpan, problem: string): void {
    if (!this.isMixed) this.fail(span, `${problem} Use one kind.`);
    this.isMixed = true;
  }

  private readNumber(open: Statement): void {
    const start = this.at;
    const word = this.take(WORD);
    const value = word.startsWith('@')
      ? this.dateOf(open, word, start)
      : (numberOf(word) ?? this.allowPartOfNumber(word, start));
    if (value === undefined) {
      this.at = start;
      return this.skipNonValue(open);
    }
    open.lastLine = this.line;
    if (open.strings.length > 0)
      return this.failMixed(this.spanFrom(start), `${open.name} mixes text with the number ${quote(word)}.`);
    open.numbers.push(value);
    this.numberCount++;
  }

  private dateOf({ name }: Statement, word: string, start: number): number | undefined {
    const date = readDateValue(word.slice(1));
    if (date?.flaw) {
      const advice = 'Write the one that is meant, with a full year, like @2026-JAN-01/12:00.';
      const reading = `As in CSPICE, it is taken for ${dateText(date.seconds)}`;
      this.warn(
        'rounded-date',
        this.spanFrom(start),
        `${quote(word)} in ${name} is not a date: ${date.flaw}. ${reading}. ${advice}`,
      );
    } else if (date?.isDayRounded) {
      const message = `${quote(word)} has a fraction of a day. As in CSPICE, it is rounded to ${dateText(date.seconds)}; write a time of day instead, like @2026-JAN-01/12:00.`;
      this.warn('rounded-date', this.spanFrom(start), message);
    }
    return date?.seconds;
  }

  /** Published kernels have these too; but at the very end of a file, the digits may have been cut off. */
  private allowPartOfNumber(word: string, start: number): number | undefined {
    if (!this.hasLineEnd || this.peek(OPERATOR)) return undefined;
    const bare = numberWithEmptyMantissa(word);
    const value = bare ?? numberWithEmptyExponent(word);
    if (value === undefined) return undefined;
    const message =
      bare === undefined
        ? `${quote(word)} has no digits after its D or E. As in CSPICE, the exponent is taken as 0; write the one that is meant.`
        : `${quote(word)} has no digits before its D or E. As in CSPICE, it is a value of its own, ${bare}; write the one that is meant.`;
    this.warn('empty-exponent', this.spanFrom(start), message);
    return value;
  }

  private skipNonValue(open: Statement): void {
    const { name, line, isList } = open;
    const start = this.at;
    const beginsStatement = this.peek(ASSIGNMENT_AHEAD);
    const word = (!beginsStatement && this.take(MISQUOTED)) || this.take(WORD) || this.text[this.at++];
    const span = this.spanFrom(start);
    if (beginsStatement) {
      const remedy = isList ? `Close the list from line ${line} with ).` : 'Give each assignment a line of its own.';
      this.fail(span, `${quote(word)} begins inside the values of ${name}. ${remedy}`);
      this.finish(open);
      this.at = start;
      return;
    }
    open.lastLine = this.line;
    const hint = characterHint(word);
    this.fail(
      span,
      word.startsWith('@')
        ? `${quote(word)} in ${name} is not a date.${hint || ' Write one like @2026-JAN-01/12:00, with a full year and no time scale.'}`
        : `${quote(word)} in ${name} is not a number.${hint || " Write one like -1.5D3, or put text in 'quotes'."}`,
    );
    // The words of a remark are one fault.
    if (/^[\p{L}#!%;/*]/u.test(word)) this.take(/(?:\s+\p{L}[^\s,()=']*(?=[\s,)]|$)(?!\s*\+?=))*/uy);
  }

  /** SPICE ignores what follows the parenthesis, which would drop a second assignment without a word. */
  private closeList(open: Statement): boolean {
    open.lastLine = this.line;
    this.finish(open);
    this.at++;
    this.take(SEPARATORS);
    const rest = this.spanFrom(this.at, this.text.length);
    if (this.peek(ASSIGNMENT_AHEAD))
      this.warn(
        'ignored-text',
        rest,
        `SPICE ignores an assignment after the ) of ${open.name}. Give it a line of its own.`,
      );
    else if (this.peek(VALUE_AHEAD))
      this.warn(
        'ignored-text',
        rest,
        `This follows the ) of ${open.name}, so SPICE ignores it. Move it into the list, or remove it.`,
      );
    return false;
  }

  private finish(open: Statement): void {
    if (open.isSound && open.numbers.length + open.strings.length === 0) {
      this.fail(open, `${open.name} has no value. Put one, or a list in ( ), after the = on the same line.`);
      this.isSkipping = true;
    }
    this.open = undefined;
    this.listener.statement(open);
  }
}
