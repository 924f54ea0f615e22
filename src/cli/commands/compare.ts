import { type Command, Option } from 'commander';
import type { BodyDifference, Comparison } from '../../core/tools/compare/comparison';
import { countOf, formatMagnitude } from '../../core/base/format';
import { KINDS } from '../../core/segments/kinds';
import { epochLabel } from '../../core/time/format';
import { compareFiles } from '../../core/tools/compare/compare';
import { DISK } from '../../platform/node/disk';
import { examples, readId, repeated } from '../help';
import { fullPaths, loadWhole } from '../kernels';
import { pathValueOption, type PathValueOptions } from '../path-values';
import { runJob } from '../terminal/jobs';
import { EXIT_FAILURE } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';
import type { KernelKind } from '../../core/containers/daf/daf';
import { breachesOf } from '../../core/tools/compare/tolerance';
import { TRACK_PARTS } from '../../core/tools/compare/track';

interface Options extends PathValueOptions {
  with?: string[];
  body?: string[];
  id?: number;
  kind?: KernelKind;
  tolerance?: string[];
  json?: boolean;
}

export const addCompare = (program: Command): Command =>
  program
    .command('compare')
    .summary('say what changed from one kernel to another')
    .description(
      'Compare structure, and states or orientations over the time that both cover. Fails if anything but comments differs, unless there is a tolerance.',
    )
    .argument('<A>', 'the earlier SPK, binary PCK, CK, OEM or meta-kernel')
    .argument('<B>', 'the later one')
    .option('--with <KERNEL>', 'load this for its names, frames, orientation or clock; repeat for more', repeated)
    .option(
      '--tolerance <SIZE>',
      'fail only over this, such as "10 m", "1 m/s" or "0.01 deg"; repeat for more',
      repeated,
    )
    .option('--body <BODY>', 'compare only this body or frame, which both must have; repeat for more', repeated)
    .option('--id <ID>', "the NAIF ID of an OEM's object", readId)
    .addOption(new Option('--kind <KIND>', 'what to compare of two sets (default: SPK)').choices(Object.keys(KINDS)))
    .option('--json', 'print JSON')
    .addOption(pathValueOption())
    .addHelpText(
      'after',
      examples(
        'compare de430.bsp de440.bsp',
        'compare old.bsp new.bsp --with frames.tf --json',
        'compare mission.tm orbit.oem --tolerance "10 m"',
      ),
    )
    .action(compare);

async function compare(a: string, b: string, options: Options): Promise<void> {
  const { tolerance, body: bodies, id, kind, pathValue: remap } = options;
  const context = options.with ? (await loadWhole(options.with, options)).members : [];
  const comparing = compareFiles([fullPaths([a]), fullPaths([b])], DISK, context, { bodies, id, kind, remap });
  const comparison = await runJob(comparing, 'Comparing');
  const breaches = tolerance && breachesOf(comparison, tolerance);
  if (breaches ? breaches.length > 0 : !comparison.same) process.exitCode = EXIT_FAILURE;
  if (options.json)
    return printJson({ ...comparison, ...(breaches && { withinTolerance: breaches.length === 0, breaches }) });
  const verdict = breaches?.length === 0 ? [`Within the tolerance of ${tolerance?.join(' and ')}.`] : (breaches ?? []);
  return print([`A: ${shownPath(a)}`, `B: ${shownPath(b)}`, ...linesOf(comparison), ...verdict]);
}

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ['', title, ...indented(lines)] : []);

function linesOf({ kind, same, commentsDiffer, changes, differences, skipped, otherKinds }: Comparison): string[] {
  const moved = differences.filter(({ position, velocity }) => position.max > 0 || velocity.max > 0);
  const { subject, yields } = KINDS[kind];
  const counted = (count: number): string => countOf(count, subject.one, subject.many);
  const headings = yields === 'state' ? ['Body', 'Position', 'Velocity'] : ['Frame', 'Angle', 'Angular velocity'];
  const [name, value, rate] = headings;
  const from = KINDS[kind].hasCenter ? ['From'] : [];
  const table = [
    [name, ...from, `${value}: largest`, 'RMS', 'Largest at', `${rate}: largest`, 'RMS'],
    ...moved.map(rowOf),
  ];
  const equal = differences.length - moved.length;
  return [
    ...section('Structure', [...alignedLines(changes.map(({ label, message }) => [label, message]))]),
    ...section(
      'Differences',
      moved.length > 0
        ? [
            ...alignedLines(
              table,
              [1, 2, 4, 5].map((column) => column + from.length),
            ),
          ]
        : [],
    ),
    ...section('Parts of the difference in position', trackLines(moved)),
    ...section('Not compared', [...alignedLines(skipped.map(({ label, reason }) => [label, reason]))]),
    '',
    [
      same && 'No difference in structure or data.',
      changes.length + moved.length > 0 && 'The kernels differ.',
      skipped.length > 0 && 'Not everything could be compared.',
      equal > 0 && `Equal wherever compared: ${counted(equal)}.`,
      commentsDiffer && 'The comments differ.',
      otherKinds && `Only ${kind} data were compared; --kind chooses ${otherKinds.join(' or ')}.`,
    ]
      .filter(Boolean)
      .join(' '),
  ];
}

const rowOf = ({ label, centerLabel, position, velocity, unit, rateUnit, inTicks }: BodyDifference): string[] => [
  label,
  ...(centerLabel ? [centerLabel] : []),
  `${formatMagnitude(position.max)} ${unit}`,
  `${formatMagnitude(position.rms)} ${unit}`,
  inTicks ? `tick ${position.et}` : epochLabel(position.et, 'TDB', { rounding: position.rounding }),
  `${formatMagnitude(velocity.max)} ${rateUnit}`,
  `${formatMagnitude(velocity.rms)} ${rateUnit}`,
];

function trackLines(differences: readonly BodyDifference[]): string[] {
  const rows = differences.flatMap(({ label, track, unit }) => {
    const sizes = Object.values(track ?? {}).flatMap(({ max, rms }) => [max, rms]);
    return track ? [[label, ...sizes.map((size) => `${formatMagnitude(size)} ${unit}`)]] : [];
  });
  const headings = ['Body', ...Object.values(TRACK_PARTS).flatMap((part) => [`${part}: largest`, 'RMS'])];
  return rows.length > 0 ? [...alignedLines([headings, ...rows], [1, 2, 3, 4, 5, 6])] : [];
}
