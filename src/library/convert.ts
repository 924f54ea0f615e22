import { type About, aboutIn } from '../core/base/about';
import { runToEnd } from '../core/base/job';
import { withAbout } from '../core/set/about-files';
import { objWarnings, requireObj, streamObj } from '../core/tools/shapes/obj';
import { conversionWarnings, planConversion, streamConversion } from '../core/tools/write/convert';
import { warningsOnName } from '../core/tools/write/output-name';
import { DISK } from '../platform/node/disk';
import { withWholeSet, writeFrom } from '../platform/node/kernels';
import { systemPath } from '../platform/node/paths';
import { firstBinary } from '../reports/files';
import { checkKeys } from './keys';
import type { Written } from './subset';

export interface ConversionOptions extends About {
  /** Text kernels that name a trajectory's bodies, define its frame, or have newer leap seconds. */
  with?: readonly string[];
}

/** Writes a transfer file or a foreign trajectory as a binary kernel, or a DSK as OBJ, whole or not at all. */
export function convertKernel(path: string, out: string, options: ConversionOptions = {}): Written {
  checkKeys.convert(options);
  const about = aboutIn(options ?? {});
  const files = withAbout(DISK, (each) => (each === systemPath(path) ? about : undefined));
  return withWholeSet(
    [path, ...(options?.with ?? [])],
    (set) => {
      const { dsk } = set.member(0);
      if (dsk) {
        requireObj(dsk, String(out), about);
        runToEnd(writeFrom(set, out, (write) => streamObj(dsk, write)));
        return { warnings: objWarnings(dsk, (frame) => set.names.frame(frame)) };
      }
      const binary = runToEnd(planConversion(firstBinary(set), set, about.id));
      const warnings = runToEnd(conversionWarnings(binary, set, about.id));
      runToEnd(writeFrom(set, out, (write) => streamConversion(binary, write)));
      return { warnings: [...warningsOnName(out), ...warnings] };
    },
    files,
  );
}
