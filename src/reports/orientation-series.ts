// A series of orientations, for the command and the editor alike.
import { attempt, KernelError } from '../core/base/errors';
import { printable } from '../core/base/format';
import type { Interval } from '../core/base/intervals';
import type { Job } from '../core/base/job';
import { firstIndexWhere } from '../core/base/search';
import type { FramePath } from '../core/frames/frame-path';
import { notesOnClocks } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import { resolveOrientation } from '../core/set/orientation-query';
import { RotationNotes } from '../core/set/rotation-notes';
import type { DisplayScale } from '../core/time/format';
import type { EpochGrid } from '../core/tools/export/epoch-grid';
import { OrientationTableRows } from '../core/tools/export/orientation-table-rows';
import type { SeriesTable } from '../core/tools/export/series-table';
import { notesOnEpoch } from './epochs';
import { epochContextOf, orientationOf } from './orientation';
import type { TypedSeries } from './series';
import { type FailedSpan, failureOfSpan, type Tabled } from './span-remedies';
import { gridOf, type TypedQuery, type TypedSpan } from './typed-query';

const ORIENTATIONS: Tabled = {
  evaluate: orientationOf,
  coverage: (set, query) => resolveOrientation(set, query.orientation, query).path.coverage(),
};

/** Why no epoch of a span has an orientation, if none has. */
export const orientationSpanError = (
  set: KernelSet,
  typed: TypedQuery,
  span: TypedSpan,
  scale?: DisplayScale,
): Job<FailedSpan | undefined> =>
  failureOfSpan(set, { ...typed, target: '', observer: '', frame: typed.from ?? '' }, span, scale, ORIENTATIONS);

/** Every note that a row has. It visits one row for each stretch in which the sources stay the same. */
function* notesOver(set: KernelSet, path: FramePath, grid: EpochGrid, coverage: readonly Interval[]): Job<Set<string>> {
  const rotationNotes = RotationNotes.of(set, path);
  const notes = new Set(notesOnEpoch(set, grid.at(0)));
  for (let index = 0; index < grid.count;) {
    const et = grid.at(index);
    const found = attempt(() => rotationNotes.at(et));
    if (!(found instanceof KernelError)) for (const note of found) notes.add(note);
    const next =
      found instanceof KernelError
        ? (coverage.at(firstIndexWhere(0, coverage.length, (i) => coverage[i][1] > et))?.[0] ?? Infinity)
        : rotationNotes.before;
    index = firstIndexWhere(index + 1, grid.count, (i) => grid.at(i) >= next);
    yield;
  }
  return notes;
}

export function* orientationTable(set: KernelSet, { query, span, step }: TypedSeries): Job<SeriesTable> {
  const context = epochContextOf(query);
  const grid = gridOf(set, { query: context, span, step });
  const pair = resolveOrientation(set, query.orientation, query);
  const coverage = yield* pair.path.coverage();
  const from = printable(pair.nameOf(pair.path.from));
  return {
    grid,
    rows: new OrientationTableRows(set, pair, grid, coverage),
    asked: {
      frame: printable(pair.name),
      from,
      euler_order: pair.order,
      convention: `SPICE quaternion, scalar first, from ${from}; angular velocity in ${from}`,
    },
    notes: [
      ...notesOnClocks(set, [span.start, span.stop], context),
      ...(yield* notesOver(set, pair.path, grid, coverage)),
    ],
  };
}
