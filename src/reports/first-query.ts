import { extentOf } from '../core/set/summary';
import { attempt, KernelError } from '../core/base/errors';
import type { Job } from '../core/base/job';
import { intersect } from '../core/segments/coverage';
import type { TypedQuery } from '../viewer/navigation';
import { roundEpochIn } from './round-epoch';
import type { Snapshot } from '../viewer/snapshot';
import { stateOf } from '../viewer/tabs/state/state';

const [SUN, EARTH, MOON] = [10, 399, 301];

/** Something worth seeing: a spacecraft about its centre, else a moon, else a planet, else the first body. */
export function* firstQuery(snapshot: Snapshot, orientation: string): Job<TypedQuery> {
  const { set, session } = snapshot;
  const own = set.members[snapshot.primary].daf;
  const extent = own?.kind === 'SPK' ? yield* extentOf([own]) : undefined;
  const bodies = extent ? [...extent.bodies] : set.ephemerides.bodies();
  const isEarthMoon = bodies.includes(MOON) && bodies.includes(EARTH);
  const target =
    bodies.find((id) => id < 0) ??
    bodies.find((id) => id > 400 && id !== 499) ??
    (bodies.includes(MOON) ? MOON : (bodies.find((id) => id > SUN) ?? bodies.at(0)));
  const query = {
    target: '',
    observer: '',
    frame: session.host.settings().defaultFrame,
    correction: 'NONE',
    orientation,
  };
  if (target === undefined || own?.kind === 'PCK') {
    const [frameClass] = own?.kind === 'PCK' ? own.segments.map(({ body }) => body) : set.orientations.bodies();
    const span = (yield* set.orientations.prepare(frameClass)).coverage().at(-1) ?? [-Infinity, Infinity];
    return { ...query, epoch: roundEpochIn(span, set.leapSeconds) };
  }
  const priority = yield* set.ephemerides.prepare(target);
  const all = priority.coverage();
  const inOwnFile = extent ? intersect(all, [extent.span ?? [0, 0]]) : [];
  const epoch = roundEpochIn(inOwnFile.at(0) ?? all.at(0) ?? [0, 0], set.leapSeconds);
  const segment = priority.at(snapshot.readEpoch(epoch).et) ?? set.ephemerides.segmentsOf(target).at(0);
  const observer = target === MOON && isEarthMoon ? EARTH : (segment?.center ?? 0);
  const first = { ...query, target: snapshot.bodyText(target), observer: snapshot.bodyText(observer), epoch };
  // A ground station's file alone has answers only in its own frame.
  const outcome = attempt(() => stateOf(snapshot, first));
  const needsOrientation = outcome instanceof KernelError && outcome.code === 'no-orientation';
  return needsOrientation && segment ? { ...first, frame: set.frames.definitions.nameOf(segment.frame) } : first;
}
