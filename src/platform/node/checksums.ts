import { createHash } from 'node:crypto';
import type { ByteSource } from '../../core/containers/byte-source';
import type { Job } from '../../core/base/job';

const BYTES_IN_STEP = 1 << 19;

/** In lower-case hexadecimal, as md5sum and sha256sum print them. */
export function* checksums(source: ByteSource): Job<{ md5: string; sha256: string }> {
  const [md5, sha256] = [createHash('md5'), createHash('sha256')];
  for (let offset = 0; offset < source.size; offset += BYTES_IN_STEP) {
    yield offset / source.size;
    const bytes = source.read(offset, BYTES_IN_STEP);
    md5.update(bytes);
    sha256.update(bytes);
  }
  return { md5: md5.digest('hex'), sha256: sha256.digest('hex') };
}
