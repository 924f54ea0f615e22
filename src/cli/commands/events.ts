import { type Command, Option } from 'commander';
import { countOf } from '../../core/base/format';
import { totalDuration } from '../../core/base/intervals';
import { CORRECTIONS } from '../../core/ephemeris/corrections';
import { formatQuantity } from '../../core/geometry/quantities/units';
import { notesOnClocks } from '../../core/set/clock-epochs';
import type { KernelSet } from '../../core/set/kernel-set';
import { DEFAULT_CORRECTION, DEFAULT_FRAME } from '../../core/set/query';
import { gapsIn } from '../../core/time/dated-error';
import { formatDuration } from '../../core/time/duration';
import { displayScaleOf, epochLabel } from '../../core/time/format';
import { warningsOnTableName } from '../../core/tools/write/output-name';
import { writeSafely } from '../../platform/node/safe-write';
import { eventsAnswer } from '../../reports/events/answer';
import { needsTarget, NO_TARGET } from '../../reports/events/in-view';
import { parseQuestion, questionForms } from '../../reports/events/parse';
import { answerQuestion, type EventsReport } from '../../reports/events/report';
import { edgeTest, writeEventsTable } from '../../reports/events/table';
import { readSpan, type TypedQuery, type TypedSpan } from '../../reports/typed-query';
import { EPOCH_HELP, examples, KERNEL_SET_HELP, QUANTITY_HELP, repeated } from '../help';
import { constantsOption } from '../constants';
import { type LoadOptions, loadWhole } from '../kernels';
import { pathValueOption } from '../path-values';
import { runJob, runWritingJob } from '../terminal/jobs';
import { note, warn } from '../terminal/messages';
import { print, printJson, stream } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';

interface Options extends Pick<TypedQuery, 'observer' | 'frame' | 'correction'>, TypedSpan, LoadOptions {
  target?: string;
  when: string[];
  json?: boolean;
  csv?: boolean;
  out?: string;
}

const MAX_LISTED_GAPS = 10;

const questionHelp = (): string =>
  [
    '\nA QUESTION is one of:',
    ...indented(alignedLines(questionForms())),
    'An eclipse or an occultation may be full, partial or annular, and a lunar eclipse penumbral.',
    'A bare number is in km, km/s, deg or s.',
    QUANTITY_HELP,
  ].join('\n');

export const addEvents = (program: Command): Command =>
  program
    .command('events')
    .summary('passes, eclipses, approaches and other events in a span')
    .description('Find when a condition holds between a target and an observer. It needs no step.')
    .argument('<FILE...>', KERNEL_SET_HELP)
    .option('--target <BODY>', 'a name or an ID, such as MARS or -82; not needed for a fixed RA and Dec')
    .requiredOption('--observer <BODY>', 'a body, or a site: EARTH@42.3,-3.7,0.86 is deg north, deg east, km')
    .requiredOption('--start <EPOCH>', 'where the search starts')
    .requiredOption('--stop <EPOCH>', 'where it stops')
    .requiredOption(
      '--when <QUESTION>',
      'such as "elevation > 10 deg" or eclipses; repeat it for conditions that must all hold',
      repeated,
    )
    .option('--frame <FRAME>', 'a name or an ID', DEFAULT_FRAME)
    .option('--correction <NAME>', CORRECTIONS.map(({ name }) => name).join(', '), DEFAULT_CORRECTION)
    .addOption(new Option('--json', 'print JSON').conflicts(['csv', 'out']))
    .addOption(new Option('--csv', 'print a table as CSV').conflicts('out'))
    .option('--out <FILE>', 'write the table to a file: JSON if it ends in .json, else CSV')
    .addOption(constantsOption())
    .addOption(pathValueOption())
    .addHelpText('after', questionHelp)
    .addHelpText('after', EPOCH_HELP)
    .addHelpText(
      'after',
      examples(
        'events de440.bsp --target MOON --observer EARTH --start 2026-01-01 --stop 2027-01-01 --when approaches',
        'events de440.bsp --constants --target SUN --observer EARTH@42.34,-3.70 --start 2026-01-01 --stop 2027-01-01 --when "full eclipses"',
        'events mission.tm --target -82 --observer DSS-14 --correction CN+S --start 2010-01-01 --stop 2010-02-01 --when "elevation > 10 deg"',
      ),
    )
    .action(search);

function eventLines(report: EventsReport, date: (et: number) => string): string[] {
  const { title, span, intervals, labels, remarks, measured, areInstants } = report;
  const isEdge = edgeTest(report);
  const total = areInstants || intervals.length < 2 ? '' : `, ${formatDuration(totalDuration(intervals))} in all`;
  const summary = `${countOf(intervals.length, 'event')} from ${date(span[0])} to ${date(span[1])}${total}.`;
  if (intervals.length === 0) return [title, summary];
  const times = areInstants ? ['Epoch'] : ['Start', 'Stop', 'Duration'];
  const headings = [...(labels ? ['Event'] : []), ...times, ...(measured ? [measured.title] : [])];
  const rows = intervals.map(([start, stop], i) => [
    ...(labels ? [labels[i]] : []),
    date(start),
    ...(areInstants ? [] : [date(stop), formatDuration(stop - start)]),
    ...(measured ? [formatQuantity(measured, measured.values[i], 'km', true)] : []),
    [remarks?.[i], (isEdge(start) || isEdge(stop)) && 'cut short by the span or a gap'].filter(Boolean).join('; '),
  ]);
  return [title, summary, '', ...alignedLines([headings, ...rows], measured ? [headings.length - 1] : [])];
}

function warnOfGaps({ gaps, notes }: EventsReport, date: (et: number) => string): void {
  notes.forEach(note);
  for (const { span, reason } of gaps.slice(0, MAX_LISTED_GAPS))
    warn(`Not searched from ${date(span[0])} to ${date(span[1])}. ${reason}`);
  if (gaps.length > MAX_LISTED_GAPS)
    warn(
      `${countOf(gaps.length - MAX_LISTED_GAPS, 'more stretch was', 'more stretches were')} not searched; --csv lists all.`,
    );
}

async function writeTable(set: KernelSet, report: EventsReport, out: string): Promise<void> {
  const format = /\.json$/i.test(out) ? 'json' : 'csv';
  const kernels = set.members.map(({ path }) => path);
  await runWritingJob(
    writeSafely(out, (write) => writeEventsTable(set, report, format, write), kernels),
    'Writing',
  );
  warningsOnTableName(out, format).forEach(warn);
  await print([`Wrote ${shownPath(out)}: ${countOf(report.intervals.length, 'event')}.`]);
}

async function search(files: string[], given: Options, command: Command): Promise<void> {
  const question = parseQuestion(given.when);
  if (given.target === undefined && needsTarget(question))
    command.error("error: required option '--target <BODY>' not specified");
  const set = await loadWhole(files, given);
  const options = { ...given, target: given.target ?? String(NO_TARGET) };
  const span = readSpan(set, options, options);
  notesOnClocks(set, [options.start, options.stop], options).forEach(note);
  const report = await runJob(answerQuestion(set, options, question, span), 'Searching');
  const scale = displayScaleOf(set.readEpoch(options.start, options));
  const date = (et: number): string => epochLabel(et, scale, { leap: set.leapSeconds });
  warnOfGaps({ ...report, gaps: gapsIn({ scale, leap: set.leapSeconds }, report.gaps) }, date);
  if (options.out !== undefined) return writeTable(set, report, options.out);
  if (options.json) return printJson(eventsAnswer(report));
  if (options.csv) return stream((write) => writeEventsTable(set, report, 'csv', write));
  return print(eventLines(report, date));
}
