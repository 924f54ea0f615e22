import type { JSX } from 'preact';
import type { SegmentRef } from '../../../../src/core/set/kernel-set';
import { BoundRows } from '../../../common/time/BoundRows';
import { IconButton } from '../../../common/Icon';
import { BytesLink, Link } from '../../../common/Link';
import { ErrorNotice } from '../../../common/feedback/Notice';
import { Facts, StoredValues } from '../../../common/tables/Values';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import { Masking } from './Masking';
import { RecordFields } from './RecordFields';
import { RecordList } from './RecordList';
import './details.css';

/** The inside of the selected segment. */
export function Details({ segment }: { segment: SegmentRef }): JSX.Element {
  const { overview, view, query, go, ask, perform } = useViewer();
  const { data, refusal, asked, isPending } = useRequest('segmentDetails', { ref: segment, record: view.record ?? 0 });
  const ref = asked?.ref ?? segment;
  const contents = data?.contents;
  const masking = useRequest('segmentMasking', ref).data;

  async function lookAt(tab: 'State' | 'Orientation' | 'Plot'): Promise<void> {
    const change = await perform('segmentQuery', { ref, epoch: query.epoch });
    if (change) ask(change, { tab });
  }

  return (
    <section class="details" aria-label="Segment details">
      <div class="toolbar">
        <h2>{data?.title}</h2>
        {data && overview.files.length > 1 && <span class="muted">{overview.files[ref.file].name}</span>}
        {masking?.isWhollyMasked && <span>Later segments mask all of it, so it never answers.</span>}
        {contents && !masking?.isWhollyMasked && (
          <>
            <Link onClick={() => lookAt(data.isOrientation ? 'Orientation' : 'State')}>Evaluate</Link>
            <Link onClick={() => lookAt('Plot')}>Plot</Link>
          </>
        )}
        {data && (
          <BytesLink file={ref.file} offset={data.dataOffset} length={8}>
            Show in Hex
          </BytesLink>
        )}
        <span class="spread" />
        <IconButton icon="close" label="Close the details" onClick={() => go({ segment: undefined })} />
      </div>
      <ErrorNotice refusal={refusal ?? data?.refusal} />
      {data && (
        <div class="details-columns fades" aria-busy={isPending}>
          <div class="details-column" role="group" aria-label="Descriptor and control values" tabIndex={0}>
            {masking && <Masking masking={masking} />}
            {contents && <h3>Contents</h3>}
            {contents && <Facts facts={contents.facts} />}
            <h3>Descriptor</h3>
            <StoredValues file={ref.file} values={data.descriptor} />
            {contents && contents.controls.length > 0 && <h3>Control values</h3>}
            {contents && <StoredValues file={ref.file} values={contents.controls} />}
            {data.span && <h3>Coverage</h3>}
            <table>
              <tbody>{data.span && <BoundRows span={data.span} />}</tbody>
            </table>
          </div>
          {contents && (
            <RecordList
              key={`${ref.file} ${ref.index}`}
              segment={ref}
              record={contents.record}
              count={contents.recordCount}
              coverage={data.span}
            />
          )}
          {contents && <RecordFields file={ref.file} title={data.title} contents={contents} />}
        </div>
      )}
    </section>
  );
}
