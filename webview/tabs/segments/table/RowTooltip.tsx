import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { clamp } from '../../../../src/core/base/numbers';
import { countOf, formatBytes, formatCount } from '../../../../src/core/base/format';
import { formatDuration } from '../../../../src/core/time/duration';
import type { GroupRow, SegmentRow } from '../../../../src/viewer/tabs/segments/segment-rows';
import { BoundRows } from '../../../common/time/BoundRows';
import { epochText, spanTexts } from '../../../common/time/epoch-labels';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import { gapsText, isGroup, predictedPart, type Row, subjectText } from './columns';
import type { Hover } from './use-hover';
import { countsTicks } from '../../../common/kinds';

export const TOOLTIP_ID = 'row-tooltip';
const MARGIN = 4;
const MAX_FILES_NAMED = 5;

function Line({ name, text }: { name: string; text: string | false | undefined }): JSX.Element | null {
  if (!text) return null;
  return (
    <tr>
      <th scope="row">{name}</th>
      <td class="lines">{text}</td>
    </tr>
  );
}

function SegmentLines({ row }: { row: SegmentRow }): JSX.Element {
  const { overview } = useViewer();
  const { data: records, isPending } = useRequest('recordCount', row.ref);
  const { lastDatumEt, addresses, masked } = row;
  return (
    <>
      <Line
        name="Records"
        text={isPending ? '…' : typeof records === 'number' ? formatCount(records) : 'not decoded'}
      />
      <Line name="Addresses" text={`${addresses[0]} to ${addresses[1]} (${formatBytes(row.bytes)})`} />
      <Line name="Name" text={row.name} />
      <Line name="File" text={overview.files.length > 1 && overview.files[row.ref.file].name} />
      <Line name="Masked" text={masked !== 'no' && `${masked}: later segments answer in its place`} />
      <Line
        name="Predicted"
        text={lastDatumEt !== undefined && predictedPart(row) && `after ${epochText(lastDatumEt, overview)}`}
      />
      <Line name="Damaged" text={row.fault} />
    </>
  );
}

function GroupLines({ row }: { row: GroupRow }): JSX.Element {
  const { overview } = useViewer();
  const listed = (texts: string[], count: number): string =>
    [...texts, ...(count > texts.length ? [`and ${formatCount(count - texts.length)} more`] : [])].join('\n');
  const spans = row.coverage.map((span) => (countsTicks(row.kind) ? span : spanTexts(span, overview)).join(' to '));
  const names = row.files.slice(0, MAX_FILES_NAMED).map((file) => overview.files[file].name);
  return (
    <>
      <Line name="Holds" text={`${gapsText(row)} (${formatBytes(row.bytes)})`} />
      <Line name="Covered" text={row.gapCount > 0 && listed(spans, row.gapCount + 1)} />
      <Line name="Answers from" text={overview.files.length > 1 && listed(names, row.files.length)} />
    </>
  );
}

export function RowTooltip({ row, hover: { box, x } }: { row: Row; hover: Hover }): JSX.Element {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!ref.current) return;
    const { offsetWidth, offsetHeight, style } = ref.current;
    const fitsBelow = box.bottom + offsetHeight + MARGIN < innerHeight;
    style.top = `${fitsBelow ? box.bottom + 2 : Math.max(MARGIN, box.top - offsetHeight - 2)}px`;
    style.left = `${clamp(x - 40, MARGIN, innerWidth - offsetWidth - MARGIN)}px`;
  });
  const { span, kind, center } = row;
  const seconds = span ? span[1] - span[0] : 0;
  return (
    <div ref={ref} role="tooltip" id={TOOLTIP_ID} class="tooltip">
      <p>
        <strong>{subjectText(row)}</strong> {center && `from ${center} `}in {row.frame}
      </p>
      <table role="presentation">
        <tbody>
          {span && !countsTicks(kind) && <BoundRows span={span} />}
          <Line name="Clock ticks" text={countsTicks(kind) && span?.join(' to ')} />
          <Line
            name="Duration"
            text={span && (countsTicks(kind) ? countOf(seconds, 'tick') : formatDuration(seconds))}
          />
          <Line name="Type" text={row.type} />
          {isGroup(row) ? <GroupLines row={row} /> : <SegmentLines row={row} />}
        </tbody>
      </table>
    </div>
  );
}
