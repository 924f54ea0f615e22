import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Fact } from '../../../src/core/naif/recognition/recognition';
import type { StoredValue } from '../../../src/viewer/tabs/segments/segment-details';
import { useViewer } from '../../shell/viewer';
import { BytesLink } from '../Link';

/** A box that scrolls where its table is too large, and that the keyboard can reach. */
export function ScrollBox({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="scrolls" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}

export function Headings({ names, numeric = [] }: { names: (string | false)[]; numeric?: string[] }): JSX.Element {
  return (
    <thead>
      <tr>
        {names.map(
          (name) =>
            name && (
              <th key={name} scope="col" class={numeric.includes(name) ? 'number' : undefined}>
                {name}
              </th>
            ),
        )}
      </tr>
    </thead>
  );
}

export function Facts({ facts }: { facts: Fact[] }): JSX.Element {
  return (
    <table>
      <tbody>
        {facts.map(({ label, value }, i) => (
          <tr key={i}>
            <th scope="row">{label}</th>
            <td class="breaks">{value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Values that a file holds, each linked to its bytes. The one that is selected in Hex is marked, and scrolled to. */
export function StoredValues({ file, values }: { file: number; values: StoredValue[] }): JSX.Element {
  const { view } = useViewer();
  const selected = view.file === file ? view.bytes?.offset : undefined;
  const table = useRef<HTMLTableElement>(null);
  const current = values.find(
    ({ offset, length }) => selected !== undefined && selected >= offset && selected < offset + length,
  );
  useEffect(
    () => table.current?.querySelector('.current')?.scrollIntoView({ block: 'nearest' }),
    [current?.offset, view.served],
  );
  return (
    <table ref={table}>
      <tbody>
        {values.map(({ name, value, note, offset, length }) => (
          <tr key={`${name} ${offset}`} class={offset === current?.offset ? 'current' : undefined}>
            <th scope="row" class="whole">
              <BytesLink file={file} offset={offset} length={length}>
                {name}
              </BytesLink>
            </th>
            <td>
              <span class="mono breaks">{value}</span> <span class="muted note">{note}</span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
