import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { TextField } from '../../common/forms/Fields';
import { useFileChoice } from '../../common/forms/FileChoice';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import { compareChecksum } from './compare-checksum';

/** A larger file is read only on request. */
const AT_ONCE_BYTES = 256 * 1024 * 1024;

export function Checksums(): JSX.Element | null {
  const { files } = useViewer().overview;
  const { file, picker } = useFileChoice(({ size }) => size !== undefined);
  const { size } = files[file];
  const [pasted, setPasted] = useStored('health.checksum', '');
  const [wish, setWish] = useState<{ file: number; isWanted: boolean }>();
  const isWanted = wish?.file === file ? wish.isWanted : size !== undefined && size <= AT_ONCE_BYTES;
  const { data, refusal, isPending, progress } = useRequest('checksums', isWanted ? { file } : undefined);
  const sums = isPending ? undefined : data;
  if (size === undefined) return null;

  function paste(text: string): void {
    setPasted(text);
    setWish({ file, isWanted: true });
  }

  return (
    <section>
      <h2>Checksums</h2>
      {picker && <div class="toolbar">{picker}</div>}
      {!isWanted && <button onClick={() => setWish({ file, isWanted: true })}>Compute MD5 and SHA-256</button>}
      {isPending && (
        <Progress label="Reading the file" fraction={progress} onCancel={() => setWish({ file, isWanted: false })} />
      )}
      <ErrorNotice refusal={refusal} />
      {sums && (
        <table>
          <tbody>
            {Object.entries({ MD5: sums.md5, 'SHA-256': sums.sha256 }).map(([name, sum]) => (
              <tr key={name}>
                <th scope="row" class="whole">
                  {name}
                </th>
                <td class="mono breaks">{sum}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <div class="form">
        <TextField
          isWide
          label="Compare with a published checksum"
          placeholder="Paste an MD5 or a SHA-256"
          value={pasted}
          onChange={paste}
        />
      </div>
      {sums && pasted.trim() && <Notice {...compareChecksum(pasted, sums, files[file].name)} />}
    </section>
  );
}
