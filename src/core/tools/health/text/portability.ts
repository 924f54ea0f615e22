// What is read here in full, but that CSPICE would cut, drop or reject.

import { formatCount, printable } from '../../../base/format';
import type { Job } from '../../../base/job';
import { CSPICE_HOLDS } from '../../../base/limits';
import { utf16Encoding } from '../../../text/decode';
import { byteLength } from '../../../text/meta-kernel';
import { isText, type LineKind, type TextKernel } from '../../../text/parse';
import { PATH_VARIABLES, pathEdits } from '../../../text/path-edits';
import { codePointOf, plainCharactersFix, spanOf, type TextFix, type TextSpan } from '../../../text/problems';
import type { Statement } from '../../../text/statements';
import type { Problem, ProblemList } from './problem-list';

const VARIABLES_IN_STEP = 4096;
const ODD_BLANKS = /(?:[^\S \t]|\u200b)+/g;
const STRING = /'[^']*'?/g;

const warning = (span: TextSpan, message: string, fix?: TextFix): Problem => ({
  code: 'text-portability',
  severity: 'warning',
  ...spanOf(span),
  message,
  fix,
});

/** `head` is the first few bytes of the file as it is saved. */
export function checkEncoding(problems: ProblemList, head: Uint8Array, text: string): void {
  const span = { line: 1, column: 1, length: /^.{0,20}/.exec(text)?.[0].length ?? 0 };
  if (utf16Encoding(head)) {
    problems.add(warning(span, 'The file is in UTF-16, which CSPICE does not read. Save it as ASCII.'), 'encoding');
  } else if (head[0] === 0xef && /^[ \t]*\\begindata/.test(text)) {
    const message =
      'A byte-order mark comes before this \\begindata, so CSPICE skips its data. Save the file as ASCII.';
    problems.add(warning(span, message), 'encoding');
  }
}

export function checkLine(problems: ProblemList, kind: LineKind, text: string, line: number): void {
  if (kind === 'prose') return;
  if (text.search(ODD_BLANKS) >= 0) checkBlanks(problems, text, line);
  if (kind !== 'data') return;
  const data = text.trimEnd();
  if (byteLength(data) > CSPICE_HOLDS.line) {
    let kept = Math.min(data.length, CSPICE_HOLDS.line);
    while (byteLength(data.slice(0, kept)) > CSPICE_HOLDS.line) kept--;
    const message = `CSPICE reads ${CSPICE_HOLDS.line} bytes of a line, ${effectOfCut(data.slice(0, kept), data.slice(kept))}. Break the line.`;
    problems.add(warning({ line, column: kept + 1, length: data.length - kept }, message), 'line');
  }
}

function effectOfCut(kept: string, lost: string): string {
  if (/^[^']*=[\s,]*$/.test(kept) || (kept.trim() === '' && /^[^']*=/.test(lost)))
    return kept.trim() === '' ? 'so it loses this assignment' : 'so it finds no value here and rejects the file';
  const isInString = kept.split("'").length % 2 === 0;
  const isInValue = isInString ? !lost.startsWith("'") : /[^\s,()']$/.test(kept) && /^[^\s,()]/.test(lost);
  const closesList = (text: string): boolean => text.replace(STRING, '').includes(')');
  const effects = [
    isInValue && 'cuts a value short, and fails on it or uses a wrong one',
    !closesList(kept) &&
      closesList(kept + lost) &&
      'never sees the ), and rejects the file if another assignment follows',
  ].filter(Boolean);
  return effects.length > 0 ? `so it ${effects.join('; it also ')}` : 'and ignores this part';
}

/** For a last line of data that has no line end. */
export function unendedLine(text: string, line: number): Problem {
  const start = text.search(/\S/);
  const fix = { title: 'Add the final line end', edits: [{ line, column: text.length + 1, length: 0, text: '\n' }] };
  const message = 'The last line holds data and has no line end, so CSPICE drops it. Add a line end.';
  return warning({ line, column: start + 1, length: text.trimEnd().length - start }, message, fix);
}

/** One problem for a line, from its first odd blank to its last. Inside a string they are only characters. */
function checkBlanks(problems: ProblemList, text: string, line: number): void {
  const outside = text.slice(0, 1000).replace(STRING, (string) => "'".repeat(string.length));
  const runs = [...outside.matchAll(ODD_BLANKS)].map(({ index, 0: run }) => ({
    line,
    column: index + 1,
    length: run.length,
    run,
  }));
  if (runs.length === 0) return;
  const [first, last] = [runs[0], runs[runs.length - 1]];
  const edits = runs.flatMap((span) => plainCharactersFix(span, span.run)?.edits ?? []);
  const message = `This is an invisible character (${codePointOf(first.run)}), not a space, so CSPICE rejects the file or skips its data. Put a plain space in its place.`;
  const span = { ...first, length: last.column + last.length - first.column };
  problems.add(warning(span, message, { title: 'Replace invisible characters', edits }), 'blank');
}

export function checkStrings(problems: ProblemList, statement: Statement): void {
  const { name, strings, stringSpans } = statement;
  const isPath = PATH_VARIABLES.includes(name);
  strings.forEach((string, i) => {
    if (string.includes('\0')) {
      const message = `This string of ${printable(name)} has a NUL character, at which CSPICE cuts it. Remove that.`;
      problems.add(warning(stringSpans[i], message), 'string');
    }
    const bytes = byteLength(string);
    if (bytes <= CSPICE_HOLDS.string) return;
    const size = `${formatCount(bytes)} ${bytes === string.length ? 'characters' : 'bytes'}`;
    const remedy = isPath ? 'End it with a + and continue it in a second string.' : 'Shorten it.';
    const message = `This string of ${printable(name)} has ${size}, and CSPICE keeps the first ${CSPICE_HOLDS.string}. ${remedy}`;
    problems.add(warning(stringSpans[i], message, isPath ? continuationFix(statement, i) : undefined), 'string');
  });
}

function continuationFix(statement: Statement, index: number): TextFix {
  const string = statement.strings[index];
  const change = {
    spans: [statement.stringSpans[index]],
    text: string.replace(/\+$/, ''),
    isContinued: string.endsWith('+'),
  };
  return { title: 'Continue the path with +', edits: pathEdits([statement], [change]) };
}

/** CSPICE's pool has a fixed size, which all loaded text kernels share. */
export function* checkPoolSize(problems: ProblemList, { assignments }: TextKernel): Job<void> {
  const counts = { variables: 0, numbers: 0, strings: 0 };
  const count = (things: keyof typeof counts, more: number, span: TextSpan): void => {
    const limit = CSPICE_HOLDS[things];
    const hadRoom = counts[things] <= limit;
    if ((counts[things] += more) <= limit || !hadRoom) return;
    const message = `With this the file has more than ${formatCount(limit)} ${things}, which is all that CSPICE's pool holds, so CSPICE rejects the file. Leave out what you do not need.`;
    problems.add(warning(span, message), 'pool');
  };
  for (const assignment of assignments) {
    if (counts.variables % VARIABLES_IN_STEP === 0) yield;
    count('variables', 1, assignment);
    count(isText(assignment.values) ? 'strings' : 'numbers', assignment.values.length, assignment);
  }
}
