import type { JSX } from 'preact';
import type { Interval } from '../../../src/core/base/intervals';
import { boundLabels } from '../../../src/core/time/format';
import { useViewer } from '../../shell/viewer';

/** Rows of a table that give a span's ends in UTC, TDB and ET. Each evaluates when pasted back. */
export function BoundRows({ span }: { span: Interval }): JSX.Element {
  const labels = boundLabels(...span, { leap: useViewer().overview.leap });
  const row = (name: string, { utc, tdb, et }: (typeof labels)['start']): JSX.Element => (
    <tr>
      <th scope="row">{name}</th>
      <td class="mono whole">
        <div>{utc}</div>
        <div>{tdb}</div>
        <div>{et}</div>
      </td>
    </tr>
  );
  return (
    <>
      {row('Start', labels.start)}
      {row('Stop', labels.stop)}
    </>
  );
}
