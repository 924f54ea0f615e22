// The columns of a table of states that a user chooses by name.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import { type GivenArguments, splitQuantity } from '../../geometry/quantities/parameters';
import { onShape, QUANTITIES, readQuantity } from '../../geometry/quantities/table';
import { columnName } from '../../geometry/quantities/units';
import { didYouMean, plausibleNames } from '../../naif/names';
import type { KernelSet } from '../../set/kernel-set';
import type { Query } from '../../set/query';

/** The columns that are no quantities, each with what it holds. */
export const PLAIN_COLUMNS: Record<string, string> = {
  utc: 'the epoch in UTC',
  tdb: 'the epoch in TDB',
  et_s: 'seconds past J2000',
  status: 'why a row lacks values',
  target: 'as asked',
  observer: 'as asked',
  frame: 'as asked',
  correction: 'as asked',
  kernels: 'the loaded files',
  notes: 'on the first row',
};

/** Other words for a column. They are only offered, since "time" does not say its scale. */
const MEANT_BY = new Map([
  ...['time', 'date', 'epoch'].map((word): [string, string[]] => [word, ['utc', 'tdb']]),
  ['distance', ['range']],
  ['right_ascension', ['ra']],
  ['declination', ['dec']],
]);

const keyOf = (text: string): string => text.toLowerCase().replace(/[\s-]+/g, '_');

/** A column is named by its heading, as `ra_deg`, or by its quantity, as `ra` or "separation from SUN". */
function readColumn(
  set: KernelSet,
  query: Query & GivenArguments,
  text: string,
): { heading: string; quantity?: string } {
  const key = keyOf(text) === 'et' ? 'et_s' : keyOf(text);
  if (Object.hasOwn(PLAIN_COLUMNS, key)) return { heading: key };
  const asked = QUANTITIES.find((each) => columnName(each) === key)?.name ?? text;
  if (!QUANTITIES.some(({ name }) => keyOf(name) === keyOf(splitQuantity(asked).name))) {
    const names = [...Object.keys(PLAIN_COLUMNS), ...QUANTITIES.map(({ name }) => name)];
    const advice = didYouMean(MEANT_BY.get(key) ?? plausibleNames(text, names, names));
    const sentences = [`${quote(text)} is no column.`, advice, `Use any of ${names.join(', ')}.`];
    throw new KernelError('bad-argument', sentences.filter(Boolean).join(' '));
  }
  const [quantity] = onShape(set, query, [asked]);
  const named = readQuantity(set, quantity);
  return { heading: columnName({ ...named.quantity, name: named.name }), quantity };
}

/** The headings in the order given, each once, and the quantities that must be measured for them. */
export function readColumns(
  set: KernelSet,
  query: Query & GivenArguments,
  texts: readonly string[],
): { headings: string[]; quantities: string[] } {
  const columns = texts.flatMap((text) => (text.trim() ? readColumn(set, query, text.trim()) : []));
  if (columns.length === 0)
    throw new KernelError('bad-argument', 'No column is chosen. Name at least one, such as utc, ra and dec.');
  return {
    headings: [...new Set(columns.map(({ heading }) => heading))],
    quantities: columns.flatMap(({ quantity }) => quantity ?? []),
  };
}
