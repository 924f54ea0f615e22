import type { Platform } from './platform';

interface Hash {
  update(bytes: Uint8Array): unknown;
  digest(): Uint8Array;
}

const BYTES_IN_STEP = 1 << 19;

const hexOf = (hash: Hash): string => Array.from(hash.digest(), (byte) => byte.toString(16).padStart(2, '0')).join('');

/** A platform's `checksums`, from its way of starting the two hashes. */
export function checksumsBy(start: () => { md5: Hash; sha256: Hash }): Platform['checksums'] {
  return function* (source) {
    const { md5, sha256 } = start();
    for (let offset = 0; offset < source.size; offset += BYTES_IN_STEP) {
      yield offset / source.size;
      const bytes = source.read(offset, BYTES_IN_STEP);
      md5.update(bytes);
      sha256.update(bytes);
    }
    return { md5: hexOf(md5), sha256: hexOf(sha256) };
  };
}
