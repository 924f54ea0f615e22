import type { Daf } from '../containers/daf/daf';
import { type Segment, storedSpan } from '../containers/daf/summaries';
import { durationOf, enclosing, type Interval } from '../base/intervals';
import { countOf, formatBytes } from '../base/format';
import type { Job } from '../base/job';
import { KINDS } from '../segments/kinds';
import { type DisplayScale, shortLabel, spanLabels } from '../time/format';
import type { LeapSeconds } from '../time/leap-seconds';
import { DAY_SECONDS } from '../base/units';
import type { Member } from './members';
import { KernelError } from '../base/errors';
import type { Pointing } from '../segments/pointing';

const SEGMENTS_IN_STEP = 2048;

const TEXT_KINDS = new Map([
  ['KPL/PCK', 'Text PCK'],
  ['KPL/LSK', 'Leap seconds'],
  ['KPL/FK', 'Frame kernel'],
  ['KPL/IK', 'Instrument kernel'],
  ['KPL/SCLK', 'Clock kernel'],
]);

/** Such as "SPK" or "Clock kernel". */
export function kindLabel({ daf, dsk, meta, text, format }: Member): string {
  if (daf?.origin) return `${KINDS[daf.kind].label} (${daf.origin.formName})`;
  if (daf) return KINDS[daf.kind].label;
  if (dsk) return 'DSK';
  if (meta) return 'Meta-kernel';
  if (format === 'text') return TEXT_KINDS.get(text?.idWord ?? '') ?? 'Text kernel';
  return format === 'das' ? 'EK or other DAS file' : format === 'daf' ? 'Unreadable kernel' : 'Not a kernel';
}

/** On the time axis of its kind. Nothing where a damaged summary's times are no span. */
export function spanOf(segment: Segment): Interval | undefined {
  const [start, stop] = storedSpan(segment);
  return start <= stop && Number.isFinite(stop - start) ? [start, stop] : undefined;
}

export interface Extent {
  bodies: Set<number>;
  segments: number;
  /** From the earliest start to the latest stop. */
  span?: Interval;
}

export function* extentOf(files: readonly { segments: readonly Segment[] }[]): Job<Extent> {
  const bodies = new Set<number>();
  let [segments, first, last] = [0, Infinity, -Infinity];
  for (const daf of files) {
    for (const segment of daf.segments) {
      bodies.add(segment.body);
      const span = spanOf(segment);
      if (span && span[0] < first) first = span[0];
      if (span && span[1] > last) last = span[1];
      if (++segments % SEGMENTS_IN_STEP === 0) yield;
    }
  }
  return { bodies, segments, span: first <= last ? [first, last] : undefined };
}

/**
 * From the earliest data to the latest, of the segments to which `claimedSpan` gives a span. A CK's summary may claim
 * more time than its records have, so those are read, but only where they could widen the result.
 */
export function* dataExtent(
  pointing: Pointing,
  files: readonly { segments: readonly Segment[] }[],
  claimedSpan: (segment: Segment) => Interval | undefined,
  heldSpan = (segment: Segment) => pointing.of(segment.body).dataSpanOf(segment),
): Job<Interval | undefined> {
  let extent: Interval = [Infinity, -Infinity];
  const widens = ([start, stop]: Interval): boolean => start < extent[0] || stop > extent[1];
  let count = 0;
  for (const { segments } of files) {
    // The first is followed by the last, since those two usually settle it.
    for (let i = 0; i < segments.length; i++) {
      const segment = segments[i && segments.length - i];
      let span = claimedSpan(segment);
      if (span && widens(span) && segment.ticks) {
        span = heldSpan(segment);
        yield;
      }
      if (span && widens(span)) extent = enclosing(extent, span);
      if (++count % SEGMENTS_IN_STEP === 0) yield;
    }
  }
  return extent[0] <= extent[1] ? extent : undefined;
}

/** As `dataExtent`, in ticks whether or not there is a clock. */
export const tickExtent = (pointing: Pointing, files: readonly Daf[]): Job<Interval | undefined> =>
  dataExtent(pointing, files, spanOf, (segment) => pointing.of(segment.body).dataTicksOf(segment));

/** "1899-07-29 to 2053-10-09 TDB". A bound that is not a midnight keeps its time, rounded inward. */
export function spanInWords(span: Interval, scale: DisplayScale, leap?: LeapSeconds): string {
  const seconds = durationOf(span);
  const labels = spanLabels(span, scale, { leap, digits: seconds < 60 ? 3 : 0 });
  // A start with no scale is read as UTC, a minute later, which a short span may not reach.
  if (seconds < DAY_SECONDS) return labels.join(' to ');
  return `${labels.map((label) => shortLabel(label).replace(` ${scale}`, '')).join(' to ')} ${scale}`;
}

/** The parts of one line that says what a file is. */
export function* summarize(
  daf: Daf,
  title: string | undefined,
  scale: DisplayScale,
  { leapSeconds: leap, pointing }: { leapSeconds: LeapSeconds; pointing: Pointing },
): Job<string[]> {
  const { bodies, segments, span: claimed } = yield* extentOf([daf]);
  const kind = KINDS[daf.kind];
  const contents = segments === 0 ? ['no segments'] : [countOf(bodies.size, kind.subject.one, kind.subject.many)];
  if (segments > bodies.size) contents.push(countOf(segments, 'segment'));
  const isDated = kind.timeAxis === 'et' || [...bodies].every((id) => !(pointing.of(id).clock instanceof KernelError));
  const dated =
    kind.timeAxis === 'et'
      ? claimed
      : isDated && (yield* dataExtent(pointing, [daf], (segment) => pointing.of(segment.body).spanOf(segment)));
  const ticks = dated ? undefined : yield* tickExtent(pointing, [daf]);
  if (dated) contents.push(spanInWords(dated, scale, leap));
  else if (ticks) contents.push(`clock ticks ${ticks[0]} to ${ticks[1]}`);
  const { origin } = daf;
  const form = origin ? [origin.formName] : [];
  return [title ?? kind.title, ...form, ...contents, formatBytes((origin?.file ?? daf.source).size)];
}
