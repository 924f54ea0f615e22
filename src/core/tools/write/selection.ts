// Chooses the segments that a subset keeps.
import { shownName } from '../../containers/byte-source';
import type { Daf } from '../../containers/daf/daf';
import type { Segment } from '../../containers/daf/summaries';
import { KernelError } from '../../base/errors';
import { countOf } from '../../base/format';
import type { Job } from '../../base/job';
import type { Body } from '../../naif/bodies';
import { describeCoverageNear, intervalLabel } from '../../segments/coverage';
import { type Interval, intervalsNear } from '../../base/intervals';
import { Priority, SegmentIndex } from '../../segments/priority';
import { epochLabel } from '../../time/format';
import { KINDS } from '../../segments/kinds';
import type { KernelSet } from '../../set/kernel-set';

/** What to keep of a kernel. */
export interface Selection {
  /** TDB seconds past J2000; both ends count. */
  start: number;
  stop: number;
  /** Frame classes, in a PCK. All by default. */
  bodies?: Body[];
}

const MAX_BODIES_NAMED = 12;

export function windowOf(keep: Selection): Interval {
  if (typeof keep !== 'object' || keep === null)
    throw new KernelError('bad-argument', 'Say what to keep: an object with a start, a stop and, if you like, bodies.');
  const { start, stop } = keep;
  for (const [end, et] of Object.entries({ start, stop })) {
    if (Number.isFinite(et)) continue;
    const shown = typeof et === 'number' ? et : `of type ${typeof et}`;
    throw new KernelError(
      'bad-epoch',
      `The window's ${end} is ${shown}. Give a finite number of TDB seconds past J2000.`,
    );
  }
  if (start <= stop) return [start, stop];
  const message = `The window starts at ${epochLabel(start)}, after its stop at ${epochLabel(stop)}. Swap the two.`;
  throw new KernelError('bad-argument', message);
}

/** A segment whose bounds make no sense might lie in any window, so it is kept, to be refused. */
const mayOverlap = ({ start, stop }: Segment, window: Interval): boolean =>
  !(start <= stop) || (start <= window[1] && stop >= window[0]);

/** In file order. */
export function* select(daf: Daf, set: KernelSet, window: Interval, chosen?: Body[]): Job<Segment[]> {
  const inWindow = daf.segments.filter((segment) => mayOverlap(segment, window));
  if (chosen === undefined) {
    if (inWindow.length === 0) throw yield* nothingInWindow(daf, daf.segments, window);
    return inWindow;
  }
  if (!Array.isArray(chosen)) throw new KernelError('bad-argument', 'Give the bodies as an array of names or IDs.');
  if (chosen.length === 0)
    throw new KernelError('empty-selection', `No body is chosen. ${describeBodies(daf, set)}`, {
      path: daf.source.path,
    });

  const index = new SegmentIndex();
  yield* index.add(inWindow);
  const kept = new Set(chosen.map((body) => subjectId(daf, set, body)));
  for (const body of kept) {
    if (index.segmentsOf(body).length > 0) continue;
    const own = daf.segments.filter((segment) => segment.body === body);
    if (own.length > 0) throw yield* nothingInWindow(daf, own, window, { body, label: labelOf(daf, set, body) });
    const message = `${shownName(daf.source.path)} has no segment for ${labelOf(daf, set, body)}. ${describeBodies(daf, set)}`;
    throw new KernelError('empty-selection', message, { path: daf.source.path, body, coverage: [] });
  }
  // A set's loop also visits what is added on the way, so this follows each chain to its end.
  if (KINDS[daf.kind].hasCenter)
    for (const body of kept) for (const { center } of index.segmentsOf(body)) kept.add(center);
  return inWindow.filter(({ body }) => kept.has(body));
}

const subjectId = ({ kind }: Daf, set: KernelSet, subject: Body): number =>
  KINDS[kind].yields === 'state' ? set.bodies.idOf(subject) : set.orientedFrame(subject).body.classId;

const labelOf = (file: Daf, set: KernelSet, body: number): string => set.names.label({ file, body });

function describeBodies(daf: Daf, set: KernelSet): string {
  const bodies = [...new Set(daf.segments.map(({ body }) => body))];
  if (bodies.length === 0) return 'The file has no segments at all: choose another.';
  const labels = bodies.slice(0, MAX_BODIES_NAMED).map((body) => labelOf(daf, set, body));
  const others = bodies.length - labels.length;
  return `Choose from ${labels.join(', ')}${others > 0 ? ` and ${countOf(others, 'other')}` : ''}.`;
}

function* nothingInWindow(
  daf: Daf,
  segments: readonly Segment[],
  window: Interval,
  subject?: { body: number; label: string },
): Job<KernelError> {
  const coverage = (yield* Priority.of(segments)).coverage();
  const way =
    coverage.length > 0
      ? `It covers ${describeCoverageNear(coverage, window[0])}. Choose a window there${subject ? ', or leave this one out' : ''}.`
      : 'It covers no time at all: choose another file.';
  const message = `${shownName(daf.source.path)} has nothing ${subject ? `for ${subject.label} ` : ''}from ${intervalLabel(window)}. ${way}`;
  const details = { path: daf.source.path, body: subject?.body, coverage: intervalsNear(coverage, window[0]) };
  return new KernelError('empty-selection', message, details);
}
