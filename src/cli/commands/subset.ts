// The two commands that copy records into a new kernel: `subset` from one file, and `merge` from a set.
import type { Command } from 'commander';
import { countOf, formatBytes, formatCount } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { fileName } from '../../core/containers/byte-source';
import { intervalLabel } from '../../core/segments/coverage';
import { KINDS } from '../../core/segments/kinds';
import type { KernelSet } from '../../core/set/kernel-set';
import { failingIn } from '../../core/time/dated-error';
import { planFolder } from '../../core/tools/write/folder';
import type { KernelPlan } from '../../core/tools/write/kernel-plan';
import { kindToMerge, planMerge, warningsOnOtherKinds } from '../../core/tools/write/merge';
import type { Selection } from '../../core/tools/write/selection';
import { planSubset } from '../../core/tools/write/subset';
import { warningsOnName } from '../../core/tools/write/output-name';
import { writeKernel } from '../../platform/node/kernels';
import { systemPath } from '../../platform/node/paths';
import { writeFolderSafely } from '../../platform/node/safe-folder';
import { withRemarks } from '../../reports/answer';
import { firstBinary } from '../../reports/files';
import { notesOnClocks } from '../../core/set/clock-epochs';
import { readWindow, windowDates } from '../../reports/typed-query';
import { EPOCH_HELP, examples, KERNEL_SET_HELP, repeated } from '../help';
import { loadWhole } from '../kernels';
import { pathValueOption, type PathValueOptions } from '../path-values';
import { runJob, runWritingJob } from '../terminal/jobs';
import { note, warn } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';

interface Options extends PathValueOptions {
  out: string;
  start?: string;
  stop?: string;
  body?: string[];
  with?: string[];
  folder?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

const BODIES_NAMED = 20;

const withSelection = (command: Command): Command =>
  command
    .option('--start <EPOCH>', 'the start of the window (default: that of the data)')
    .option('--stop <EPOCH>', 'its stop')
    .option('--body <BODY>', 'keep this body or frame, with its chain; repeat for more (default: all)', repeated)
    .option('--dry-run', 'say what would be written, and write nothing')
    .option('--json', 'print JSON')
    .addOption(pathValueOption())
    .addHelpText('after', EPOCH_HELP);

export const addSubset = (program: Command): Command =>
  withSelection(
    program
      .command('subset')
      .summary('cut a kernel down to a window and some bodies')
      .description('Copy the records that serve a window into a new kernel. Its states there equal those of FILE.')
      .argument('<FILE>', 'an SPK, a binary PCK or a CK')
      .requiredOption('--out <FILE>', 'the kernel to write, whole or not at all')
      .option('--with <KERNEL>', 'load this for its names, clock or leap seconds; repeat for more', repeated),
  )
    .addHelpText(
      'after',
      examples('subset de440.bsp --out moon.bsp --start 2026-01-01 --stop 2027-01-01 --body MOON --body EARTH'),
    )
    .action(subset);

export const addMerge = (program: Command): Command =>
  withSelection(
    program
      .command('merge')
      .summary('merge a set of kernels into one, or into a folder')
      .description('Copy the records that answer in a set into one kernel, which gives the same answers.')
      .argument('<FILE...>', KERNEL_SET_HELP)
      .requiredOption('--out <FILE>', 'the kernel to write, whole or not at all; .bsp, .bpc or .bc chooses its kind')
      .option('--folder', 'make --out a new folder: a kernel of each kind, the text kernels and a meta-kernel'),
  )
    .addHelpText(
      'after',
      examples(
        'merge de440.bsp orbit.bsp --out week.bsp --start 2026-01-01 --stop 2026-01-08 --body -999 --body SUN',
        'merge mission.tm --folder --out week --start 2026-01-01 --stop 2026-01-08',
      ),
    )
    .action(merge);

function selectionOf(set: KernelSet, options: Options): Selection {
  const context = { subjects: options.body };
  notesOnClocks(set, [options.start, options.stop], context).forEach(note);
  return { ...readWindow(set, options, context), bodies: options.body };
}

const choose = <Plan>(set: KernelSet, options: Options, planning: Job<Plan>): Promise<Plan> =>
  runJob(failingIn(windowDates(set, options, { subjects: options.body }), planning), 'Choosing records');

async function subset(file: string, options: Options): Promise<void> {
  const set = await loadWhole([file, ...(options.with ?? [])], options);
  await saveKernel(await choose(set, options, planSubset(firstBinary(set), set, selectionOf(set, options))), options);
}

async function merge(files: string[], options: Options): Promise<void> {
  const set = await loadWhole(files, options);
  if (options.folder) return saveFolder(set, options);
  const kind = kindToMerge(set, options.out);
  const [plan] = await choose(set, options, planMerge(set, [kind], selectionOf(set, options)));
  await saveKernel(plan, options, warningsOnOtherKinds(set, kind, '--folder'));
}

const fieldsOf = ({ kind, segmentCount, bodies, span }: KernelPlan): object => ({ kind, segmentCount, bodies, span });

const verb = ({ dryRun }: Options): string => (dryRun ? 'Would write' : 'Wrote');

function rowsOf({ set, kind, bodies, span }: KernelPlan): string[][] {
  const names = bodies.slice(0, BODIES_NAMED).map((body) => set.names.subject({ file: { kind }, body }));
  const rest = bodies.length > BODIES_NAMED ? ` and ${formatCount(bodies.length - BODIES_NAMED)} more` : '';
  return [
    [KINDS[kind].hasCenter ? 'Bodies' : 'Frames', names.join(', ') + rest],
    ...(span ? [['Span', intervalLabel(span)]] : []),
  ];
}

async function saveKernel(plan: KernelPlan, options: Options, ofKinds: string[] = []): Promise<void> {
  const { out, dryRun = false } = options;
  const warnings = [...warningsOnName(out), ...ofKinds];
  const { bytes, segmentCount } = plan;
  if (!dryRun) await runWritingJob(writeKernel(plan, out), `Writing ${shownPath(out)}`);
  warnings.forEach(warn);
  if (options.json)
    return printJson(withRemarks({ path: out, written: !dryRun, bytes, ...fieldsOf(plan) }, warnings, []));
  return print([
    `${verb(options)} ${shownPath(out)}: ${countOf(segmentCount, 'segment')}, ${formatBytes(bytes)}`,
    ...indented(alignedLines(rowsOf(plan))),
  ]);
}

async function saveFolder(set: KernelSet, options: Options): Promise<void> {
  const { out, dryRun = false } = options;
  const planning = planFolder(set, fileName(systemPath(out)), selectionOf(set, options));
  const { files, bytes, kernels, omitted, missing, warnings } = await choose(set, options, planning);
  if (!dryRun) await runWritingJob(writeFolderSafely(out, files), `Writing ${shownPath(out)}`);
  warnings.forEach(warn);
  if (options.json) {
    const listed = files.map((file) => ({ name: file.name, bytes: file.bytes }));
    return printJson({
      path: out,
      written: !dryRun,
      bytes,
      files: listed,
      kernels: kernels.map(fieldsOf),
      omitted,
      missing,
    });
  }
  return print([
    `${verb(options)} ${shownPath(out)}: ${countOf(files.length, 'file')}, ${formatBytes(bytes)}`,
    ...indented(
      alignedLines(
        files.map((file) => [file.name, formatBytes(file.bytes)]),
        [1],
      ),
    ),
    `With that folder as the working directory, CSPICE loads ${files[files.length - 1].name}.`,
  ]);
}
