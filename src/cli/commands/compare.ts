import { type Command, Option } from 'commander';
import {
  type BodyDifference,
  type ComparedKind,
  type Comparison,
  differs,
  findingsByKind,
  type KindFindings,
  type VariableChange,
} from '../../core/tools/compare/comparison';
import { countOf, formatCount, formatMagnitude, printable } from '../../core/base/format';
import { KINDS } from '../../core/segments/kinds';
import { epochLabel } from '../../core/time/format';
import { compareFiles } from '../../core/tools/compare/compare';
import { DISK } from '../../platform/node/disk';
import { examples, readId, repeated } from '../help';
import { fullPaths, loadWhole } from '../kernels';
import { pathValueOption, type PathValueOptions } from '../path-values';
import { runJob } from '../terminal/jobs';
import { EXIT_FAILURE, note } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';
import { COMPARED_KINDS } from '../../core/tools/compare/scope';
import { notesOnComma } from '../../core/geometry/quantities/units';
import { breachesOf } from '../../core/tools/compare/tolerance';
import { TRACK_PARTS } from '../../core/tools/compare/track';

interface Options extends PathValueOptions {
  with?: string[];
  body?: string[];
  id?: number;
  kind?: ComparedKind;
  tolerance?: string[];
  json?: boolean;
}

const MAX_VARIABLES_LISTED = 50;

export const addCompare = (program: Command): Command =>
  program
    .command('compare')
    .summary('say what changed from one kernel to another')
    .description(
      'Compare structure, states and orientations over the time that both cover, and the variables of text kernels. Fails if anything but comments differs, unless there is a tolerance.',
    )
    .argument('<A>', 'the earlier SPK, binary PCK, CK, OEM, text kernel or meta-kernel')
    .argument('<B>', 'the later one')
    .option('--with <KERNEL>', 'load this for its names, frames, orientation or clock; repeat for more', repeated)
    .option(
      '--tolerance <SIZE>',
      'fail only over this, such as "10 m", "1 m/s" or "0.01 deg"; repeat for more',
      repeated,
    )
    .option('--body <BODY>', 'compare only this body or frame, which both must have; repeat for more', repeated)
    .option('--id <ID>', "the NAIF ID of an OEM's object", readId)
    .addOption(new Option('--kind <KIND>', 'compare only this kind of two sets (default: all)').choices(COMPARED_KINDS))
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
  tolerance?.flatMap((text) => notesOnComma(text)).forEach(note);
  if (breaches ? breaches.length > 0 : !comparison.same) process.exitCode = EXIT_FAILURE;
  if (options.json)
    return printJson({ ...comparison, ...(breaches && { withinTolerance: breaches.length === 0, breaches }) });
  const verdict = breaches?.length === 0 ? [`Within the tolerance of ${tolerance?.join(' and ')}.`] : (breaches ?? []);
  return print([`A: ${shownPath(a)}`, `B: ${shownPath(b)}`, ...linesOf(comparison), ...verdict]);
}

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ['', title, ...indented(lines)] : []);

function linesOf(comparison: Comparison): string[] {
  const { same, commentsDiffer, variables, unequalFiles, notes } = comparison;
  const parts = findingsByKind(comparison);
  const equal = parts.flatMap(({ kind, differences }) => {
    const count = differences.filter((difference) => !differs(difference)).length;
    return count > 0 ? countOf(count, KINDS[kind].subject.one, KINDS[kind].subject.many) : [];
  });
  const changed = variables?.changes ?? [];
  if (variables && variables.count > changed.length) equal.push(countOf(variables.count - changed.length, 'variable'));
  const hasChanges =
    changed.length + unequalFiles.length > 0 ||
    parts.some(({ changes, differences }) => changes.length > 0 || differences.some(differs));
  return [
    ...parts.flatMap((part) => kindLines(part, parts.length > 1 ? ` (${KINDS[part.kind].label})` : '')),
    ...section('Variables of text kernels', variableLines(changed)),
    ...section('Other files', unequalFiles),
    '',
    [
      same && 'No difference in structure or data.',
      hasChanges && 'The kernels differ.',
      parts.some(({ skipped }) => skipped.length > 0) && 'Not everything could be compared.',
      equal.length > 0 && `Equal wherever compared: ${equal.join(', ')}.`,
      commentsDiffer && 'The comments differ.',
      ...notes,
    ]
      .filter(Boolean)
      .join(' '),
  ];
}

function variableLines(changes: readonly VariableChange[]): string[] {
  const rows = changes
    .slice(0, MAX_VARIABLES_LISTED)
    .map(({ name, place, message }) => [printable(name), place, message]);
  const rest = changes.length - rows.length;
  return [...alignedLines(rows), ...(rest > 0 ? [`And ${formatCount(rest)} more; --json lists them all.`] : [])];
}

/** `suffix` follows each title, to tell the kinds apart. */
function kindLines({ kind, changes, differences, skipped }: KindFindings, suffix: string): string[] {
  const moved = differences.filter(differs);
  const { yields } = KINDS[kind];
  const headings = yields === 'state' ? ['Body', 'Position', 'Velocity'] : ['Frame', 'Angle', 'Angular velocity'];
  const [name, value, rate] = headings;
  const from = KINDS[kind].hasCenter ? ['From'] : [];
  const table = [
    [name, ...from, `${value}: largest`, 'RMS', 'Largest at', `${rate}: largest`, 'RMS'],
    ...moved.map(rowOf),
  ];
  return [
    ...section(`Structure${suffix}`, [...alignedLines(changes.map(({ label, message }) => [label, message]))]),
    ...section(
      `Differences${suffix}`,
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
    ...section(`Not compared${suffix}`, [...alignedLines(skipped.map(({ label, reason }) => [label, reason]))]),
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
