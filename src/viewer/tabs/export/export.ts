import { writeSegmentsTable } from '../../../core/tools/export/segments-table';
import { spiceypyScript } from '../../../core/tools/export/spiceypy';
import { previewStates, writeStatesTable } from '../../../core/tools/export/states-table';
import type { TableFormat } from '../../../core/tools/export/table';
import type { Job } from '../../../core/base/job';
import { gridOf, type TypedQuery, type TypedSpan } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { outputName, saveAs } from '../../shell/saving';

interface TableRequest {
  query: TypedQuery;
  span: TypedSpan;
  step: string;
}

const PREVIEW_ROWS = 8;

export function previewExport(
  snapshot: Snapshot,
  request: TableRequest,
): { columns: string[]; rows: string[][]; description: string } {
  const grid = gridOf(snapshot.set, request);
  return {
    ...previewStates(snapshot.set, snapshot.set.resolve(request.query), grid, PREVIEW_ROWS),
    description: grid.description,
  };
}

export function* exportStates(
  snapshot: Snapshot,
  request: TableRequest & { format: TableFormat },
): Job<{ path?: string; rows: number; missing: number; firstRefusal?: string }> {
  const { format } = request;
  const [query, grid] = [snapshot.set.resolve(request.query), gridOf(snapshot.set, request)];
  let outcome = { rows: 0, missing: 0 };
  const path = yield* saveAs(
    snapshot,
    outputName(snapshot, `-states.${format}`),
    format.toUpperCase(),
    function* (write) {
      outcome = yield* writeStatesTable(snapshot.set, query, grid, format, write);
    },
  );
  return { ...outcome, path };
}

export const exportSegments = (snapshot: Snapshot, { format }: { format: TableFormat }): Job<string | undefined> =>
  saveAs(snapshot, outputName(snapshot, `-segments.${format}`), format.toUpperCase(), (write) =>
    writeSegmentsTable(snapshot.set, format, write),
  );

export const pythonScript = (snapshot: Snapshot, query: TypedQuery): string =>
  spiceypyScript(snapshot.set, snapshot.set.resolve(query), snapshot.set.readEpoch(query.epoch).et);
