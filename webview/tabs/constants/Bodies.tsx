import type { ComponentChildren, JSX } from 'preact';
import { exactNumber } from '../../../src/core/base/format';
import type { BodyRow } from '../../../src/viewer/tabs/constants/constants';
import { LineLink, Link } from '../../common/Link';
import { Headings } from '../../common/tables/Values';
import { useViewer } from '../../shell/viewer';
import { usePage } from './use-page';

type Item = keyof BodyRow['cells'];

/** A polynomial's variable: Julian centuries for the pole, and days for the meridian. */
const COLUMNS: { item: Item; title: string; variable?: string }[] = [
  { item: 'RADII', title: 'Radii (km)' },
  { item: 'GM', title: 'GM (km³/s²)' },
  { item: 'POLE_RA', title: 'Pole RA (deg)', variable: 'T' },
  { item: 'POLE_DEC', title: 'Pole Dec (deg)', variable: 'T' },
  { item: 'PM', title: 'Prime meridian (deg)', variable: 'd' },
];

/** The parts of a list or of a polynomial, between which a line may break. */
function termsOf(values: number[], variable?: string): string[] {
  if (!variable) return values.map((value, i) => exactNumber(value) + (i + 1 < values.length ? ',' : ''));
  return values.flatMap((value, power) => {
    if (power === 0) return exactNumber(value);
    return value === 0 ? [] : `${value < 0 ? '−' : '+'} ${Math.abs(value)} ${variable}${power === 2 ? '²' : ''}`;
  });
}

export function Bodies({ children }: { children?: ComponentChildren }): JSX.Element {
  const { ask } = useViewer();
  const { rows, controls } = usePage(
    'bodyConstants',
    {
      one: 'body',
      many: 'bodies',
      search: 'Find a body by name or ID',
    },
    children,
  );
  const columns = COLUMNS.filter(({ item }) => rows.some(({ cells }) => cells[item]));
  const hasModels = rows.some(({ orientation }) => orientation);
  return (
    <>
      {controls}
      <div class="page" role="group" aria-label="Bodies" tabIndex={0}>
        {hasModels && (
          <p class="muted">
            T counts Julian centuries and d days. Periodic terms are under Variables; Evaluate includes them.
          </p>
        )}
        <table class="ruled full constants">
          <Headings names={['Body', 'ID', ...columns.map(({ title }) => title), hasModels && 'Orientation']} />
          <tbody>
            {rows.map(({ id, name, cells, orientation }) => (
              <tr key={id}>
                <td class="whole">{name}</td>
                <td>{id}</td>
                {columns.map(({ item, variable }) => {
                  const cell = cells[item];
                  return (
                    <td key={item} class="mono">
                      {cell && (
                        <LineLink path={cell.path} line={cell.line}>
                          {termsOf(cell.values, variable).map((term) => (
                            <>
                              <span class="whole">{term}</span>{' '}
                            </>
                          ))}
                        </LineLink>
                      )}
                    </td>
                  );
                })}
                {hasModels && (
                  <td>
                    {orientation && <Link onClick={() => ask({ orientation }, { tab: 'Orientation' })}>Evaluate</Link>}
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
