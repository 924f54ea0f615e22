import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf, formatCount } from '../../../../src/core/base/format';
import { formatDuration } from '../../../../src/core/time/duration';
import type { SegmentRef } from '../../../../src/core/set/kernel-set';
import { gapTexts } from '../../../common/time/epoch-labels';
import { IconButton } from '../../../common/Icon';
import { ErrorNotice } from '../../../common/feedback/Notice';
import { Pager } from '../../../common/tables/Pager';
import { Headings, ScrollBox } from '../../../common/tables/Values';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import './details.css';

const PAGE_ROWS = 100;

/** Every gap in the coverage of a segment's body. */
export function Gaps({ segment }: { segment: SegmentRef }): JSX.Element {
  const { overview, go } = useViewer();
  const [first, setFirst] = useState(0);
  const { data, refusal } = useRequest('gaps', { ref: segment, first, count: PAGE_ROWS });
  const isClock = data?.areTicks;
  return (
    <section class="details gaps" aria-label="Gaps">
      <div class="toolbar">
        <h2 class="spread">{data ? `${data.subject} has ${countOf(data.count, 'gap')}` : 'Gaps'}</h2>
        <Pager of="gaps" first={first} size={PAGE_ROWS} count={data?.count ?? 0} onChange={setFirst} />
        <IconButton icon="close" label="Close the gaps" onClick={() => go({ gapsOf: undefined })} />
      </div>
      <ErrorNotice refusal={refusal} />
      <ScrollBox label="List of gaps">
        <table class="whole">
          <Headings names={['#', 'Data stop at', 'Data start again at', 'Length']} />
          <tbody>
            {data?.rows.map((gap, i) => (
              <tr key={i}>
                <td class="muted">{formatCount(data.first + i + 1)}</td>
                {(isClock ? gap : gapTexts(gap, overview)).map((bound) => (
                  <td>{bound}</td>
                ))}
                <td>{isClock ? countOf(gap[1] - gap[0], 'tick') : formatDuration(gap[1] - gap[0])}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
    </section>
  );
}
