// Builds a binary kernel in memory from what a decoder reads.
import { formatBytes, formatCount } from '../../base/format';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { type ByteSource, memorySource } from '../byte-source';
import { END_OF_COMMENTS } from '../daf/comments';
import { type DafOutline, layOutDaf, type NewSegment, writeDaf } from '../daf/writer';
import type { LineReader } from './lines';

const WORDS_IN_STEP = 1 << 17;

/** The segments and comments of a file, gathered as its lines are read. */
export class Contents {
  private readonly segments: NewSegment[] = [];
  private readonly data: Float64Array[][] = [];
  private comments: string[] = [];
  private commentLength = 0;

  constructor(private readonly lines: LineReader) {}

  get segmentCount(): number {
    return this.segments.length;
  }

  /** `pieces` are the segment's words, in order. */
  addSegment(summary: Omit<NewSegment, 'words'>, pieces: Float64Array[]): void {
    if (this.segments.length === LIMITS.segmentsInDecodedFile) {
      const limit = formatCount(LIMITS.segmentsInDecodedFile);
      throw this.lines.refusal(
        'over-limit',
        `passes the limit of ${limit} segments in a file of text. Split the file.`,
      );
    }
    // A spread would cost a catalogue of satellites a tenth of its time.
    const { name, start, stop, ticks, body, center, frame, type, hasRates } = summary;
    const words = pieces.reduce((sum, { length }) => sum + length, 0);
    this.segments.push({ name, start, stop, ticks, body, center, frame, type, hasRates, words });
    this.data.push(pieces);
  }

  addComment(line: string): void {
    // The sum counts what a line costs in memory beside its characters.
    this.commentLength += line.length + 32;
    if (this.commentLength > LIMITS.textBytes) {
      const limit = formatBytes(LIMITS.textBytes);
      throw this.lines.refusal('over-limit', `takes the comments past the limit of ${limit}. Shorten them.`);
    }
    this.comments.push(line);
  }

  /** Puts lines before all the comments so far. */
  addPreface(lines: readonly string[]): void {
    this.comments = [...lines, ...this.comments];
  }

  /** A binary kernel in memory, under the path of the file that it was decoded from. */
  *toBinary(header: Pick<DafOutline, 'kind' | 'idWord' | 'internalName'>): Job<ByteSource> {
    const text = this.comments.length > 0 ? `${this.comments.join('\0')}\0` : '';
    const comments = new TextEncoder().encode(text.replaceAll(String.fromCharCode(END_OF_COMMENTS), '?'));
    const layout = yield* layOutDaf({ ...header, comments, segments: this.segments });
    const bytes = new Uint8Array(layout.bytes);
    let filled = 0;
    const { data } = this;
    function* fill(index: number, put: (words: Float64Array) => void): Job<void> {
      for (const piece of data[index]) {
        for (let at = 0; at < piece.length; at += WORDS_IN_STEP) {
          put(piece.subarray(at, at + WORDS_IN_STEP));
          yield;
        }
      }
    }
    yield* writeDaf(layout, fill, (part) => {
      bytes.set(part, filled);
      filled += part.length;
    });
    return memorySource(this.lines.source.path, bytes);
  }
}
