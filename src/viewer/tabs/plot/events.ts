// The Events part of the Plot tab.
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { type Gap, MAX_EXPLAINED_GAPS } from '../../../core/geometry/sampling/sampler';
import type { Condition } from '../../../core/geometry/search/events';
import { searchScript } from '../../../core/tools/export/spiceypy-geometry';
import type { TableFormat } from '../../../core/tools/export/table';
import { planSearch } from '../../../reports/events/plan';
import type { Question } from '../../../reports/events/question';
import { answerQuestion, type EventsReport } from '../../../reports/events/report';
import { edgeTest, writeEventsTable } from '../../../reports/events/table';
import type { TypedQuery } from '../../../reports/typed-query';
import { outputName, saveAs } from '../../shell/saving';
import type { Snapshot } from '../../snapshot';

interface EventsRequest {
  query: TypedQuery;
  question: Question;
  span: Interval;
}

/** A report with its long lists packed, since it may hold 200,000 events. */
export interface EventList extends Pick<
  EventsReport,
  'title' | 'span' | 'areInstants' | 'labels' | 'remarks' | 'notes'
> {
  /** The start and the stop of each event. */
  bounds: Float64Array;
  /** 1 for each bound that is only an end of what was searched. */
  areEdges: Uint8Array;
  measured?: Omit<NonNullable<EventsReport['measured']>, 'values'> & { values: Float64Array };
  /** The first 1,000 stretches that were not searched, and the last. */
  gaps: Gap[];
  gapCount: number;
}

/** Kept, so that a look at State, an export or a copy does not search again. */
const reportFor = (snapshot: Snapshot, { query, question, span }: EventsRequest): Job<EventsReport> =>
  snapshot.remember(
    'events',
    () => answerQuestion(snapshot.set, query, question, span),
    JSON.stringify([query, question, span]),
  );

export function* events(snapshot: Snapshot, request: EventsRequest): Job<EventList> {
  const report = yield* reportFor(snapshot, request);
  const { intervals, measured, gaps, ...rest } = report;
  const bounds = new Float64Array(2 * intervals.length).map((_, i) => intervals[i >> 1][i & 1]);
  const isEdge = edgeTest(report);
  return {
    ...rest,
    bounds,
    areEdges: new Uint8Array(bounds.length).map((_, i) => Number(isEdge(bounds[i]))),
    measured: measured && { ...measured, values: new Float64Array(measured.values) },
    gaps: gaps.filter((_, i) => i < MAX_EXPLAINED_GAPS || i === gaps.length - 1),
    gapCount: gaps.length,
  };
}

export function* exportEvents(
  snapshot: Snapshot,
  request: EventsRequest & { format: TableFormat },
): Job<string | undefined> {
  const { format } = request;
  const report = yield* reportFor(snapshot, request);
  return yield* saveAs(snapshot, outputName(snapshot, `-events.${format}`), format.toUpperCase(), (write) =>
    writeEventsTable(snapshot.set, report, format, write),
  );
}

export function* eventsScript(snapshot: Snapshot, request: EventsRequest): Job<string> {
  const { set } = snapshot;
  const { query, condition } = planSearch(set, set.resolve(request.query), request.question);
  const farthest: Condition[] =
    request.question.kind === 'approaches' ? [{ quantity: 'range', relation: 'local-max' }] : [];
  return yield* searchScript(set, query, [condition, ...farthest], request.span, yield* reportFor(snapshot, request));
}
