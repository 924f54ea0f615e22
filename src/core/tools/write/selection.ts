// What a user asks to keep, and the errors for a choice that keeps nothing.
import { KernelError } from '../../base/errors';
import { countOf } from '../../base/format';
import { type Interval, intervalsNear } from '../../base/intervals';
import type { Job } from '../../base/job';
import type { Segment } from '../../containers/daf/summaries';
import type { Body } from '../../naif/bodies';
import { describeCoverageNear, intervalLabel } from '../../segments/coverage';
import { Priority, type PriorityInterval } from '../../segments/priority';
import type { KernelSet } from '../../set/kernel-set';
import { datedError, dateIn, type Dates } from '../../time/dated-error';
import { epochLabel } from '../../time/format';

/** What to keep. */
export interface Selection {
  /** TDB seconds past J2000; both ends count. The window is open on a side that is left out. */
  start?: number;
  stop?: number;
  /** Frames, in a PCK or a CK. All by default. */
  bodies?: Body[];
}

const MAX_BODIES_NAMED = 12;

/** Checks a selection, and gives its window. An open side is infinite. */
export function windowOf(keep: Selection): Interval {
  if (typeof keep !== 'object' || keep === null)
    throw new KernelError('bad-argument', 'Say what to keep: an object with any of start, stop and bodies.');
  if (keep.bodies !== undefined && !Array.isArray(keep.bodies))
    throw new KernelError('bad-argument', 'Give the bodies as an array of names or IDs.');
  for (const [end, et] of Object.entries({ start: keep.start, stop: keep.stop })) {
    if (et === undefined || Number.isFinite(et)) continue;
    const shown = typeof et === 'number' ? et : `of type ${typeof et}`;
    const message = `The window's ${end} is ${shown}. Give a finite number of TDB seconds past J2000.`;
    throw new KernelError('bad-epoch', message);
  }
  const { start = -Infinity, stop = Infinity } = keep;
  if (start <= stop) return [start, stop];
  const message = `The window starts at ${epochLabel(start)}, after its stop at ${epochLabel(stop)}. Swap the two.`;
  throw new KernelError('bad-argument', message);
}

export const isOpen = ([start, stop]: Interval): boolean => start === -Infinity && stop === Infinity;

/** A window on a segment's own time axis. A CK needs its clock, unless the window is open on both sides. */
export function windowFor(set: KernelSet, segment: Segment, window: Interval): Interval {
  if (!segment.ticks || isOpen(window)) return window;
  const clock = set.clocks.ofInstrument(segment.body);
  if (clock instanceof KernelError) throw clock;
  const [start, stop] = window.map((et) => (Number.isFinite(et) ? clock.ticksAt(et) : et));
  // Outward, so that no rounding of a conversion puts an end of the window outside.
  return [Math.floor(start - 0.01), Math.ceil(stop + 0.01)];
}

/** The kernels that data are taken from, for a message. */
export interface Stock {
  set: KernelSet;
  /** A file's name, or "The set". */
  name: string;
  path?: string;
  segments: readonly Segment[];
}

/** `label` names the body that the stock lacks; with none, no body was chosen. */
export function noSuchBody({ set, name, path, segments }: Stock, label?: string, body?: number): KernelError {
  const examples = new Map(segments.map((segment) => [`${segment.file.kind} ${segment.body}`, segment]));
  const labels = [...examples.values()].slice(0, MAX_BODIES_NAMED).map((segment) => set.names.label(segment));
  const others = examples.size - labels.length;
  const way =
    labels.length === 0
      ? 'It has no segments at all: choose another file.'
      : `Choose from ${labels.join(', ')}${others > 0 ? ` and ${countOf(others, 'other')}` : ''}.`;
  const problem = label ? `${name} has no segment for ${label}.` : 'No body is chosen.';
  return new KernelError('empty-selection', `${problem} ${way}`, label ? { path, body, coverage: [] } : { path });
}

/** The error for a window in which the stock has no data: at all, or in `own`, the segments of one body. */
export function* nothingInWindow(stock: Stock, window: Interval, own?: readonly Segment[]): Job<KernelError> {
  const { set, name, path } = stock;
  const segments = own ?? stock.segments;
  const claims: PriorityInterval[] = [];
  for (const segment of segments) {
    const spans: Interval[] = segment.ticks ? yield* datedData(set, segment) : [[segment.start, segment.stop]];
    for (const [start, stop] of spans) if (start <= stop) claims.push({ segment, start, stop });
  }
  const coverage = (yield* Priority.ofSpans(segments, claims)).coverage();
  const near = window.find(Number.isFinite) ?? 0;
  const way = (dates: Dates): string =>
    coverage.length > 0
      ? `It covers ${describeCoverageNear(coverage, near, dates)}. Choose a window there${own ? ', or leave this one out' : ''}.`
      : 'It covers no time at all: choose another file.';
  const opening = `${name} has nothing${own ? ` for ${set.names.label(own[0])}` : ''}`;
  const details = { path, body: own?.[0].body, coverage: intervalsNear(coverage, near) };
  return datedError('empty-selection', (dates) => `${opening} ${windowInWords(window, dates)}. ${way(dates)}`, details);
}

function* datedData(set: KernelSet, segment: Segment): Job<Interval[]> {
  const pointing = set.pointing.of(segment.body);
  return pointing.clock instanceof KernelError ? [] : yield* pointing.intervalsOf(segment);
}

function windowInWords([start, stop]: Interval, dates: Dates): string {
  if (stop === Infinity) return start === -Infinity ? 'to keep' : `from ${dateIn(dates, start)} on`;
  return start === -Infinity ? `up to ${dateIn(dates, stop)}` : `from ${intervalLabel([start, stop], dates)}`;
}
