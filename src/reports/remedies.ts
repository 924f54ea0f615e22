import { findChain } from '../core/ephemeris/chain';
import { attempt, KernelError, type Refusal } from '../core/base/errors';
import { printable } from '../core/base/format';
import { normalizeName } from '../core/naif/names';
import type { KernelSet } from '../core/set/kernel-set';
import { DEFAULT_CORRECTION, observerBody } from '../core/set/query';
import { COARSE_EARTH } from '../core/set/rotation-notes';
import { isSiteText } from '../core/set/site';
import { errorIn } from '../core/time/dated-error';
import { type DisplayScale, epochLabel } from '../core/time/format';
import { typedDates, type TypedQuery } from './typed-query';

/** A way out of an error, as a change to the query. */
export interface Remedy {
  label: string;
  change: Partial<TypedQuery & { instrument: string }>;
}

export interface Unanswered {
  refusal: Refusal;
  remedies: Remedy[];
}

/** Evaluates a query, or throws its error. */
export type Trial = (query: TypedQuery) => unknown;

interface Attempt {
  set: KernelSet;
  query: TypedQuery;
  trial: Trial;
  /** The time scale of the epochs that are offered. */
  scale: DisplayScale;
}

type FrameKey = 'frame' | 'orientation' | 'from';

const PRECISE_EARTH = 'ITRF93';

/** Each step passes one hole in one link's coverage, or refines a light time. */
const MAX_STEPS = 24;

/** The first epoch in one direction at which the whole query has an answer. */
function coveredEpoch(
  { set, query, trial, scale }: Attempt,
  direction: 1 | -1,
): { text: string; et: number } | undefined {
  let text = query.epoch;
  for (let step = 0; step < MAX_STEPS; step++) {
    const { et } = set.readEpoch(text, query);
    const outcome = attempt(() => trial({ ...query, epoch: text }));
    if (!(outcome instanceof KernelError)) return { text, et };
    // With light time, the epoch that lacked data is not the query's.
    const { coverage = [], et: lacking = et } = outcome.details;
    const bound =
      direction > 0
        ? coverage.find(([start]) => start > lacking)?.[0]
        : coverage.findLast(([, stop]) => stop < lacking)?.[1];
    if (bound === undefined) return undefined;
    const next = lacking === et ? bound : et + (bound - lacking) + direction * 1e-3;
    const isInstant = coverage.some(([start, stop]) => stop - start < 2e-3 && (start === bound || stop === bound));
    text = isInstant
      ? `ET ${next}`
      : epochLabel(next, scale, { leap: set.leapSeconds, rounding: direction > 0 ? 'up' : 'down' });
  }
  return undefined;
}

function nearestEpoch(rejected: Attempt): Remedy[] {
  const { set, query } = rejected;
  const { et } = set.readEpoch(query.epoch, query);
  const found = ([-1, 1] as const).flatMap((direction) => coveredEpoch(rejected, direction) ?? []);
  const [nearest] = found.sort((a, b) => Math.abs(a.et - et) - Math.abs(b.et - et));
  return nearest ? [{ label: `Use the nearest covered epoch, ${nearest.text}`, change: { epoch: nearest.text } }] : [];
}

/** A state needs no orientation data in the frame that its segments are stored in. */
function storedFrame({ set, query, trial }: Attempt): Remedy[] {
  const chain = attempt(() =>
    findChain(
      set.ephemerides,
      set.bodies.idOf(query.target),
      set.bodies.idOf(observerBody(query.observer)),
      set.readEpoch(query.epoch, query).et,
    ),
  );
  const segment =
    chain instanceof KernelError ? undefined : (chain.target.segments.at(0) ?? chain.observer.segments.at(0));
  if (!segment) return [];
  const frame = set.frames.definitions.nameOf(segment.frame);
  const works = !(attempt(() => trial({ ...query, frame })) instanceof KernelError);
  return works ? [{ label: `Use the segment's own frame, ${printable(frame)}`, change: { frame } }] : [];
}

/** A geometric state needs less data than a corrected one. */
function uncorrected({ query, trial }: Attempt): Remedy[] {
  const change = { correction: DEFAULT_CORRECTION };
  const works = !(attempt(() => trial({ ...query, ...change })) instanceof KernelError);
  return works ? [{ label: 'Use the geometric state, with no correction', change }] : [];
}

