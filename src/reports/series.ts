// The query of a series of states, with all that must be said beside its rows.
import type { Job } from '../core/base/job';
import { notesOnClocks } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import type { EpochGrid } from '../core/tools/export/epoch-grid';
import type { NotedQuery } from '../core/tools/export/states-table';
import { StateAnswers } from './state-answer';
import type { TypedQuery, TypedSpan } from './typed-query';

export interface TypedSeries {
  query: TypedQuery;
  span: TypedSpan;
  step: string;
  /** More columns, such as "altitude". */
  quantities?: string[];
  /** In place of the usual columns. */
  columns?: string[];
}

export function* seriesQuery(
  set: KernelSet,
  { query, span, quantities, columns }: TypedSeries,
  grid: EpochGrid,
): Job<NotedQuery & { notes: string[] }> {
  const notes = [
    ...notesOnClocks(set, [span.start, span.stop], query),
    ...(yield* new StateAnswers(set, query).notesOver(grid)),
  ];
  return { ...query, quantities, columns, notes };
}
