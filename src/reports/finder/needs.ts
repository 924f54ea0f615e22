// What a set lacks, as needs that the finder can look up.
import { type ErrorCode, type ErrorDetails, KernelError } from '../../core/base/errors';
import type { Interval } from '../../core/base/intervals';
import type { Job } from '../../core/base/job';
import { twinId } from '../../core/naif/asteroids';
import type { KernelSet } from '../../core/set/kernel-set';
import { DEFINES } from '../../core/tools/catalogue/definitions';
import { type CatalogueEntry, LISTED_KINDS, type ListedKind } from '../../core/tools/catalogue/entry';
import type { KernelFinder, Need } from './finder';

const instant = (at: number | undefined): Interval | undefined => (at === undefined ? undefined : [at, at]);

const ephemerisOf = ({ body, et }: ErrorDetails): Need[] =>
  (body === undefined ? [] : [body, twinId(body) ?? []].flat()).map((id) => ({ kind: 'SPK', id, during: instant(et) }));

function orientationOf({ frameClass, instrument, et }: ErrorDetails, { clocks }: KernelSet): Need[] {
  if (frameClass !== undefined)
    return [{ kind: 'PCK', id: frameClass, during: instant(et) }, DEFINES.rotation(frameClass)];
  if (instrument === undefined) return [];
  const clock = clocks.ofInstrument(instrument);
  const ticks = clock instanceof KernelError || et === undefined ? undefined : clock.ticksAt(et);
  return [{ kind: 'CK', id: instrument, during: instant(ticks) }];
}

/**
 * The errors that another kernel can fix, each with what such a kernel has. This only says which files are worth trying:
 * a CK may have a gap at the epoch. For a new need, add its row here, and its key to `DEFINES` if a text kernel meets it.
 */
export const NEEDS_OF_ERROR: Partial<Record<ErrorCode, (details: ErrorDetails, set: KernelSet) => Need[]>> = {
  // A chain can be joined from either end, so the body that the error names need not be the file's.
  'no-coverage': (details) => [...ephemerisOf(details), { kind: 'SPK', during: instant(details.et) }],
  'no-orientation': orientationOf,
  'no-clock': ({ clock }) =>
    clock === undefined ? [{ any: 'clock' }, { any: 'frameOfClass' }] : [DEFINES.clock(clock)],
  'no-constant': ({ body }) =>
    body === undefined ? [{ any: 'radii' }, { any: 'gm' }] : [DEFINES.radii(body), DEFINES.gm(body)],
  'no-field-of-view': ({ body }) => [body === undefined ? { any: 'fieldOfView' } : DEFINES.fieldOfView(body)],
  'no-shape': ({ body, et }) => [{ kind: 'DSK', id: body, during: instant(et) }],
  'unknown-frame': ({ frame }) => [frame === undefined ? { any: 'frame' } : DEFINES.frame(frame)],
  'unknown-body': (details) => [...ephemerisOf(details), { any: 'body' }],
};

/** The IDs that some kernels describe, by kind. */
export type SubjectIds = Map<ListedKind, Iterable<number>>;

/** The name that a kernel or NAIF's tables give the subject of a segment. */
export function givenName({ bodies, frames }: KernelSet, kind: ListedKind, id: number): string | undefined {
  const { frameClass } = LISTED_KINDS[kind];
  if (frameClass !== undefined) return frames.definitions.nameOfClass(id, frameClass);
  return bodies.textOf(id) === String(id) ? undefined : bodies.describe(id);
}

/**
 * What must be defined for subjects to have names, and for a CK to have dates, less what `held` has. A frame kernel
 * among those `added` so far may say which clock is meant.
 */
export function namingNeeds(subjects: SubjectIds, added: KernelSet, held?: KernelSet): string[] {
  return [...subjects].flatMap(([kind, ids]) => {
    const { frameClass, timeAxis } = LISTED_KINDS[kind];
    return [...ids].flatMap((id) => {
      const isNamed = held && givenName(held, kind, id) !== undefined;
      const name = isNamed ? [] : [frameClass ? DEFINES.frameOfClass(frameClass, id) : DEFINES.body(id)];
      if (timeAxis !== 'ticks') return name;
      const clock = (held && (isNamed || held.pool.get(`CK_${id}_SCLK`)) ? held : added).clocks.idOfInstrument(id);
      return held?.clocks.has(clock) ? name : [...name, DEFINES.clock(clock)];
    });
  });
}

/** The text kernels that name and date what a set leaves unnamed or undated, and a set of those alone. */
export function* kernelsThatName(
  finding: () => Job<KernelFinder>,
  held: KernelSet,
  subjects: SubjectIds,
): Job<{ added: CatalogueEntry[]; set: KernelSet }> {
  let needs = namingNeeds(subjects, held, held);
  // Most sets lack nothing, and then no folder is read.
  if (needs.length === 0) return { added: [], set: held };
  const finder = yield* finding();
  const { added, set } = yield* finder.loadDefinitions(function* (loaded) {
    yield;
    return (needs = namingNeeds(subjects, loaded, held));
  });
  // A clock that an ID suggested is dropped, once a frame kernel has named another.
  const needed = new Set(needs);
  return { added: added.filter(({ defines }) => defines?.some((key) => needed.has(key))), set };
}
