import { type Command, InvalidArgumentError } from 'commander';
import type { Finding, FindingCode } from '../../core/tools/health/finding';
import { asKernelError } from '../../core/base/errors';
import { countOf } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { checkFile } from '../../core/tools/health/check';
import { checksums } from '../../platform/node/checksums';
import { DISK, openOnDisk } from '../../platform/node/disk';
import { systemPath } from '../../platform/node/paths';
import { examples } from '../help';
import { offerPathValues, pathValueOption, type PathValueOptions } from '../path-values';
import { runJob } from '../terminal/jobs';
import { EXIT_FAILURE } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { alignedLines, indented, shownPath } from '../terminal/text';

interface Options extends PathValueOptions {
  checksums?: boolean;
  expect?: string;
  json?: boolean;
}

interface Report {
  path: string;
  findings: Finding[];
  md5?: string;
  sha256?: string;
}

const MD5_DIGITS = 32;

export const addCheck = (program: Command): Command =>
  program
    .command('check')
    .summary('find damage, gaps and jumps')
    .description('Read every word of each file, and evaluate every record. Fails if a finding is an error.')
    .argument('<FILE...>', 'files of any kind; a meta-kernel brings those that it lists')
    .option('--checksums', 'give the MD5 and the SHA-256 of each FILE')
    .option('--expect <CHECKSUM>', 'fail unless the one FILE has this MD5 or SHA-256', readChecksum)
    .option('--json', 'print JSON')
    .addOption(pathValueOption())
    .addHelpText('after', examples('check *.bsp', 'check mission.tm --json', 'check de440.bsp --checksums'))
    .action(check);

function readChecksum(text: string): string {
  const checksum = text.trim().toLowerCase();
  if (/^([\da-f]{32}){1,2}$/.test(checksum)) return checksum;
  throw new InvalidArgumentError('An MD5 has 32 hexadecimal digits, and a SHA-256 has 64.');
}

async function check(files: string[], options: Options, command: Command): Promise<void> {
  if (options.expect !== undefined && files.length > 1) command.error('error: --expect takes one FILE');
  const reports: Report[] = [];
  for (const file of files) {
    const report = await examine(systemPath(file), options);
    if (report.findings.some(({ severity }) => severity === 'error')) process.exitCode = EXIT_FAILURE;
    if (options.json) reports.push(report);
    else await print(linesOf(report, options));
    if (!options.json) offerPathValues(report.findings);
  }
  if (options.json) await printJson(reports);
}

async function examine(path: string, options: Options): Promise<Report> {
  const report: Report = { path, findings: [] };
  try {
    report.findings = await runJob(checkFile(path, DISK, options.pathValue), `Checking ${shownPath(path)}`);
    if (options.checksums || options.expect) await runJob(addChecksums(report, options), `Summing ${shownPath(path)}`);
  } catch (error) {
    const { code, message } = asKernelError(error);
    // A file that cannot be opened fails the check and the checksums alike.
    if (!report.findings.some((finding) => finding.code === code)) addError(report, code, message);
  }
  return report;
}

function addError({ path, findings }: Report, code: FindingCode, message: string): void {
  findings.unshift({ code, severity: 'error', message, count: 1, path });
}

function* addChecksums(report: Report, { expect }: Options): Job<void> {
  const source = openOnDisk(report.path);
  try {
    Object.assign(report, yield* checksums(source));
  } finally {
    source.close();
  }
  if (expect === undefined) return;
  const [name, actual] = expect.length === MD5_DIGITS ? ['MD5', report.md5] : ['SHA-256', report.sha256];
  if (actual === expect) return;
  const message = `Its ${name} is ${actual}, not ${expect}. Check that the checksum is for this file, and download it again.`;
  addError(report, 'checksum-mismatch', message);
}

function linesOf({ path, findings, md5, sha256 }: Report, { expect }: Options): string[] {
  const counts = (['error', 'warning', 'info'] as const).flatMap((severity) => {
    const { length } = findings.filter((finding) => finding.severity === severity);
    return length > 0 ? [countOf(length, severity === 'info' ? 'note' : severity)] : [];
  });
  const findingRows = findings.map(({ severity, code, message, path: own = path }) => [
    severity,
    code,
    own === path ? message : `${shownPath(own)}: ${message}`,
  ]);
  const sumRows = Object.entries({ MD5: md5, 'SHA-256': sha256 }).flatMap(([name, sum]) =>
    sum ? [[name, sum === expect ? `${sum} (as expected)` : sum]] : [],
  );
  return [
    `${shownPath(path)}: ${counts.join(', ') || 'no findings'}`,
    ...indented([...alignedLines(findingRows), ...alignedLines(sumRows)]),
  ];
}
