import { runToEnd } from '../core/base/job';
import { openDaf } from '../core/containers/daf/daf';
import { openDsk } from '../core/containers/das/dsk';
import { openOnDisk } from '../platform/node/disk';
import { describeDaf, type KernelInfo } from '../reports/kernel-info';
import { describeDsk, type ShapeInfo } from '../reports/shape-info';

/** The header, comments and segment summaries of a binary SPK, PCK or CK. */
export function inspectKernel(path: string): KernelInfo {
  const source = openOnDisk(path);
  try {
    return describeDaf(runToEnd(openDaf(source)));
  } finally {
    source.close();
  }
}

/** The header, comments and segment descriptors of a DSK. */
export function inspectShape(path: string): ShapeInfo {
  const source = openOnDisk(path);
  try {
    return describeDsk(runToEnd(openDsk(source)));
  } finally {
    source.close();
  }
}
