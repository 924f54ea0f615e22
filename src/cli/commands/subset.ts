import type { Command } from 'commander';
import { planSubset, type SubsetPlan } from '../../core/tools/write/subset';
import { notDaf } from '../../core/containers/identify';
import type { Interval } from '../../core/base/intervals';
import { countOf, formatBytes, formatCount } from '../../core/base/format';
import { intervalLabel } from '../../core/segments/coverage';
import { KINDS } from '../../core/segments/kinds';
import { writeSubset } from '../../platform/node/kernels';
import { readSpan } from '../../reports/typed-query';
import { EPOCH_HELP, examples, repeated } from '../help';
import { loadWhole } from '../kernels';
import { pathValueOption, type PathValueOptions } from '../path-values';
import { runJob, runWritingJob } from '../terminal/jobs';
import { print, printJson } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';

interface Options extends PathValueOptions {
  out: string;
  start: string;
  stop: string;
  body?: string[];
  with?: string[];
  dryRun?: boolean;
  json?: boolean;
}

const BODIES_NAMED = 20;

export const addSubset = (program: Command): Command =>
  program
    .command('subset')
    .summary('cut a kernel down to a window and some bodies')
    .description('Copy the records that serve a window into a new kernel. Its states there equal those of FILE.')
    .argument('<FILE>', 'an SPK or a binary PCK')
    .requiredOption('--out <FILE>', 'the kernel to write, whole or not at all')
    .requiredOption('--start <EPOCH>', 'the start of the window')
    .requiredOption('--stop <EPOCH>', 'its stop')
    .option(
      '--body <BODY>',
      'keep this body with its centres, or this PCK frame; repeat for more (default: all)',
      repeated,
    )
    .option('--with <KERNEL>', 'load this for its names or leap seconds; repeat for more', repeated)
    .option('--dry-run', 'say what would be written, and write nothing')
    .option('--json', 'print JSON')
    .addOption(pathValueOption())
    .addHelpText('after', EPOCH_HELP)
    .addHelpText(
      'after',
      examples('subset de440.bsp --out moon.bsp --start 2026-01-01 --stop 2027-01-01 --body MOON --body EARTH'),
    )
    .action(subset);

async function subset(file: string, options: Options): Promise<void> {
  const { out, dryRun = false } = options;
  const set = await loadWhole([file, ...(options.with ?? [])], options);
  const { source, format } = set.member(0);
  if (source && format && format !== 'daf') throw notDaf(source, format);
  const daf = set.daf(0);
  const { yields } = KINDS[daf.kind];
  const [start, stop] = readSpan(set, options);
  const plan = await runJob(planSubset(daf, set, { start, stop, bodies: options.body }), 'Choosing records');
  const kernels = set.members.map(({ path }) => path);
  if (!dryRun) await runWritingJob(writeSubset(plan, out, kernels), `Writing ${shownPath(out)}`);

  const { bytes, segmentCount } = plan;
  const span = spanOf(plan);
  if (options.json) return printJson({ path: out, written: !dryRun, bytes, segmentCount, bodies: plan.bodies, span });
  const names = plan.bodies.slice(0, BODIES_NAMED).map((body) => set.names.subject({ file: daf, body }));
  const rest = plan.bodies.length > BODIES_NAMED ? ` and ${formatCount(plan.bodies.length - BODIES_NAMED)} more` : '';
  const rows = [
    [yields === 'orientation' ? 'Frames' : 'Bodies', names.join(', ') + rest],
    ['Span', intervalLabel(span)],
  ];
  return print([
    `${dryRun ? 'Would write' : 'Wrote'} ${shownPath(out)}: ${countOf(segmentCount, 'segment')}, ${formatBytes(bytes)}`,
    ...indented(alignedLines(rows)),
  ]);
}

/** Less than the window, where the source covers less. */
const spanOf = ({ layout }: SubsetPlan): Interval =>
  layout.outline.segments.reduce<Interval>(
    ([first, last], { start, stop }) => [Math.min(first, start), Math.max(last, stop)],
    [Infinity, -Infinity],
  );
