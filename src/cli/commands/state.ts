import { type Command, Option } from 'commander';
import { measurementOfNamed, onShape, readQuantity } from '../../core/geometry/quantities/table';
import { formatQuantity } from '../../core/geometry/quantities/units';
import { CORRECTIONS } from '../../core/ephemeris/corrections';
import type { KernelSet } from '../../core/set/kernel-set';
import { asOf, DEFAULT_CORRECTION, DEFAULT_FRAME } from '../../core/set/query';
import { gridOf, type TypedQuery } from '../../reports/typed-query';
import { answerState, stateOf, type StateReport } from '../../reports/state';
import { plainSource, quantitySources } from '../../reports/contributions';
import { StateAnswers } from '../../reports/state-answer';
import {
  contributionLines,
  failWithRemedies,
  rotationLines,
  segmentPlace,
  sourceRows,
  sourcesOption,
} from '../answers';
import { EPOCH_HELP, examples, KERNEL_SET_HELP, QUANTITY_HELP, repeated } from '../help';
import { tellKernelOffers } from '../kernel-offers';
import { type LoadOptions, loadWhole } from '../kernels';
import { pathValueOption } from '../path-values';
import { runJob } from '../terminal/jobs';
import { note, warn } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines } from '../terminal/text';
import { degrees, epochRows } from '../terminal/values';
import { exactNumber, fixed } from '../../core/base/format';
import { seriesQuery, type TypedSeries } from '../../reports/series';
import type { QuantityGroup } from '../../reports/quantities';
import { failureOfSpan } from '../../reports/span-remedies';
import { emitSeries, failForMissingRows, requireSeries, type SeriesOptions } from '../series';
import { constantsHelp, constantsOption } from '../constants';
import { requireExportable, type StatesFormat, writeStates } from '../../reports/export';

interface Options
  extends Pick<TypedQuery, 'target' | 'observer' | 'frame' | 'correction' | 'shape'>, LoadOptions, SeriesOptions {
  epoch?: string;
  json?: boolean;
  sources?: boolean;
  oem?: boolean;
  quantity?: string[];
  columns?: string;
}

export const addState = (program: Command): Command =>
  program
    .command('state')
    .summary('position and velocity at one epoch, or in a series')
    .description('Give the position (km) and velocity (km/s) of a target from an observer. A series is CSV.')
    .argument('<FILE...>', KERNEL_SET_HELP)
    .requiredOption('--target <BODY>', 'a name or an ID, such as MARS or -82')
    .requiredOption('--observer <BODY>', 'a name, an ID, or a place such as EARTH@42.3,-3.7,0.86')
    .addOption(new Option('--epoch <EPOCH>', 'one epoch').conflicts(['start', 'stop', 'step', 'out']))
    .option('--frame <FRAME>', 'a name or an ID', DEFAULT_FRAME)
    .option('--correction <NAME>', CORRECTIONS.map(({ name }) => name).join(', '), DEFAULT_CORRECTION)
    .option('--quantity <NAME>', 'also give altitude, "separation from SUN"…; repeat for more', repeated)
    .option('--shape <SHAPE>', 'ellipsoid or dsk: the surface of altitudes and surface points (default: ellipsoid)')
    .option('--start <EPOCH>', 'the first epoch of a series')
    .option('--stop <EPOCH>', 'its last epoch')
    .option('--step <STEP>', 'a duration, such as 10min or 1d, or a count, such as 500rows')
    .addOption(new Option('--columns <NAMES>', 'only these columns of a series, such as utc,ra,dec').conflicts('epoch'))
    .option('--out <FILE>', 'write the series to a file, whole or not at all; - is standard output')
    .option('--json', 'print JSON; the default for an --out that ends in .json')
    .addOption(
      new Option('--oem', 'write the series as a CCSDS OEM; the default for an --out that ends in .oem').conflicts([
        'json',
        'epoch',
      ]),
    )
    .addOption(sourcesOption().conflicts(['start', 'stop', 'step']))
    .addOption(constantsOption())
    .addOption(pathValueOption())
    .addHelpText('after', QUANTITY_HELP)
    .addHelpText('after', EPOCH_HELP)
    .addHelpText(
      'after',
      examples(
        'state de440.bsp --target MOON --observer EARTH --epoch 2026-01-01',
        'state de440.bsp --target 5 --observer EARTH --epoch now --correction LT+S',
        'state mission.tm --target -82 --observer SATURN --start 2010-01-01 --stop 2010-02-01 --step 1h --out orbit.csv',
      ),
    )
    .action(evaluate);

async function evaluate(files: string[], options: Options, command: Command): Promise<void> {
  const { target, observer, frame, correction, epoch, shape } = options;
  const queryAt = (at: string): TypedQuery => ({
    target,
    observer,
    frame,
    correction,
    shape,
    epoch: at,
    orientation: '',
  });
  // Only the text of one state has surface values that were not asked for.
  if (shape !== undefined && !options.quantity && !options.columns && (epoch === undefined || options.json))
    note('--shape changes nothing here. Add a value on the surface, such as --quantity sub-observer-latitude.');
  if (epoch !== undefined) return printState(await loadWhole(files, options), queryAt(epoch), options);
  const { span, step } = requireSeries(options, command);
  return writeSeries(await loadWhole(files, options), { query: queryAt(span.start), span, step }, options);
}

