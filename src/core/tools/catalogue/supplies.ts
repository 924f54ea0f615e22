// Tells from the index alone whether a file is worth trying as the remedy for a refusal.
import { KernelError, type Refusal } from '../../base/errors';
import { type Interval, within } from '../../base/intervals';
import { twinId } from '../../naif/asteroids';
import { KINDS } from '../../segments/kinds';
import type { KernelSet } from '../../set/kernel-set';
import { DEFINES } from './definitions';
import type { CatalogueEntry, Subject } from './entry';

const holds = (spans: readonly Interval[], at: number | undefined): boolean =>
  at === undefined || within(spans, [at, at]).length > 0;

function hasData({ kind = 'SPK' }: CatalogueEntry, { id, spans }: Subject, refusal: Refusal, set: KernelSet): boolean {
  const { body, frameClass, instrument, et } = refusal.details;
  const { index } = KINDS[kind];
  if (index === 'orientations') return id === frameClass && holds(spans, et);
  if (index === 'ephemerides') {
    // A chain can be joined from either end, so the body that the refusal names need not be the file's.
    const isWanted = refusal.code === 'no-coverage' || id === body || (body !== undefined && id === twinId(body));
    return isWanted && holds(spans, et);
  }
  if (id !== instrument) return false;
  const clock = set.clocks.ofInstrument(id);
  return clock instanceof KernelError || et === undefined || holds(spans, clock.ticksAt(et));
}

function hasDefinition(keys: readonly string[], { code, details }: Refusal): boolean {
  const { clock, frame, frameClass, body } = details;
  const hasAny = (...starts: string[]): boolean => keys.some((key) => starts.some((start) => key.startsWith(start)));
  if (code === 'no-clock')
    return clock === undefined ? hasAny('clock ', 'class ') : keys.includes(DEFINES.clock(clock));
  if (code === 'unknown-frame') return frame === undefined ? hasAny('frame ') : keys.includes(DEFINES.frame(frame));
  if (code === 'unknown-body') return hasAny('body ');
  if (code === 'no-orientation') return frameClass !== undefined && keys.includes(DEFINES.rotation(frameClass));
  if (code !== 'no-constant') return false;
  return body === undefined
    ? hasAny('radii ', 'gm ')
    : keys.includes(DEFINES.radii(body)) || keys.includes(DEFINES.gm(body));
}

/** True may still be wrong, as where a CK has a gap, so the file must be tried before it is offered. */
export function mightSupply(entry: CatalogueEntry, refusal: Refusal, set: KernelSet): boolean {
  if (entry.defines) return hasDefinition(entry.defines, refusal);
  return entry.subjects?.some((subject) => hasData(entry, subject, refusal, set)) ?? false;
}
