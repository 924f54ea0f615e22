import { notDaf } from '../../containers/identify';
import { wordCount } from '../../containers/daf/summaries';
import type { Member } from '../../set/members';
import { asRefusal, type KernelError } from '../../base/errors';
import { asPart, type Job } from '../../base/job';
import type { BodyNames } from '../../naif/bodies';
import { addressFault } from '../../segments/open';
import { checkAddresses } from './addresses';
import { checkControls } from './controls';
import { checkDescriptors } from './descriptors';
import type { Finding } from './finding';
import type { Inspection } from './inspection';
import { handOverCheck } from './jumps';
import { checkComments, checkContainer } from './portability';
import { checkRecords } from './records';
import { Tally } from './tally';
import { checkMetaKernel, checkText } from './text';
import { checkTimelines } from './timeline';

/** What the quick check reads beyond the summaries: all that an ordinary file has. */
const QUICK = { segments: 600, commentBytes: 1 << 20 };
/** Opening a segment takes about as long as reading this many words. */
const WORDS_TO_OPEN = 500;

/** What the header and the summaries show, and the control values of the first few hundred segments. */
export const quickFindings = (member: Member, names: BodyNames): Job<Finding[]> => examine(member, names, quickPass);

/** The quick findings, and those that take reading every word and evaluating every record. */
export const fullFindings = (member: Member, names: BodyNames): Job<Finding[]> => examine(member, names, fullPass);

/** Runs one of the two checks on each file, with progress by size. */
export function* findingsOfEach(
  members: readonly Member[],
  names: BodyNames,
  check: typeof quickFindings,
): Job<Finding[][]> {
  const sizes = members.map(({ source }) => 1 + (source?.size ?? 0));
  const whole = sizes.reduce((sum, size) => sum + size, 0);
  const findings: Finding[][] = [];
  let done = 0;
  for (const [i, member] of members.entries()) {
    findings.push(yield* asPart(check(member, names), done / whole, (done += sizes[i]) / whole));
    yield done / whole;
  }
  return findings;
}

function* examine(member: Member, names: BodyNames, pass: (inspection: Inspection) => Job<void>): Job<Finding[]> {
  const { source, daf, text, meta } = member;
  const tally = new Tally(member.path);
  for (const error of new Set([member.error, ...(daf?.problems ?? [])])) if (error) noteRefusal(tally, member, error);
  try {
    if (daf) yield* pass({ daf, names, tally });
    if (source && text) yield* checkText(tally, source, text);
    if (meta) checkMetaKernel(tally, meta);
    if (source && member.format === 'das') tally.note('unsupported', 'info', notDaf(source, 'das').message);
  } catch (error) {
    // The file changed, or its disk failed, part of the way through.
    noteRefusal(tally, member, asRefusal(error));
  }
  return tally.findings();
}

function noteRefusal(tally: Tally, { entry, source }: Member, { code, message, details }: KernelError): void {
  const { path, segment, offset, line } = details;
  // A listed file that cannot be opened is put right in the meta-kernel.
  const place = entry && !source ? { path: entry.metaKernel, line: entry.line } : { path, segment, offset, line };
  tally.note(code, 'error', message, place);
}

function* checkSummaries(inspection: Inspection, commentBytes: number): Job<Uint8Array> {
  yield* checkDescriptors(inspection);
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
