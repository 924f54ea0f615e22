// The strings in a program, or in its settings, that name kernels.
import { asKernelError, KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { fileName } from '../../containers/byte-source';
import { identify } from '../../containers/identify';
import type { KernelFiles } from '../../set/listed-files';
import type { TextSpan } from '../../text/problems';

export interface PathInCode {
  /** With an escaped backslash read as one. */
  text: string;
  span: TextSpan;
}

export interface FoundKernel {
  path: string;
  /** The path as written leads nowhere, and this is the workspace's only file of that name. */
  isByName: boolean;
}

const MAX_PATH_LENGTH = 1024;
const MAX_PATHS = 2000;
/** Terraform, make, Tcl, LLVM and others use these too. */
const SHARED_EXTENSION = /\.(tf|mk|tm|ti|tls|tsc|bc|xc|spk)$/i;
/** A longer file counts as a kernel unread, since off a disk it would be read whole. */
const MAX_BYTES_IDENTIFIED = 1 << 20;

/** Where the string starts that ends at `end`, or -1 if none ends there. */
function startOf(line: string, end: number, mayBeBare: boolean): number {
  const from = Math.max(0, end - MAX_PATH_LENGTH);
  const before = line.slice(from, end);
  if (/["'`]/.test(line.charAt(end))) {
    const opening = before.lastIndexOf(line[end]);
    return opening < 0 ? -1 : from + opening + 1;
  }
  if (!mayBeBare || !/^\s*($|[,\]}]|\s#)/.test(line.slice(end, end + MAX_PATH_LENGTH))) return -1;
  const lead = /^.*(?:: |^\s*- |[[,])\s*/.exec(before)?.[0] ?? /^\s*/.exec(before)?.[0] ?? '';
  return from + lead.length;
}

/** The strings that end in one of the extensions. In YAML, where `mayBeBare`, a string needs no quotes. */
export function pathsInCode(code: string, extensions: readonly string[], mayBeBare: boolean): PathInCode[] {
  const ending = new RegExp(`\\.(?:${extensions.join('|')})\\b`, 'gi');
  const found: PathInCode[] = [];
  for (const [i, line] of code.split(/\r?\n/).entries()) {
    for (const match of line.matchAll(ending)) {
      const end = match.index + match[0].length;
      const start = startOf(line, end, mayBeBare);
      const text = line.slice(start, end).replace(/(?<=.)\\\\/g, '\\');
      // A download's address is not the local file of the same name.
      if (start < 0 || start === match.index || text.includes('://')) continue;
      if (found.push({ text, span: { line: i + 1, column: start + 1, length: end - start } }) === MAX_PATHS)
        return found;
    }
  }
  return found;
}

const lastPartOf = (text: string): string => text.replace(/^.*[\\/]/, '');

/** The file's name alone. What stands before it may be a variable, which has a link and a hover of its own. */
export function nameIn({ text, span }: PathInCode): PathInCode {
  const name = lastPartOf(text);
  return { text: name, span: { ...span, column: span.column + span.length - name.length, length: name.length } };
}

/** A damaged kernel is still a kernel, and its hover says what is wrong. */
function* verdictOn(path: string, files: KernelFiles): Job<'kernel' | 'absent' | 'other'> {
  let size: number;
  try {
    files.requireReachable?.(path);
    ({ size } = yield* files.stat(path));
  } catch (error) {
    return asKernelError(error).code === 'missing-file' ? 'absent' : 'other';
  }
  if (!SHARED_EXTENSION.test(path) || size > MAX_BYTES_IDENTIFIED) return 'kernel';
  let source;
  try {
    source = yield* files.open(path);
    yield* identify(source);
    return 'kernel';
  } catch (error) {
    if (!(error instanceof KernelError)) throw error;
    return error.code === 'not-a-kernel' ? 'other' : 'kernel';
  } finally {
    source?.close();
  }
}

/** Looks where a meta-kernel in the program's place would, and then for the one file of that name among `all`. */
export function* findKernelOf(
  text: string,
  program: string,
  files: KernelFiles,
  all: () => Job<readonly string[]>,
): Job<FoundKernel | undefined> {
  for (const path of files.candidates(text, program)) {
    const verdict = yield* verdictOn(path, files);
    if (verdict !== 'absent') return verdict === 'kernel' ? { path, isByName: false } : undefined;
  }
  const name = lastPartOf(text);
  const namesakes = (yield* all()).filter((path) => fileName(path) === name);
  const isOnly = namesakes.length === 1 && (yield* verdictOn(namesakes[0], files)) === 'kernel';
  return isOnly ? { path: namesakes[0], isByName: true } : undefined;
}
