import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Interval } from '../../../../src/core/base/intervals';
import { formatCount } from '../../../../src/core/base/format';
import { roundingInto } from '../../../../src/core/time/format';
import type { SegmentRef } from '../../../../src/core/set/kernel-set';
import { epochText, spanTexts } from '../../../common/time/epoch-labels';
import { Link, recordsLabel, SegmentLink } from '../../../common/Link';
import { ErrorNotice } from '../../../common/feedback/Notice';
import { Pager } from '../../../common/tables/Pager';
import { TextBox } from '../../../common/forms/TextBox';
import { Headings } from '../../../common/tables/Values';
import { useRequest } from '../../../host/use-request';
import { useStored } from '../../../shell/use-stored';
import { useViewer } from '../../../shell/viewer';

interface Props {
  segment: SegmentRef;
  record: number;
  count: number;
  coverage?: Interval;
}

/** Finds the record, or the interpolation window, that serves a typed epoch. */
function EpochSearch({ segment }: Pick<Props, 'segment'>): JSX.Element {
  const { overview, go } = useViewer();
  const [epoch, setEpoch] = useStored('records.epoch', '', segment);
  const { data, refusal } = useRequest('recordsAtEpoch', epoch.trim() ? { ref: segment, epoch } : undefined);
  useLayoutEffect(() => {
    if (data) go({ record: data.first, served: { first: data.first, count: data.count } });
  }, [data]);
  return (
    <>
      <TextBox
        aria-label="Find the record at an epoch"
        placeholder="Find the record at an epoch"
        value={epoch}
        onChange={setEpoch}
      />
      <p class="muted" role="status">
        {!data && refusal?.message}
        {data && !data.maskedBy && `${data.reading} is served by ${recordsLabel(data)}.`}
        {data?.maskedBy && (
          <>
            {data.reading} lies in {recordsLabel(data)}, but this segment is masked then:{' '}
            <SegmentLink to={data.maskedBy}>
              segment {formatCount(data.maskedBy.index + 1)}
              {data.maskedBy.file !== segment.file && ` of ${overview.files[data.maskedBy.file].name}`}
            </SegmentLink>{' '}
            answers.
          </>
        )}
      </p>
    </>
  );
}

export function RecordList({ segment, record, count, coverage: [start, stop] = [NaN, NaN] }: Props): JSX.Element {
  const { overview, view, go } = useViewer();
  const { data, refusal } = useRequest('recordPage', { ref: segment, record });
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const row = list.current?.querySelector<HTMLElement>('.current');
    if (!list.current || !row) return;
    const { scrollTop, clientHeight } = list.current;
    const isInView = row.offsetTop >= scrollTop && row.offsetTop + row.offsetHeight <= scrollTop + clientHeight;
    if (!isInView) list.current.scrollTop = row.offsetTop - clientHeight / 4;
  }, [data]);

  const { served } = view;
  const isServing = (index: number): boolean =>
    !!served && index >= served.first && index < served.first + served.count;
  const hasSpans = data?.spans.some(([from, to]) => from !== to);
  const textsOf = (span: Interval): string[] =>
    data?.inTicks
      ? span.slice(0, hasSpans ? 2 : 1).map(String)
      : hasSpans
        ? spanTexts(span, overview)
        : [epochText(span[0], overview, roundingInto(span[0], { start, stop }))];
  return (
    <div class="details-column records">
      <div class="toolbar">
        <h3 class="spread">Records</h3>
        {data && (
          <Pager
            of="records"
            first={data.first}
            size={data.size}
            count={count}
            onChange={(first) => go({ record: first })}
          />
        )}
      </div>
      {!data?.inTicks && <EpochSearch segment={segment} />}
      <ErrorNotice refusal={refusal} />
      <div class="scrolls" ref={list}>
        <table class="full" aria-label="Records">
          <Headings names={['Record', data?.inTicks ? 'Clock ticks' : hasSpans ? 'Time span' : 'Epoch']} />
          <tbody>
            {data?.spans.map((span, i) => {
              const index = data.first + i;
              const [from, to] = textsOf(span);
              return (
                <tr
                  key={index}
                  class={`${index === record ? 'current' : ''} ${isServing(index) ? 'serving' : ''}`}
                  aria-current={index === record}
                  onClick={() => go({ record: index })}
                >
                  <th scope="row">
                    <Link onClick={() => go({ record: index })}>{formatCount(index + 1)}</Link>
                  </th>
                  <td>
                    <span class="whole">{from}</span> {to && <span class="whole">to {to}</span>}
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
    </div>
  );
}
