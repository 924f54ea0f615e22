import { type ByteSource, fileName } from '../../containers/byte-source';
import { countOf, formatCount, printable, quote } from '../../base/format';
import type { Job } from '../../base/job';
import { CSPICE_HOLDS } from '../../base/limits';
import type { MetaKernel } from '../../text/meta-kernel';
import type { LineCount, TextKernel } from '../../text/parse';
import { formatDate, midnightOf } from '../../time/calendar';
import { BUILT_IN_LEAP_SECONDS, STEPS_VARIABLE } from '../../time/leap-seconds';
import { checkFrameNames } from './frame-names';
import type { FindingLocation, FindingCollector } from './collector';
import type { FindingCode } from './finding';

const BINARY_EXTENSION = /\.(bsp|spk|bpc|bc|bds|bes)$/i;
const VALUES_IN_STEP = 4096;

function report(findings: FindingCollector, topic: string, line: number, message: () => string): void {
  findings.add({
    code: 'text-portability',
    severity: 'warning',
    topic,
    describe: () => ({ line, message: message() }),
  });
}

/** What is read here in full, but that CSPICE would cut, drop or refuse. */
export function* checkText(findings: FindingCollector, source: ByteSource, text: TextKernel): Job<void> {
  const { assignments, unterminatedLine } = text;
  const extension = BINARY_EXTENSION.exec(fileName(source.path))?.[0];
  if (extension) {
    const message = `This is a text kernel, but ${extension} is the extension of a binary one. Rename it, or check that the right file was fetched.`;
    findings.note('text-kernel', 'warning', message);
  }
  if (assignments.length === 0) {
    const message =
      'The file sets no variables. Assignments count only after a line that holds \\begindata and nothing else.';
    findings.note('no-variables', 'warning', message);
  }
  const head = source.read(0, 2);
  if (head.includes(0) || head.includes(0xff)) {
    report(findings, 'encoding', 1, () => 'The file is in UTF-16, which CSPICE does not read. Save it as ASCII.');
  }
  checkLines(findings, text);
  checkLeapSeconds(findings, text);
  yield* checkFrameNames(findings, text);
  if (unterminatedLine) {
    const message = `Line ${unterminatedLine}, the last, holds data and has no line end, so CSPICE drops it. Add a line end.`;
    report(findings, 'end', unterminatedLine, () => message);
  }
  let steps = 0;
  for (const { name, values, line, valueLines } of assignments) {
    if (++steps % VALUES_IN_STEP === 0) yield;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value !== 'string') break;
      if (++steps % VALUES_IN_STEP === 0) yield;
      if (value.length <= CSPICE_HOLDS.string) continue;
      const at = valueLines?.[i] ?? line;
      const message = (): string =>
        `Line ${at} gives ${printable(name)} a string of ${formatCount(value.length)} characters, and CSPICE keeps the first ${CSPICE_HOLDS.string}. Shorten it, or continue it in a second string.`;
      report(findings, 'string', at, message);
    }
  }
}

function checkLines(
  findings: FindingCollector,
  { longLines, oddBlanks, openQuotes, emptyExponents }: TextKernel,
): void {
  const reportLines = (code: FindingCode, lines: LineCount | undefined, problem: string): void => {
    if (!lines) return;
    const describe = (): FindingLocation & { message: string } => ({
      line: lines.first,
      message: `Line ${lines.first} has ${problem}`,
    });
    findings.add({ code, severity: 'warning', topic: problem, count: lines.count, describe });
  };
  reportLines(
    'text-portability',
    longLines,
    `data past column ${CSPICE_HOLDS.line}, which CSPICE ignores without a word. Break the line.`,
  );
  reportLines(
    'text-portability',
    oddBlanks,
    'an invisible character, such as a no-break space or a byte-order mark, so CSPICE refuses the file or skips its data. Save it as ASCII.',
  );
  reportLines(
    'open-quote',
    openQuotes,
    'a string with no closing quote. As in CSPICE, it takes the rest of the line; add the quote where it should end.',
  );
  reportLines(
    'empty-exponent',
    emptyExponents,
    'a number with no digits after its D or E. As in CSPICE, the exponent is taken as 0; write the one that is meant.',
  );
}

/** A loaded table replaces the built-in one, so an old one moves every later UTC epoch. */
function checkLeapSeconds(findings: FindingCollector, { assignments }: TextKernel): void {
  const table = assignments.findLast(({ name }) => name === STEPS_VARIABLE);
  const latest = table?.values.at(-1);
  if (!table || typeof latest !== 'number') return;
  const missing = BUILT_IN_LEAP_SECONDS.steps.filter(({ day }) => midnightOf(day) > latest);
  if (missing.length === 0) return;
  const message = `The table lacks ${countOf(missing.length, 'leap second')}, so with it loaded UTC epochs from ${formatDate(missing[0].day)} on are wrong by up to ${missing.length} s. Use naif0012.tls or a later one.`;
  findings.note('old-leap-seconds', 'warning', message, { line: table.line });
}

export function checkMetaKernel(findings: FindingCollector, { entries }: MetaKernel): void {
  const lines = new Map<string, number>();
  for (const { path, line } of entries) {
    if (path.length > CSPICE_HOLDS.path) {
      const message = (): string =>
        `Line ${line} lists a path of ${formatCount(path.length)} characters, and CSPICE takes ${CSPICE_HOLDS.path}. Move the file, or shorten PATH_VALUES.`;
      report(findings, 'path', line, message);
    }
    const earlier = lines.get(path);
    lines.set(path, line);
    if (earlier === undefined) continue;
    findings.add({
      code: 'listed-twice',
      severity: 'info',
      describe: () => ({
        line,
        message: `Line ${line} lists ${quote(path)} again, after line ${earlier}. The later place sets its priority; remove the one that is not meant.`,
      }),
    });
  }
}
