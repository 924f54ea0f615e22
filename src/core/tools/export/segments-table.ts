import { fileName } from '../../containers/byte-source';
import type { KernelKind } from '../../containers/daf/daf';
import { type Segment, storedSpan, storedStart, storedStop } from '../../containers/daf/summaries';
import { KernelError } from '../../base/errors';
import type { DskSegment } from '../../containers/das/dsk';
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
  cell: (segment: Segment) => Cell;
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

type Row = Record<string, Cell>;

/** A DSK segment's cells. Those that no DAF has come after the other columns. */
function shapeRow({ bodies, frames }: KernelSet, segment: DskSegment): Row {
  const { file, index, center, surface, frame, type, start, stop, plateSet } = segment;
  const plates = plateSet instanceof KernelError ? undefined : plateSet;
  return {
    file: fileName(file.source.path),
    kind: 'DSK',
    segment: index + 1,
    center,
    center_name: bodies.nameOf(center) ?? null,
    frame,
    frame_name: frames.definitions.knownName(frame) ?? null,
    type,
    start_tdb: dateCell([start, stop], 0),
    stop_tdb: dateCell([start, stop], 1),
    start_et_s: start,
    stop_et_s: stop,
    surface,
    vertices: plates?.vertexCount ?? null,
    plates: plates?.plateCount ?? null,
  };
}

function* rowsOf(set: KernelSet, columns: Column[]): Generator<Row> {
  for (const daf of set.binaries) {
    const own = columns.filter((column) => applies(column, daf.kind));
    for (const segment of daf.segments) {
      const row: Row = {};
      for (const { name, cell } of own) row[name] = cell(segment);
      yield row;
    }
  }
  for (const { segments } of set.shapes.files) for (const segment of segments) yield shapeRow(set, segment);
}

/** One row for each segment of the set. The CSV has the columns of the kinds present; JSON gives each its own. */
export function* writeSegmentsTable(set: KernelSet, format: TableFormat, write: WriteText): Job<void> {
  requireFormat(format);
  const { binaries, shapes } = set;
  const columns = columnsOf(set);
  const [shape] = shapes.files.flatMap(({ segments }) => segments);
  const ofShapes = shape ? Object.keys(shapeRow(set, shape)) : [];
  const isPresent = (column: Column): boolean =>
    ofShapes.includes(column.name) || (!column.isFor && !shape) || binaries.some(({ kind }) => applies(column, kind));
  const names = [...new Set([...columns.filter(isPresent).map(({ name }) => name), ...ofShapes])];
  const total = [...binaries, ...shapes.files].reduce((sum, { segments }) => sum + segments.length, 0);
  const chunks = new Chunks(write);
  chunks.add(format === 'csv' ? csvLine(names) : '[');
  let done = 0;
  for (const row of rowsOf(set, columns)) {
    if (format === 'csv') chunks.add(csvLine(names.map((name) => row[name] ?? null)));
    else chunks.add(`${done > 0 ? ',' : ''}\n${JSON.stringify(row)}`);
    if (++done % ROWS_IN_STEP === 0) yield done / total;
  }
  if (format === 'json') chunks.add('\n]\n');
  chunks.flush();
}
