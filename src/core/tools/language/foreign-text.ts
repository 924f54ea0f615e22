// Tells kernels from other people's text files that share an extension with them.

import { asKernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { type ByteSource, latin1 } from '../../containers/byte-source';
import { identify } from '../../containers/identify';
import { impostorOf } from '../../containers/impostors';

const HEAD_BYTES = 4096;
const ID_WORD = /^\s*KPL\/[A-Z]+/;
const DATA_MARKER = /^[ \t]*\\begindata[ \t]*$/m;
/** What a kernel has even while its marker is missing or misspelled. */
const KERNEL_TRAITS = /[\\/]begin ?(?:data|text)\b|^[ \t]*[A-Z]+-?\d*[_/][\w/-]*[ \t]*\+?=/m;
/** A server's "404: Not Found" has none of these, and is better explained as a failed download. */
const CODE_TRAITS = /[;{}=#^]|\/\*|\w\(/;

export const isKernelText = (text: string): boolean => ID_WORD.test(text) || DATA_MARKER.test(text);

/** Such as a Tcl module, which is named like a meta-kernel. An empty file may yet become a kernel. */
export const isForeignText = (text: string): boolean =>
  /\S/.test(text) && !ID_WORD.test(text) && !KERNEL_TRAITS.test(text);

/** Whether a file that is named like a binary kernel is a program's source, such as a script for bc. */
export function* isSourceCode(source: ByteSource): Job<boolean> {
  const head = latin1(source.read(0, HEAD_BYTES));
  if (/[^\s -~\x80-\xff]/.test(head) || !CODE_TRAITS.test(head) || impostorOf(head.trimStart())) return false;
  try {
    yield* identify(source);
    return false;
  } catch (error) {
    return asKernelError(error).code === 'not-a-kernel';
  }
}
