// What Export's handlers do for a series of orientations.
import { attempt, KernelError } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { defaultOrientationSpan, orientationCoverage } from '../../../core/geometry/sampling/orientation';
import type { KernelSet } from '../../../core/set/kernel-set';
import { resolveOrientation } from '../../../core/set/orientation-query';
import { writeSeriesTable } from '../../../core/tools/export/series-table';
import { orientationScript } from '../../../core/tools/export/spiceypy-orientation';
import { requireFormat, type TableFormat } from '../../../core/tools/export/table';
import type { ExportOutcome } from '../../../reports/export';
import { epochContextOf } from '../../../reports/orientation';
import { orientationTable } from '../../../reports/orientation-series';
import type { TypedSeries } from '../../../reports/series';
import { gridOf, type TypedQuery } from '../../../reports/typed-query';
import { outputName, saveAs } from '../../shell/saving';
import type { Snapshot } from '../../snapshot';

export function* suggestedOrientationSpan(set: KernelSet, query: TypedQuery): Job<Interval> {
  const epoch = attempt(() => set.readEpoch(query.epoch, epochContextOf(query)).et);
  const around = epoch instanceof KernelError ? undefined : epoch;
  const pair = resolveOrientation(set, query.orientation, query);
  return defaultOrientationSpan(set, pair, yield* orientationCoverage(set, pair, around), around);
}

export function* exportOrientations(
  snapshot: Snapshot,
  series: TypedSeries,
  format: TableFormat,
): Job<ExportOutcome & { path?: string }> {
  requireFormat(format);
  const table = yield* orientationTable(snapshot.set, series);
  let outcome: ExportOutcome = { rows: 0, missing: 0 };
  const name = outputName(snapshot, `-orientation.${format}`);
  const path = yield* saveAs(snapshot, name, format.toUpperCase(), function* (write) {
    outcome = yield* writeSeriesTable(snapshot.set, table, format, write);
  });
  return { ...outcome, path };
}

/** For the first `count` rows of a series that have data, or else for the query's epoch. */
export function scriptOfOrientations(
  set: KernelSet,
  query: TypedQuery,
  series: Pick<TypedSeries, 'span' | 'step'> | undefined,
  count: number,
): string {
  const context = epochContextOf(query);
  const pair = resolveOrientation(set, query.orientation, query);
  if (!series) return orientationScript(set, pair, [set.readEpoch(query.epoch, context).et]);
  const grid = gridOf(set, { ...series, query: context });
  const ets = Array.from({ length: Math.min(count, grid.count) }, (_, i) => grid.at(i));
  const known = ets.filter((et) => !(attempt(() => pair.path.at(et)) instanceof KernelError));
  // With no data among them, the first row's error says why.
  if (known.length === 0) pair.path.at(ets[0]);
  return orientationScript(set, pair, known);
}
