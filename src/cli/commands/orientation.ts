import { type Command, Option } from 'commander';
import { KernelError } from '../../core/base/errors';
import { DAY_SECONDS, DEGREE, TURN } from '../../core/base/units';
import type { KernelSet } from '../../core/set/kernel-set';
import { orientationChoices } from '../../reports/choices';
import { answerOrientation, orientationOf, type OrientationReport } from '../../reports/orientation';
import { orientationAnswer } from '../../reports/orientation-answer';
import { contributionLines, failWithRemedies, rotationLines, sourceRows, sourcesOption } from '../answers';
import { EPOCH_HELP, examples, KERNEL_SET_HELP } from '../help';
import { tellKernelOffers } from '../kernel-offers';
import { type LoadOptions, loadWhole } from '../kernels';
import { pathValueOption } from '../path-values';
import { runJob } from '../terminal/jobs';
import { print, printJson } from '../terminal/output';
import { alignedLines } from '../terminal/text';
import { degrees, epochRows } from '../terminal/values';
import { fixed, formatCount } from '../../core/base/format';
import { constantsOption } from '../constants';
import { writeSeriesTable } from '../../core/tools/export/series-table';
import { orientationSpanError, orientationTable } from '../../reports/orientation-series';
import type { TypedSeries } from '../../reports/series';
import { emitSeries, failForMissingRows, requireSeries, type SeriesOptions } from '../series';
import { note } from '../terminal/messages';

interface Options extends LoadOptions, SeriesOptions {
  frame?: string;
  from?: string;
  euler?: string;
  epoch?: string;
  json?: boolean;
  sources?: boolean;
}

const FRAMES_NAMED = 6;

export const addOrientation = (program: Command): Command =>
  program
    .command('orientation')
    .summary("a frame's rotation, quaternion, Euler angles and spin at an epoch, or in a series")
    .description(
      "Give any frame's orientation from J2000, or from another frame. One epoch's JSON is in radians and seconds. A series is CSV.",
    )
    .argument('<FILE...>', KERNEL_SET_HELP)
    .option(
      '--frame <FRAME>',
      'a frame, a body, a frame class or a CK instrument; not needed if the files orient only one',
    )
    .option('--from <FRAME>', 'the frame that it is relative to (default: J2000)')
    .option('--euler <ORDER>', 'the axes of the three turns, first to last, such as 3-2-1 or ZYX (default: 3-1-3)')
    .addOption(new Option('--epoch <EPOCH>', 'one epoch').conflicts(['start', 'stop', 'step', 'out']))
    .option('--start <EPOCH>', 'the first epoch of a series')
    .option('--stop <EPOCH>', 'its last epoch')
    .option('--step <STEP>', 'a duration, such as 10min or 1d, or a count, such as 500rows')
    .option('--out <FILE>', 'write the series to a file, whole or not at all; - is standard output')
    .option('--json', 'print JSON; the default for an --out that ends in .json')
    .addOption(sourcesOption().conflicts(['start', 'stop', 'step']))
    .addOption(constantsOption())
    .addOption(pathValueOption())
    .addHelpText('after', EPOCH_HELP)
    .addHelpText(
      'after',
      examples(
        'orientation pck00011.tpc --frame IAU_MARS --epoch 2026-01-01',
        'orientation earth_latest_high_prec.bpc --epoch now --json',
        'orientation mission.tm --frame MRO_HGA --from MRO_SPACECRAFT --euler 3-2-1 --epoch 2021-07-06',
        'orientation mission.tm --frame MRO --start 2021-07-06 --stop 2021-07-07 --step 10s --out attitude.csv',
      ),
    )
    .action(printOrientation);

