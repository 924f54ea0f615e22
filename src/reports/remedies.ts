import { findChain } from '../core/ephemeris/chain';
import { attempt, KernelError, type Refusal } from '../core/base/errors';
import { printable } from '../core/base/format';
import { normalizeName } from '../core/naif/names';
import type { TypedQuery } from '../viewer/navigation';
import type { Snapshot } from '../viewer/snapshot';

/** A way out of a refusal, as a change to the query. */
export interface Remedy {
  label: string;
  change: Partial<TypedQuery>;
}

export interface Refused {
  refusal: Refusal;
  remedies: Remedy[];
}

/** Evaluates a query, or throws its refusal. */
export type Trial = (query: TypedQuery) => unknown;

/** Each step passes one hole in one link's coverage, or refines a light time. */
const MAX_STEPS = 24;

/** The first epoch in one direction at which the whole query has an answer. */
function coveredEpoch(
  snapshot: Snapshot,
  query: TypedQuery,
  trial: Trial,
  direction: 1 | -1,
): { text: string; et: number } | undefined {
  let text = query.epoch;
  for (let step = 0; step < MAX_STEPS; step++) {
    const { et } = snapshot.readEpoch(text);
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
    text = isInstant ? `ET ${next}` : snapshot.epochText(next, direction > 0 ? 'up' : 'down');
  }
  return undefined;
}

function nearestEpoch(snapshot: Snapshot, query: TypedQuery, trial: Trial): Remedy[] {
  const { et } = snapshot.readEpoch(query.epoch);
  const found = ([-1, 1] as const).flatMap((direction) => coveredEpoch(snapshot, query, trial, direction) ?? []);
  const [nearest] = found.sort((a, b) => Math.abs(a.et - et) - Math.abs(b.et - et));
  return nearest ? [{ label: `Use the nearest covered epoch, ${nearest.text}`, change: { epoch: nearest.text } }] : [];
}

/** A state needs no orientation data in the frame that its segments are stored in. */
function storedFrame(snapshot: Snapshot, query: TypedQuery, trial: Trial): Remedy[] {
  const chain = attempt(() =>
    findChain(
      snapshot.set.ephemerides,
      snapshot.bodyId(query.target),
      snapshot.bodyId(query.observer),
      snapshot.readEpoch(query.epoch).et,
    ),
  );
  const segment =
    chain instanceof KernelError ? undefined : (chain.target.segments.at(0) ?? chain.observer.segments.at(0));
  if (!segment) return [];
  const frame = snapshot.set.frames.definitions.nameOf(segment.frame);
  const works = !(attempt(() => trial({ ...query, frame })) instanceof KernelError);
  return works ? [{ label: `Use the segment's own frame, ${printable(frame)}`, change: { frame } }] : [];
}

function remediesFor(snapshot: Snapshot, { code, details }: KernelError, query: TypedQuery, trial: Trial): Remedy[] {
  const idOf = (key: 'target' | 'observer'): number | KernelError => attempt(() => snapshot.bodyId(query[key]));
  const suggest = (key: keyof TypedQuery): Remedy[] =>
    (details.suggestions ?? []).map((text) => ({ label: `Use ${printable(text)}`, change: { [key]: text } }));
  if (code === 'ambiguous-epoch' || code === 'bad-epoch') return suggest('epoch');
  if (code === 'unknown-body') return suggest(idOf('target') instanceof KernelError ? 'target' : 'observer');
  if (details.frame && details.suggestions?.length) {
    const isTyped = (key: 'frame' | 'orientation'): boolean =>
      normalizeName(details.frame ?? '') === normalizeName(query[key]);
    return (['frame', 'orientation'] as const).filter(isTyped).flatMap(suggest);
  }
  if (details.barycenter !== undefined) {
    const change = snapshot.bodyText(details.barycenter);
    const sides = (['target', 'observer'] as const).filter((key) => idOf(key) === details.body);
    return sides.map((key) => ({
      label: `Use ${snapshot.bodyName(details.barycenter ?? 0)} as the ${key}`,
      change: { [key]: change },
    }));
  }
  return [
    ...(details.coverage?.length ? nearestEpoch(snapshot, query, trial) : []),
    ...(details.frame ? storedFrame(snapshot, query, trial) : []),
  ];
}

/** Tries a query. If it is refused, gives the refusal with the changes that would mend it. */
export function refusalOf(snapshot: Snapshot, query: TypedQuery, trial: Trial): Refused | undefined {
  const outcome = attempt(() => trial(query));
  if (!(outcome instanceof KernelError)) return undefined;
  if (outcome.code === 'file-changed') throw outcome;
  return { refusal: outcome.toJSON(), remedies: remediesFor(snapshot, outcome, query, trial) };
}
