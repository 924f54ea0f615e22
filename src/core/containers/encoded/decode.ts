// Decodes a form of text that stands for a binary kernel, whole, into a DAF in memory.
import { KernelError } from '../../base/errors';
import { formatBytes } from '../../base/format';
import type { Job } from '../../base/job';
import { LIMITS } from '../../base/limits';
import { type ByteSource, shownName } from '../byte-source';
import { type Encoding, type Form, FORMS } from './forms';
import type { Origin } from './origin';
import type { DecodingContext } from './trajectory/description';

export function* decode(
  file: ByteSource,
  encoding: Encoding,
  context: DecodingContext,
): Job<{ source: ByteSource; origin: Origin }> {
  const { path, size } = file;
  const form: Form = FORMS[encoding];
  if (size > LIMITS.inMemoryKernelBytes) {
    const message = `${shownName(path)} has ${formatBytes(size)}, over the limit of ${formatBytes(LIMITS.inMemoryKernelBytes)} for ${form.largeFileAdvice}.`;
    throw new KernelError('over-limit', message, { path });
  }
  const { binary, ...decoded } = yield* form.decode(file, context);
  const source = { ...binary, hasChanged: file.hasChanged?.bind(file), close: () => file.close() };
  return { source, origin: { encoding, formName: form.name, file, ...decoded } };
}
