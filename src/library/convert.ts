import { runToEnd } from '../core/base/job';
import { planConversion, streamConversion } from '../core/tools/write/convert';
import { withWholeSet, writeFrom } from '../platform/node/kernels';
import { firstBinary } from '../reports/files';
import { checkKeys } from './keys';

export interface ConversionOptions {
  /** The NAIF ID of an OEM's object. It is needed where the file gives none. */
  id?: number;
  /** Text kernels that name an OEM's bodies, define its frame, or have newer leap seconds. */
  with?: readonly string[];
}

/** Writes a transfer file or a CCSDS OEM as a binary kernel, whole or not at all. */
export function convertKernel(path: string, out: string, options: ConversionOptions = {}): void {
  checkKeys.convert(options);
  withWholeSet([path, ...(options?.with ?? [])], (set) => {
    const binary = runToEnd(planConversion(firstBinary(set), set, options?.id));
    runToEnd(writeFrom(set, out, (write) => streamConversion(binary, write)));
  });
}
