import { runToEnd } from '../core/base/job';
import { openDaf } from '../core/containers/daf/daf';
import { openOnDisk } from '../platform/node/disk';
import { describeDaf, type KernelInfo } from '../reports/kernel-info';

/** The header, comments and segment summaries of a binary SPK, PCK or CK. */
export function inspectKernel(path: string): KernelInfo {
  const source = openOnDisk(path);
  try {
    return describeDaf(runToEnd(openDaf(source)));
  } finally {
    source.close();
  }
}
