// Refusals that point to a line of a text kernel.

import { KernelError } from '../base/errors';
import { printable } from '../base/format';

/** A line of a text kernel, counted from 1. */
export interface FileLine {
  path: string;
  line: number;
}

export const refuseAt = ({ path, line }: FileLine, problem: string): KernelError =>
  new KernelError('bad-text-kernel', `${printable(path)}, line ${line}: ${problem}`, { path, line });

/** Names the first character that a word processor may have put in place of a plain one, as a sentence to append. */
export function characterHint(text: string): string {
  const [character] = /[^\s -~]/u.exec(text) ?? [];
  if (character === undefined) return text.startsWith('"') ? " Text goes in single quotes (')." : '';
  const code = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  if (/[\u2018-\u201f\u00b4]/.test(character)) return ` It has a curly quote (${code}); use a straight one (').`;
  if (/[\u2010-\u2015\u2212]/.test(character))
    return ` It has a typographic dash or minus (${code}); use a hyphen (-).`;
  return ` It has the character ${code}, which SPICE does not read; remove it.`;
}
