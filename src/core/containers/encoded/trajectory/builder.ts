// Makes an SPK of a foreign trajectory. A reader only parses: it describes each block in the file's words, and hands in
// its states. Units, identities, holes, burns and the interpolation are settled here, and each choice leaves a remark.
import { countOf, roughLength } from '../../../base/format';
import type { Interval } from '../../../base/intervals';
import type { Job } from '../../../base/job';
import { BodyNames } from '../../../naif/bodies';
import { namingComment } from '../../../naif/recognition/converted';
import { formatDuration } from '../../../time/duration';
import { epochLabel } from '../../../time/format';
import { BUILT_IN_LEAP_SECONDS } from '../../../time/leap-seconds';
import { fileName } from '../../byte-source';
import { FILE_RECORD_FIELDS } from '../../daf/file-record';
import { SUMMARY_BYTES } from '../../daf/summaries';
import { type NewSegment, storable } from '../../daf/writer';
import { Contents } from '../contents';
import type { LineReader } from '../lines';
import { type Decoded, Remarks, remarkText } from '../origin';
import { sourceComments } from '../provenance';
import { Accuracy, type AddedSegment } from './accuracy';
import { Block } from './block';
import { Completion } from './completion';
import type { BlockDescription, DecodingContext, StatedBounds } from './description';
import { Identities } from './identities';
import { Meaning } from './meaning';
import { type Part, Parter, type Parting } from './parting';
import type { StateList } from './state-list';
import { type Interpolation, interpolationOfPart } from './trials';
import { deriveVelocities } from './velocities';

/** A block's stated bounds may be rounded more coarsely than its epochs. */
export const ROUNDING_SECONDS = 1;
const COMMENT_LINE = /\S.{0,77}(?=\s|$)|\S+/g;

export class TrajectoryBuilder {
  readonly remarks = new Remarks();
  private readonly contents: Contents;
  private readonly identities: Identities;
  private readonly meaning: Meaning;
  private readonly completion: Completion;
  private readonly accuracy = new Accuracy();

  constructor(
    private readonly lines: LineReader,
    private readonly context: DecodingContext,
  ) {
    const bodies = new BodyNames(context.pool);
    this.contents = new Contents(lines);
    this.identities = new Identities(bodies, this.remarks, context.id);
    this.meaning = new Meaning(lines, this.remarks, bodies, context.pool);
    this.completion = new Completion(lines, this.remarks, bodies, context.pool);
  }

  /** Keeps a line of the file in the kernel's comments. */
  addComment(text: string): void {
    this.contents.addComment(storable(text.replaceAll('\t', ' ')));
  }

  startBlock(stated: BlockDescription): Block {
    const { meaning, lines } = this;
    const description = this.completion.of(stated);
    const object = this.identities.of(description);
    const center = meaning.center(description.center);
    if (center === object.id) {
      const problem = `makes the body ${center} its own centre. Correct the centre, or give the object another ID.`;
      throw lines.refusal('corrupt', problem, description.center.line);
    }
    return new Block(lines, description, {
      object,
      center,
      ...meaning.frame(description.frame, description.frameEpoch, center),
      ...meaning.timeScale(description.timeScale),
      leap: this.context.leapSeconds ?? BUILT_IN_LEAP_SECONDS,
      interpolation: meaning.interpolation(description.method, description.degree, description.line),
    });
  }

