import type { Command } from 'commander';
import { type About, aboutIn, TIME_FORMATS } from '../../core/base/about';
import { countOf, formatBytes } from '../../core/base/format';
import { type Dsk, plateSetOf } from '../../core/containers/das/dsk';
import { withAbout } from '../../core/set/about-files';
import type { KernelSet } from '../../core/set/kernel-set';
import { objWarnings, requireObj, streamObj } from '../../core/tools/shapes/obj';
import { conversionWarnings, planConversion, streamConversion } from '../../core/tools/write/convert';
import { warningsOnName } from '../../core/tools/write/output-name';
import { DISK } from '../../platform/node/disk';
import { writeFrom } from '../../platform/node/kernels';
import { firstBinary } from '../../reports/files';
import { examples, repeated } from '../help';
import { fullPaths, loadAny } from '../kernels';
import { runJob, runWritingJob } from '../terminal/jobs';
import { warn } from '../terminal/messages';
import { print, printJson } from '../terminal/output';
import { shownPath } from '../terminal/text';

interface Options extends About {
  out: string;
  with?: string[];
  json?: boolean;
}

export const addConvert = (program: Command): Command =>
  program
    .command('convert')
    .summary('save a transfer file or a trajectory as a kernel, or a DSK as OBJ')
    .description(
      'Write the binary SPK, PCK or CK that a NAIF transfer file or a trajectory in text stands for, or the mesh of a DSK as OBJ.',
    )
    .argument(
      '<FILE>',
      'a transfer file (.xsp, .xpc, .xc), a DSK (.bds), or a trajectory such as an OEM or a CSV table',
    )
    .requiredOption('--out <FILE>', 'the file to write, whole or not at all')
    .option('--id <ID>', "the NAIF ID or name of the file's object; needed where the file gives none")
    .option('--center <BODY>', 'the body that the states are relative to, where the file does not say')
    .option('--frame <FRAME>', 'their frame, where the file does not say')
    .option('--units <UNITS>', 'km, m or ft (with velocities per second) or au (per day), where the file does not say')
    .option('--time-scale <SCALE>', 'UTC, TDB, TT, TAI, GPS, TCB or TCG, where the file does not say')
    .option('--time-format <FORMAT>', `how a table writes its epochs, if that is unclear: ${TIME_FORMATS}`)
    .option('--with <KERNEL>', 'load this for its names, frames or leap seconds; repeat for more', repeated)
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'convert cruise.xsp --out cruise.bsp',
        'convert orbit.oem --out orbit.bsp --id -999',
        'convert orbit.csv --out orbit.bsp --id -999 --center EARTH --frame J2000',
        'convert phobos.bds --out phobos.obj',
      ),
    )
    .action(convert);

async function convert(file: string, options: Options): Promise<void> {
  const { out } = options;
  const about = aboutIn(options);
  const [own] = fullPaths([file]);
  const disk = withAbout(DISK, (path) => (path === own ? about : undefined));
  const set = await loadAny([file, ...(options.with ?? [])], {}, disk);
  set.requireWhole();
  const { dsk } = set.member(0);
  if (dsk) return convertShape(set, dsk, options);
  const binary = await runJob(planConversion(firstBinary(set), set, about.id), 'Reading');
  const warnings = [...warningsOnName(out), ...(await runJob(conversionWarnings(binary, set, about.id), 'Checking'))];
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

async function convertShape(set: KernelSet, dsk: Dsk, options: Options): Promise<void> {
  const { out, json } = options;
  requireObj(dsk, out, aboutIn(options));
  await runWritingJob(
    writeFrom(set, out, (write) => streamObj(dsk, write)),
    `Writing ${shownPath(out)}`,
  );
  const [vertices, plates] = (['vertexCount', 'plateCount'] as const).map((count) =>
    dsk.segments.reduce((sum, segment) => sum + plateSetOf(segment)[count], 0),
  );
  const warnings = objWarnings(dsk, (frame) => set.names.frame(frame));
  warnings.forEach(warn);
  if (json) return printJson({ path: out, kind: 'OBJ', segmentCount: dsk.segments.length, vertices, plates, warnings });
  return print([
    `Wrote ${shownPath(out)}: OBJ, ${countOf(vertices, 'vertex', 'vertices')} in km, ${countOf(plates, 'plate')}`,
  ]);
}
