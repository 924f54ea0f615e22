import { clamp } from '../clamp';
import { fileName, shownName } from '../daf/byte-source';
import { readCommentBytes } from '../daf/comments';
import type { Daf } from '../daf/daf';
import { addressOffset } from '../daf/file-record';
import type { Segment } from '../daf/summaries';
import { type DafLayout, layOutDaf, type NewSegment, storable, writeDaf } from '../daf/writer';
import { attempt, type Interval, KernelError } from '../errors';
import { countOf, formatCount } from '../format';
import { FRAME_CLASS } from '../frames/definitions';
import { asPart, type Job } from '../job';
import type { Body, BodyNames } from '../naif/bodies';
import { BUILT_IN_FRAMES } from '../naif/frame-table';
import { normalizeName } from '../naif/names';
import { describeCoverageNear, intervalLabel, intervalsNear } from '../segments/coverage';
import { evaluateSegment, openSegment } from '../segments/open';
import { Priority, SegmentIndex } from '../segments/priority';
import { type Piece, pieceWords, recordsFor, type SegmentReader } from '../segments/reader';
import { damagedSegment } from '../segments/segment-data';
import { epochLabel } from '../time/format';

/** What to keep of a kernel. */
export interface Selection {
  /** TDB seconds past J2000; both ends count. */
  start: number;
  stop: number;
  /** Frame classes, in a PCK. All by default. */
  bodies?: Body[];
}

export interface SubsetPlan {
  /** The exact size of the output. */
  bytes: number;
  segmentCount: number;
  /** Those that will have segments, with the centres that the chosen ones bring; in rising order. */
  bodies: number[];
  source: Daf;
  /** The source of each segment of `layout`. */
  segments: Segment[];
  layout: DafLayout;
}

const SEGMENTS_IN_STEP = 64;
const RECORDS_IN_STEP = 128;
const WORDS_IN_STEP = 32768;
const MOST_BODIES_NAMED = 12;
const BODIES_IN_COMMENT_LINE = 5;

/** Decides what a subset holds, reading little more than the control values of the segments that it keeps. */
export function* planSubset(daf: Daf, names: BodyNames, keep: Selection): Job<SubsetPlan> {
  requireCuttable(daf);
  const window = windowOf(keep);
  const segments = yield* select(daf, names, window, keep.bodies);
  const cuts: NewSegment[] = [];
  for (const segment of segments) {
    cuts.push(outlineOfCut(segment, window));
    if (cuts.length % SEGMENTS_IN_STEP === 0) yield (0.9 * cuts.length) / segments.length;
  }
  const bodies = [...new Set(segments.map(({ body }) => body))].sort((a, b) => a - b);
  const note = noteOfCut(daf, window, segments, keep.bodies && bodies);
  const comments = withLines(yield* asPart(readCommentBytes(daf), 0.9, 0.95), note);
  const outline = { kind: daf.kind, internalName: storable(daf.header.internalName), comments, segments: cuts };
  const layout = yield* asPart(layOutDaf(outline), 0.95, 1);
  return { bytes: layout.bytes, segmentCount: segments.length, bodies, source: daf, segments, layout };
}

/** Gives the subset's bytes to `write`, in order. Damage in the records that it copies is refused on the way. */
export function streamSubset({ segments, layout }: SubsetPlan, write: (bytes: Uint8Array) => void): Job<void> {
  function* fill(index: number, put: (words: Float64Array) => void): Job<void> {
    const segment = segments[index];
    const { start, stop } = layout.outline.segments[index];
    const reader = openSegment(segment);
    for (const piece of reader.cut(start, stop)) yield* copyPiece(segment, piece, put);
    yield* tryRecords(segment, reader, [start, stop]);
  }
  return writeDaf(layout, fill, write);
}

const nameOf = (daf: Daf): string => shownName(daf.source.path);

function requireCuttable(daf: Daf): void {
  if (daf.kind === 'CK') {
    const message = `${nameOf(daf)} is a CK, and only an SPK or a binary PCK can be cut. Use NAIF's "ckslicer".`;
    throw new KernelError('unsupported', message, { path: daf.source.path });
  }
  // The segments that were lost might have had priority, and a subset would hide that any were.
  if (daf.problems.length > 0) throw daf.problems[0];
}