async function printState(set: KernelSet, query: TypedQuery, { json, sources, quantity = [] }: Options): Promise<void> {
  const report = await runJob(answerState(set, query));
  if ('refusal' in report) {
    failWithRemedies(report);
    return tellKernelOffers(set, (larger) => stateOf(larger, query));
  }
  const asked = onShape(set, query, quantity).map((text) => {
    const named = readQuantity(set, text);
    const measurement = measurementOfNamed(set, asOf(query, report.et), named);
    return { ...named, measurement, value: measurement.at(report.et)[0], notes: measurement.notes };
  });
  const notes = [...new Set([json ? report.answer : report, ...asked].flatMap((each) => each.notes ?? []))];
  notes.forEach(note);
  const ofAsked = asked.length > 0 ? await runJob(quantitySources(set, set.resolve(query), report.et, asked)) : [];
  if (json) {
    const answer = sources ? new StateAnswers(set, query).at(report.et, true) : report.answer;
    answer.sources?.push(...ofAsked.map((each) => plainSource(set, each)));
    const quantities = Object.fromEntries(asked.map(({ name, value }) => [name, value]));
    return printJson({ ...answer, ...(notes.length > 0 && { notes }), ...(asked.length > 0 && { quantities }) });
  }
  const rows = [
    ['Target', report.target],
    ['Observer', report.observer],
    ['Frame', report.frame],
    ['Correction', report.correction],
    ...epochRows(report.epoch),
    [],
    ...(report.isTimeDifference ? timeDifferenceRows(report) : motionRows(report)),
    ...report.groups.toSorted((a, b) => +isDirection(b) - +isDirection(a)).flatMap(groupRows),
    ...(asked.length > 0 ? [[]] : []),
    ...asked.map((each) => [each.title, formatQuantity(each.quantity, each.value)]),
    ...sourceRows([...sourceLines(set, report), ...contributionLines(set, ofAsked)]),
  ];
  await print(alignedLines(rows));
  const { missing } = report;
  if (missing && constantsHelp(set.members, missing.refusals)) note(`With --constants it also gives ${missing.gain}.`);
}

const isDirection = ({ values }: QuantityGroup): boolean => values.at(0)?.name === 'ra';

function groupRows(group: QuantityGroup): string[][] {
  const { title, convention, values } = group;
  if (isDirection(group)) return [['J2000 RA, Dec', values.map(({ value }) => degrees(value)).join(', ')]];
  const rows = values.map((each) => [`  ${each.title}`, `${each.text} ${each.shownUnit}`]);
  return [[], [`${title}.${convention ? ` ${convention}` : ''}`], ...rows];
}

const timeDifferenceRows = ({ position, velocity }: StateReport): string[][] => [
  ['Time difference', `${exactNumber(position[0])} s`],
  ['Its rate', `${exactNumber(velocity[0])} s/s`],
];

function motionRows({ position, velocity, range, rangeRate, speed, lightTime }: StateReport): string[][] {
  const [positions, velocities] = alignedLines(
    [position.map((km) => fixed(km, 6)), velocity.map((kmPerSecond) => fixed(kmPerSecond, 9))],
    [0, 1, 2],
  );
  return [
    ['Position', `${positions} km`],
    ['Velocity', `${velocities} km/s`],
    ['Range', `${fixed(range, 6)} km`],
    ['Range rate', `${fixed(rangeRate, 9)} km/s`],
    ['Speed', `${fixed(speed, 9)} km/s`],
    ['Light time', `${fixed(lightTime, 9)} s`],
  ];
}

const sourceLines = (set: KernelSet, { links, rotations, contributions }: StateReport): string[] => [
  ...links.map((link) => `${link.body} from ${link.center}: ${segmentPlace(set, link)}`),
  ...rotations.flatMap((step) => rotationLines(set, step)),
  ...contributionLines(set, contributions),
];

function formatOf({ out = '', json, oem }: Pick<Options, 'out' | 'json' | 'oem'>): StatesFormat {
  if (json || oem) return json ? 'json' : 'oem';
  return /\.json$/i.test(out) ? 'json' : /\.oem$/i.test(out) ? 'oem' : 'csv';
}

async function writeSeries(
  set: KernelSet,
  series: TypedSeries,
  { out, json, oem, quantity: quantities, columns }: Options,
): Promise<void> {
  const format = formatOf({ out, json, oem });
  const rejected = await runJob(failureOfSpan(set, series.query, series.span));
  if (rejected) return failWithRemedies({ ...rejected, remedies: [...rejected.spans, ...rejected.remedies] });
  const grid = gridOf(set, series);
  const query = await runJob(
    seriesQuery(
      set,
      { ...series, columns: columns?.split(','), quantities: onShape(set, series.query, quantities ?? []) },
      grid,
    ),
  );
  requireExportable(set, query, grid, format);
  query.notes.forEach(note);
  const summary = await emitSeries(set, { out, step: series.step, grid, format }, (write) =>
    writeStates(set, query, grid, format, write),
  );
  summary?.notes?.filter((text) => !query.notes.includes(text)).forEach(note);
  // Gaps between blocks are part of the format, so they are no failure.
  if (summary?.remark) return summary.missing > 0 || summary.isDoubtful ? warn(summary.remark) : note(summary.remark);
  failForMissingRows(summary);
}
