import { type ErrorCode, KernelError } from '../base/errors';
import { formatBytes, printable, quote } from '../base/format';
import type { Job } from '../base/job';
import { LIMITS } from '../base/limits';
import { textOf } from '../text/decode';
import { type ByteSource, shownName, latin1 } from './byte-source';
import { type Encoding, encodingOfText } from './encoded/forms';
import { textChunks } from './encoded/text';
import { impostorOf, quotedElements } from './impostors';
import { readLfsPointer } from './lfs-pointer';

/** A transfer file or an OEM counts as the DAF that it decodes to. */
export type FileFormat = 'daf' | 'das' | 'text';

const DAF_ID_WORD = /^(DAF\/|NAIF\/DAF)/;
/** How much of a file decides its form. */
export const HEAD_BYTES = 4096;
const SCAN_BYTES = 1 << 16;

const ARCHIVES: [signature: string, name: string, command: string][] = [
  ['\x1f\x8b', 'gzip', 'gunzip'],
  ['\x1f\x9d', 'compress', 'uncompress'],
  ['PK\x03\x04', 'zip', 'unzip'],
  ['BZh', 'bzip2', 'bunzip2'],
  ['\xfd7zXZ\0', 'xz', 'unxz'],
  ['\x28\xb5\x2f\xfd', 'Zstandard', 'unzstd'],
  ['7z\xbc\xaf\x27\x1c', '7-Zip', '7z x'],
];

const OTHER_FILES: [signature: RegExp, what: string][] = [
  [/^([VIRrF]BSP|BSP2|[\x1d\x1e]\0\0\0)/, 'a game map, which shares the .bsp extension'], // eslint-disable-line no-control-regex
  [/^BC\xc0\xde/, 'LLVM bitcode, which shares the .bc extension'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8)/, 'a picture'],
  [/^%PDF/, 'a PDF document'],
  [/^\0+$/, 'filled with zeros at its start, as an unfinished download is. Download it again'],
  [/^.{257}ustar/s, 'a tar archive. Unpack it (tar xf) and open what it holds'],
  [
    /^(<\?xml[^]*<Product_SPICE_Kernel|PDS_VERSION_ID)/,
    'a PDS label, which only describes one. Open the kernel beside it',
  ],
];

/** A file's first bytes. Readers take them from their caller, since each read of a disk also checks the file. */
export const headOf = (source: ByteSource): Uint8Array => source.read(0, HEAD_BYTES);

