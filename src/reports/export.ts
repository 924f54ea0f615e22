// A series of states in any of its formats, and what a front says of the result.
import { KernelError } from '../core/base/errors';
import { countOf, formatCount, roughLength } from '../core/base/format';
import type { Job } from '../core/base/job';
import type { KernelSet } from '../core/set/kernel-set';
import type { EpochGrid } from '../core/tools/export/epoch-grid';
import { type OemSummary, requireOemQuery, writeOem } from '../core/tools/export/oem';
import type { TableSummary } from '../core/tools/export/series-table';
import { type NotedQuery, writeStatesTable } from '../core/tools/export/states-table';
import type { TableFormat, WriteText } from '../core/tools/export/table';

export type StatesFormat = TableFormat | 'oem';

export interface ExportOutcome extends TableSummary {
  /** For an OEM: its blocks, and how well it interpolates. */
  remark?: string;
  /** Whether the remark is a warning: the step is too long, or the frame is not the standard's. */
  isDoubtful?: boolean;
}

/** An OEM that is further than this from the kernels between its epochs gets a warning. */
const COARSE_KM = 0.1;

/** Rejects a query that the format cannot hold, so that a front can do so before it asks for a file's name. */
export function requireExportable(set: KernelSet, query: NotedQuery, grid: EpochGrid, format: StatesFormat): void {
  if (format !== 'oem') return;
  requireOemQuery(set.resolve(query), grid);
  if (query.columns)
    throw new KernelError('bad-argument', 'An OEM has fixed columns. To choose them, export CSV or JSON.');
  if (query.quantities?.length)
    throw new KernelError(
      'bad-argument',
      'An OEM holds only states. Leave the other quantities out, or export CSV or JSON.',
    );
}

/** Give the query as it was typed: an OEM keeps the name that J2000 was given. */
export function* writeStates(
  set: KernelSet,
  query: NotedQuery,
  grid: EpochGrid,
  format: StatesFormat,
  write: WriteText,
): Job<ExportOutcome> {
  if (format !== 'oem') return yield* writeStatesTable(set, query, grid, format, write);
  requireExportable(set, query, grid, format);
  const summary = yield* writeOem(set, query, grid, write);
  const { rows, missing, firstError, interpolationError } = summary;
  const remark = [remarkOnBlocks(summary), remarkOnFrame(summary)].filter(Boolean).join(' ');
  const isDoubtful = interpolationError > COARSE_KM || !summary.frame.isStandard;
  return { rows, missing, firstError, remark, isDoubtful };
}

function remarkOnBlocks({ missing, blocks, manoeuvres, interpolationError }: OemSummary): string {
  const gaps = missing > 0 ? `, and leaves out ${formatCount(missing)} of the epochs, which lie in gaps` : '';
  const jumps =
    manoeuvres > 0
      ? ` The kernels have ${countOf(manoeuvres, 'manoeuvre or jump', 'manoeuvres or jumps')}; at each a block ends, with a state on either side.`
      : '';
  const advice = interpolationError > COARSE_KM ? ' Choose a shorter step.' : '';
  return `The OEM has ${countOf(blocks, 'block')}${gaps}.${jumps} Interpolated midway between its epochs, it was within about ${roughLength(interpolationError)} of the kernels.${advice}`;
}

function remarkOnFrame({ frame, biasShift }: OemSummary): string {
  if (!frame.isStandard)
    return `${frame.label} is not a frame of the OEM standard, so other programs may not read the file. For those, export it in J2000.`;
  if (frame.label !== 'EME2000') return '';
  return `Its frame is labelled EME2000, so a reader that applies the frame bias to the ICRF moves it by up to ${roughLength(biasShift)}. JPL's kernels are in the ICRF: for those, choose the frame ICRF or GCRF.`;
}
