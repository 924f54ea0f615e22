// The quick and the full check of a file. docs/findings.md lists what they find.
import { mayBeEk, notDaf } from '../../containers/identify';
import { wordCount } from '../../containers/daf/summaries';
import type { Remap } from '../../set/listed-files';
import { closeMembers, type KernelFiles, type Member, readMembers } from '../../set/members';
import { asKernelError, type KernelError } from '../../base/errors';
import { asPart, type Job } from '../../base/job';
import { PageCache } from '../../containers/daf/words';
import { KernelSet } from '../../set/kernel-set';
import { addressFault } from '../../segments/open';
import { checkAddresses } from './binary/addresses';
import { checkControls, checkSummaryValues } from './binary/summaries';
import { bySeverity, type Finding } from './finding';
import type { Inspection } from './binary/inspection';
import { handOverCheck } from './binary/jumps';
import { checkComments, checkContainer } from './binary/container';
import { checkRecords } from './binary/records';
import { FindingCollector } from './collector';
import { checkShape } from './shape/examine';
import { checkText } from './text/examine';
import { checkCenters } from './binary/centers';
import { checkTimelines } from './binary/timeline';
import { whyCspiceRejects } from '../../containers/encoded/origin';

/** What the quick check reads beyond the summaries: all that an ordinary file has. */
const QUICK = { segments: 600, commentBytes: 1 << 20 };
/** Opening a segment takes about as long as reading this many words. */
const WORDS_TO_OPEN = 500;

/** What the header and the summaries show, and the control values of the first few hundred segments. */
export const quickFindings = (member: Member, set: KernelSet): Job<Finding[]> => examine(member, set, quickPass);

/** The quick findings, and those that take reading every word and evaluating every record. */
export const fullFindings = (member: Member, set: KernelSet): Job<Finding[]> => examine(member, set, fullPass);

/** Runs one of the two checks on each file, with progress by size. */
export function* findingsOfEach(
  members: readonly Member[],
  set: KernelSet,
  check: typeof quickFindings,
): Job<Finding[][]> {
  const sizes = members.map(({ source }) => 1 + (source?.size ?? 0));
  const whole = sizes.reduce((sum, size) => sum + size, 0);
  const findings: Finding[][] = [];
  let done = 0;
  for (const [i, member] of members.entries()) {
    findings.push(yield* asPart(check(member, set), done / whole, (done += sizes[i]) / whole));
    yield done / whole;
  }
  return findings;
}

function* examine(member: Member, set: KernelSet, pass: (inspection: Inspection) => Job<void>): Job<Finding[]> {
  const { source, daf } = member;
  const findings = new FindingCollector(member.path);
  const isText = source && member.format === 'text' && member.error?.code !== 'over-limit';
  for (const error of new Set([isText ? undefined : member.error, ...((daf ?? member.dsk)?.problems ?? [])]))
    if (error) noteError(findings, member, error);
  for (const { code, severity, message, line, count } of daf?.origin?.remarks ?? [])
    findings.add({ code, severity, topic: message, count, describe: () => ({ line, message }) });
  const { entry } = member;
  if (entry && daf?.origin)
    findings.note('cspice-limit', 'warning', whyCspiceRejects(daf.origin), {
      path: entry.metaKernel,
      line: entry.line,
    });
  if (entry?.warning)
    findings.note('ambiguous-path', 'warning', entry.warning, { path: entry.metaKernel, line: entry.line });
  try {
    if (daf) yield* pass({ daf, set, findings });
    if (member.dsk) yield* checkShape(member.dsk, findings, pass === fullPass);
    if (isText) {
      const problems = yield* checkText(findings, source, member.text);
      // What fails only beside the set's other files is not among the file's own problems.
      const { error } = member;
      if (error && !problems.some(({ message }) => error.message.endsWith(message))) noteError(findings, member, error);
    }
    if (source && member.content === 'das')
      findings.note('unsupported', mayBeEk(source) ? 'info' : 'error', notDaf(source, 'das').message);
  } catch (error) {
    // The file changed, or its disk failed, part of the way through.
    noteError(findings, member, asKernelError(error));
  }
  return findings.list();
}

function noteError(
  findings: FindingCollector,
  { entry, source }: Member,
  { code, message, details }: KernelError,
): void {
  const { path, segment, offset, line, pathValue, folder } = details;
  // A listed file that cannot be opened is put right in the meta-kernel.
  const location =
    entry && !source
      ? { path: entry.metaKernel, line: entry.line, pathValue, folder }
      : { path, segment, offset, line };
  findings.note(code, 'error', message, location);
}

function* checkSummaries(inspection: Inspection, commentBytes: number): Job<Uint8Array> {
  yield* checkSummaryValues(inspection);
  yield* checkCenters(inspection);
  checkContainer(inspection);
  yield* checkComments(inspection, commentBytes);
  return yield* checkAddresses(inspection);
}

function* quickPass(inspection: Inspection): Job<void> {
  yield* checkSummaries(inspection, QUICK.commentBytes);
  for (const segment of inspection.daf.segments.slice(0, QUICK.segments)) {
    checkControls(inspection, segment);
    yield;
  }
  yield* checkTimelines(inspection);
}

function* fullPass(inspection: Inspection): Job<void> {
  yield 0;
  const isShared = yield* checkSummaries(inspection, Infinity);
  yield* asPart(checkSegments(inspection, isShared), 0.02, 0.95);
  yield* asPart(checkTimelines(inspection, handOverCheck(inspection)), 0.95, 1);
  yield 1;
}

function* checkSegments(inspection: Inspection, isShared: Uint8Array): Job<void> {
  const { segments, source } = inspection.daf;
  const workOf = (index: number): number => {
    const words = isShared[index] ? 0 : wordCount(segments[index]);
    return WORDS_TO_OPEN + (words > 0 && words < source.size ? words : 0);
  };
  const total = segments.reduce((sum, { index }) => sum + workOf(index), 0);
  let done = 0;
  for (const segment of segments) {
    const from = done / total;
    done += workOf(segment.index);
    const reader = checkControls(inspection, segment);
    if (!isShared[segment.index] && !addressFault(segment)) {
      yield* asPart(checkRecords(inspection, segment, reader), from, done / total);
    }
    yield done / total;
  }
}

/** The full check of a file of any kind, errors first; for a meta-kernel, of the files that it lists too. */
export function* checkFile(path: string, files: KernelFiles, remap?: Remap): Job<Finding[]> {
  const members = yield* asPart(readMembers([path], files, { cache: new PageCache(), remap }), 0, 0);
  try {
    // Loading the text kernels gives the bodies their names, and an error to a file whose values cannot be used.
    const set = yield* asPart(KernelSet.of(members), 0, 0);
    return bySeverity((yield* findingsOfEach(set.members, set, fullFindings)).flat());
  } finally {
    closeMembers(members);
  }
}
