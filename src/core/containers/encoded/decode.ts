// The forms of text that stand for a binary kernel. Each is decoded whole, into a DAF in memory.
import { KernelError } from '../../base/errors';
import { formatBytes } from '../../base/format';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { type ByteSource, shownName } from '../byte-source';
import { decodeOem } from './oem';
import type { OemContext } from './oem-metadata';
import type { Encoding, Origin } from './origin';
import { decodeTransferFile } from './transfer';

const LARGE_FILE_ADVICE: Record<Encoding, string> = {
  transfer: 'a transfer file. Convert it with NAIF\'s "tobin"',
  oem: 'an OEM. Split it between two blocks',
};

export function* decode(
  file: ByteSource,
  encoding: Encoding,
  context: OemContext,
): Job<{ source: ByteSource; origin: Origin }> {
  const { path, size } = file;
  if (size > LIMITS.inMemoryKernelBytes) {
    const message = `${shownName(path)} has ${formatBytes(size)}, over the limit of ${formatBytes(LIMITS.inMemoryKernelBytes)} for ${LARGE_FILE_ADVICE[encoding]}.`;
    throw new KernelError('over-limit', message, { path });
  }
  const { binary, objects, remarks } = yield* encoding === 'oem' ? decodeOem(file, context) : decodeTransferFile(file);
  const source = { ...binary, hasChanged: file.hasChanged?.bind(file), close: () => file.close() };
  return { source, origin: { encoding, file, objects, remarks } };
}
