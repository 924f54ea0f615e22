// Every problem that a text kernel shows by itself. The check and the text editor both get them from here.

import { attempt, KernelError } from '../../../base/errors';
import { asPart, type Job } from '../../../base/job';
import { type ByteSource, fileName, memorySource } from '../../../containers/byte-source';
import { KernelSet } from '../../../set/kernel-set';
import { type TextPieces, textPiecesOf } from '../../../text/decode';
import { type MetaKernel, readMetaKernel } from '../../../text/meta-kernel';
import { scanTextKernel, type TextKernel, type TextListener } from '../../../text/parse';
import type { FindingCollector } from '../collector';
import { checkKeywordForms } from './keyword-forms';
import { checkEncoding, checkLine, checkPoolSize, checkStrings, unendedLine } from './portability';
import { type Problem, ProblemList } from './problem-list';
import { ProseCheck } from './prose';
import { VariableCheck } from './variables';

export interface Examination {
  /** Without the statements that have a fault. */
  kernel: TextKernel;
  /** This kernel alone, for the names and frames that it defines. */
  set: KernelSet;
  meta?: MetaKernel;
  problems: Problem[];
}

export interface ExamineOptions {
  /** The first four bytes of the file, which tell its encoding. */
  head?: Uint8Array;
  /** What the text is known to give, if it has been loaded. */
  known?: TextKernel;
  listener?: Omit<TextListener, 'problem'>;
}

const BINARY_EXTENSION = /\.(bsp|spk|bpc|bc|bds|bes)$/i;
const MAX_UNREAD_NAMES = 10_000;

/** Rejects only a text that is over a limit. */
export function* examineText(
  text: TextPieces,
  path: string,
  { head, listener, known }: ExamineOptions = {},
): Job<Examination> {
  const problems = new ProblemList();
  const prose = new ProseCheck(problems);
  const unread = new Set<string>();
  let hasError = false;
  let unended: Problem | undefined;
  const kernel = yield* scanTextKernel(
    text,
    path,
    {
      problem(problem) {
        hasError ||= problem.severity === 'error';
        // A line end would turn a stray line, which CSPICE drops, into an error.
        if (problem.code === 'ignored-text' && problem.line === unended?.line) unended = undefined;
        problems.add(problem);
      },
      line(kind, content, line, hasLineEnd) {
        if (head && line === 1) checkEncoding(problems, head, content);
        checkLine(problems, kind, content, line);
        if (kind === 'data' && !hasLineEnd && content.trim() !== '') unended = unendedLine(content, line);
        prose.line(kind, content, line);
        listener?.line?.(kind, content, line, hasLineEnd);
      },
      statement(statement) {
        if (!statement.isSound && unread.size < MAX_UNREAD_NAMES) unread.add(statement.name);
        checkStrings(problems, statement);
        listener?.statement?.(statement);
      },
    },
    known,
  );
  yield;
  if (unended) problems.add(unended, 'end');
  prose.finish(kernel);
  yield* checkPoolSize(problems, kernel);
  if (kernel.assignments.length === 0 && !hasError) {
    const message =
      'The file sets no variables. Assignments count only after a line that holds \\begindata and nothing else.';
    problems.add({
      code: 'no-variables',
      severity: 'warning',
      message,
      line: 1,
      column: 1,
      length: kernel.idWord?.length ?? 0,
    });
  }
  yield;

  // A last line that is only ignored gives no error, so what it leaves missing must be reported.
  if (!hasError) unread.clear();
  const variables = new VariableCheck(problems, kernel, unread);
  const source = memorySource(path, new Uint8Array());
  const set = yield* KernelSet.of([{ content: 'text', format: 'text', path, source, text: kernel }]);
  const [{ error }] = set.members;
  if (error) variables.addKernelError(error);
  yield* variables.checkMeanings(set);
  yield* checkKeywordForms(problems, kernel, set);
  const outcome = attempt(() => readMetaKernel(kernel));
  const meta = outcome instanceof KernelError ? void variables.addKernelError(outcome) : outcome;
  if (meta) variables.checkEntries(meta);
  return { kernel, set, meta, problems: problems.list() };
}

/** Notes the problems of a text kernel as findings, and returns them. */
export function* checkText(findings: FindingCollector, source: ByteSource, known?: TextKernel): Job<Problem[]> {
  const extension = BINARY_EXTENSION.exec(fileName(source.path))?.[0];
  if (extension) {
    const message = `This is a text kernel, but ${extension} is the extension of a binary one. Rename it, or check that the right file was fetched.`;
    findings.note('text-kernel', 'warning', message);
  }
  const text = textPiecesOf(source.read(0, source.size));
  const { problems } = yield* asPart(examineText(text, source.path, { head: source.read(0, 4), known }), 0, 1);
  for (const { code, severity, message, line, column } of problems) {
    findings.note(code, severity, `Line ${line}, column ${column}: ${message}`, { line, column });
  }
  return problems;
}
