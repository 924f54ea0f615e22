// Parses an ephemeris file of the Systems Tool Kit (.e): keywords, then rows of a time and a state.
import { countOf, quote } from '../../../base/format';
import { DATED } from '../../../base/intervals';
import { asPart, type Job } from '../../../base/job';
import type { ByteSource } from '../../byte-source';
import { numberOf } from '../fields';
import { LineReader } from '../lines';
import type { Decoded } from '../origin';
import { TrajectoryBuilder } from '../trajectory/builder';
import type { DecodingContext, Entry } from '../trajectory/description';
import { describeTable, type Keywords } from './header';
import { type TimeFormat, timeFormatOf } from './times';

/** A boundary and its row may be printed with different digits. */
const SAME_TIME_SECONDS = 1e-6;
const MAX_KEYWORDS = 1000;

export function* decodeStk(source: ByteSource, context: DecodingContext): Job<Decoded> {
  const lines = new LineReader(source);
  const builder = new TrajectoryBuilder(lines, context);
  yield* asPart(new StkReader(lines, builder).read(), 0, 0.9);
  return yield* asPart(builder.finish('Systems Tool Kit ephemeris'), 0.9, 1);
}

class StkReader {
  /** The line being read, with single spaces; nothing at the end of the file. */
  private text: string | undefined;
  private readonly keywords: Keywords = new Map();
  private readonly boundaries: Entry[] = [];

  constructor(
    private readonly lines: LineReader,
    private readonly builder: TrajectoryBuilder,
  ) {}

  *read(): Job<void> {
    const { builder, keywords } = this;
    const count = yield* this.rows(yield* this.header());
    // Covariances may follow the states.
    while (this.text !== undefined && !/^END Ephemeris/i.test(this.text)) yield* this.advance();
    const stated = keywords.get('numberofephemerispoints');
    if (this.text === undefined && count !== Number(stated?.value)) throw this.cutShort();
    if (stated && count !== Number(stated.value)) {
      const message = `NumberOfEphemerisPoints is ${quote(stated.value)}, and the file has ${countOf(count, 'row')}. All of them are used.`;
      builder.remarks.add('oem-keyword', count < Number(stated.value) ? 'warning' : 'info', message, stated.line);
    }
  }

  /** Moves to the next line that is neither blank nor a comment. */
  private *advance(): Job<void> {
    const { lines } = this;
    for (;;) {
      if (lines.isPauseDue()) yield lines.progress;
      this.text = lines.next()?.replace(/\s+/g, ' ').trim();
      if (this.text?.startsWith('#')) this.builder.addComment(this.text);
      else if (this.text !== '') return;
    }
  }

  /** Reads the keywords, and gives the one that starts the table. */
  private *header(): Job<Entry> {
    const { lines, keywords } = this;
    let section = '';
    for (yield* this.advance(); this.text !== undefined && !lines.isUnended; yield* this.advance()) {
      const { text } = this;
      const line = lines.number;
      const [word] = text.split(' ', 1);
      const [keyword, value] = [word.toLowerCase(), text.slice(word.length + 1)];
      this.builder.addComment(text);
      if (keyword === 'begin' && section === '' && !/^Ephemeris$/i.test(value)) {
        const problem = `starts STK data of the kind ${quote(value)}. Only an ephemeris (.e) is read: export one.`;
        throw lines.refusal('unsupported', problem);
      }
      if (keyword === 'begin') section = value.toLowerCase();
      else if (keyword === 'end') section = 'ephemeris';
      else if (section === 'segmentboundarytimes') this.boundaries.push({ value: text, line });
      else if (/^ephemeris\w*time/.test(keyword)) return { value: word, line };
      else if (/^[a-z]/.test(keyword) && keywords.size < MAX_KEYWORDS) keywords.set(keyword, { value, line });
      else if (section === 'ephemeris')
        throw lines.refusal(
          'corrupt',
          `has ${quote(text)} where a keyword is due. Put EphemerisTimePosVel above the rows.`,
        );
    }
    throw this.cutShort();
  }

  /** Makes a block of the rows between each two boundaries, and gives the count of rows. */
  private *rows(table: Entry): Job<number> {
    const { lines, builder } = this;
    const description = describeTable(lines, this.keywords, table);
    const width = /Acc$/i.test(table.value) ? 9 : description.positionsOnly ? 3 : 6;
    let block = builder.startBlock(description);
    const format = timeFormatOf(lines, this.keywords, block.meaning.leap);
    // The earliest is last, to be taken off when the rows reach it.
    const boundaries = this.boundaries.map((entry) => this.etOf(format, entry)).sort((a, b) => b - a);
    let previous: [et: number, numbers: number[], time: string, line: number] | undefined;
    let count = 0;
    for (
      yield* this.advance();
      this.text !== undefined && !/^(END|Covariance)/i.test(this.text);
      yield* this.advance()
    ) {
      const words = this.text.split(' ');
      const [time, numbers] = [words.slice(0, format.words).join(' '), words.slice(format.words).map(numberOf)];
      // A last number that was cut is still a number.
      if (lines.isUnended) throw this.cutShort();
      if (numbers.length < width || !numbers.every(Number.isFinite))
        throw lines.refusal(
          'corrupt',
          `has ${quote(this.text)} where a time and ${width} numbers are due. Correct the line.`,
        );
      const et = this.etOf(format, { value: time, line: lines.number });
      let boundary: number | undefined;
      while (
        previous &&
        boundaries[boundaries.length - 1] < Math.max(et - SAME_TIME_SECONDS, previous[0] + SAME_TIME_SECONDS)
      )
        boundary = boundaries.pop();
      const isAtBoundary = previous && boundary !== undefined && boundary < previous[0] + SAME_TIME_SECONDS;
      if (previous && boundary !== undefined && !(count === 1 && isAtBoundary) && et >= previous[0]) {
        yield* builder.endBlock(block);
        block = builder.startBlock({ ...description, line: lines.number });
        // A boundary has a row for each side, or one that both share.
        if (isAtBoundary && et > previous[0] + SAME_TIME_SECONDS) block.add(...previous);
      }
      previous = [et, numbers.slice(0, Math.min(width, 6)), time, lines.number];
      block.add(...previous);
      count++;
    }
    if (count === 0 && this.text === undefined) throw this.cutShort();
    yield* builder.endBlock(block);
    return count;
  }

  private etOf(format: TimeFormat, { value, line }: Entry): number {
    const et = format.etOf(value);
    if (et >= DATED[0] && et <= DATED[1]) return et;
    throw this.lines.refusal('corrupt', `has ${quote(value)} where a time is due. Correct the line.`, line);
  }

  private cutShort(): Error {
    return this.lines.refusal(
      'truncated',
      'is its last: the file is cut short before END Ephemeris. Get a whole copy.',
    );
  }
}
