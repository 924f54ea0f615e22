// The variables of a set's text kernels, with every value.
import { exactNumber, printable } from '../../../core/base/format';
import type { Job } from '../../../core/base/job';
import type { FileLine } from '../../../core/text/problems';
import { type Page, pageOf, type PageRequest } from '../../paging';
import type { Snapshot } from '../../snapshot';

export interface VariableRow extends FileLine {
  /** As `variableValues` takes it. */
  key: string;
  name: string;
  count: number;
  /** The first of them, for a long list. */
  values: string;
  isCut: boolean;
  /** The first value that the search found, where `values` does not show it. */
  match?: { index: number; value: string };
}

type Values = readonly (number | string)[];

const VALUES_SHOWN = 40;
const CHARACTERS_SHOWN = 200;
const VALUES_IN_STEP = 2048;

const valueText = (value: number | string): string =>
  typeof value === 'number' ? exactNumber(value) : `'${printable(value)}'`;

function firstValues(values: Values): Pick<VariableRow, 'values' | 'isCut'> {
  const texts = values.slice(0, VALUES_SHOWN).map(valueText);
  const shown = texts.map((text) => (text.length > CHARACTERS_SHOWN ? `${text.slice(0, CHARACTERS_SHOWN)}…` : text));
  const hasMore = values.length > VALUES_SHOWN;
  return {
    values: shown.join(', ') + (hasMore ? ', …' : ''),
    isCut: hasMore || shown.some((text, i) => text !== texts[i]),
  };
}

/** For each variable that has the text, the index of the value in which it lies out of sight, if it does. */
function* search({ set: { pool } }: Snapshot, text: string): Job<Map<string, number | undefined>> {
  const found = new Map<string, number | undefined>();
  // A number is also found as its kernel spells it, such as 1.4D-12.
  const number = Number(text.replace('D', 'E'));
  let count = 0;
  for (const name of pool.names()) {
    const values = pool.get(name) ?? [];
    if ((count += VALUES_SHOWN) >= VALUES_IN_STEP) yield void (count = 0);
    if (text === '' || `${name} ${firstValues(values).values}`.toUpperCase().includes(text)) found.set(name, undefined);
    for (let i = 0; i < values.length && !found.has(name); i++) {
      if (values[i] === number || valueText(values[i]).toUpperCase().includes(text)) found.set(name, i);
      if (++count >= VALUES_IN_STEP) yield void (count = 0);
    }
  }
  return found;
}

export function* variables(snapshot: Snapshot, request: PageRequest & { filter: string }): Job<Page<VariableRow>> {
  const { pool } = snapshot.set;
  const text = request.filter.trim().toUpperCase();
  const found = yield* snapshot.remember('variables', () => search(snapshot, text), text);
  return pageOf([...found], request, ([key, index]) => {
    const values = pool.get(key) ?? [];
    const match = index === undefined ? undefined : { index, value: valueText(values[index]) };
    return {
      key,
      name: printable(key),
      count: values.length,
      ...firstValues(values),
      match,
      path: '',
      line: 0,
      ...pool.origin(key),
    };
  });
}

/** A page of one variable's values, each whole. */
export const variableValues = ({ set }: Snapshot, request: PageRequest & { key: string }): Page<string> =>
  pageOf<number | string, string>(set.pool.get(request.key) ?? [], request, valueText);
