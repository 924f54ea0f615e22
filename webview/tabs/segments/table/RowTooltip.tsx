import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { clamp } from '../../../../src/core/base/numbers';
import { countOf, formatBytes, formatCount } from '../../../../src/core/base/format';
import { formatDuration } from '../../../../src/core/time/duration';
import type { Interval } from '../../../../src/core/base/intervals';
import type { Overview } from '../../../../src/viewer/shell/overview';
import type { SegmentRow, SubjectRow } from '../../../../src/viewer/tabs/segments/rows';
import { BoundRows } from '../../../common/time/BoundRows';
import { epochText, gapTexts } from '../../../common/time/epoch-labels';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import { smallGapsIn } from '../timeline/Legend';
import { type DataRow, holdingsText, isOnAxis, predictedPart, subjectParts } from './cells';
import type { Hover } from './use-hover';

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

function SegmentLines({ row }: { row: SegmentRow & DataRow }): JSX.Element {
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
      <Line name="File" text={overview.files.length > 1 && fileText(overview, row.ref.file)} />
      <Line name="Masked" text={masked !== 'no' && `${masked}: later segments answer in its place`} />
      <Line
        name="Predicted"
        text={lastDatumEt !== undefined && predictedPart(row) && `after ${epochText(lastDatumEt, overview)}`}
      />
      <Line name="Damaged" text={row.fault} />
    </>
  );
}

/** The first few texts, and how many more there are. */
const listed = (texts: string[], count: number): string =>
  [...texts, ...(count > texts.length ? [`and ${formatCount(count - texts.length)} more`] : [])].join('\n');

const fileText = ({ files }: Overview, file: number): string => `${file + 1}  ${files[file].name}`;

function GapLines({ row }: { row: DataRow }): JSX.Element | null {
  const { overview } = useViewer();
  const { coverage, gapCount, undated } = row;
  if (gapCount === 0) return null;
  const gaps = coverage.slice(1).map(([start], i): Interval => [coverage[i][1], start]);
  const texts = gaps.map((gap) => (undated ? gap : gapTexts(gap, overview)).join(' to '));
  const small = isOnAxis(row, overview) ? smallGapsIn(row) : 0;
  return (
    <>
      <Line name={gapCount > 1 ? 'Gaps' : 'Gap'} text={listed(texts, gapCount)} />
      <Line name="Too small to see" text={small > 0 && `${countOf(small, 'gap')}; zoom in`} />
    </>
  );
}

function SubjectLines({ row, hover, period }: Props & { row: SubjectRow }): JSX.Element {
  const { overview } = useViewer();
  const names = row.files.slice(0, MAX_FILES_NAMED).map((file) => fileText(overview, file));
  const isSet = overview.files.length > 1;
  const isTelling = hover.file !== undefined && String(row.files) !== String(hover.file);
  return (
    <>
      <Line name={row.hidden > 0 ? 'Matching' : 'Holds'} text={`${holdingsText(row)} (${formatBytes(row.bytes)})`} />
      <Line name={period ? 'Answers then from' : 'Answers from'} text={isSet && listed(names, row.files.length)} />
      <Line name="Under the pointer" text={isSet && isTelling && fileText(overview, hover.file ?? 0)} />
    </>
  );
}

interface Props {
  row: DataRow;
  hover: Hover;
  /** The filter's. */
  period?: Interval;
}

export function RowTooltip({ row, hover, period }: Props): JSX.Element {
  const { box, x } = hover;
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (!ref.current) return;
    const { offsetWidth, offsetHeight, style } = ref.current;
    const fitsBelow = box.bottom + offsetHeight + MARGIN < innerHeight;
    style.top = `${fitsBelow ? box.bottom + 2 : Math.max(MARGIN, box.top - offsetHeight - 2)}px`;
    style.left = `${clamp(x - 40, MARGIN, innerWidth - offsetWidth - MARGIN)}px`;
  });
  const { span, undated, center } = row;
  const seconds = span ? span[1] - span[0] : 0;
  return (
    <div ref={ref} role="tooltip" id={TOOLTIP_ID} class="tooltip">
      <p>
        <strong>{subjectParts(row).join(' ')}</strong> {center && `from ${center} `}in {row.frame}
      </p>
      <table role="presentation">
        <tbody>
          {span && !undated && <BoundRows span={span} />}
          <Line name="Clock ticks" text={undated && span?.join(' to ')} />
          <Line name="No dates" text={undated} />
          <Line name="Duration" text={span && (undated ? countOf(seconds, 'tick') : formatDuration(seconds))} />
          <Line name="Type" text={row.type} />
          <GapLines row={row} />
          {row.is === 'subject' ? <SubjectLines row={row} hover={hover} period={period} /> : <SegmentLines row={row} />}
        </tbody>
      </table>
    </div>
  );
}
