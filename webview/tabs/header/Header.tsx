import type { JSX } from 'preact';
import { formatBytes, formatCount } from '../../../src/core/base/format';
import type { Area } from '../../../src/viewer/tabs/hex/byte-map';
import { useFileChoice } from '../../common/forms/FileChoice';
import { BytesLink } from '../../common/Link';
import { ErrorNotice } from '../../common/feedback/Notice';
import { Facts, Headings } from '../../common/tables/Values';
import { useRequest } from '../../host/use-request';
import { hasHeader } from '../../shell/routes';
import './header.css';

const RECORD_BYTES = 1024;

function recordsOf({ start, end }: Area): string {
  const [first, last] = [Math.floor(start / RECORD_BYTES) + 1, Math.ceil(end / RECORD_BYTES)].map(formatCount);
  return first === last ? first : `${first} to ${last}`;
}

function RecordMap({ file, areas }: { file: number; areas: Area[] }): JSX.Element {
  return (
    <>
      <div class="record-map" aria-hidden="true">
        {areas.map(({ start, end, kind, name }) => (
          <span key={start} class={`area-${kind}`} title={name} style={{ flexGrow: end - start }} />
        ))}
      </div>
      <table>
        <Headings names={['Part', 'Records of 1,024 bytes', 'Size']} />
        <tbody>
          {areas.map((area) => (
            <tr key={area.start}>
              <th scope="row">
                <span class={`swatch area-${area.kind}`} />
                <BytesLink file={file} offset={area.start} length={8}>
                  {area.name}
                </BytesLink>
              </th>
              <td>{recordsOf(area)}</td>
              <td class="whole">{formatBytes(area.end - area.start)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

export function Header(): JSX.Element {
  const choice = useFileChoice(hasHeader);
  const { data, refusal, asked } = useRequest('header', { file: choice.file });
  const file = asked?.file ?? choice.file;
  return (
    <div class="page">
      {choice.picker && <div class="toolbar">{choice.picker}</div>}
      <ErrorNotice refusal={refusal} />
      {data && (
        <>
          <h2>File record</h2>
          <table class="ruled header-fields">
            <Headings names={['Field', 'Value', 'Meaning']} />
            <tbody>
              {data.fields.map(({ name, value, note, offset, length }) => (
                <tr key={name}>
                  <th scope="row">
                    <BytesLink file={file} offset={offset} length={length}>
                      {name}
                    </BytesLink>
                  </th>
                  <td class="mono breaks">{value}</td>
                  <td>{note}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <div class="columns">
            <section>
              <h2>Map of the file</h2>
              <RecordMap file={file} areas={data.map} />
            </section>
            {data.facts.length > 0 && (
              <section>
                <h2>{data.title ?? 'From the comments'}</h2>
                <Facts facts={data.facts} />
              </section>
            )}
          </div>
        </>
      )}
    </div>
  );
}
