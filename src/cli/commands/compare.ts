import type { Command } from 'commander';
import type { BodyDifference, Comparison } from '../../core/tools/compare/comparison';
import { countOf, formatMagnitude } from '../../core/base/format';
import { KINDS } from '../../core/segments/kinds';
import { epochLabel } from '../../core/time/format';
import { compareFiles } from '../../core/tools/compare/compare';
import { DISK } from '../../platform/node/disk';
import { examples, repeated } from '../help';
import { loadWhole } from '../kernels';
import { pathValueOption, type PathValueOptions } from '../path-values';
import { runJob } from '../terminal/jobs';
import { EXIT_FAILURE } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';

interface Options extends PathValueOptions {
  with?: string[];
  json?: boolean;
}

export const addCompare = (program: Command): Command =>
  program
    .command('compare')
    .summary('say what changed from one kernel to another')
    .description(
      'Compare structure, and states or orientations over the time that both cover. Fails if anything but comments differs.',
    )
    .argument('<A>', 'the earlier SPK, binary PCK or CK')
    .argument('<B>', 'the later one')
    .option('--with <KERNEL>', 'load this for its names, frames, orientation or clock; repeat for more', repeated)
    .option('--json', 'print JSON')
    .addOption(pathValueOption())
    .addHelpText('after', examples('compare de430.bsp de440.bsp', 'compare old.bsp new.bsp --with frames.tf --json'))
    .action(compare);

async function compare(a: string, b: string, options: Options): Promise<void> {
  const context = options.with && (await loadWhole(options.with, options));
  const comparison = await runJob(compareFiles(a, b, DISK, context), 'Comparing');
  if (!comparison.same) process.exitCode = EXIT_FAILURE;
  if (options.json) return printJson(comparison);
  return print([`A: ${shownPath(a)}`, `B: ${shownPath(b)}`, ...linesOf(comparison)]);
}

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ['', title, ...indented(lines)] : []);

function linesOf({ kind, same, commentsDiffer, changes, differences, skipped }: Comparison): string[] {
  const moved = differences.filter(({ position, velocity }) => position.max > 0 || velocity.max > 0);
  const { subject, yields } = KINDS[kind];
  const counted = (count: number): string => countOf(count, subject.one, subject.many);
  const headings = yields === 'state' ? ['Body', 'Position', 'Velocity'] : ['Frame', 'Angle', 'Angular velocity'];
  const [name, value, rate] = headings;
  const table = [[name, `${value}: largest`, 'RMS', 'Largest at', `${rate}: largest`, 'RMS'], ...moved.map(rowOf)];
  const equal = differences.length - moved.length;
  return [
    ...section('Structure', [...alignedLines(changes.map(({ label, message }) => [label, message]))]),
    ...section('Differences', moved.length > 0 ? [...alignedLines(table, [1, 2, 4, 5])] : []),
    ...section('Not compared', [...alignedLines(skipped.map(({ label, reason }) => [label, reason]))]),
    '',
    [
      same && 'No difference in structure or data.',
      changes.length + moved.length > 0 && 'The kernels differ.',
      skipped.length > 0 && 'Not everything could be compared.',
      equal > 0 && `Equal wherever compared: ${counted(equal)}.`,
      commentsDiffer && 'The comments differ.',
    ]
      .filter(Boolean)
      .join(' '),
  ];
}

const rowOf = ({ label, position, velocity, unit, rateUnit, inTicks }: BodyDifference): string[] => [
  label,
  `${formatMagnitude(position.max)} ${unit}`,
  `${formatMagnitude(position.rms)} ${unit}`,
  inTicks ? `tick ${position.et}` : epochLabel(position.et),
  `${formatMagnitude(velocity.max)} ${rateUnit}`,
  `${formatMagnitude(velocity.rms)} ${rateUnit}`,
];
