// Events as CSV or JSON.
import type { Job } from '../../core/base/job';
import type { KernelSet } from '../../core/set/kernel-set';
import {
  type Cell,
  Chunks,
  csvLine,
  requireFormat,
  type TableFormat,
  type WriteText,
} from '../../core/tools/export/table';
import { columnName, shownUnit } from '../../core/geometry/quantities/units';
import { formatEpoch } from '../../core/time/format';
import { eventsAnswer } from './answer';
import type { EventsReport } from './report';

const ROWS_IN_STEP = 32;

/** Tells whether an epoch is an end of what was searched. An event that reaches one may go on beyond it. */
export function edgeTest({ edges: ends, gaps, areInstants }: EventsReport): (et: number) => boolean {
  const edges = new Set(areInstants ? [] : [...ends, ...gaps.flatMap((gap) => gap.span)]);
  return (et) => edges.has(et);
}

/** One row for each event, and one for each stretch that was not searched, in order of time. */
export function* writeEventsTable(
  set: KernelSet,
  report: EventsReport,
  format: TableFormat,
  write: WriteText,
): Job<void> {
  requireFormat(format);
  const { title, intervals, gaps, labels, remarks, measured } = report;
  const isEdge = edgeTest(report);
  const entries = [
    ...intervals.map((span, index) => ({
      span,
      index,
      status: span.some(isEdge) ? 'cut-short' : 'ok',
      remark: remarks?.[index] ?? '',
    })),
    ...gaps.map(({ span, reason }) => ({ span, index: -1, status: 'not-searched', remark: reason })),
  ].sort((a, b) => a.span[0] - b.span[0]);
  const cellsOf = ({ span: [start, stop], index, status }: (typeof entries)[number]): Record<string, Cell> => {
    const date = (et: number, scale: 'UTC' | 'TDB'): string => formatEpoch(et, scale, { leap: set.leapSeconds });
    return {
      ...(labels && { event: labels[index]?.toLowerCase() ?? null }),
      start_utc: date(start, 'UTC'),
      stop_utc: date(stop, 'UTC'),
      start_tdb: date(start, 'TDB'),
      stop_tdb: date(stop, 'TDB'),
      start_et_s: start,
      stop_et_s: stop,
      duration_s: stop - start,
      ...(measured && { [columnName(measured)]: index < 0 ? null : measured.values[index] / shownUnit(measured).size }),
      status,
    };
  };
  const chunks = new Chunks(write);
  const columns = Object.keys(cellsOf({ span: report.span, index: -1, status: '', remark: '' }));
  const head = JSON.stringify({
    ...eventsAnswer(report),
    start_et_s: report.span[0],
    stop_et_s: report.span[1],
    notes: report.notes,
  });
  const notes = [...report.warnings, ...report.notes].join(' ');
  chunks.add(
    format === 'csv' ? csvLine([...columns, 'search', 'remark', 'notes']) : `${head.slice(0, -1)},\n"rows": [`,
  );
  for (const [i, entry] of entries.entries()) {
    const cells = cellsOf(entry);
    chunks.add(
      format === 'csv'
        ? csvLine([...Object.values(cells), title, entry.remark, notes])
        : `${i > 0 ? ',' : ''}\n${JSON.stringify({ ...cells, remark: entry.remark })}`,
    );
    if (i % ROWS_IN_STEP === 0) yield i / entries.length;
  }
  if (format === 'json') chunks.add('\n]}\n');
  chunks.flush();
}
