import { type ByteSource, fileName } from '../../daf/byte-source';
import { formatCount, printable, quote } from '../../format';
import type { Job } from '../../job';
import type { MetaKernel } from '../../text/meta-kernel';
import type { TextKernel } from '../../text/parse';
import type { Tally } from './tally';

/** What CSPICE holds, in characters. */
const SPICE = { line: 132, string: 80, path: 255 };
const BINARY_EXTENSION = /\.(bsp|spk|bpc|bc|bds|bes)$/i;
const VALUES_IN_STEP = 4096;

function report(tally: Tally, topic: string, line: number, message: () => string): void {
  tally.add({ code: 'text-portability', severity: 'warning', topic, describe: () => ({ line, message: message() }) });
}

/** What is read here in full, but that CSPICE would cut, drop or refuse. */
export function* checkText(tally: Tally, source: ByteSource, text: TextKernel): Job<void> {
  const { assignments, longLines, unterminatedLine } = text;
  const extension = BINARY_EXTENSION.exec(fileName(source.path))?.[0];
  if (extension) {
    const message = `This is a text kernel, but ${extension} is the extension of a binary one. Rename it, or check that the right file was fetched.`;
    tally.note('text-kernel', 'warning', message);
  }
  if (assignments.length === 0) {
    const message =
      'The file sets no variables. Assignments count only after a line that holds \\begindata and nothing else.';
    tally.note('no-variables', 'warning', message);
  }
  const head = source.read(0, 2);
  if (head.includes(0) || head.includes(0xff)) {
    report(tally, 'encoding', 1, () => 'The file is in UTF-16, which CSPICE does not read. Save it as ASCII.');
  }
  if (longLines) {
    const message = `Line ${longLines.first} has data past column ${SPICE.line}, which CSPICE ignores without a word. Break the line.`;
    tally.add({
      code: 'text-portability',
      severity: 'warning',
      topic: 'line',
      count: longLines.count,
      describe: () => ({ line: longLines.first, message }),
    });
  }
  if (unterminatedLine) {
    const message = `Line ${unterminatedLine}, the last, holds data and has no line end, so CSPICE drops it. Add a line end.`;
    report(tally, 'end', unterminatedLine, () => message);
  }
  let steps = 0;
  for (const { name, values, line, valueLines } of assignments) {
    if (++steps % VALUES_IN_STEP === 0) yield;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value !== 'string') break;
      if (++steps % VALUES_IN_STEP === 0) yield;
      if (value.length <= SPICE.string) continue;
      const at = valueLines?.[i] ?? line;
      const message = (): string =>
        `Line ${at} gives ${printable(name)} a string of ${formatCount(value.length)} characters, and CSPICE keeps the first ${SPICE.string}. Shorten it, or continue it in a second string.`;
      report(tally, 'string', at, message);
    }
  }
}

export function checkMetaKernel(tally: Tally, { entries }: MetaKernel): void {
  const lines = new Map<string, number>();
  for (const { path, line } of entries) {
    if (path.length > SPICE.path) {
      const message = (): string =>
        `Line ${line} lists a path of ${formatCount(path.length)} characters, and CSPICE takes ${SPICE.path}. Move the file, or shorten PATH_VALUES.`;
      report(tally, 'path', line, message);
    }
    const earlier = lines.get(path);
    lines.set(path, line);
    if (earlier === undefined) continue;
    tally.add({
      code: 'listed-twice',
      severity: 'info',
      describe: () => ({
        line,
        message: `Line ${line} lists ${quote(path)} again, after line ${earlier}. The later place sets its priority; remove the one that is not meant.`,
      }),
    });
  }
}
