import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Extreme } from '../../../src/core/geometry/search/extremes';
import type { Interval } from '../../../src/core/base/intervals';
import { epochText } from '../../common/time/epoch-labels';
import { Link } from '../../common/Link';
import { Pager } from '../../common/tables/Pager';
import { useViewer } from '../../shell/viewer';
import { fixed, inAu } from '../state/numbers';

const PAGE_ROWS = 50;

export function Approaches({ approaches, span }: { approaches: Extreme[]; span: Interval }): JSX.Element {
  const { overview, ask } = useViewer();
  const [first, setFirst] = useState(0);
  const isAu = overview.settings.distanceUnit === 'au';
  const extreme = (kind: Extreme['kind'], sign: number): Extreme[] => {
    const all = approaches.filter((each) => each.kind === kind);
    return all.length > 1 ? [all.reduce((best, each) => (sign * each.value > sign * best.value ? each : best))] : [];
  };
  // In a long list the two that matter most come first as well.
  const records = [...extreme('min', -1), ...extreme('max', 1)];

  function row({ kind, et, value: range }: Extreme, isRecord = false): JSX.Element {
    const epoch = epochText(et, overview);
    return (
      <tr class={isRecord ? 'record' : undefined}>
        <th scope="row">{`${kind === 'min' ? 'Closest' : 'Farthest'}${isRecord ? ' of these' : ''}`}</th>
        <td class="whole">
          <Link title="Evaluate the state there" onClick={() => ask({ epoch }, { plotSpan: span, tab: 'State' })}>
            {epoch}
          </Link>
        </td>
        <td class="number">{isAu ? `${inAu(range)} au` : `${fixed(range, 3)} km`}</td>
      </tr>
    );
  }

  return (
    <section class="approaches">
      <div class="toolbar">
        <h2>Approaches</h2>
        <Pager of="approaches" first={first} size={PAGE_ROWS} count={approaches.length} onChange={setFirst} />
      </div>
      {approaches.length === 0 && <p class="muted">The range has no minimum or maximum inside this span.</p>}
      <div class="scrolls">
        <table aria-label="Closest and farthest approaches">
          <tbody>
            {approaches.length > 4 && records.map((approach) => row(approach, true))}
            {approaches.slice(first, first + PAGE_ROWS).map((approach) => row(approach))}
          </tbody>
        </table>
      </div>
    </section>
  );
}
