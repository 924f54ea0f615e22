// Reads a text file line by line, so that one of any size needs little memory.
import { type ErrorCode, KernelError } from '../../base/errors';
import { formatCount } from '../../base/format';
import { type ByteSource, shownName } from '../byte-source';
import { textChunks } from './text';

const MAX_LINE_LENGTH = 1_000_000;
const LINES_IN_STEP = 2048;

export class LineReader {
  /** Of the line last given, from 1. */
  number = 0;
  progress = 0;
  private readonly chunks: ReturnType<typeof textChunks>;
  private lines: string[] = [];
  private nextIndex = 0;
  /** The text after the last line end read so far. */
  private rest = '';
  private isOnUnendedLine = false;
  private pausedAt = 0;

  constructor(readonly source: ByteSource) {
    this.chunks = textChunks(source);
  }

  /** The next line, without its LF, CRLF or CR; nothing at the end of the file. */
  next(): string | undefined {
    while (this.nextIndex === this.lines.length) if (!this.readMore()) return undefined;
    this.number++;
    return this.lines[this.nextIndex++];
  }

  /** Whether the file ends within the line last given, as one that was cut short mostly does. */
  get isUnended(): boolean {
    return this.isOnUnendedLine;
  }

  /** True once in many lines, when a job should yield. */
  isPauseDue(): boolean {
    if (this.number - this.pausedAt < LINES_IN_STEP) return false;
    this.pausedAt = this.number;
    return true;
  }

  refusal(code: ErrorCode, problem: string, line = this.number): KernelError {
    const { path } = this.source;
    return new KernelError(code, `${shownName(path)}, line ${formatCount(line)}, ${problem}`, { path, line });
  }

  private readMore(): boolean {
    const chunk = this.chunks.next();
    this.nextIndex = 0;
    if (chunk.done) {
      this.lines = this.rest === '' ? [] : [this.rest.replace(/\r+$/, '')];
      this.isOnUnendedLine = this.rest !== '' && !this.rest.endsWith('\r');
      this.rest = '';
      return this.lines.length > 0;
    }
    const text = this.rest + chunk.value.text;
    this.progress = chunk.value.progress;
    // A last CR may be half of a CRLF. Text that was translated twice has two CRs before each LF.
    this.lines = text.includes('\r') ? text.split(/\r{0,2}\n|\r(?!\r?$)/) : text.split('\n');
    this.rest = this.lines.pop() ?? '';
    if (this.rest.length <= MAX_LINE_LENGTH) return true;
    const problem = `runs on for over ${formatCount(MAX_LINE_LENGTH)} characters. Get a fresh copy.`;
    throw this.refusal('corrupt', problem, this.number + this.lines.length + 1);
  }
}
