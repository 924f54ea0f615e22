import { type Command, Option } from 'commander';
import { writeSegmentsTable } from '../../core/tools/export/segments-table';
import { findingsOfEach, quickFindings } from '../../core/tools/health/check';
import type { Daf } from '../../core/containers/daf/daf';
import type { Member } from '../../core/set/members';
import { summarize } from '../../core/set/summary';
import { KernelError } from '../../core/base/errors';
import { countOf, formatBytes } from '../../core/base/format';
import type { KernelSet } from '../../core/set/kernel-set';
import { recognitionOf } from '../../core/set/names';
import type { DisplayScale } from '../../core/time/format';
import { describeSegment, describeWith } from '../../reports/kernel-info';
import { coverageOf, undatedNotes } from '../../reports/coverage';
import { describeFile } from '../../reports/files';
import { summarizeFolder } from '../../reports/folder';
import { describeDsk } from '../../reports/shape-info';
import { examples, KERNEL_SET_HELP } from '../help';
import { findIn, folderLines, isFolder, openFolder } from '../folders';
import { loadAny } from '../kernels';
import { coverageLines, segmentLines } from '../listings';
import { offerPathValues, pathValueOption, type PathValueOptions } from '../path-values';
import { shapeLines } from '../shapes';
import { runJob } from '../terminal/jobs';
import { fail, warn } from '../terminal/messages';
import { print, printJson, stream } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';

interface Options extends PathValueOptions {
  json?: boolean;
  csv?: boolean;
  coverage?: boolean;
  utc?: boolean;
}

export const addInfo = (program: Command): Command =>
  program
    .command('info')
    .summary('say what kernels are, and list their segments')
    .description('Say what each kernel is, and list its segments. Fails if a quick check finds an error.')
    .argument('<FILE...>', `${KERNEL_SET_HELP}; or one folder, to list its kernels`)
    .option('--coverage', 'list the spans that the files cover together, by body')
    .option('--utc', 'show times in UTC, not TDB')
    .option('--json', 'print JSON')
    .addOption(new Option('--csv', 'print the segments as CSV').conflicts(['json', 'coverage', 'utc']))
    .addOption(pathValueOption())
    .addHelpText(
      'after',
      examples('info de440.bsp', 'info mission.tm --coverage --utc', 'info *.bsp --csv', 'info kernels'),
    )
    .action(info);

async function folderInfo(folder: string, { json, csv, coverage, utc }: Options): Promise<void> {
  if (csv || coverage) {
    const message = `${csv ? '--csv' : '--coverage'} is for files that load as one set, and ${shownPath(folder)} is a folder. Name its files, or use --json.`;
    throw new KernelError('bad-argument', message);
  }
  const catalogue = await openFolder(folder, true);
  const found = await findIn(catalogue, {});
  if (json) return printJson(found);
  await print([shownPath(folder), ...indented([summarizeFolder(catalogue).join(', ')])]);
  if (found.length > 0) await print(['', ...indented(folderLines(catalogue, found, utc ? 'UTC' : 'TDB'))]);
}

async function info(files: string[], options: Options): Promise<void> {
  if (files.length === 1 && isFolder(files[0])) return folderInfo(files[0], options);
  const { json, csv, coverage, utc } = options;
  const set = await loadAny(files, options);
  const scale = utc ? 'UTC' : 'TDB';
  const findings = await runJob(findingsOfEach(set.members, set, quickFindings), 'Reading');
  const errors = findings.map((own) => own.filter(({ severity }) => severity === 'error'));

  if (csv) await stream((write) => writeSegmentsTable(set, 'csv', write));
  else if (coverage) await (json ? printJson(coverageOf(set)) : print(coverageLines(set, scale)));
  else if (json) await printJson(set.members.map((member, i) => ({ ...fieldsOf(member), errors: errors[i] })));
  else await printFiles(set, scale);
  // Last, where a long table cannot push them out of sight.
  for (const { code, message, path = '' } of findings.flat()) {
    if (code === 'coverage-overclaim') warn(`${shownPath(path)}: ${message}`);
  }
  if (!json && !csv) undatedNotes(set).forEach(warn);
  errors.flat().forEach(fail);
  offerPathValues(errors.flat());
}

const variableNames = ({ text }: Member): string[] => [...new Set(text?.assignments.map(({ name }) => name))];

function* describedSegments({ segments }: Daf): Generator<object> {
  for (const segment of segments) yield describeSegment(segment);
}

function fieldsOf(member: Member): object {
  const { path, daf, dsk, text, meta, source, error } = member;
  const file = { path, size: source?.size };
  if (daf && !error) return { ...file, ...describeWith(daf, describedSegments(daf)) };
  if (dsk) return { ...file, ...describeDsk(dsk) };
  return text ? { ...file, kind: meta ? 'meta' : 'text', variables: variableNames(member) } : file;
}

async function printFiles(set: KernelSet, scale: DisplayScale): Promise<void> {
  let separator: string[] = [];
  for (const member of set.members) {
    const { path, daf, dsk, meta, text, source, error } = member;
    if (!source) continue;
    await print([...separator, shownPath(path)]);
    separator = [''];
    if (daf && !error) {
      await printBinary(set, daf, scale);
      continue;
    }
    if (dsk) {
      await print(shapeLines(set, dsk, scale));
      continue;
    }
    const count = meta
      ? countOf(meta.entries.length, 'kernel')
      : text && countOf(variableNames(member).length, 'variable');
    await print(indented([[describeFile(member).kind, count, formatBytes(source.size)].filter(Boolean).join(', ')]));
  }
}

async function printBinary(set: KernelSet, daf: Daf, scale: DisplayScale): Promise<void> {
  const { title, facts } = await runJob(recognitionOf(daf));
  const summary = await runJob(summarize(daf, title, scale, set));
  const { idWord, byteOrder, internalName } = daf.header;
  const rows = [
    ['Format', `${idWord}, ${byteOrder}-endian`],
    ...(internalName ? [['Internal name', internalName]] : []),
    ...facts.map(({ label, value }) => [label, value]),
  ];
  await print(indented([summary.join(', '), ...alignedLines(rows)]));
  if (daf.segments.length === 0) return;
  await print(['']);
  await print(segmentLines(set, daf, scale));
}
