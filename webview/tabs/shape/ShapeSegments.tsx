import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatCount } from '../../../src/core/base/format';
import type { ShapeSegmentRow } from '../../../src/viewer/tabs/shape/segments';
import { ErrorNotice } from '../../common/feedback/Notice';
import { useFileChoice } from '../../common/forms/FileChoice';
import { Icon } from '../../common/Icon';
import { BytesLink } from '../../common/Link';
import { Pager } from '../../common/tables/Pager';
import { Headings, ScrollBox } from '../../common/tables/Values';
import { spanTexts } from '../../common/time/epoch-labels';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import './shape.css';

const PAGE_ROWS = 100;
const HEADINGS = ['#', 'Body', 'Surface', 'Frame', 'Type', 'Vertices', 'Plates', 'Bounds', 'Dates'];

function Row({ file, row }: { file: number; row: ShapeSegmentRow }): JSX.Element {
  const { index, body, surface, frame, type, vertices = 0, plates = 0, problem, bounds, span, offset = 0 } = row;
  const [start, stop] = spanTexts(span, useViewer().overview, 0);
  return (
    <tr>
      <th scope="row">
        <BytesLink file={file} offset={offset} length={8}>
          {formatCount(index + 1)}
        </BytesLink>
      </th>
      <td class="whole">{body}</td>
      <td>{surface}</td>
      <td>{frame}</td>
      <td class="number">{type}</td>
      {problem ? (
        <td colSpan={2} class="wordy">
          <Icon name="error" /> {problem}
        </td>
      ) : (
        <>
          <td class="number">{formatCount(vertices)}</td>
          <td class="number">{formatCount(plates)}</td>
        </>
      )}
      <td class="wordy">{bounds}</td>
      <td>
        <span class="whole">{start}</span> <span class="whole">to {stop}</span>
      </td>
    </tr>
  );
}

export function ShapeSegmentTable({ file }: { file: number }): JSX.Element {
  const [first, setFirst] = useState(0);
  const { data, refusal } = useRequest('shapeSegments', { file, first, count: PAGE_ROWS });
  if (!data) return <ErrorNotice refusal={refusal} />;
  if (data.count === 0) return <p class="muted">The file has no segments.</p>;
  return (
    <>
      <Pager of="segments" first={first} size={PAGE_ROWS} count={data.count} onChange={setFirst} />
      <ScrollBox label="Segments of the shape model">
        <table class="ruled shape-segments">
          <Headings names={HEADINGS} numeric={['Type', 'Vertices', 'Plates']} />
          <tbody>
            {data.rows.map((row) => (
              <Row key={row.index} file={file} row={row} />
            ))}
          </tbody>
        </table>
      </ScrollBox>
    </>
  );
}

/** The Segments tab, where all the segments are those of DSKs. */
export function ShapeSegments(): JSX.Element {
  const { file, picker } = useFileChoice(({ isShape }) => isShape);
  return (
    <div class="page">
      <div class="toolbar">{picker}</div>
      <ShapeSegmentTable key={file} file={file} />
    </div>
  );
}
