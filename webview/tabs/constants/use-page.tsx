import type { ComponentChildren, JSX } from 'preact';
import { countOf } from '../../../src/core/base/format';
import type { BodyRow } from '../../../src/viewer/tabs/constants/constants';
import type { VariableRow } from '../../../src/viewer/tabs/constants/variables';
import { SearchBox } from '../../common/forms/Fields';
import { ErrorNotice } from '../../common/feedback/Notice';
import { Pager } from '../../common/tables/Pager';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';

interface Rows {
  variables: VariableRow[];
  bodyConstants: BodyRow[];
}

const PAGE_ROWS = 200;

/** One page of a searchable list, and the controls that choose it. */
export function usePage<M extends keyof Rows>(
  method: M,
  words: { one: string; many: string; search: string },
  before?: ComponentChildren,
): { rows: Rows[M]; controls: JSX.Element } {
  const { filesKey } = useViewer().view;
  const [filter, setFilter] = useStored(`${method}.filter`, '');
  const [first, setFirst] = useStored(`${method}.first`, 0, [filesKey, filter]);
  const { data, refusal } = useRequest<keyof Rows>(method, { filter, first, count: PAGE_ROWS });
  const controls = (
    <>
      <div class="toolbar">
        {before}
        <SearchBox label={words.search} value={filter} onChange={setFilter} />
        <span class="muted spread" role="status">
          {data && countOf(data.count, words.one, words.many)}
        </span>
        <Pager of={words.many} first={first} size={PAGE_ROWS} count={data?.count ?? 0} onChange={setFirst} />
      </div>
      <ErrorNotice refusal={refusal} />
    </>
  );
  return { rows: (data?.rows ?? []) as Rows[M], controls };
}
