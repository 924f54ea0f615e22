// A browser's own hashes have no MD5, and take a file only in one piece.
import { md5 } from '@noble/hashes/legacy.js';
import { sha256 } from '@noble/hashes/sha2.js';
import { checksumsBy } from '../checksums';

export const checksums = checksumsBy(() => ({ md5: md5.create(), sha256: sha256.create() }));
