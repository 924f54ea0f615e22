// The comments that tie a converted kernel to the file that it came from.
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Job } from '../../base/job';
import { type ByteSource, fileName } from '../byte-source';

const BYTES_IN_STEP = 1 << 19;

export function* sourceComments(source: ByteSource, formName: string): Job<string[]> {
  const hash = sha256.create();
  for (let offset = 0; offset < source.size; offset += BYTES_IN_STEP) {
    hash.update(source.read(offset, BYTES_IN_STEP));
    yield;
  }
  return [`Converted from the ${formName} ${fileName(source.path)}.`, `Its SHA-256: ${bytesToHex(hash.digest())}`];
}
