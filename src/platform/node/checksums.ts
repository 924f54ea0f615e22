import { createHash } from 'node:crypto';
import { checksumsBy } from '../checksums';

export const checksums = checksumsBy(() => ({ md5: createHash('md5'), sha256: createHash('sha256') }));
