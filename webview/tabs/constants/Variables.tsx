import type { ComponentChildren, JSX } from 'preact';
import { formatCount } from '../../../src/core/base/format';
import { LineLink } from '../../common/Link';
import { Headings } from '../../common/tables/Values';
import { useViewer } from '../../shell/viewer';
import { usePage } from './use-page';
import { Values } from './Values';

export function Variables({ children }: { children?: ComponentChildren }): JSX.Element {
  const { files } = useViewer().overview;
  const { rows, controls } = usePage(
    'variables',
    {
      one: 'variable',
      many: 'variables',
      search: 'Find a name or a value',
    },
    children,
  );
  const names = new Map(files.length > 1 ? files.map(({ path, name }) => [path, `${name}, `]) : []);
  return (
    <>
      {controls}
      <div class="page" role="group" aria-label="Variables" tabIndex={0}>
        <table class="ruled full variables">
          <Headings names={['Variable', 'Count', 'Values', 'Set at']} />
          <tbody>
            {rows.map((row) => (
              <tr key={row.key}>
                <td class="mono">{row.name}</td>
                <td>{formatCount(row.count)}</td>
                <td class="values">
                  <Values row={row} />
                </td>
                <td class="whole">
                  {names.get(row.path)}
                  <LineLink path={row.path} line={row.line}>
                    line {row.line}
                  </LineLink>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
