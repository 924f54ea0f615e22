import type { JSX } from 'preact';
import { describeEpoch } from '../../src/core/time/format';
import { useViewer } from '../shell/viewer';
import './state.css';

/** The value again in another form may follow. */
export type Quantity = [name: string, value: string, unit?: string, other?: string];

export function Quantities({ title, rows }: { title: string; rows: (Quantity | false | undefined)[] }): JSX.Element {
  return (
    <section>
      <h3>{title}</h3>
      <table class="quantities" aria-label={title}>
        <tbody>
          {rows.map(
            (row) =>
              row && (
                <tr key={row[0]}>
                  <th scope="row">{row[0]}</th>
                  <td class="number">{row[1]}</td>
                  <td class="whole">{row[2]}</td>
                  <td class="mono whole muted">{row[3]}</td>
                </tr>
              ),
          )}
        </tbody>
      </table>
    </section>
  );
}

export function EpochSpellings({ et }: { et: number }): JSX.Element {
  const { utc, tdb, jd } = describeEpoch(et, { leap: useViewer().overview.leap });
  return (
    <section>
      <h3>Epoch</h3>
      {[utc, tdb, `ET ${et}`, jd].map((text) => (
        <p class="mono spelling">{text}</p>
      ))}
    </section>
  );
}
