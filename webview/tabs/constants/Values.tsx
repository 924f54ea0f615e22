import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../src/core/base/format';
import type { VariableRow } from '../../../src/viewer/tabs/constants/variables';
import { Link } from '../../common/Link';
import { Pager } from '../../common/tables/Pager';
import { useRequest } from '../../host/use-request';

/** A multiple of 2, 3 and 6, so that the pairs and triples of a long table stay together. */
const PAGE_VALUES = 480;

/** A variable's first values, and on request all of them, by pages. */
export function Values({ row: { key, name, count, values, isCut, match } }: { row: VariableRow }): JSX.Element {
  const [first, setFirst] = useState<number>();
  const { data } = useRequest('variableValues', first === undefined ? undefined : { key, first, count: PAGE_VALUES });
  if (first === undefined || !data) {
    const open = (): void => setFirst(PAGE_VALUES * Math.floor((match?.index ?? 0) / PAGE_VALUES));
    return (
      <>
        <span class="mono">{values}</span> {isCut && <Link onClick={open}>Show all</Link>}
        {match && (
          <div>
            Value {formatCount(match.index + 1)} is <mark class="mono">{match.value}</mark>
          </div>
        )}
      </>
    );
  }
  return (
    <>
      <div class="toolbar values-bar">
        <Link onClick={() => setFirst(undefined)}>Show fewer</Link>
        <Pager of={`values of ${name}`} first={data.first} size={PAGE_VALUES} count={count} onChange={setFirst} />
      </div>
      <span class="mono">
        {data.rows.map((value, i) => [i > 0 && ', ', data.first + i === match?.index ? <mark>{value}</mark> : value])}
      </span>
    </>
  );
}
