import type { ComponentChildren, JSX } from 'preact';
import type { SpelledEpoch } from '../../../src/reports/epochs';
import './state.css';

/** The value again in another form may follow. */
export type ValueRow = [name: string, value: string, unit?: string, other?: string];

interface Props {
  title: string;
  rows: (ValueRow | false | undefined)[];
  /** How the values are reckoned. */
  convention?: string;
  /** A choice that changes the values. */
  children?: ComponentChildren;
}

export function ValueTable({ title, rows, convention, children }: Props): JSX.Element {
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
      {convention && <p class="muted convention">{convention}</p>}
      {children}
    </section>
  );
}

export function EpochSpellings({ epoch: { utc, tdb, et, jd, clocks } }: { epoch: SpelledEpoch }): JSX.Element {
  return (
    <section>
      <h3>Epoch</h3>
      {[utc, tdb, et, jd, ...clocks].map((text) => (
        <p class="mono spelling">{text}</p>
      ))}
    </section>
  );
}
