import type { Platform } from '../platform';
import { checksums } from './checksums';
import { DISK } from './disk';
import { writeFolderSafely } from './safe-folder';
import { writeSafely } from './safe-write';

/** Files on a disk, read by pages and written through a temporary file. */
export const NODE_PLATFORM: Platform = { ...DISK, writeFile: writeSafely, writeFolder: writeFolderSafely, checksums };
