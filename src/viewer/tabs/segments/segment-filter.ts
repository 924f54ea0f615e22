// Which segments a filter keeps. Segments and Kernels share it.
import { attempt } from '../../../core/base/errors';
import { within } from '../../../core/base/intervals';
import type { Job } from '../../../core/base/job';
import { fileName } from '../../../core/containers/byte-source';
import type { Segment } from '../../../core/containers/daf/summaries';
import { kindOf } from '../../../core/segments/kinds';
import { typeName } from '../../../core/segments/types';
import { type Filter, idInFilter, readFilter } from '../../../core/set/filter';
import type { KernelSet } from '../../../core/set/kernel-set';
import { dataIntervalsOf, datedSpanOf } from '../../../core/set/segment-times';

export interface SegmentFilter extends Filter {
  /** The body that the name is, where it is all of a body's name or ID. */
  body?: number;
  hasName(segment: Segment): boolean;
}

export type TextColumn = 'body' | 'center' | 'frame' | 'type';

/** So many subjects are looked through for a name that holds what looks like a date. */
const MAX_NAMES_TRIED = 2000;
const SEGMENTS_IN_STEP = 1024;

/** Works a text out once for each number and kind, since a file has few bodies and many segments. */
function remembered(column: TextColumn, work: (segment: Segment) => string): (segment: Segment) => string {
  const byKind = { SPK: new Map<number, string>(), PCK: new Map<number, string>(), CK: new Map<number, string>() };
  return (segment) => {
    const texts = byKind[segment.file.kind];
    const text = texts.get(segment[column]) ?? work(segment).toUpperCase();
    texts.set(segment[column], text);
    return text;
  };
}

/** In capitals. */
export const columnTexts = (set: KernelSet): Record<TextColumn, (segment: Segment) => string> => ({
  body: remembered('body', (segment) => set.names.subject(segment)),
  center: remembered('center', (segment) => (kindOf(segment).hasCenter ? set.bodies.describe(segment.center) : '')),
  frame: remembered('frame', ({ frame }) => set.names.frame(frame)),
  type: remembered('type', ({ file, type }) => `type ${type} ${typeName(file.kind, type)}`),
});

const fileNames = (set: KernelSet): string[] => set.binaries.map(({ source }) => fileName(source.path).toUpperCase());

function isName(set: KernelSet, text: string): boolean {
  const bodies = set.ephemerides.bodies().slice(0, MAX_NAMES_TRIED);
  return (
    typeof attempt(() => set.bodies.idOf(text)) === 'number' ||
    [...bodies.map((id) => set.bodies.describe(id).toUpperCase()), ...fileNames(set)].some((name) =>
      name.includes(text),
    )
  );
}

/** With a date, a body's name asks who covers that body. Without one it also finds what is centred on it. */
function nameTest(set: KernelSet, { name, period }: Filter, body?: number): (segment: Segment) => boolean {
  if (name === '') return () => true;
  const texts = columnTexts(set);
  const names = fileNames(set);
  const id = idInFilter(name);
  // A short number is part of too many names of files.
  const looksAtFiles = names.length > 1 && (id === undefined ? body === undefined : name.length > 5);
  const files = new Set(looksAtFiles ? set.binaries.filter((_, i) => names[i].includes(name)) : []);
  if (id !== undefined) {
    return (segment) =>
      segment.body === id ||
      segment.body === body ||
      files.has(segment.file) ||
      (!period && kindOf(segment).hasCenter && segment.center === id);
  }
  if (period && body !== undefined) return (segment) => segment.body === body || texts.body(segment).includes(name);
  const columns = Object.values(texts);
  return (segment) =>
    segment.body === body ||
    files.has(segment.file) ||
    columns.some((column) => column(segment).includes(name)) ||
    segment.name.toUpperCase().includes(name);
}

export function segmentFilter(set: KernelSet, text: string): SegmentFilter {
  // A year that is the ID of a body in the set is that body.
  const isHeld = set.binaries.some((file) => set.indexOf(file).segmentsOf(idInFilter(text) ?? NaN).length > 0);
  const filter: Filter = isHeld
    ? { name: text.trim() }
    : readFilter(text, {
        readEpoch: (epoch, context) => set.readEpoch(epoch, context),
        isName: (name) => isName(set, name),
      });
  const id = filter.name === '' ? undefined : attempt(() => set.bodies.idOf(filter.name));
  const body = typeof id === 'number' ? id : undefined;
  return { ...filter, body, hasName: nameTest(set, filter, body) };
}

/** In order of loading. `alsoNamed` lets more segments pass for the filter's name. */
export function* matchingSegments(
  set: KernelSet,
  filter: SegmentFilter,
  alsoNamed?: (segment: Segment) => boolean,
): Job<Segment[]> {
  const period = filter.period?.span;
  const kept: Segment[] = [];
  let count = 0;
  for (const { segments } of set.binaries) {
    for (const segment of segments) {
      if (++count % SEGMENTS_IN_STEP === 0) yield;
      if (!filter.hasName(segment) && !alsoNamed?.(segment)) continue;
      if (period) {
        const span = datedSpanOf(set, segment);
        if (!span || span[0] > period[1] || span[1] < period[0]) continue;
        // A CK's segment can span a period and yet have a gap all through it.
        if (segment.ticks && within(yield* dataIntervalsOf(set, segment), period).length === 0) continue;
      }
      kept.push(segment);
    }
  }
  return kept;
}