  /** Makes the block's segments. */
  *endBlock(block: Block, bounds: StatedBounds = {}): Job<void> {
    const { lists, meaning, description } = block;
    if (lists[0].count === 0)
      throw this.lines.refusal(
        'corrupt',
        'starts a block that has no states. Remove it, or add them.',
        description.line,
      );
    const covered = this.coverage([lists[0].span[0], block.lastEpoch], bounds, description.line);
    for (const list of lists) {
      if (description.positionsOnly) yield* this.addVelocities(list);
      const parter = new Parter(list, meaning.interpolation, !description.positionsOnly);
      const parts = yield* parter.parts();
      const burns: Parting[] = list === lists[0] ? [] : [{ cause: 'burn', rows: [0, 0], error: 0 }];
      for (const parting of [...burns, ...parter.partings]) {
        const [from, to] = parting.rows.map((row) => list.epochs[row]);
        if (to > covered[0] && from < covered[1]) this.remarkOn(parting, list);
      }
      const jumps = new Set(parter.partings.flatMap(({ cause, rows }) => (cause === 'jump' ? rows[0] : [])));
      const isWhole = lists.length + parts.length === 2;
      for (const part of parts) {
        const added = this.addSegment(block, list, part, covered, isWhole);
        // A jump has its own remark, which says how far off it may be.
        if (added && !jumps.has(part.rows[0])) yield* this.accuracy.examine(added, !description.positionsOnly);
      }
    }
  }

  /** Adds a segment that is not interpolated, as one of element sets is not. */
  addWholeSegment(
    description: BlockDescription,
    summary: Pick<NewSegment, 'start' | 'stop' | 'center' | 'frame' | 'type'>,
    words: Float64Array,
  ): void {
    const { id, name } = this.identities.of(description);
    const { start, stop, center, frame, type } = summary;
    if (id === center) {
      const problem = `makes the body ${center} its own centre. Give the object another ID.`;
      throw this.lines.refusal('corrupt', problem, description.line);
    }
    const stored = storable(name).slice(0, SUMMARY_BYTES);
    this.contents.addSegment({ name: stored, start, stop, body: id, center, frame, type, hasRates: 0 }, [words]);
  }

  /** The kernel, whose comments start with where it came from and what was assumed. */
  *finish(formName: string): Job<Decoded> {
    const { contents, remarks } = this;
    const hole = remarks.list.find(({ code }) => code === 'hole');
    if (hole && contents.segmentCount === 0) {
      const problem = 'ends a hole in the states that takes all of the useable span. Ask for a file that covers it.';
      throw this.lines.refusal('corrupt', problem, hole.line);
    }
    this.accuracy.remarkIn(remarks);
    const name = storable(fileName(this.lines.source.path));
    const objects = this.identities.list;
    const named = objects.filter((object) => !object.isProvisional && !/^(UNKNOWN|[+-]?\d+)$/.test(object.name));
    contents.addPreface(
      [
        ...(yield* sourceComments(this.lines.source, formName)),
        ...named.map(namingComment),
        ...remarks.list.flatMap((remark) => `Line ${remark.line}: ${remarkText(remark)}`.match(COMMENT_LINE) ?? []),
        '',
      ].map((line) => storable(line)),
    );
    const internalName = name.slice(0, FILE_RECORD_FIELDS.internalName.length);
    return {
      binary: yield* contents.toBinary({ kind: 'SPK', internalName }),
      objects,
      remarks: remarks.list,
      interpolationError: this.accuracy.km,
    };
  }

  private *addVelocities(list: StateList): Job<void> {
    if (list.count === 1) {
      const problem = 'has a lone position with no velocity, which gives no motion. Add velocities, or more positions.';
      throw this.lines.refusal('corrupt', problem, list.lines[0]);
    }
    const message = 'The file has no velocities, so they are derived from the positions.';
    this.remarks.addOnce('assumed', 'info', message, list.lines[0]);
    yield* deriveVelocities(list);
  }