function windowOf(keep: Selection): Interval {
  if (typeof keep !== 'object' || keep === null)
    throw new KernelError('bad-argument', 'Say what to keep: an object with a start, a stop and, if you like, bodies.');
  const { start, stop } = keep;
  for (const [end, et] of Object.entries({ start, stop })) {
    if (Number.isFinite(et)) continue;
    const shown = typeof et === 'number' ? et : `of type ${typeof et}`;
    throw new KernelError(
      'bad-epoch',
      `The window's ${end} is ${shown}. Give a finite number of TDB seconds past J2000.`,
    );
  }
  if (start <= stop) return [start, stop];
  const message = `The window starts at ${epochLabel(start)}, after its stop at ${epochLabel(stop)}. Swap the two.`;
  throw new KernelError('bad-argument', message);
}

/** A segment whose bounds make no sense might lie in any window, so it is kept, to be refused. */
const mayOverlap = ({ start, stop }: Segment, window: Interval): boolean =>
  !(start <= stop) || (start <= window[1] && stop >= window[0]);

/** In file order. */
function* select(daf: Daf, names: BodyNames, window: Interval, chosen?: Body[]): Job<Segment[]> {
  const inWindow = daf.segments.filter((segment) => mayOverlap(segment, window));
  if (chosen === undefined) {
    if (inWindow.length === 0) throw yield* nothingInWindow(daf, daf.segments, window);
    return inWindow;
  }
  if (!Array.isArray(chosen)) throw new KernelError('bad-argument', 'Give the bodies as an array of names or IDs.');
  if (chosen.length === 0)
    throw new KernelError('empty-selection', `No body is chosen. ${describeBodies(daf, names)}`, {
      path: daf.source.path,
    });

  const index = new SegmentIndex();
  yield* index.add(inWindow);
  const kept = new Set(chosen.map((body) => idOf(daf, names, body)));
  for (const body of kept) {
    if (index.segmentsOf(body).length > 0) continue;
    const own = daf.segments.filter((segment) => segment.body === body);
    if (own.length > 0) throw yield* nothingInWindow(daf, own, window, { body, label: labelOf(daf, names, body) });
    const message = `${nameOf(daf)} has no segment for ${labelOf(daf, names, body)}. ${describeBodies(daf, names)}`;
    throw new KernelError('empty-selection', message, { path: daf.source.path, body, coverage: [] });
  }
  // A set's loop also visits what is added on the way, so this follows each chain to its end.
  if (daf.kind === 'SPK') for (const body of kept) for (const { center } of index.segmentsOf(body)) kept.add(center);
  return inWindow.filter(({ body }) => kept.has(body));
}

const PCK_FRAMES = BUILT_IN_FRAMES.filter(({ frameClass }) => frameClass === FRAME_CLASS.pck);

function idOf(daf: Daf, names: BodyNames, body: Body): number {
  const frameName = daf.kind === 'PCK' && typeof body === 'string' ? normalizeName(body) : undefined;
  return PCK_FRAMES.find(({ name }) => name === frameName)?.classId ?? names.idOf(body);
}

const labelOf = (daf: Daf, names: BodyNames, body: number): string =>
  daf.kind === 'PCK' ? `frame class ${body}` : names.label(body);

function describeBodies(daf: Daf, names: BodyNames): string {
  const bodies = [...new Set(daf.segments.map(({ body }) => body))];
  if (bodies.length === 0) return 'The file has no segments at all: choose another.';
  const labels = bodies.slice(0, MOST_BODIES_NAMED).map((body) => labelOf(daf, names, body));
  const others = bodies.length - labels.length;
  return `Choose from ${labels.join(', ')}${others > 0 ? ` and ${countOf(others, 'other')}` : ''}.`;
}

function* nothingInWindow(
  daf: Daf,
  segments: readonly Segment[],
  window: Interval,
  subject?: { body: number; label: string },
): Job<KernelError> {
  const coverage = (yield* Priority.of(segments)).coverage();
  const way =
    coverage.length > 0
      ? `It covers ${describeCoverageNear(coverage, window[0])}. Choose a window there${subject ? ', or leave this one out' : ''}.`
      : 'It covers no time at all: choose another file.';
  const message = `${nameOf(daf)} has nothing ${subject ? `for ${subject.label} ` : ''}from ${intervalLabel(window)}. ${way}`;
  const details = { path: daf.source.path, body: subject?.body, coverage: intervalsNear(coverage, window[0]) };
  return new KernelError('empty-selection', message, details);
}

