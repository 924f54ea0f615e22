import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import { formatQuantity } from '../../../../src/core/geometry/quantities/units';
import { formatDuration } from '../../../../src/core/time/duration';
import type { EventList } from '../../../../src/viewer/tabs/plot/events';
import { IconButton } from '../../../common/Icon';
import { Link } from '../../../common/Link';
import { Headings, ScrollBox } from '../../../common/tables/Values';
import { epochText } from '../../../common/time/epoch-labels';
import { isSameSpan } from '../../../shell/view-state';
import { useViewer } from '../../../shell/viewer';

interface Props {
  list: EventList;
  first: number;
  /** The plotted span, which a look at State keeps. */
  span: Interval;
}

export const PAGE_ROWS = 50;
/** A close-up shows this share of an event's duration on either side of it. */
const CLOSE_UP_MARGIN = 0.5;

/** In a long list of approaches, the two that matter most come first as well. */
function recordsOf({ labels, measured }: EventList): number[] {
  if (!labels || !measured || labels.length <= 4) return [];
  const best = (label: string, sign: number): number =>
    measured.values.reduce(
      (found, value, i) => (labels[i] === label && !(sign * value <= sign * measured.values[found]) ? i : found),
      -1,
    );
  return [best('Closest', -1), best('Farthest', 1)].filter((index) => index >= 0);
}

export function EventTable({ list, first, span }: Props): JSX.Element {
  const { overview, view, ask } = useViewer();
  const { bounds, areEdges, areInstants, labels, measured } = list;
  const remarks = list.remarks?.some(Boolean) ? list.remarks : undefined;

  const epochCell = (at: number): JSX.Element => {
    // Inward, so that the epoch lies in the event and in the data.
    const epoch = epochText(bounds[at], overview, areInstants ? undefined : at % 2 === 0 ? 'up' : 'down');
    return (
      <td class="whole">
        <Link
          title="Evaluate the state there"
          onClick={() => ask({ epoch }, { heldSpan: view.span ? undefined : span, tab: 'State' })}
        >
          {epoch}
        </Link>
      </td>
    );
  };

  function showClosely(start: number, stop: number): void {
    const margin = areInstants
      ? (list.span[1] - list.span[0]) / (bounds.length + 8)
      : CLOSE_UP_MARGIN * (stop - start) || 1;
    const close: Interval = [start - margin, stop + margin];
    const searchedAs = isSameSpan(view.closeUp?.span, view.span) ? view.closeUp?.searchedAs : view.span;
    ask(
      { epoch: epochText((start + stop) / 2, overview) },
      { span: close, closeUp: { span: close, searched: list.span, searchedAs } },
    );
  }

  function row(index: number, isRecord = false): JSX.Element {
    const [start, stop] = [bounds[2 * index], bounds[2 * index + 1]];
    const isCut = areEdges[2 * index] + areEdges[2 * index + 1] > 0;
    return (
      <tr key={`${index} ${isRecord}`} class={isRecord ? 'record' : undefined}>
        {labels && <th scope="row">{labels[index] + (isRecord ? ' of these' : '')}</th>}
        {epochCell(2 * index)}
        {!areInstants && epochCell(2 * index + 1)}
        {!areInstants && (
          <td
            class="number whole"
            title={isCut ? 'It reaches an end of the span or a gap, and may go on beyond.' : undefined}
          >
            {`${isCut ? 'at least ' : ''}${formatDuration(stop - start)}`}
          </td>
        )}
        {measured && (
          <td class="number whole">
            {formatQuantity(measured, measured.values[index], overview.settings.distanceUnit, true)}
          </td>
        )}
        {remarks && <td>{remarks[index]}</td>}
        <td>
          <IconButton icon="fit" label="Plot this event closely" onClick={() => showClosely(start, stop)} />
        </td>
      </tr>
    );
  }

  const times = areInstants ? ['Epoch'] : ['Start', 'Stop', 'Duration'];
  const shown = Math.min(PAGE_ROWS, bounds.length / 2 - first);
  return (
    <ScrollBox label="Events">
      <table>
        <Headings
          names={[!!labels && 'Event', ...times, measured?.title ?? false, !!remarks && 'Note', '']}
          numeric={['Duration', measured?.title ?? 'Duration']}
        />
        <tbody>
          {recordsOf(list).map((index) => row(index, true))}
          {Array.from({ length: shown }, (_, i) => row(first + i))}
        </tbody>
      </table>
    </ScrollBox>
  );
}
