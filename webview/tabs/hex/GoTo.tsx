import type { JSX } from 'preact';
import type { Destination } from '../../../src/viewer/tabs/hex/hex';
import { Select } from '../../common/forms/Fields';
import { Icon } from '../../common/Icon';
import { TextBox } from '../../common/forms/TextBox';
import { useAction } from '../../host/use-action';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';

const KINDS: [Destination, string][] = [
  ['offset', 'byte offset'],
  ['address', 'DAF address'],
  ['record', 'DAF record'],
  ['segment', 'segment'],
];

const SHAPE_KINDS: typeof KINDS = [KINDS[0], ['record', 'DAS record'], KINDS[3]];

export function GoTo({ file }: { file: number }): JSX.Element {
  const { overview, go } = useViewer();
  const [kind, setKind] = useStored<Destination>('hex.destination', 'offset');
  const [text, setText] = useStored('hex.number', '');
  const locating = useAction('locateBytes', [file, kind, text]);
  const { binary, isShape } = overview.files[file];
  const kinds = binary ? KINDS : isShape ? SHAPE_KINDS : KINDS.slice(0, 1);
  const chosen = kinds.some(([each]) => each === kind) ? kind : 'offset';

  async function jump(): Promise<void> {
    const bytes = await locating.run({ file, kind: chosen, text });
    if (bytes) go({ file, bytes });
  }

  return (
    <>
      <Select label="Go to" value={chosen} options={kinds} onChange={setKind} />
      <TextBox
        size={14}
        aria-label="Number to go to"
        placeholder={chosen === 'offset' ? '00001000 or 4096' : 'from 1'}
        value={text}
        onChange={setText}
        onKeyDown={({ key }) => key === 'Enter' && jump()}
      />
      <button onClick={jump}>Go</button>
      <span role="status">
        {locating.refusal && <Icon name="error" />} {locating.refusal?.message}
      </span>
    </>
  );
}