function outlineOfCut(segment: Segment, window: Interval): NewSegment {
  const reader = openSegment(segment);
  const { name, body, center, frame, type, hasRates } = segment;
  const [start, stop] = [Math.max(segment.start, window[0]), Math.min(segment.stop, window[1])];
  tryEpoch(segment, reader, start);
  tryEpoch(segment, reader, stop);
  const words = reader.cut(start, stop).reduce((sum, piece) => sum + pieceWords(piece), 0);
  return { name: storable(name), start, stop, body, center, frame, type, hasRates, words };
}

const scratch = new Float64Array(6);

function tryEpoch(segment: Segment, reader: SegmentReader, et: number): void {
  const outcome = attempt(() => evaluateSegment(segment, reader, et, scratch));
  // Sound elements may give no state here, as those of a satellite that has decayed, and can still be copied.
  if (outcome instanceof KernelError && outcome.code !== 'no-coverage' && outcome.code !== 'unsupported') throw outcome;
}

/** Evaluates each record once, so that a subset never passes damage on under a sound directory. */
function* tryRecords(segment: Segment, reader: SegmentReader, [start, stop]: Interval): Job<void> {
  const { first, count } = recordsFor(reader, start, stop);
  for (let record = first; record < first + count; record++) {
    const [from, to] = reader.recordSpan(record);
    tryEpoch(segment, reader, clamp((from + to) / 2, start, stop));
    if ((record - first) % RECORDS_IN_STEP === RECORDS_IN_STEP - 1) yield;
  }
}

function* copyPiece(segment: Segment, piece: Piece, put: (words: Float64Array) => void): Job<void> {
  if (Array.isArray(piece)) {
    const bad = piece.find((word) => !Number.isFinite(word));
    if (bad !== undefined) throw damagedSegment(segment, `one of its control values or bounds is ${bad}`);
    return put(Float64Array.from(piece));
  }
  const { offset, count, stride = 1 } = piece;
  const most = Math.ceil(WORDS_IN_STEP / stride);
  for (let done = 0; done < count; done += most) {
    const address = segment.begin + offset + done * stride;
    const length = Math.min(most, count - done);
    const read = segment.file.words.stream(address, (length - 1) * stride + 1);
    const words = stride === 1 ? read : Float64Array.from({ length }, (_, i) => read[i * stride]);
    for (let i = 0; i < length; i++) {
      if (Number.isFinite(words[i])) continue;
      const at = address + i * stride;
      throw damagedSegment(segment, `its word at address ${formatCount(at)} is ${words[i]}`, addressOffset(at));
    }
    put(words);
    yield;
  }
}

/** Has no date and no folder, so that the same cut gives the same bytes and tells nothing of the machine. */
function noteOfCut(daf: Daf, [start, stop]: Interval, kept: readonly Segment[], bodies?: number[]): string[] {
  const lines = [
    `This is a subset of ${fileName(daf.source.path)}, cut by spice-kernel-viewer.`,
    'Records were copied, not refitted. Any comments above describe the whole file.',
    `  From:     ${epochLabel(start)} (ET ${start})`,
    `  To:       ${epochLabel(stop)} (ET ${stop})`,
    `  Segments: ${formatCount(kept.length)} of ${formatCount(daf.segments.length)}`,
  ];
  const heading = daf.kind === 'PCK' ? '  Classes:  ' : '  Bodies:   ';
  if (!bodies) lines.push(`${heading}all that have data in this window`);
  for (let first = 0; bodies && first < bodies.length; first += BODIES_IN_COMMENT_LINE) {
    const ids = bodies.slice(first, first + BODIES_IN_COMMENT_LINE).join(' ');
    lines.push((first === 0 ? heading : ' '.repeat(heading.length)) + ids);
  }
  if (storable(daf.header.internalName) !== daf.header.internalName || kept.some(({ name }) => storable(name) !== name))
    lines.push('In names, "?" stands for a character that was not printable ASCII.');
  return lines.map(storable);
}

/** Appends lines to stored comments, after a blank one. */
function withLines(comments: Uint8Array, lines: string[]): Uint8Array {
  const separator = comments.length === 0 ? '' : comments.at(-1) === 0 ? '\0' : '\0\0';
  const added = new TextEncoder().encode(`${separator}${lines.join('\0')}\0`);
  const joined = new Uint8Array(comments.length + added.length);
  joined.set(comments);
  joined.set(added, comments.length);
  return joined;
}
