import { fstatSync, writeSync } from 'node:fs';
import { Chunks, type WriteText } from '../../core/tools/export/table';
import type { Job } from '../../core/base/job';
import { quietly, systemCode } from '../../platform/node/system-errors';
import { runJob } from './jobs';
import { fail } from './messages';
import { printableJson, printableLines } from './text';

const LINES_IN_STEP = 256;

/** After this, output is dropped. The command goes on, so that its exit status stays true. */
let isClosed = false;

/** A reader that has had enough, as `head` does, is no failure. A full disk is. */
function outputFailed(error: unknown): void {
  const code = systemCode(error);
  if (!isClosed && !['EPIPE', 'ECONNRESET', 'EOF'].includes(code)) {
    const message = `The output was cut short (${code}). Check the disk's space, and any limit on the size of files.`;
    fail({ code: 'write-failed', message });
  }
  isClosed = true;
}

export function watchOutput(): void {
  process.stderr.on('error', () => undefined);
  process.stdout.on('error', outputFailed);
}

const STDOUT = 1;
const IS_FILE = quietly(() => fstatSync(STDOUT).isFile());

/** Node's own stream takes no notice when a file accepts only a part of a write, so a file is written here. */
export function writeOut(text: string): void {
  if (isClosed) return;
  if (!IS_FILE) return void process.stdout.write(text);
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += writeSync(STDOUT, bytes, done);
  } catch (error) {
    outputFailed(error);
  }
}

const readerCatchesUp = (): Promise<void> =>
  new Promise((resolve) => {
    const done = (): void => {
      process.stdout.off('drain', done).off('error', done);
      resolve();
    };
    process.stdout.on('drain', done).on('error', done);
  });

function* atReadersPace<T>(job: Job<T>): Job<T | undefined> {
  while (!isClosed) {
    const step = job.next();
    if (step.done) return step.value;
    yield step.value;
    if (!isClosed && process.stdout.writableNeedDrain) yield readerCatchesUp();
  }
  job.return(undefined as T);
  return undefined;
}

/** Runs a job that writes printable text to stdout, in constant memory. Gives nothing if the reader leaves first. */
export function stream<T>(content: (write: WriteText) => Job<T>, label?: string): Promise<T | undefined> {
  const job = atReadersPace(content(writeOut));
  // Progress would be mixed with the output.
  return runJob(job, process.stdout.isTTY ? undefined : label);
}

async function printWith(clean: (line: string) => string, lines: Iterable<string>): Promise<void> {
  await stream(function* (write) {
    const chunks = new Chunks(write);
    let count = 0;
    for (const line of lines) {
      chunks.add(`${clean(line)}\n`);
      if (++count % LINES_IN_STEP === 0) yield;
    }
    chunks.flush();
  });
}

export const print = (lines: Iterable<string>): Promise<void> => printWith(printableLines, lines);

export const printJson = (value: object): Promise<void> => printWith(printableJson, jsonLines(value));

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/**
 * What holds no object or list takes one line, so a segment or a vector can be found with grep.
 * A long list may be a generator.
 */
function* jsonLines(value: unknown, indent = '', key = '', comma = ''): Generator<string> {
  const isList = isObject(value) && Symbol.iterator in value;
  const isLazy = isList && !Array.isArray(value);
  if (!isObject(value) || (!isLazy && !Object.values(value).some(isObject))) {
    yield indent + key + JSON.stringify(value) + comma;
    return;
  }
  yield indent + key + (isList ? '[' : '{');
  // An item is held back until it is known whether a comma follows it.
  let held: [item: unknown, key: string] | undefined;
  for (const each of isList ? (value as Iterable<unknown>) : Object.entries(value)) {
    const [name, item] = isList ? [undefined, each] : (each as [string, unknown]);
    if (item === undefined) continue;
    if (held) yield* jsonLines(held[0], `${indent}  `, held[1], ',');
    held = [item, name === undefined ? '' : `${JSON.stringify(name)}: `];
  }
  if (held) yield* jsonLines(held[0], `${indent}  `, held[1]);
  yield indent + (isList ? ']' : '}') + comma;
}
