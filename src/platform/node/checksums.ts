import { createHash } from 'node:crypto';
import type { ByteSource } from '../../core/containers/byte-source';
import type { Job } from '../../core/base/job';
import type { Checksums } from '../platform';

const BYTES_IN_STEP = 1 << 19;

export function* checksums(source: ByteSource): Job<Checksums> {
  const [md5, sha256] = [createHash('md5'), createHash('sha256')];
  for (let offset = 0; offset < source.size; offset += BYTES_IN_STEP) {
    yield offset / source.size;
    const bytes = source.read(offset, BYTES_IN_STEP);
    md5.update(bytes);
    sha256.update(bytes);
  }
  return { md5: md5.digest('hex'), sha256: sha256.digest('hex') };
}
