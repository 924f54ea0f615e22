// Parses a CCSDS Orbit Ephemeris Message in its keyword form (CCSDS 502.0-B-3, section 5).
import { quote } from '../../base/format';
import { asPart, type Job } from '../../base/job';
import type { ByteSource } from '../byte-source';
import { numberOf } from './fields';
import { LineReader } from './lines';
import { endOemBlock, type Metadata, oemEpoch, requireOemVersion, startOemBlock } from './oem-block';
import type { Decoded } from './origin';
import type { Block } from './trajectory/block';
import { ROUNDING_SECONDS, TrajectoryBuilder } from './trajectory/builder';
import type { DecodingContext, Entry } from './trajectory/description';

const KEYWORD = /^([A-Z][A-Z\d_]*)\s*=\s*(.*)$/is;
const COMMENT = /^COMMENT(\s|$)/i;

export function* decodeOem(source: ByteSource, context: DecodingContext): Job<Decoded> {
  const lines = new LineReader(source);
  const builder = new TrajectoryBuilder(lines, context);
  yield* asPart(new OemReader(lines, builder).read(), 0, 0.9);
  return yield* asPart(builder.finish('CCSDS OEM'), 0.9, 1);
}

class OemReader {
  /** The line being read, trimmed; nothing at the end of the file. */
  private text: string | undefined;

  constructor(
    private readonly lines: LineReader,
    private readonly builder: TrajectoryBuilder,
  ) {}

  *read(): Job<void> {
    requireOemVersion(this.lines, (yield* this.keywordsUntil('META_START')).get('CCSDS_OEM_VERS'));
    while (this.text !== undefined) yield* this.block();
  }

  /** Moves to the next line that is neither blank nor a comment. */
  private *advance(): Job<void> {
    const { lines } = this;
    for (;;) {
      if (lines.isPauseDue()) yield lines.progress;
      this.text = lines.next()?.trim();
      if (this.text === undefined) return;
      if (COMMENT.test(this.text)) this.builder.addComment(this.text);
      else if (this.text !== '') return;
    }
  }

  private isAt(marker: string): boolean {
    return this.text?.length === marker.length && this.text.toUpperCase() === marker;
  }

  private *keywordsUntil(marker: string): Job<Metadata> {
    const { lines } = this;
    const entries: Metadata = new Map();
    for (yield* this.advance(); !this.isAt(marker); yield* this.advance()) {
      if (this.text === undefined || lines.isUnended) throw this.cutShort(marker);
      const match = KEYWORD.exec(this.text);
      if (!match)
        throw lines.refusal(
          'corrupt',
          `has ${quote(this.text)} where KEYWORD = value or ${marker} is due. Correct it.`,
        );
      const [keyword, value] = [match[1].toUpperCase().replace(/^USABLE_/, 'USEABLE_'), match[2]];
      if (entries.has(keyword) && entries.get(keyword)?.value !== value)
        throw lines.refusal('corrupt', `gives ${keyword.slice(0, 40)} a second value. Remove one of the two.`);
      if (value !== '') entries.set(keyword, { value, line: lines.number });
      this.builder.addComment(`${keyword} = ${value}`);
    }
    return entries;
  }

  /** From a META_START to the next, or to the end. */
  private *block(): Job<void> {
    const { lines, builder } = this;
    const line = lines.number;
    builder.addComment('');
    const metadata = yield* this.keywordsUntil('META_STOP');
    const block = startOemBlock(lines, builder, metadata, line);
    yield* this.states(block, metadata.get('STOP_TIME'));
    if (Number.isNaN(block.lastEpoch) && this.text === undefined) throw this.cutShort("the block's states");
    yield* endOemBlock(lines, builder, block, metadata);
  }

  private *states(block: Block, statedStop: Entry | undefined): Job<void> {
    const { lines } = this;
    for (yield* this.advance(); this.text !== undefined && !this.isAt('META_START'); yield* this.advance()) {
      if (this.isAt('COVARIANCE_START')) yield* this.skipCovariances();
      // Not in the standard for an OEM, but other messages have them, and some writers follow those.
      else if (!this.isAt('DATA_START') && !this.isAt('DATA_STOP')) this.addState(block, this.text);
      // A last number that was cut is still a number.
      if (lines.isUnended && /^\d/.test(this.text ?? '') && statedStop) {
        const stop = oemEpoch(lines, block, statedStop);
        if (block.lastEpoch < stop - ROUNDING_SECONDS) throw this.cutShort(`its STOP_TIME, ${statedStop.value}`);
      }
    }
  }

  private addState(block: Block, text: string): void {
    const { lines } = this;
    const [epoch, ...fields] = text.split(/\s+/, 11);
    const numbers = fields.map(numberOf);
    if ((numbers.length !== 6 && numbers.length !== 9) || !numbers.every(Number.isFinite)) {
      if (lines.isUnended) throw this.cutShort('the end of a state');
      const problem = `has ${quote(text)} where an epoch and 6 numbers, or 9 with accelerations, are due. Correct the line.`;
      throw lines.refusal('corrupt', problem);
    }
    block.add(oemEpoch(lines, block, { value: epoch, line: lines.number }), numbers, epoch);
  }

  private *skipCovariances(): Job<void> {
    for (; !this.isAt('COVARIANCE_STOP'); yield* this.advance()) {
      if (this.text === undefined) throw this.cutShort('COVARIANCE_STOP');
      if (this.isAt('META_START'))
        throw this.lines.refusal('corrupt', 'comes before COVARIANCE_STOP. Add that above it.');
    }
  }

  private cutShort(due: string): Error {
    return this.lines.refusal('truncated', `is its last: the file is cut short before ${due}. Get a whole copy.`);
  }
}