async function printOrientation(files: string[], options: Options, command: Command): Promise<void> {
  const series = options.epoch === undefined ? requireSeries(options, command) : undefined;
  const set = await loadWhole(files, options);
  const frame = options.frame ?? onlyFrame(set, command);
  const query = {
    orientation: frame,
    from: options.from,
    eulerOrder: options.euler,
    epoch: options.epoch ?? '',
    target: '',
    observer: '',
    frame: '',
    correction: 'NONE',
  };
  if (series) return writeSeries(set, { ...series, query }, options);
  const report = await runJob(answerOrientation(set, query));
  if ('refusal' in report) {
    failWithRemedies(report);
    return tellKernelOffers(set, (larger) => orientationOf(larger, query));
  }
  report.notes.forEach(note);
  if (options.json) return printJson(orientationAnswer(set, frame, report.et, { ...query, sources: options.sources }));
  return print(alignedLines(rowsOf(set, report)));
}

async function writeSeries(set: KernelSet, series: TypedSeries, options: Options): Promise<void> {
  const rejected = await runJob(orientationSpanError(set, series.query, series.span));
  if (rejected) {
    failWithRemedies({ ...rejected, remedies: [...rejected.spans, ...rejected.remedies] });
    return tellKernelOffers(set, (larger) => orientationOf(larger, rejected.query));
  }
  const table = await runJob(orientationTable(set, series));
  table.notes?.forEach(note);
  const format = options.json || /\.json$/i.test(options.out ?? '') ? 'json' : 'csv';
  const output = { ...options, grid: table.grid, format };
  failForMissingRows(await emitSeries(set, output, (write) => writeSeriesTable(set, table, format, write)));
}

function onlyFrame(set: KernelSet, command: Command): string {
  const names = orientationChoices(set).map(({ value }) => value);
  if (names.length === 1) return names[0];
  if (names.length === 0) {
    throw new KernelError(
      'no-orientation',
      'The files orient no body. Add a PCK (.bpc or .tpc) or a CK (.bc), or give --frame.',
    );
  }
  const rest = names.length > FRAMES_NAMED ? ` and ${formatCount(names.length - FRAMES_NAMED)} more` : '';
  return command.error(`error: give --frame; the files orient ${names.slice(0, FRAMES_NAMED).join(', ')}${rest}`);
}

function rowsOf(set: KernelSet, report: OrientationReport): string[][] {
  const { rotation, eulerRates, quaternion, angularVelocity } = report;
  // A text PCK's φ is RA + 90°, which can pass a turn.
  const eulerAngles = report.eulerAngles.map((angle) => angle % TURN);
  const entries = rotation.map((entry) => fixed(entry, 15));
  const matrix = [...alignedLines([entries.slice(0, 3), entries.slice(3, 6), entries.slice(6)], [0, 1, 2])];
  const [seconds, unit] = report.hasPole ? [DAY_SECONDS, 'deg/day'] : [1, 'deg/s'];
  const inUnit = (rate: number): string => `${fixed((rate * seconds) / DEGREE, 9)} ${unit}`;
  const vector = (parts: number[]): string => `${parts.map((part) => part.toExponential(9)).join('  ')} rad/s`;
  const pole = report.hasPole
    ? [
        ['Pole RA', degrees(report.poleRa)],
        ['Pole Dec', degrees(report.poleDec)],
        ['Prime meridian', degrees(report.primeMeridian)],
      ]
    : [['+Z axis', `longitude (RA) ${degrees(report.poleRa)}, latitude (Dec) ${degrees(report.poleDec)}`]];
  return [
    ['Frame', report.frame],
    ['Relative to', report.from],
    ...epochRows(report.epoch),
    [],
    ...pole,
    ['Euler angles', `${eulerAngles.map(degrees).join(', ')} (${report.eulerOrder}, from ${report.baseFrameName})`],
    ['Their rates', eulerRates.map(inUnit).join(', ')],
    ...matrix.map((line, i) => [i === 0 ? `Matrix from ${report.from}` : '', line]),
    ['Quaternion', `${quaternion.map((part) => fixed(part, 15)).join('  ')} (scalar first)`],
    ['Angular velocity', `${vector(angularVelocity)} in ${report.from}`],
    ['', `${vector(report.ownAngularVelocity)} along its own axes`],
    ...sourceRows([
      ...report.rotations.flatMap((step) => rotationLines(set, step)),
      ...contributionLines(set, report.contributions),
    ]),
  ];
}
