import type { Command } from 'commander';
import { countOf, formatBytes } from '../../core/base/format';
import { conversionWarnings, planConversion, streamConversion } from '../../core/tools/write/convert';
import { writeFrom } from '../../platform/node/kernels';
import { examples, readId, repeated } from '../help';
import { loadAny } from '../kernels';
import { runJob, runWritingJob } from '../terminal/jobs';
import { warn } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { shownPath } from '../terminal/text';

interface Options {
  out: string;
  id?: number;
  with?: string[];
  json?: boolean;
}

export const addConvert = (program: Command): Command =>
  program
    .command('convert')
    .summary('save a transfer file or an OEM as a binary kernel')
    .description('Write the binary SPK, PCK or CK that a NAIF transfer file or a CCSDS OEM stands for.')
    .argument('<FILE>', 'a transfer file (.xsp, .xpc, .xc) or an OEM')
    .requiredOption('--out <FILE>', 'the kernel to write, whole or not at all')
    .option('--id <ID>', "the NAIF ID of an OEM's object; needed where the file gives none", readId)
    .option('--with <KERNEL>', 'load this for its names, frames or leap seconds; repeat for more', repeated)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('convert cruise.xsp --out cruise.bsp', 'convert orbit.oem --out orbit.bsp --id -999'),
    )
    .action(convert);

async function convert(file: string, options: Options): Promise<void> {
  const { out } = options;
  const set = await loadAny([file, ...(options.with ?? [])], {});
  set.requireWhole();
  const binary = await runJob(planConversion(set.daf(0), set, options.id), 'Reading');
  const warnings = await runJob(conversionWarnings(binary, set), 'Checking');
  warnings.forEach(warn);
  await runWritingJob(
    writeFrom(set, out, (write) => streamConversion(binary, write)),
    `Writing ${shownPath(out)}`,
  );
  const { kind, segments, source } = binary;
  if (options.json) return printJson({ path: out, kind, bytes: source.size, segmentCount: segments.length, warnings });
  return print([
    `Wrote ${shownPath(out)}: ${kind}, ${countOf(segments.length, 'segment')}, ${formatBytes(source.size)}`,
  ]);
}
