import { exactNumber, printable } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import type { FileLine } from '../../../core/text/refusal';
import type { Snapshot } from '../../snapshot';

export interface VariableRow extends FileLine {
  name: string;
  count: number;
  /** The first of them, for a long list. */
  values: string;
}

export interface BodyRow {
  id: number;
  name: string;
  /** The frame to evaluate, if it has a rotation model. */
  orientation?: string;
  cells: Partial<Record<(typeof BODY_ITEMS)[number], FileLine & { values: number[] }>>;
}

const BODY_ITEMS = ['RADII', 'GM', 'POLE_RA', 'POLE_DEC', 'PM'] as const;
const BODY_VARIABLE = new RegExp(`^BODY(-?\\d{1,10})_(${BODY_ITEMS.join('|')})$`);
const VALUES_SHOWN = 40;
const MAX_ROWS = 512;

interface PageRequest {
  filter: string;
  first: number;
  count: number;
}

export interface Page<Row> {
  first: number;
  rows: Row[];
  count: number;
}

const pageOf = <Item, Row>(items: Item[], { first, count }: PageRequest, rowOf: (item: Item) => Row): Page<Row> => ({
  first,
  rows: items.slice(first, first + Math.min(count, MAX_ROWS)).map(rowOf),
  count: items.length,
});

function valuesText(values: readonly (number | string)[]): string {
  const shown = values
    .slice(0, VALUES_SHOWN)
    .map((value) => (typeof value === 'number' ? exactNumber(value) : `'${printable(value.slice(0, 200))}'`));
  return shown.join(', ') + (values.length > VALUES_SHOWN ? ', …' : '');
}

export function* variables(snapshot: Snapshot, request: PageRequest): Job<Page<VariableRow>> {
  const { pool } = snapshot.set;
  const text = request.filter.trim().toUpperCase();
  function* search(): Job<string[]> {
    if (text === '') return pool.names();
    const found: string[] = [];
    for (const [i, name] of pool.names().entries()) {
      if (`${name} ${valuesText(pool.get(name) ?? [])}`.toUpperCase().includes(text)) found.push(name);
      if (i % 512 === 0) yield;
    }
    return found;
  }
  return pageOf(yield* snapshot.remember('variables', search, text), request, (name) => {
    const values = pool.get(name) ?? [];
    return {
      name: printable(name),
      count: values.length,
      values: valuesText(values),
      path: '',
      line: 0,
      ...pool.origin(name),
    };
  });
}

export function* bodyConstants(snapshot: Snapshot, request: PageRequest): Job<Page<BodyRow>> {
  const { pool, frames } = snapshot.set;
  const text = request.filter.trim().toUpperCase();
  function* search(): Job<number[]> {
    const ids = new Set<number>();
    for (const [i, name] of pool.names().entries()) {
      const id = Number(BODY_VARIABLE.exec(name)?.[1]);
      if (!Number.isNaN(id) && `${snapshot.set.bodies.describe(id)} ${id}`.toUpperCase().includes(text)) ids.add(id);
      if (i % 2048 === 0) yield;
    }
    return [...ids].sort((a, b) => a - b);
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
