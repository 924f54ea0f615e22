// The core's places and texts, as VS Code takes them. The core counts lines and columns from 1.
import * as vscode from 'vscode';
import { printable } from '../../core/base/format';
import type { TextSpan } from '../../core/text/problems';
import type { Problem } from '../../core/tools/health/text/problem-list';
import type { Cursor } from '../../core/tools/language/document';
import type { Explanation } from '../../core/tools/language/hover';

export const rangeOf = ({ line, column, length }: TextSpan): vscode.Range =>
  new vscode.Range(line - 1, column - 1, line - 1, column - 1 + length);

export const cursorAt = (document: vscode.TextDocument, { line, character }: vscode.Position): Cursor => ({
  line: line + 1,
  column: character + 1,
  lineText: document.lineAt(line).text,
});

export function diagnosticOf(problem: Problem): vscode.Diagnostic {
  const { Error, Warning, Information } = vscode.DiagnosticSeverity;
  const severity = { error: Error, warning: Warning, info: Information }[problem.severity];
  const diagnostic = new vscode.Diagnostic(rangeOf(problem), problem.message, severity);
  return Object.assign(diagnostic, { code: problem.code, source: 'spice-kernel' });
}

/** `appendText` would do, but its no-break spaces keep a long sentence from wrapping. */
const escaped = (text: string): string => printable(text).replace(/[!-/:-@[-`{-~]/g, '\\$&');

export function hoverOf({ title, paragraphs, span }: Explanation): vscode.Hover {
  const text = [`**${escaped(title.trim())}**`, ...paragraphs.map(escaped)].join('\n\n');
  return new vscode.Hover(new vscode.MarkdownString(text), rangeOf(span));
}
