import { extentOf } from '../core/set/summary';
import { attempt, KernelError } from '../core/base/errors';
import type { Job } from '../core/base/job';
import type { Daf } from '../core/containers/daf/daf';
import type { Segment } from '../core/containers/daf/summaries';
import { intersect } from '../core/base/intervals';
import { kindOf, KINDS } from '../core/segments/kinds';
import type { KernelSet } from '../core/set/kernel-set';
import { DEFAULT_CORRECTION } from '../core/set/query';
import type { TypedQuery } from './typed-query';
import { roundEpochIn } from './epochs';
import { stateOf } from './state';

const [SUN, EARTH, MOON] = [10, 399, 301];

/** Something worth seeing: a spacecraft about its centre, else a moon, else a planet, else the first body. `own` is the open file. */
export function* firstQuery(
  set: KernelSet,
  own: Daf | undefined,
  defaults: Pick<TypedQuery, 'frame' | 'orientation'>,
): Job<TypedQuery> {
  const index = own && KINDS[own.kind].index;
  const extent = own && index === 'ephemerides' ? yield* extentOf([own]) : undefined;
  const bodies = extent ? [...extent.bodies] : set.ephemerides.bodies();
  const isEarthMoon = bodies.includes(MOON) && bodies.includes(EARTH);
  const target =
    bodies.find((id) => id < 0) ??
    bodies.find((id) => id > 400 && id !== 499) ??
    (bodies.includes(MOON) ? MOON : (bodies.find((id) => id > SUN) ?? bodies.at(0)));
  const query = { target: '', observer: '', correction: DEFAULT_CORRECTION, ...defaults };
  if (target === undefined || index === 'orientations') {
    const [frameClass] =
      own && index === 'orientations' ? own.segments.map(({ body }) => body) : set.orientations.bodies();
    const span = (yield* set.orientations.prepare(frameClass)).coverage().at(-1) ?? [-Infinity, Infinity];
    return { ...query, epoch: roundEpochIn(span, set.leapSeconds) };
  }
  const priority = yield* set.ephemerides.prepare(target);
  const all = priority.coverage();
  const inOwnFile = extent ? intersect(all, [extent.span ?? [0, 0]]) : [];
  const epoch = roundEpochIn(inOwnFile.at(0) ?? all.at(0) ?? [0, 0], set.leapSeconds);
  const segment = priority.at(set.readEpoch(epoch).et) ?? set.ephemerides.segmentsOf(target).at(0);
  const observer = target === MOON && isEarthMoon ? EARTH : (segment?.center ?? 0);
  const first = { ...query, target: set.bodies.textOf(target), observer: set.bodies.textOf(observer), epoch };
  // A ground station's file alone has answers only in its own frame.
  const outcome = attempt(() => stateOf(set, first));
  const needsOrientation = outcome instanceof KernelError && outcome.code === 'no-orientation';
  return needsOrientation && segment ? { ...first, frame: set.frames.definitions.nameOf(segment.frame) } : first;
}

/** The query that looks at a segment. It keeps the `typed` epoch if the segment covers that. */
export function queryOfSegment(set: KernelSet, segment: Segment, typed = ''): Partial<TypedQuery> {
  const { body, center, start, stop } = segment;
  const { timeAxis, yields } = kindOf(segment);
  if (timeAxis !== 'et') return {};
  const et = attempt(() => set.readEpoch(typed).et);
  const keepsEpoch = (typeof et === 'number' && start <= et && et <= stop) || !(start <= stop);
  const epoch = keepsEpoch ? {} : { epoch: roundEpochIn([start, stop], set.leapSeconds) };
  if (yields === 'orientation')
    return { orientation: set.frames.definitions.nameOfClass(body) ?? String(body), ...epoch };
  return { target: set.bodies.textOf(body), observer: set.bodies.textOf(center), ...epoch };
}
