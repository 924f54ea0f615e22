// The Events part of the Plot tab.
import { KernelError } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { type Gap, MAX_EXPLAINED_GAPS } from '../../../core/geometry/sampling/sampler';
import { gapsIn } from '../../../core/time/dated-error';
import type { DisplayScale } from '../../../core/time/format';
import { searchScript } from '../../../core/tools/export/spiceypy-geometry';
import type { TableFormat } from '../../../core/tools/export/table';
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
  /** Of the times in the reason for a gap. */
  scale?: DisplayScale;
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
  /** Whether there is a SpiceyPy script that asks the same. */
  hasScript: boolean;
}

const MAX_NAME_LENGTH = 40;

/** Kept, so that a look at State, an export or a copy does not search again. */
const reportFor = (snapshot: Snapshot, { query, question, span }: EventsRequest): Job<EventsReport> =>
  snapshot.remember(
    'events',
    () => answerQuestion(snapshot.set, query, question, span),
    JSON.stringify([query, question, span]),
  );

export function* events(snapshot: Snapshot, request: EventsRequest): Job<EventList> {
  const report = yield* reportFor(snapshot, request);
  const { intervals, measured, gaps, title, span, areInstants, labels, remarks, notes } = report;
  const bounds = new Float64Array(2 * intervals.length).map((_, i) => intervals[i >> 1][i & 1]);
  const isEdge = edgeTest(report);
  return {
    title,
    span,
    areInstants,
    labels,
    remarks,
    notes,
    hasScript: report.script !== undefined,
    bounds,
    areEdges: new Uint8Array(bounds.length).map((_, i) => Number(isEdge(bounds[i]))),
    measured: measured && { ...measured, values: new Float64Array(measured.values) },
    gaps: gapsIn(
      { scale: request.scale ?? snapshot.timeScale, leap: snapshot.set.leapSeconds },
      gaps.filter((_, i) => i < MAX_EXPLAINED_GAPS || i === gaps.length - 1),
    ),
    gapCount: gaps.length,
  };
}

export function* exportEvents(
  snapshot: Snapshot,
  request: EventsRequest & { format: TableFormat },
): Job<string | undefined> {
  const { format } = request;
  const report = yield* reportFor(snapshot, request);
  // With the observer in the name, the passes over a second station do not replace those over the first.
  const observer = request.query.observer
    .trim()
    .toUpperCase()
    .replace(/[^\w.-]+/g, '_')
    .slice(0, MAX_NAME_LENGTH);
  return yield* saveAs(snapshot, outputName(snapshot, `-events-${observer}.${format}`), format.toUpperCase(), (write) =>
    writeEventsTable(snapshot.set, report, format, write),
  );
}

export function* eventsScript(snapshot: Snapshot, request: EventsRequest): Job<string> {
  const report = yield* reportFor(snapshot, request);
  if (!report.script)
    throw new KernelError('unsupported', "No one search of CSPICE's asks this question, so there is no script for it.");
  return yield* searchScript(snapshot.set, report.script.query, report.script.conditions, request.span, report);
}
