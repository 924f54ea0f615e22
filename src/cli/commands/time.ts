import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { attempt, KernelError } from '../../core/base/errors';
import { quote } from '../../core/base/format';
import { parseEpoch } from '../../core/time/parse';
import { convertTime, timeRows } from '../../reports/time';
import { EPOCH_HELP, examples } from '../help';
import { type LoadOptions, loadWhole } from '../kernels';
import { pathValueOption } from '../path-values';
import { note } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines } from '../terminal/text';

export const addTime = (program: Command): Command =>
  program
    .command('time')
    .summary('convert an epoch or a clock reading')
    .description("Give an epoch in every time scale and count, and on each loaded spacecraft's clock.")
    .argument('<EPOCH>', 'a date, a count or a clock reading, in quotes if it has spaces')
    .argument('[FILE...]', 'clock, leap-seconds or meta-kernels; a date needs none')
    .option('--json', 'print JSON')
    .addOption(pathValueOption())
    .addHelpText('after', EPOCH_HELP)
    .addHelpText('after', examples('time now', 'time "JD 2461041.5 TDB"', 'time 1/1740467062.000 cassini.tsc'))
    .action(printTime);

/** Every other command takes its files first, so this one accepts that order too. */
function epochAndFiles(words: string[]): [string, string[]] {
  const isFirst = !(attempt(() => parseEpoch(words[0])) instanceof KernelError);
  const at = isFirst
    ? 0
    : Math.max(
        0,
        words.findIndex((word) => !existsSync(word)),
      );
  return [words[at], words.toSpliced(at, 1)];
}

async function printTime(first: string, rest: string[], options: LoadOptions & { json?: boolean }): Promise<void> {
  const [epoch, files] = epochAndFiles([first, ...rest]);
  const set = await loadWhole(files, options).catch((error: unknown) => {
    throw withQuotingAdvice(error, [epoch, ...files.filter((file) => !existsSync(file))]);
  });
  const answer = convertTime(set, epoch);
  answer.notes.forEach(note);
  if (options.json) return printJson(answer);
  return print(alignedLines([['Read as', answer.readAs], [], ...timeRows(answer)]));
}

/** An epoch with spaces and no quotes arrives as an epoch and some files that are missing. */
function withQuotingAdvice(error: unknown, parts: string[]): unknown {
  const words = parts.join(' ');
  const isEpoch =
    parts.length > 1 && error instanceof KernelError && !(attempt(() => parseEpoch(words)) instanceof KernelError);
  return isEpoch ? new KernelError('bad-argument', `An epoch with spaces needs quotes. Write ${quote(words)}.`) : error;
}
