// What is wrong with a text kernel, and where. The check and the text editor show the same problems.

import { KernelError } from '../base/errors';
import { printable } from '../base/format';

/** A line of a text kernel, counted from 1. */
export interface FileLine {
  path: string;
  line: number;
}

/** Some characters of one line. Lines and columns count from 1, and a tab or an accented letter is one column. */
export interface TextSpan {
  line: number;
  column: number;
  length: number;
}

export interface TextEdit extends TextSpan {
  text: string;
}

export interface TextFix {
  title: string;
  edits: TextEdit[];
}

export interface TextProblem<Code extends string = string> extends TextSpan {
  code: Code;
  severity: 'error' | 'warning' | 'info';
  /** It names neither the file nor the line. */
  message: string;
  fix?: TextFix;
}

const prefixOf = ({ path, line }: FileLine): string => `${printable(path)}, line ${line}: `;

export const errorAt = ({ path, line }: FileLine, problem: string): KernelError =>
  new KernelError('bad-text-kernel', prefixOf({ path, line }) + problem, { path, line });

/** An error's message, without the file and line that `errorAt` put before it. */
export function problemIn({ message, details: { path = '', line = 0 } }: KernelError): string {
  return message.replace(prefixOf({ path, line }), '');
}

export const spanOf = ({ line, column, length }: TextSpan): TextSpan => ({ line, column, length });

const CURLY_QUOTE = /[\u2018-\u201f\u00b4]/g;
const DASH = /[\u2010-\u2015\u2212]/g;

export const codePointOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

/** Names the first character that a word processor may have put in place of a plain one, as a sentence to append. */
export function characterHint(text: string): string {
  const [character] = /[^\s -~]/u.exec(text) ?? [];
  if (character === undefined) return text.startsWith('"') ? " Text goes in single quotes (')." : '';
  const code = codePointOf(character);
  if (character.match(CURLY_QUOTE)) return ` It has a curly quote (${code}); use a straight one (').`;
  if (character.match(DASH)) return ` It has a typographic dash or minus (${code}); use a hyphen (-).`;
  return ` It has the character ${code}, which SPICE does not read; remove it.`;
}

/** Puts plain characters in place of the invisible and typographic ones in `text`, which lies at `span`. */
export function plainCharactersFix(span: TextSpan, text: string): TextFix | undefined {
  const visible = text.replace(/\p{Cf}|[^\P{Cc}\s]/gu, '').replace(/[^\S \t]/g, ' ');
  const plain = visible
    .replace(CURLY_QUOTE, "'")
    .replace(DASH, '-')
    .replace(/^"([^"']*)"$/, "'$1'");
  if (plain === text) return undefined;
  const title = plain === visible ? 'Replace invisible characters' : 'Use plain quotes and hyphens';
  return { title, edits: [{ ...spanOf(span), text: plain }] };
}
