import { fileName } from '../../../core/containers/byte-source';
import { type Segment, storedSpan, wordCount } from '../../../core/containers/daf/summaries';
import { attempt } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import { normalizeName } from '../../../core/naif/names';
import { typeName } from '../../../core/segments/types';
import { sortInSteps } from '../../../core/base/sort';
import { kindOf } from '../../../core/segments/kinds';
import type { Snapshot } from '../../snapshot';
import { listedFiles } from '../../shell/overview';
import { readFilter } from '../../../core/set/filter';

export type SortKey = 'order' | 'body' | 'center' | 'frame' | 'type' | 'name' | 'start' | 'stop' | 'size';

/** How the user has arranged the table. */
export interface Arrangement {
  filter: string;
  sort: SortKey;
  descending: boolean;
  grouped: boolean;
  /** The keys of the groups that show their segments. */
  expanded: string[];
}

export interface Group {
  key: string;
  segments: Segment[];
}

export interface SegmentList {
  lines: (Segment | Group)[];
  matching: number;
  total: number;
  /** How the filter was read, if as a date. */
  reading?: string;
}

const SEGMENTS_IN_STEP = 4096;

export const groupKey = ({ file, body }: Segment): string => `${file.kind} ${body}`;

/** Works a text out once for each number, since a file has few bodies and many segments. */
function remembered(
  work: (segment: Segment) => string,
  keyOf: (segment: Segment) => number,
): (segment: Segment) => string {
  const texts = new Map<number, string>();
  return (segment) => {
    const key = keyOf(segment) + (kindOf(segment).yields === 'orientation' ? 0.5 : 0);
    const text = texts.get(key) ?? work(segment).toUpperCase();
    texts.set(key, text);
    return text;
  };
}

function columnTexts(snapshot: Snapshot): Record<'body' | 'center' | 'frame' | 'type', (segment: Segment) => string> {
  return {
    body: remembered(
      (segment) => snapshot.set.names.subject(segment),
      ({ body }) => body,
    ),
    center: remembered(
      ({ file, center }) => (kindOf({ file }).hasCenter ? snapshot.set.bodies.describe(center) : ''),
      ({ center }) => center,
    ),
    frame: remembered(
      ({ frame }) => snapshot.set.names.frame(frame),
      ({ frame }) => frame,
    ),
    type: remembered(
      ({ file, type }) => `type ${type} ${typeName(file.kind, type)}`,
      ({ type }) => type,
    ),
  };
}

/** A whole number is an ID, or a year; a date keeps what covers some of it; other text is looked for in the names. */
function matcher(snapshot: Snapshot, filter: string): { matches: (segment: Segment) => boolean; reading?: string } {
  const text = normalizeName(filter);
  if (text === '') return { matches: () => true };
  const isWhole = /^[+-]?\d+$/.test(text);
  const hasId = ({ file, body, center }: Segment): boolean =>
    body === Number(text) || (kindOf({ file }).hasCenter && center === Number(text));
  const { name, period } = readFilter(text, snapshot.set);
  if (period && name === '') {
    const [from, to] = period.span;
    return {
      matches: (segment) => hasId(segment) || (segment.start <= to && segment.stop >= from),
      reading: period.reading,
    };
  }
  if (isWhole) return { matches: hasId };
  const columns = Object.values(columnTexts(snapshot));
  const id = attempt(() => snapshot.set.bodies.idOf(filter));
  const namedFiles = new Set(
    snapshot.set.members.length > 1
      ? listedFiles(snapshot).filter(({ source }) => fileName(source.path).toUpperCase().includes(text))
      : [],
  );
  return {
    matches: (segment) =>
      segment.body === id ||
      namedFiles.has(segment.file) ||
      columns.some((column) => column(segment).includes(text)) ||
      segment.name.toUpperCase().includes(text),
  };
}

function* sorted(snapshot: Snapshot, segments: Segment[], { sort, descending }: Arrangement): Job<Segment[]> {
  if (sort === 'order') return descending ? segments.reverse() : segments;
  const keys: Record<Exclude<SortKey, 'order'>, (segment: Segment) => string | number> = {
    ...columnTexts(snapshot),
    type: ({ type }) => type,
    name: ({ name }) => name,
    start: (segment) => storedSpan(segment)[0],
    stop: (segment) => storedSpan(segment)[1],
    size: wordCount,
  };
  const keyOf = keys[sort];
  const sign = descending ? -1 : 1;
  return yield* sortInSteps(segments, (a, b) => {
    const [first, second] = [keyOf(a), keyOf(b)];
    return first < second ? -sign : first > second ? sign : 0;
  });
}

/** The lines of the table, kept until the arrangement changes. */
export function segmentList(snapshot: Snapshot, arrangement: Arrangement): Job<SegmentList> {
  function* arrange(): Job<SegmentList> {
    const { matches, reading } = matcher(snapshot, arrangement.filter);
    const kept: Segment[] = [];
    let total = 0;
    for (const { segments } of listedFiles(snapshot)) {
      for (const segment of segments) {
        if (matches(segment)) kept.push(segment);
        if (++total % SEGMENTS_IN_STEP === 0) yield;
      }
    }
    const segments = yield* sorted(snapshot, kept, arrangement);
    const counts = { matching: kept.length, total, reading };
    if (!arrangement.grouped) return { lines: segments, ...counts };

    const groups = new Map<string, Group>();
    for (let i = 0; i < segments.length; i++) {
      const key = groupKey(segments[i]);
      const group = groups.get(key) ?? { key, segments: [] };
      groups.set(key, group);
      group.segments.push(segments[i]);
      if (i % SEGMENTS_IN_STEP === 0) yield;
    }
    const expanded = new Set(arrangement.expanded);
    const lines: SegmentList['lines'] = [];
    for (const group of groups.values()) {
      for (const line of expanded.has(group.key) ? [group, ...group.segments] : [group]) {
        if (lines.push(line) % SEGMENTS_IN_STEP === 0) yield;
      }
    }
    return { lines, ...counts };
  }
  return snapshot.remember('segment list', arrange, JSON.stringify(arrangement));
}
