// The two tables of `info`.
import type { Daf } from '../core/containers/daf/daf';
import { type Segment, storedSpan } from '../core/containers/daf/summaries';
import { countOf, exactNumber } from '../core/base/format';
import { type Kind, KINDS } from '../core/segments/kinds';
import type { KernelSet } from '../core/set/kernel-set';
import { formatDuration } from '../core/time/duration';
import type { DisplayScale } from '../core/time/format';
import { coverageOf } from '../reports/coverage';
import { alignedLines } from './terminal/text';
import { boundCells } from './terminal/values';
import { datedSpanOf } from '../core/set/segment-times';

function headingsOf({ subject, hasCenter, frameHeading }: Kind, inTicks: boolean): string[] {
  const unit = inTicks ? ' (ticks)' : '';
  return [
    '#',
    subject.heading,
    ...(hasCenter ? ['Centre'] : []),
    frameHeading,
    'Type',
    `Start${unit}`,
    `Stop${unit}`,
    'Name',
  ];
}

const MAX_REMEMBERED = 10_000;

/** Many segments share a body or a frame. */
function remembering(nameOf: (id: number) => string): (id: number) => string {
  const names = new Map<number, string>();
  return (id) => {
    const name = names.get(id) ?? nameOf(id);
    if (names.size < MAX_REMEMBERED) names.set(id, name);
    return name;
  };
}

export function segmentLines(set: KernelSet, file: Daf, scale: DisplayScale): Iterable<string> {
  const kind = KINDS[file.kind];
  const inTicks = kind.timeAxis === 'ticks' && file.segments.some((segment) => !datedSpanOf(set, segment));
  const subject = remembering((body) => set.names.label({ file, body }));
  const frameName = remembering((id) => set.names.frame(id));
  const rowOf = (segment: Segment): string[] => [
    String(segment.index + 1),
    subject(segment.body),
    ...(kind.hasCenter ? [subject(segment.center)] : []),
    frameName(segment.frame),
    String(segment.type),
    ...(inTicks
      ? storedSpan(segment).map(exactNumber)
      : boundCells(datedSpanOf(set, segment) ?? storedSpan(segment), scale, set.leapSeconds)),
    segment.name,
  ];
  const headings = headingsOf(kind, inTicks);
  function* rows(): Generator<string[]> {
    yield headings;
    for (const segment of file.segments) yield rowOf(segment);
  }
  return alignedLines({ [Symbol.iterator]: rows }, [0, headings.indexOf('Type')]);
}

export function coverageLines(set: KernelSet, scale: DisplayScale): Iterable<string> {
  function* rows(): Generator<string[]> {
    yield ['Body or frame', 'Start', 'Stop', 'Gap after'];
    for (const { kind, id, coverage, ticks = [] } of coverageOf(set)) {
      const label = kind === 'DSK' ? `Shape of ${set.bodies.label(id)}` : set.names.label({ file: { kind }, body: id });
      for (const [i, span] of coverage.entries()) {
        const gap = i + 1 < coverage.length ? formatDuration(coverage[i + 1][0] - span[1]) : '';
        yield [label, ...boundCells(span, scale, set.leapSeconds), gap];
      }
      for (const [i, span] of ticks.entries()) {
        const gap = i + 1 < ticks.length ? countOf(ticks[i + 1][0] - span[1], 'tick') : '';
        yield [label, ...span.map((bound) => `tick ${exactNumber(bound)}`), gap];
      }
    }
  }
  return alignedLines({ [Symbol.iterator]: rows });
}
