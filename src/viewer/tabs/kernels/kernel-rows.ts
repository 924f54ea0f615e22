// What each file of a set holds, and for when.
import { countOf } from '../../../core/base/format';
import { enclosing, type Interval } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import type { Daf } from '../../../core/containers/daf/daf';
import type { Segment } from '../../../core/containers/daf/summaries';
import type { Dsk, DskSegment } from '../../../core/containers/das/dsk';
import { clockDefinedBy } from '../../../core/naif/clocks';
import type { Period } from '../../../core/set/filter';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { Member } from '../../../core/set/members';
import { spacecraftOf } from '../../../core/set/spacecraft';
import { extentOf, tickExtent } from '../../../core/set/summary';
import { KINDS } from '../../../core/segments/kinds';
import type { TextKernel } from '../../../core/text/parse';
import { describeFile } from '../../../reports/files';
import type { Snapshot } from '../../snapshot';
import { itemsOn, type Page } from '../../paging';
import { matchingSegments, segmentFilter } from '../segments/segment-filter';
import { datedExtent } from '../segments/time-axis';
import { winnersIn } from '../segments/timeline';

export interface KernelRow {
  /** An index in the set's members. */
  file: number;
  /** Its first few bodies or frames, or what a text kernel defines. */
  holds: string[];
  /** How many bodies or frames `holds` leaves out. */
  others: number;
  span?: Interval;
  /** Whether the span is in clock ticks, for want of a clock. */
  areTicks?: boolean;
  /** Whether one of its matching segments answers in the filter's period, if that has one. */
  wins?: boolean;
}

type Contents = Omit<KernelRow, 'file' | 'wins'>;

const SUBJECTS_NAMED = 3;

function* binaryContents(set: KernelSet, daf: Daf): Job<Contents> {
  const { bodies } = yield* extentOf([daf]);
  const dated = yield* datedExtent(set, [daf.segments]);
  const ids = [...bodies];
  const spacecraft = KINDS[daf.kind].hasCenter ? ids.slice(0, 1000).filter((id) => spacecraftOf(set, id) === id) : [];
  const named = [...new Set([...spacecraft, ...ids.slice(0, SUBJECTS_NAMED)])].slice(0, SUBJECTS_NAMED);
  return {
    holds: named.map((body) => set.names.subject({ file: daf, body })),
    others: bodies.size - named.length,
    span: dated ?? (yield* tickExtent(set.pointing, [daf])),
    areTicks: !dated,
  };
}

function shapeContents(set: KernelSet, { segments }: Dsk): Contents {
  const bodies = [...new Set(segments.map(({ center }) => center))];
  const spans = segments.map(({ start, stop }): Interval => [start, stop]);
  return {
    holds: bodies.slice(0, SUBJECTS_NAMED).map((body) => `the shape of ${set.bodies.describe(body)}`),
    others: Math.max(0, bodies.length - SUBJECTS_NAMED),
    span: spans.length > 0 ? spans.reduce(enclosing) : undefined,
  };
}

function textContents(set: KernelSet, { assignments }: TextKernel): Contents {
  const names = [...new Set(assignments.map(({ name }) => name))];
  const idsIn = (pattern: RegExp): number => new Set(names.flatMap((name) => pattern.exec(name)?.[1] ?? [])).size;
  const valuesOf = (variable: string): number =>
    assignments.reduce((sum, { name, values }) => sum + (name === variable ? values.length : 0), 0);
  const counts: [count: number, one: string, many?: string][] = [
    [idsIn(/^FRAME_(-?\d+)_NAME$/), 'frame'],
    [valuesOf('NAIF_BODY_CODE'), 'name'],
    [idsIn(/^INS(-?\d+)_/), 'instrument'],
    [idsIn(/^BODY(-?\d+)_/), 'body', 'bodies'],
  ];
  const clocks = names.flatMap((name) => clockDefinedBy(name) ?? []).slice(0, SUBJECTS_NAMED);
  const holds = [
    ...clocks.map((id) => `the clock of ${set.bodies.describe(id)}`),
    ...counts.filter(([count]) => count > 0).map((counted) => countOf(...counted)),
  ];
  return { holds: holds.length > 0 ? holds : [countOf(names.length, 'variable')], others: 0 };
}

function* contentsOf(set: KernelSet, { daf, dsk, text, meta, path }: Member): Job<Contents> {
  if (daf) return yield* binaryContents(set, daf);
  if (dsk) return shapeContents(set, dsk);
  if (!meta) return text ? textContents(set, text) : { holds: [], others: 0 };
  const listed = set.members.filter(({ entry }) => entry?.metaKernel === path);
  return { holds: [countOf(listed.length, 'kernel')], others: 0 };
}

interface Matches {
  files: number[];
  winners?: Set<number>;
  period?: Period;
  remark?: string;
}

/** A name is looked for in a file's path and kind, and in its segments as the Segments tab does. */
function* matchingFiles(snapshot: Snapshot, text: string): Job<Matches> {
  const { set } = snapshot;
  const isNamedBy = (name: string) => (member: Member) =>
    `${member.path} ${describeFile(member).kind}`.toUpperCase().includes(name);
  if (text.trim() === '') return { files: [...set.members.keys()] };
  const filter = segmentFilter(set, text);
  const { period, name, body, problem } = filter;
  const named = new Set(
    period && body !== undefined ? [] : set.members.filter(isNamedBy(name)).map(({ path }) => path),
  );
  const files = new Set(period ? [] : [...set.members.keys()].filter((file) => named.has(set.members[file].path)));
  for (const [file, { dsk, path }] of set.members.entries()) {
    const matches = ({ center, start, stop }: DskSegment): boolean =>
      (body === undefined
        ? named.has(path) || set.bodies.label(center).toUpperCase().includes(name)
        : center === body) &&
      (!period || (start <= period.span[1] && stop >= period.span[0]));
    if (dsk?.segments.some(matches)) files.add(file);
  }
  const winners = new Set<number>();
  const inNamedFile = (segment: Segment): boolean => named.has(segment.file.source.path);
  for (const [i, segment] of (yield* matchingSegments(set, filter, inNamedFile)).entries()) {
    const { file } = set.refOf(segment);
    files.add(file);
    if (period && !winners.has(file) && (yield* winnersIn(snapshot, segment, period.span)).has(segment))
      winners.add(file);
    if (i % 1024 === 0) yield;
  }
  return { files: [...files].sort((a, b) => a - b), winners: period && winners, period, remark: problem };
}

export function* kernelRows(
  snapshot: Snapshot,
  { filter, onlyFailed, first, count }: { filter: string; onlyFailed: boolean; first: number; count: number },
): Job<Page<KernelRow> & Pick<Matches, 'period' | 'remark'>> {
  const { set } = snapshot;
  const {
    files: all,
    winners,
    period,
    remark,
  } = yield* snapshot.remember('kernels', () => matchingFiles(snapshot, filter), filter);
  const files = onlyFailed ? all.filter((file) => set.members[file].error) : all;
  const rows: KernelRow[] = [];
  for (const file of itemsOn(files, { first, count })) {
    const contents = yield* snapshot.remember(`contents ${file}`, () => contentsOf(set, set.members[file]));
    rows.push({ file, ...contents, wins: set.members[file].dsk ? undefined : winners?.has(file) });
    yield;
  }
  return { first, rows, count: files.length, period, remark };
}