/** Tells by content what a file is. Anything that is no kernel is rejected with its remedy. */
export function* identify(source: ByteSource, bytes = headOf(source)): Job<FileFormat> {
  if (DAF_ID_WORD.test(latin1(bytes.subarray(0, 8)))) return 'daf';
  const head = latin1(bytes);
  if (/^(DAS\/|NAIF\/DAS)/.test(head)) return 'das';

  const reject = (code: ErrorCode, problem: string): KernelError =>
    new KernelError(code, `${shownName(source.path)} ${problem}`, { path: source.path });
  if (source.size === 0) throw reject('not-a-kernel', 'is empty (0 bytes). Download or copy it again.');
  const archive = ARCHIVES.find(([signature]) => head.startsWith(signature));
  if (archive) {
    throw reject('compressed', `is compressed with ${archive[1]}. Decompress it (${archive[2]}) and open the result.`);
  }

  const text = startOfText(source);
  const pointer = readLfsPointer(text);
  if (pointer) {
    const kernel = pointer.size === undefined ? 'the kernel' : `the ${formatBytes(pointer.size)} kernel`;
    throw reject('lfs-pointer', `is a Git LFS pointer, not ${kernel} itself. Run "git lfs pull" in its repository.`);
  }
  const encoding = encodingOfText(text);
  // The comments of a text kernel may hold a table.
  if (encoding) return encoding === 'table' && (yield* hasDataMarker(source)) ? 'text' : 'daf';
  if (/^(DASETF|'NAIF\/DA[FS]')/.test(text)) {
    const what = /^(DASETF|'NAIF\/DAS')/.test(text)
      ? 'of a DAS file, such as a shape model'
      : 'in the old decimal form';
    throw reject('transfer-format', `is a SPICE transfer file ${what}. Convert it with NAIF's "tobin".`);
  }
  const message = /^(?:<[^]*\bid=")?CCSDS_(\w{3})_VERS/.exec(text)?.[1];
  if (message)
    throw reject(
      'unsupported',
      `is a CCSDS ${message}. Only an OEM or an OMM is read: ask for an ephemeris as an OEM.`,
    );
  if (text.startsWith('KPL/')) return 'text';
  const impostor = impostorOf(text);
  if (impostor && !text.includes('\\begindata')) throw reject(impostor.code, impostor.problem);
  if (/^(<!--[^]*?-->\s*)?<(!doctype\s+html|html|head|body|title)/i.test(text.replace(/^<\?xml[^>]*>\s*/, ''))) {
    const title = /<title[^>]{0,100}>\s*([^<]{1,80})/i.exec(text);
    const page = title ? `a web page ("${printable(title[1].trim())}")` : 'a web page';
    throw reject('html-page', `is ${page} saved in the kernel's place. Download it again from the file's direct link.`);
  }
  const other = OTHER_FILES.find(([signature]) => signature.test(head));
  if (other) throw reject('not-a-kernel', `is not a SPICE kernel: it is ${other[1]}.`);
  if (!text.includes('\0') && (yield* hasDataMarker(source))) return 'text';
  const quoted = quotedElements(text);
  if (quoted) throw reject(quoted.code, quoted.problem);
  const orTrajectory = text.includes('\0')
    ? ''
    : ' Nor is it a trajectory, such as a TLE, an OEM, or a table of epochs with x, y and z.';
  throw reject(
    'not-a-kernel',
    `is not a SPICE kernel: it has neither a DAF ID word, such as "DAF/SPK", nor a \\begindata line.${orTrajectory} Check that it is the file that you meant.`,
  );
}

/** The form of text that a file is in, if it is no binary DAF but stands for one. `start` is its first bytes. */
export function encodingOf(source: ByteSource, start = source.read(0, 8)): Encoding | undefined {
  if (DAF_ID_WORD.test(latin1(start.subarray(0, 8)))) return undefined;
  return encodingOfText(startOfText(source));
}

function startOfText(source: ByteSource): string {
  const [first] = textChunks(source, HEAD_BYTES);
  return first?.text.trimStart() ?? '';
}

function* hasDataMarker(source: ByteSource): Job<boolean> {
  const head = source.read(0, 4);
  for (let offset = 0; offset < Math.min(source.size, LIMITS.textBytes); offset += SCAN_BYTES) {
    const chunk = textOf(source.read(offset, SCAN_BYTES + 32), head);
    if (chunk.includes('\\begindata')) return true;
    yield;
  }
  return false;
}

/** The error for a kernel of another format, where a binary SPK, PCK or CK was asked for. */
export function notDaf(source: ByteSource, format: Exclude<FileFormat, 'daf'>): KernelError {
  const { path } = source;
  const name = shownName(path);
  if (format === 'text') {
    const message = `${name} is a text kernel, not a binary one. Load it in a kernel set, or read it as text.`;
    return new KernelError('text-kernel', message, { path });
  }
  if (!isDsk(source)) return unreadDas(source);
  const message = `${name} is a shape model (DSK), and this needs a binary SPK, PCK or CK. Read it with "spice-kernel info" or inspectShape, or load it in a kernel set.`;
  return new KernelError('unsupported', message, { path });
}

/** The error for a kernel of another kind, where a DSK was asked for. */
export function notShape(source: ByteSource, format: FileFormat): KernelError {
  if (format === 'text') return notDaf(source, format);
  if (format === 'das') return unreadDas(source);
  const message = `${shownName(source.path)} is not a shape model (DSK). Read it with "spice-kernel info" or inspectKernel.`;
  return new KernelError('unsupported', message, { path: source.path });
}

const idWordOf = (source: ByteSource): string => latin1(source.read(0, 8)).trim();

export const isDsk = (source: ByteSource): boolean => idWordOf(source).startsWith('DAS/DSK');

/** An EK is the only other DAS file that SPICE loads; old ones have an ID word that names no type. */
export const mayBeEk = (source: ByteSource): boolean => ['DAS/EK', 'NAIF/DAS'].includes(idWordOf(source));

function unreadDas(source: ByteSource): KernelError {
  const idWord = idWordOf(source);
  if (!mayBeEk(source)) {
    const message = `${shownName(source.path)} has the ID word ${quote(idWord)}, which is neither a shape model's ("DAS/DSK") nor an event kernel's ("DAS/EK"), so SPICE cannot load it. If it is damaged, get a fresh copy.`;
    return new KernelError('unsupported', message, { path: source.path });
  }
  const [what, reader] = idWord === 'DAS/EK' ? ['an event kernel (EK)', 'it'] : ['a DAS file', 'event kernels'];
  const message = `${shownName(source.path)} is ${what}, with the ID word ${quote(idWord)}. Of DAS files, only shape models (DSK) can be read. NAIF's "inspekt" reads ${reader}.`;
  return new KernelError('unsupported', message, { path: source.path });
}
