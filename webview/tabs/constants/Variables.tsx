import type { ComponentChildren, JSX } from 'preact';
import { formatCount } from '../../../src/core/base/format';
import { LineLink } from '../../common/Link';
import { Headings } from '../../common/tables/Values';
import { useViewer } from '../../shell/viewer';
import { usePage } from './use-page';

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
        <table class="ruled full">
          <Headings names={['Variable', 'Count', 'Values', 'Set at']} />
          <tbody>
            {rows.map(({ name, count, values, path, line }) => (
              <tr key={name}>
                <td class="mono">{name}</td>
                <td>{formatCount(count)}</td>
                <td class="mono">{values}</td>
                <td class="whole">
                  {names.get(path)}
                  <LineLink path={path} line={line}>
                    line {line}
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