/** A place can be only the observer. */
function swapped({ query, trial }: Attempt): Remedy[] {
  const change = { target: query.observer, observer: query.target };
  if (!query.target || attempt(() => trial({ ...query, ...change })) instanceof KernelError) return [];
  return [{ label: `Swap them: ${printable(`${change.target} from ${change.observer}`)}`, change }];
}

/** A site keeps its place. */
const withBody = (observer: string, body: string): string => observer.replace(/^[^@]*/, () => body);

function remediesFor(rejected: Attempt, { code, details }: KernelError): Remedy[] {
  const { set, query, trial } = rejected;
  const idOf = (key: 'target' | 'observer'): number | KernelError =>
    attempt(() => set.bodies.idOf(key === 'observer' ? observerBody(query.observer) : query.target));
  const suggest = (key: keyof TypedQuery): Remedy[] =>
    (details.suggestions ?? []).map((text) => ({
      label: `Use ${printable(text)}`,
      change: { [key]: key === 'observer' ? withBody(query.observer, text) : text },
    }));
  if (code === 'ambiguous-epoch' || code === 'bad-epoch') return suggest('epoch');
  if (isSiteText(query.target ?? '')) return swapped(rejected);
  if (code === 'unknown-body') {
    // The unknown name may be neither, but a third body's or an instrument's.
    const unknown = (['target', 'observer'] as const).find((key) => query[key] && idOf(key) instanceof KernelError);
    return unknown ? suggest(unknown) : [];
  }
  if (details.frame && details.suggestions?.length) {
    const isTyped = (key: FrameKey): boolean => normalizeName(details.frame ?? '') === normalizeName(query[key] ?? '');
    const typed = (query.target ? (['frame'] as const) : (['orientation', 'from'] as const)).filter(isTyped);
    if (typed.length > 0) return typed.flatMap(suggest);
    // The frame was implied, as a site's is, or is one that a segment is stored in.
    const works = ({ change }: Remedy): boolean =>
      !(attempt(() => trial({ ...query, ...change })) instanceof KernelError);
    return query.target
      ? [...suggest('frame').filter(works), ...storedFrame(rejected)]
      : suggest('orientation').filter(works);
  }
  if (details.barycenter !== undefined) {
    const change = set.bodies.textOf(details.barycenter);
    const sides = (['target', 'observer'] as const).filter(
      (key) => idOf(key) === details.body && !isSiteText(query[key]),
    );
    return sides.map((key) => ({
      label: `Use ${set.bodies.describe(details.barycenter ?? 0)} as the ${key}`,
      change: { [key]: change },
    }));
  }
  return [
    ...(details.coverage?.length ? nearestEpoch(rejected) : []),
    ...(details.frame ? storedFrame(rejected) : []),
    ...(code === 'no-coverage' ? uncorrected(rejected) : []),
  ];
}

/** The changes to a query that would make a note on its answer needless. Each was tried. */
export function remediesForNote(note: string, query: TypedQuery, keys: FrameKey[], trial: Trial): Remedy[] {
  if (note !== COARSE_EARTH) return [];
  const typed = keys.filter((key) => /^(IAU[ _])?EARTH$|^(399|10013)$/.test(normalizeName(query[key] ?? '')));
  // A state's frame is also that of a site and of an altitude, where the Earth's own is only implied.
  const [key] = typed.length > 0 ? typed : keys.filter((each) => each === 'frame');
  const change = { [key]: PRECISE_EARTH };
  if (!key || attempt(() => trial({ ...query, ...change })) instanceof KernelError) return [];
  return [{ label: `Use ${PRECISE_EARTH}, whose PCK is loaded`, change }];
}

/**
 * Tries a query. If it is rejected, gives the error with the changes that would fix it. Their times are in `scale`,
 * which is by default that of the query's epoch.
 */
export function failureOf(
  set: KernelSet,
  query: TypedQuery,
  trial: Trial,
  scale?: DisplayScale,
): Unanswered | undefined {
  const outcome = attempt(() => trial(query));
  if (!(outcome instanceof KernelError)) return undefined;
  if (outcome.code === 'file-changed') throw outcome;
  const dates = scale ? { scale, leap: set.leapSeconds } : typedDates(set, query);
  return {
    refusal: errorIn(dates, outcome).toJSON(),
    remedies: remediesFor({ set, query, trial, scale: dates.scale }, outcome),
  };
}
