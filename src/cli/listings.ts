// The two tables of `info`.
import type { Daf, KernelKind } from '../core/containers/daf/daf';
import type { Segment } from '../core/containers/daf/summaries';
import type { Interval } from '../core/base/intervals';
import { exactNumber } from '../core/base/format';
import { formatDuration } from '../core/time/duration';
import type { DisplayScale } from '../core/time/format';
import type { Snapshot } from '../viewer/snapshot';
import { alignedLines } from './terminal/table';
import { boundCells } from './terminal/values';

interface Coverage {
  kind: KernelKind;
  /** A body, or in a PCK a frame class. */
  id: number;
  name: string;
  coverage: readonly Interval[];
}

const HEADINGS: Record<KernelKind, string[]> = {
  SPK: ['#', 'Target', 'Centre', 'Frame', 'Type', 'Start', 'Stop', 'Name'],
  PCK: ['#', 'Frame', 'Base frame', 'Type', 'Start', 'Stop', 'Name'],
  CK: ['#', 'Instrument', 'Base frame', 'Type', 'Start (ticks)', 'Stop (ticks)', 'Name'],
};

const withId = (name: string, id: number): string => (name.endsWith(` ${id}`) ? name : `${name} (${id})`);

/** Many segments share a body or a frame. */
function remembering(nameOf: (id: number) => string): (id: number) => string {
  const names = new Map<number, string>();
  return (id) => {
    const name = names.get(id) ?? nameOf(id);
    names.set(id, name);
    return name;
  };
}

export function segmentLines(snapshot: Snapshot, file: Daf, scale: DisplayScale): Iterable<string> {
  const { kind, segments } = file;
  const subject = remembering((body) =>
    kind === 'CK' ? String(body) : withId(snapshot.subjectName({ file, body }), body),
  );
  const frameName = remembering((id) => snapshot.frameName(id));
  const rowOf = ({ index, body, center, frame, type, start, stop, name }: Segment): string[] => [
    String(index + 1),
    ...(kind === 'SPK' ? [subject(body), subject(center)] : [subject(body)]),
    frameName(frame),
    String(type),
    ...(kind === 'CK' ? [start, stop].map(exactNumber) : boundCells([start, stop], scale, snapshot.set.leapSeconds)),
    name,
  ];
  return alignedLines([HEADINGS[kind], ...segments.map(rowOf)], [0, HEADINGS[kind].indexOf('Type')]);
}

/** A CK's times are clock ticks, so it has no part in this. */
export function coverageOf(snapshot: Snapshot): Coverage[] {
  return [snapshot.set.ephemerides, snapshot.set.orientations].flatMap((index) =>
    index.bodies().map((id) => {
      const [segment] = index.segmentsOf(id);
      return { kind: segment.file.kind, id, name: snapshot.subjectName(segment), coverage: index.of(id).coverage() };
    }),
  );
}

export function coverageLines(snapshot: Snapshot, scale: DisplayScale): Iterable<string> {
  const rows = coverageOf(snapshot).flatMap(({ id, name, coverage }) =>
    coverage.map((span, i) => [
      withId(name, id),
      ...boundCells(span, scale, snapshot.set.leapSeconds),
      i + 1 < coverage.length ? formatDuration(coverage[i + 1][0] - span[1]) : '',
    ]),
  );
  return alignedLines([['Body or frame', 'Start', 'Stop', 'Gap after'], ...rows]);
}
