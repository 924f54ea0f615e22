import type { Job } from '../../../core/base/job';
import type { KernelSet } from '../../../core/set/kernel-set';
import type { FileLine } from '../../../core/text/problems';
import { type Page, pageOf, type PageRequest } from '../../paging';
import type { Snapshot } from '../../snapshot';

export interface BodyRow {
  id: number;
  name: string;
  /** The frame to evaluate, if it has a rotation model. */
  orientation?: string;
  cells: Partial<Record<(typeof BODY_ITEMS)[number], FileLine & { values: number[] }>>;
}

const BODY_ITEMS = ['RADII', 'GM', 'POLE_RA', 'POLE_DEC', 'PM'] as const;
const BODY_VARIABLE = new RegExp(`^BODY(-?\\d{1,10})_(${BODY_ITEMS.join('|')})$`);

/** The targets and centres of the set's trajectories. */
function* bodiesWithData(set: KernelSet): Job<Set<number>> {
  const bodies = new Set<number>();
  for (const body of set.ephemerides.bodies()) {
    bodies.add(body);
    for (const { center } of set.ephemerides.segmentsOf(body)) bodies.add(center);
    yield;
  }
  return bodies;
}

/** The bodies that have data come first. A barycentre, which has only a GM, follows those that have a size. */
export function* bodyConstants(snapshot: Snapshot, request: PageRequest & { filter: string }): Job<Page<BodyRow>> {
  const { pool, frames } = snapshot.set;
  const text = request.filter.trim().toUpperCase();
  function* search(): Job<number[]> {
    const ids = new Set<number>();
    for (const [i, name] of pool.names().entries()) {
      const id = Number(BODY_VARIABLE.exec(name)?.[1]);
      if (!Number.isNaN(id) && `${snapshot.set.bodies.describe(id)} ${id}`.toUpperCase().includes(text)) ids.add(id);
      if (i % 2048 === 0) yield;
    }
    const withData = yield* snapshot.remember('bodies with data', () => bodiesWithData(snapshot.set));
    const rank = (id: number): number => (withData.has(id) ? 0 : 2) + (pool.get(`BODY${id}_RADII`) ? 0 : 1);
    return [...ids].sort((a, b) => rank(a) - rank(b) || a - b);
  }
  return pageOf(yield* snapshot.remember('bodies', search, text), request, (id) => {
    const cells: BodyRow['cells'] = {};
    for (const item of BODY_ITEMS) {
      const values = (pool.get(`BODY${id}_${item}`) ?? []).slice(0, 3).filter((value) => typeof value === 'number');
      const place = pool.origin(`BODY${id}_${item}`);
      if (place && values.length > 0) cells[item] = { ...place, values };
    }
    return {
      id,
      name: snapshot.set.bodies.describe(id),
      orientation: cells.PM && (frames.definitions.nameOfClass(id) ?? String(id)),
      cells,
    };
  });
}
