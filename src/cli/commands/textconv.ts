// A binary kernel as lines of text, for `git diff`. Git passes a temporary file, so the text never names the file. It
// has no segment numbers or addresses either, so that one new segment changes one line.
import { createHash } from 'node:crypto';
import type { Command } from 'commander';
import { asKernelError } from '../../core/base/errors';
import { exactNumber } from '../../core/base/format';
import { type Job, runToEnd } from '../../core/base/job';
import { readComments } from '../../core/containers/daf/comments';
import type { Daf } from '../../core/containers/daf/daf';
import { hasSpan, type Segment, storedSpan } from '../../core/containers/daf/summaries';
import type { Dsk } from '../../core/containers/das/dsk';
import { KINDS } from '../../core/segments/kinds';
import { addressFault } from '../../core/segments/open';
import { KernelSet } from '../../core/set/kernel-set';
import { kindLabel } from '../../core/set/summary';
import { checksums } from '../../platform/node/checksums';
import { DISK, openOnDisk } from '../../platform/node/disk';
import { describeDsk } from '../../reports/shape-info';
import { examples } from '../help';
import { runJob } from '../terminal/jobs';
import { print } from '../terminal/output';
import { boundCells } from '../terminal/values';

const WORDS_IN_STEP = 1 << 16;
const DIGEST_DIGITS = 16;

export const addTextconv = (program: Command): Command =>
  program
    .command('textconv')
    .summary('print a binary kernel as text, for git diff')
    .description(
      "Print a binary kernel's comments, a line for each segment with a digest of its numbers, and the file's SHA-256. A damaged file gets its error code and SHA-256, so that git diff goes on.",
    )
    .argument('<FILE>', 'an SPK, a binary PCK, a CK or a DSK')
    .addHelpText('after', examples('textconv de440.bsp'))
    .action(textconv);

/** Of the numbers and not the bytes, so it is the same in either byte order. */
function* digestOf(segment: Segment): Job<string> {
  if (addressFault(segment)) return 'unreadable';
  const hash = createHash('sha256');
  for (let address = segment.begin; address <= segment.end; address += WORDS_IN_STEP) {
    hash.update(segment.file.words.stream(address, Math.min(WORDS_IN_STEP, segment.end + 1 - address)));
    yield;
  }
  return hash.digest('hex').slice(0, DIGEST_DIGITS);
}

function segmentFacts(set: KernelSet, segment: Segment): string[] {
  const { file, center, frame, type, name } = segment;
  const { hasCenter, timeAxis } = KINDS[file.kind];
  const span = storedSpan(segment);
  const exact = `${timeAxis === 'et' ? 'ET' : 'ticks'} ${span.map(exactNumber).join(' to ')}`;
  const dates = timeAxis === 'et' && hasSpan(segment) && boundCells(span, 'TDB', set.leapSeconds).join(' to ');
  return [
    set.names.label(segment) + (hasCenter ? ` from ${set.names.label({ file, body: center })}` : ''),
    set.names.frame(frame),
    `type ${type}`,
    dates ? `${dates} (${exact})` : exact,
    JSON.stringify(name),
  ];
}

const commentLines = (comments: string): string[] =>
  comments === '' ? [] : ['', 'Comments', ...comments.split(/\r?\n/).map((line) => `  ${line}`.trimEnd())];

function* dafLines(set: KernelSet, daf: Daf): Generator<string> {
  const { byteOrder, internalName } = daf.header;
  yield* [`Byte order: ${byteOrder}-endian`, `Internal name: ${internalName}`];
  yield* commentLines(runToEnd(readComments(daf)));
  yield* ['', 'Segments'];
  for (const segment of daf.segments)
    yield `  ${segmentFacts(set, segment).join(', ')}, data ${runToEnd(digestOf(segment))}`;
}

function* shapeLines(set: KernelSet, dsk: Dsk): Generator<string> {
  const { comments, segments } = describeDsk(dsk);
  yield* [...commentLines(comments), '', 'Segments'];
  for (const { center, error, ...rest } of segments) {
    const facts = Object.entries({ ...rest, error: error?.code }).filter(([, value]) => value !== undefined);
    yield `  ${set.bodies.label(center)}, ${facts.map(([key, value]) => `${key} ${JSON.stringify(value)}`).join(', ')}`;
  }
}

function* linesOf(set: KernelSet): Generator<string> {
  const [member] = set.members;
  const { daf, dsk, error } = member;
  yield kindLabel(member);
  // An error's message would name the file.
  const codes = (error ? [error] : ((daf ?? dsk)?.problems ?? [])).map(({ code }) => code);
  try {
    if (daf && !error) yield* dafLines(set, daf);
    if (dsk) yield* shapeLines(set, dsk);
  } catch (failure) {
    codes.push(asKernelError(failure).code);
  }
  yield* [...new Set(codes)].map((code) => `Error: ${code}`);
}

async function textconv(file: string): Promise<void> {
  const source = openOnDisk(file);
  const set = await runJob(KernelSet.load([source.path], DISK));
  const { sha256 } = await runJob(checksums(source));
  await print(linesOf(set));
  await print(['', `SHA-256: ${sha256}`]);
}