  private addSegment(
    block: Block,
    list: StateList,
    { rows, bridge }: Part,
    covered: Interval,
    isWhole: boolean,
  ): AddedSegment | undefined {
    const { object, center, frame, interpolation: stated } = block.meaning;
    const [start, stop] = [Math.max(covered[0], list.epochs[rows[0]]), Math.min(covered[1], list.epochs[rows[1]])];
    if (start > stop || (start === stop && rows[0] < rows[1] && covered[0] < covered[1])) return undefined;
    const [first, last] = bridge ? [0, bridge.length - 1] : rows;
    const count = last + 1 - first;
    // CSPICE fails on a window that is larger than its segment.
    const ofWhole = { type: stated.type, window: Math.min(stated.window, count) };
    const { type, window }: Interpolation = bridge
      ? { type: 13, window: count }
      : isWhole
        ? ofWhole
        : interpolationOfPart(stated, count);
    // A moment between two longer steps needs no more than its two states.
    const isBrief = !isWhole && (count === 1 || stop - start <= ROUNDING_SECONDS);
    const order = (type === 13 ? 2 : 1) * window;
    if (!bridge && !isBrief && order < (stated.type === 13 ? 2 : 1) * stated.window) {
      const message = `${isWhole ? 'A block' : 'A part of a block'} has ${countOf(count, 'state')}, and its interpolation needs ${stated.window}. A lower degree is used, which is less accurate between the file's epochs.`;
      this.remarks.add('oem-interpolation', 'warning', message, isWhole ? block.description.line : list.lines[first]);
    }
    const name = storable(object.name).slice(0, SUMMARY_BYTES);
    const summary = { name, start, stop, body: object.id, center, frame, type, hasRates: 0 };
    const held = bridge ? list.only(bridge) : list;
    this.contents.addSegment(summary, held.segmentWords(first, last, window));
    return { list: held, rows: [first, last], used: { type, window }, span: [start, stop] };
  }

  private remarkOn({ cause, rows, error, spike }: Parting, list: StateList): void {
    const [from, to] = rows.map((row) => list.epochs[row]);
    const line = list.lines[rows[1]];
    const [when, length] = [epochLabel(from), formatDuration(to - from)];
    if (cause === 'hole') {
      const message = `The states stop for ${length} after ${when}, which is too long to interpolate. That time is left as a gap; ask for a file that covers it.`;
      this.remarks.add('hole', 'warning', message, line);
    } else if (spike !== undefined) {
      const row = rows[0] + 1;
      const message = `The state at ${epochLabel(list.epochs[row])} lies ${roughLength(spike)} off the path of its neighbours. One of its numbers, or its epoch, is probably wrong: correct or remove that line.`;
      this.remarks.add('spike', 'warning', message, list.lines[row]);
    } else if (cause === 'jump') {
      const message = `The motion changes abruptly in the ${length} after ${when}, as at a burn or a wrong line. That time has its own segment, whose positions may be off by about ${roughLength(error)}. Ask for a file that starts a new block at each burn.`;
      this.remarks.add('parted', 'warning', message, line);
    } else {
      const change =
        cause === 'burn'
          ? `The velocity jumps at ${when}, as at a burn`
          : `The step changes abruptly at ${when}, as it may at a burn, and interpolating across it would be off by about ${roughLength(error)}`;
      this.remarks.add('parted', 'info', `${change}. A new segment starts there.`, line);
    }
  }

  /** The useable span, as far as the states reach: they are never extrapolated. */
  private coverage(held: Interval, bounds: StatedBounds, line: number): Interval {
    const { useableStart: from, useableStop: to } = bounds;
    const span: Interval = [Math.max(held[0], from ?? -Infinity), Math.min(held[1], to ?? Infinity)];
    if (span[0] > span[1]) {
      const problem = 'starts a block that has no states in its useable span. Correct that span.';
      throw this.lines.refusal('corrupt', problem, line);
    }
    const early = held[0] - (from ?? bounds.start ?? held[0]);
    const late = (to ?? bounds.stop ?? held[1]) - held[1];
    if (Math.max(early, late) > ROUNDING_SECONDS) {
      const how = late > early ? `stop ${formatDuration(late)} before` : `start ${formatDuration(early)} after`;
      const message = `A block's states ${how} the time that its metadata give. Only the time that they span is covered; check that the file is whole.`;
      this.remarks.add('coverage-overclaim', 'warning', message, line);
    }
    return span;
  }
}
