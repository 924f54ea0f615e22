import { fileName } from '../../containers/byte-source';
import type { KernelKind } from '../../containers/daf/daf';
import { type Segment, storedSpan, storedStart, storedStop } from '../../containers/daf/summaries';
import type { KernelSet } from '../../set/kernel-set';
import type { Job } from '../../base/job';
import { typeName } from '../../segments/types';
import { formatEpoch, hasDate, type Rounding } from '../../time/format';
import { type Cell, Chunks, csvLine, requireFormat, type TableFormat, type WriteText } from './table';
import { type Kind, KINDS } from '../../segments/kinds';
import type { Interval } from '../../base/intervals';
import { datedSpanOf } from '../../set/segment-times';

interface Column {
  name: string;
  /** Which kinds have it; all, if absent. */
  isFor?: (kind: Kind) => boolean;
  cell(segment: Segment): Cell;
}

const ROWS_IN_STEP = 32;

const ofBodies = ({ yields }: Kind): boolean => yields === 'state';
const ofFrames = ({ yields }: Kind): boolean => yields === 'orientation';
const ofClasses = ({ subject }: Kind): boolean => subject.field === 'frameClass';
const ofInstruments = ({ subject }: Kind): boolean => subject.field === 'instrument';
const inTicks = ({ timeAxis }: Kind): boolean => timeAxis === 'ticks';

/** JSON has no NaN or Infinity, which a damaged summary can hold. */
const numberCell = (value: number): Cell => (Number.isFinite(value) ? value : String(value));

/** Rounded inward where there is room, so that it evaluates when it is pasted. */
function dateCell(span: Interval | undefined, bound: 0 | 1): Cell {
  if (!span || !hasDate(span[bound])) return null;
  const inward: Rounding = bound === 0 ? 'up' : 'down';
  return formatEpoch(span[bound], 'TDB', { rounding: span[1] - span[0] > 0.002 ? inward : 'nearest' });
}

function columnsOf(set: KernelSet): Column[] {
  const { bodies, clocks } = set;
  const { definitions } = set.frames;
  // A CK has dates only in a set that has clocks.
  const isDated = (kind: Kind): boolean => !inTicks(kind) || clocks.ids().length > 0;
  const epochsOf = (segment: Segment): Interval | undefined =>
    segment.ticks ? datedSpanOf(set, segment) : storedSpan(segment);
  const etCell = (segment: Segment, bound: 0 | 1): Cell => epochsOf(segment)?.map(numberCell)[bound] ?? null;
  const classNames = new Map<number, Cell>();
  const className = (classId: number): Cell => {
    if (!classNames.has(classId)) classNames.set(classId, definitions.nameOfClass(classId) ?? null);
    return classNames.get(classId) ?? null;
  };
  const frameName = ({ frame }: Segment): Cell => definitions.knownName(frame) ?? null;
  return [
    { name: 'file', cell: ({ file }) => fileName(file.source.path) },
    { name: 'kind', cell: ({ file }) => file.kind },
    { name: 'segment', cell: ({ index }) => index + 1 },
    { name: 'name', cell: ({ name }) => name },
    { name: 'target', isFor: ofBodies, cell: ({ body }) => body },
    { name: 'target_name', isFor: ofBodies, cell: ({ body }) => bodies.nameOf(body) ?? null },
    { name: 'center', isFor: ofBodies, cell: ({ center }) => center },
    { name: 'center_name', isFor: ofBodies, cell: ({ center }) => bodies.nameOf(center) ?? null },
    { name: 'frame', isFor: ofBodies, cell: ({ frame }) => frame },
    { name: 'frame_name', isFor: ofBodies, cell: frameName },
    { name: 'frame_class', isFor: ofClasses, cell: ({ body }) => body },
    { name: 'frame_class_name', isFor: ofClasses, cell: ({ body }) => className(body) },
    { name: 'instrument', isFor: ofInstruments, cell: ({ body }) => body },
    { name: 'base_frame', isFor: ofFrames, cell: ({ frame }) => frame },
    { name: 'base_frame_name', isFor: ofFrames, cell: frameName },
    { name: 'type', cell: ({ type }) => type },
    { name: 'type_name', cell: ({ file, type }) => typeName(file.kind, type) },
    { name: 'has_rates', isFor: ofInstruments, cell: ({ hasRates }) => hasRates },
    { name: 'start_tdb', isFor: isDated, cell: (segment) => dateCell(epochsOf(segment), 0) },
    { name: 'stop_tdb', isFor: isDated, cell: (segment) => dateCell(epochsOf(segment), 1) },
    { name: 'start_et_s', isFor: isDated, cell: (segment) => etCell(segment, 0) },
    { name: 'stop_et_s', isFor: isDated, cell: (segment) => etCell(segment, 1) },
    { name: 'start_ticks', isFor: inTicks, cell: (segment) => numberCell(storedStart(segment)) },
    { name: 'stop_ticks', isFor: inTicks, cell: (segment) => numberCell(storedStop(segment)) },
    { name: 'begin_address', cell: ({ begin }) => begin },
    { name: 'end_address', cell: ({ end }) => end },
  ];
}

const applies = ({ isFor }: Column, kind: KernelKind): boolean => isFor?.(KINDS[kind]) ?? true;

/** One row for each segment of the set. The CSV has the columns of the kinds present; JSON gives each its own. */
export function* writeSegmentsTable(set: KernelSet, format: TableFormat, write: WriteText): Job<void> {
  requireFormat(format);
  const { binaries } = set;
  const columns = columnsOf(set).filter(
    (column) => !column.isFor || binaries.some(({ kind }) => applies(column, kind)),
  );
  const total = binaries.reduce((sum, { segments }) => sum + segments.length, 0);
  const chunks = new Chunks(write);
  chunks.add(format === 'csv' ? csvLine(columns.map(({ name }) => name)) : '[');
  let done = 0;
  for (const { kind, segments } of binaries) {
    const own = columns.filter((column) => applies(column, kind));
    for (const segment of segments) {
      if (format === 'csv') {
        chunks.add(csvLine(columns.map((column) => (applies(column, kind) ? column.cell(segment) : null))));
      } else {
        const fields = Object.fromEntries(own.map((column) => [column.name, column.cell(segment)]));
        chunks.add(`${done > 0 ? ',' : ''}\n${JSON.stringify(fields)}`);
      }
      if (++done % ROWS_IN_STEP === 0) yield done / total;
    }
  }
  if (format === 'json') chunks.add('\n]\n');
  chunks.flush();
}
