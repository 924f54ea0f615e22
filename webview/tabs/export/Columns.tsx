import type { JSX } from 'preact';
import { ComboBox } from '../../common/forms/ComboBox';
import { Select } from '../../common/forms/Fields';
import { IconButton } from '../../common/Icon';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';

const KINDS = [
  ['usual', 'The usual ones'],
  ['chosen', 'Only these:'],
] as const;

/** The only columns to write, if the user has chosen them. */
export const useChosenColumns = (): ReturnType<typeof useStored<string[] | undefined>> =>
  useStored<string[] | undefined>('export.columns', undefined);

/** The usual columns with more quantities after them, or only those that the user lists. */
export function Columns(): JSX.Element {
  const { view, query, go } = useViewer();
  const [text, setText] = useStored('export.addedColumn', '');
  const [chosen, setChosen] = useChosenColumns();
  const names = chosen ?? view.exportQuantities ?? [];
  const setNames = chosen ? setChosen : (exportQuantities: string[]) => go({ exportQuantities });
  const choices = useRequest('columnChoices', { ...query, epoch: '', withUsual: !!chosen }).data?.filter(
    ({ value }) => !names.includes(value),
  );

  function add(name: string): void {
    setText('');
    if (name.trim() && !names.includes(name)) setNames([...names, name]);
  }

  return (
    <div class="toolbar inline-combos">
      <Select
        label="Columns"
        value={chosen ? 'chosen' : 'usual'}
        options={KINDS}
        onChange={(kind) => setChosen(kind === 'chosen' ? ['utc', ...names] : undefined)}
      />
      {names.map((name) => (
        <span key={name} class="whole">
          {name}
          <IconButton
            icon="close"
            label={`Remove the column ${name}`}
            onClick={() => setNames(names.filter((each) => each !== name))}
          />
        </span>
      ))}
      <ComboBox label="Add a column" value={text} choices={choices} onChange={setText} onAccept={add} />
    </div>
  );
}
