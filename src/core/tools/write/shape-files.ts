// The DSKs that a saved folder keeps. A shape cannot be cut, so each file is copied whole or left out.
import { attempt } from '../../base/errors';
import type { Dsk } from '../../containers/das/dsk';
import type { KernelSet } from '../../set/kernel-set';
import { spacecraftOfInstrument } from '../../set/spacecraft';
import { type Selection, windowOf } from './selection';

/** The sound files that have, in the window, a chosen body or a part of a chosen spacecraft. */
export function shapesToKeep(set: KernelSet, keep: Selection): Dsk[] {
  const [from, to] = windowOf(keep);
  const chosen = keep.bodies?.map((body) => attempt(() => set.bodies.idOf(body)));
  const isChosen = (id: number): boolean =>
    !chosen || chosen.includes(id) || (id < 0 && chosen.includes(spacecraftOfInstrument(id)));
  return set.shapes.files.filter(
    ({ problems, segments }) =>
      problems.length === 0 &&
      segments.some(({ center, start, stop }) => isChosen(center) && start <= to && stop >= from),
  );
}
