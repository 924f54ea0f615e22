import { type Command, Option } from 'commander';
import { formatCount } from '../../core/base/format';
import { KernelError } from '../../core/base/errors';
import type { Job } from '../../core/base/job';
import { instrumentIds } from '../../core/geometry/instruments/instruments';
import type { KernelSet } from '../../core/set/kernel-set';
import type { WriteText } from '../../core/tools/export/table';
import { writeSafely } from '../../platform/node/safe-write';
import { plainSource } from '../../reports/contributions';
import { geoJsonText, lookGeoJson } from '../../reports/footprints';
import { answerLook, lookOf, type LookReport, type TypedLook } from '../../reports/look';
import { LOOK_CORRECTION } from '../../reports/look-answer';
import { contributionLines, failWithRemedies, sourceRows, sourcesOption } from '../answers';
import { constantsOption } from '../constants';
import { EPOCH_HELP, examples, KERNEL_SET_HELP } from '../help';
import { tellKernelOffers } from '../kernel-offers';
import { type LoadOptions, loadWhole } from '../kernels';
import { pathValueOption } from '../path-values';
import { runJob, runWritingJob } from '../terminal/jobs';
import { note } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines, printableJson, shownPath } from '../terminal/text';
import { epochRows } from '../terminal/values';

type Options = LoadOptions &
  Omit<TypedLook, 'instrument'> & {
    instrument?: string;
    json?: boolean;
    sources?: boolean;
    geojson?: boolean;
    out?: string;
  };

const INSTRUMENTS_NAMED = 6;

export const addLook = (program: Command): Command =>
  program
    .command('look')
    .summary('what an instrument saw at an epoch')
    .description(
      "Give where an instrument's boresight and corners meet a body, the lighting there, and what is in its field of view. The JSON is in km and radians.",
    )
    .argument('<FILE...>', KERNEL_SET_HELP)
    .option('--instrument <INSTRUMENT>', 'a name or an ID; not needed if the files give only one field of view')
    .option('--target <BODY>', 'the body looked at (default: the one on the boresight, or nearest to the field)')
    .requiredOption('--epoch <EPOCH>', "the epoch, or a reading of the spacecraft's clock")
    .option('--observer <BODY>', 'the body looked from (default: the spacecraft that carries the instrument)')
    .option('--correction <CORRECTION>', `the aberration correction (default: ${LOOK_CORRECTION})`)
    .option('--shape <SHAPE>', "the target's shape: ellipsoid or dsk (default: ellipsoid)")
    .option('--json', 'print JSON')
    .addOption(sourcesOption())
    .addOption(new Option('--geojson', "print the field's footprint on the target as GeoJSON").conflicts('json'))
    .option('--out <FILE>', 'with --geojson, the file to write, whole or not at all')
    .addOption(constantsOption())
    .addOption(pathValueOption())
    .addHelpText('after', EPOCH_HELP)
    .addHelpText(
      'after',
      examples(
        'look messenger.tm --instrument MSGR_MDIS_NAC --epoch 2/0072174528:989000',
        'look mro.tm --instrument MRO_CTX --target MARS --epoch 2009-06-01T00:40 --json',
        'look mro.tm --instrument MRO_CTX --epoch 2009-06-01T00:40 --geojson --out ctx.geojson',
      ),
    )
    .action(printLook);

async function printLook(files: string[], options: Options, command: Command): Promise<void> {
  if (options.out !== undefined && !options.geojson) command.error('error: --out is for a footprint; add --geojson');
  const set = await loadWhole(files, options);
  const typed = { ...options, instrument: options.instrument ?? onlyInstrument(set, command) };
  const report = await runJob(answerLook(set, typed));
  if ('refusal' in report) {
    failWithRemedies(report);
    return tellKernelOffers(set, (larger) => lookOf(larger, typed));
  }
  if (options.geojson) return emitFootprint(set, typed, options.out);
  report.answer.notes?.forEach(note);
  if (!options.json) return print(linesOf(set, report, options.target === undefined));
  const sources = options.sources && { sources: report.sources.map((each) => plainSource(set, each)) };
  return printJson({ ...report.answer, ...sources });
}

async function emitFootprint(set: KernelSet, typed: TypedLook, out = '-'): Promise<void> {
  const collection = await runJob(lookGeoJson(set, typed));
  collection.notes?.forEach(note);
  if (out === '-') return printJson(collection);
  function* job(write: WriteText): Job<void> {
    yield;
    write(printableJson(geoJsonText(collection)));
  }
  const kernels = set.members.map(({ path }) => path);
  await runWritingJob(writeSafely(out, job, kernels), 'Writing the footprint');
  return print([`Wrote ${shownPath(out)}: ${collection.description}`]);
}

function onlyInstrument(set: KernelSet, command: Command): string {
  const names = instrumentIds(set).map((id) => set.bodies.textOf(id));
  if (names.length === 1) return names[0];
  if (names.length === 0)
    throw new KernelError('no-field-of-view', 'The files give no field of view. Add an instrument kernel (.ti).');
  const rest = names.length > INSTRUMENTS_NAMED ? ` and ${formatCount(names.length - INSTRUMENTS_NAMED)} more` : '';
  return command.error(
    `error: give --instrument; the files have ${names.slice(0, INSTRUMENTS_NAMED).join(', ')}${rest}`,
  );
}

function* linesOf(set: KernelSet, report: LookReport, isInferred: boolean): Generator<string> {
  const { answer, target, unplaced, tables, corners } = report;
  yield* alignedLines([
    ['Instrument', `${report.instrument}, ${report.field}`],
    ['Observer', report.observer],
    ...(target ? [['Target', isInferred ? `${target} (inferred from the view)` : target]] : []),
    ['Correction', answer.correction],
    ...epochRows(report.epoch),
    ['In view', report.inView],
    ...(unplaced.length > 0 ? [['No data then for', unplaced.join(', ')]] : []),
  ]);
  for (const { title, rows, convention } of tables) {
    yield* ['', title];
    yield* alignedLines(
      rows.map(([name, value, unit = '']) => ['', name, value, unit]),
      [2],
    );
    if (convention) yield `  ${convention}`;
  }
  if (corners) {
    const rows = corners.rows.map(({ name, cells }) => ['', name, ...(cells.length > 0 ? cells : ['misses'])]);
    yield* ['', corners.title];
    yield* alignedLines([['', '', ...corners.headings], ...rows], [2, 3, 4, 5, 6, 7]);
  }
  yield* alignedLines(sourceRows(contributionLines(set, report.sources)));
}
