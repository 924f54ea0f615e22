// A series of states in any of its formats, and what a front says of the result.
import { KernelError } from '../core/base/errors';
import { countOf, formatCount, formatMagnitude } from '../core/base/format';
import type { Job } from '../core/base/job';
import type { KernelSet } from '../core/set/kernel-set';
import type { EpochGrid } from '../core/tools/export/epoch-grid';
import { type OemSummary, requireOemQuery, writeOem } from '../core/tools/export/oem';
import type { TableQuery } from '../core/tools/export/state-rows';
import { type TableSummary, writeStatesTable } from '../core/tools/export/states-table';
import type { TableFormat, WriteText } from '../core/tools/export/table';

export type StatesFormat = TableFormat | 'oem';

export interface ExportOutcome extends TableSummary {
  /** For an OEM: its blocks, and how well it interpolates. */
  remark?: string;
  /** Whether its step is so long that it interpolates badly. */
  isCoarse?: boolean;
}

/** An OEM that is further than this from the kernels between its epochs gets a warning. */
const COARSE_KM = 0.1;

/** Refuses a query that the format cannot hold, so that a front can do so before it asks for a file's name. */
export function requireExportable(set: KernelSet, query: TableQuery, grid: EpochGrid, format: StatesFormat): void {
  if (format !== 'oem') return;
  requireOemQuery(set.resolve(query), grid);
  if (query.quantities?.length)
    throw new KernelError(
      'bad-argument',
      'An OEM holds only states. Leave the other quantities out, or export CSV or JSON.',
    );
}

/** Give the query as it was typed: an OEM keeps the name that J2000 was given. */
export function* writeStates(
  set: KernelSet,
  query: TableQuery,
  grid: EpochGrid,
  format: StatesFormat,
  write: WriteText,
): Job<ExportOutcome> {
  if (format !== 'oem') return yield* writeStatesTable(set, query, grid, format, write);
  requireExportable(set, query, grid, format);
  const summary = yield* writeOem(set, query, grid, write);
  const { rows, missing, firstRefusal, interpolationError } = summary;
  return { rows, missing, firstRefusal, remark: remarkOn(summary), isCoarse: interpolationError > COARSE_KM };
}

function remarkOn({ missing, blocks, interpolationError }: OemSummary): string {
  const gaps = missing > 0 ? `, and leaves out ${formatCount(missing)} of the epochs, which lie in gaps` : '';
  const advice =
    interpolationError > COARSE_KM
      ? ' Choose a shorter step, or export the spans on either side of a manoeuvre apart.'
      : '';
  const [size, unit] =
    interpolationError < 1 ? [Math.max(0.001, 1000 * interpolationError), 'm'] : [interpolationError, 'km'];
  return `The OEM has ${countOf(blocks, 'block')}${gaps}. Interpolated midway between its epochs, it was within about ${formatMagnitude(size, 2)} ${unit} of the kernels.${advice}`;
}
