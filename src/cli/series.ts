// What the commands that write a series share.
import type { Command } from 'commander';
import { countOf, formatCount } from '../core/base/format';
import type { Job } from '../core/base/job';
import type { KernelSet } from '../core/set/kernel-set';
import type { EpochGrid } from '../core/tools/export/epoch-grid';
import type { TableSummary } from '../core/tools/export/series-table';
import type { WriteText } from '../core/tools/export/table';
import { warningsOnTableName } from '../core/tools/write/output-name';
import { writeSafely } from '../platform/node/safe-write';
import type { TypedSpan } from '../reports/typed-query';
import { runWritingJob } from './terminal/jobs';
import { EXIT_FAILURE, tell, warn } from './terminal/messages';
import { print, stream } from './terminal/output';
import { printableJson, shownPath } from './terminal/text';

export interface SeriesOptions {
  start?: string;
  stop?: string;
  step?: string;
  out?: string;
}

/** For a command that was given no --epoch. */
export function requireSeries(
  { start, stop, step }: SeriesOptions,
  command: Command,
): { span: TypedSpan; step: string } {
  if (start === undefined || stop === undefined || step === undefined)
    command.error('error: give --epoch, or all of --start, --stop and --step');
  return { span: { start, stop }, step };
}

/** Sends a table to --out, or else to standard output. */
export async function emitSeries<Summary>(
  set: KernelSet,
  { out, step = '', grid, format }: SeriesOptions & { grid: EpochGrid; format: string },
  table: (write: WriteText) => Job<Summary>,
): Promise<Summary | undefined> {
  if (/^[\d,\s]+$/.test(step)) warn(`A step with no unit is a count, so this is ${grid.description}.`);
  let summary: Summary | undefined;
  function* job(write: WriteText): Job<void> {
    summary = yield* table(format === 'json' ? (text) => write(printableJson(text)) : write);
  }
  const label = `Writing ${countOf(grid.count, 'row')}`;
  if (out === undefined || out === '-') await stream(job, label);
  else {
    const kernels = set.members.map(({ path }) => path);
    await runWritingJob(writeSafely(out, job, kernels), label);
    warningsOnTableName(out, format).forEach(warn);
    await print([`Wrote ${shownPath(out)}: ${grid.description}.`]);
  }
  return summary;
}

export function failForMissingRows(summary: TableSummary | undefined): void {
  if (!summary?.missing) return;
  const { missing, rows, firstError, lacksStatus } = summary;
  tell(
    `error: ${formatCount(missing)} of ${countOf(rows, 'row')} lacked values; ${lacksStatus ? 'their cells are empty' : 'see their status'}. The first: ${firstError}`,
  );
  process.exitCode = EXIT_FAILURE;
}
