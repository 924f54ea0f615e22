import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ComboBox } from '../../common/forms/ComboBox';
import { IconButton } from '../../common/Icon';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';

/** The quantities that a table has beyond the state. */
export function ExtraColumns(): JSX.Element {
  const { view, query, go } = useViewer();
  const [text, setText] = useState('');
  const names = view.exportQuantities ?? [];
  const choices = useRequest('columnChoices', { ...query, epoch: '' }).data?.filter(
    ({ value }) => !names.includes(value),
  );

  function add(name: string): void {
    setText('');
    if (name.trim() && !names.includes(name)) go({ exportQuantities: [...names, name] });
  }

  return (
    <div class="toolbar inline-combos">
      <ComboBox label="Add a column" value={text} choices={choices} onChange={setText} onAccept={add} />
      {names.map((name) => (
        <span key={name} class="whole">
          {name}
          <IconButton
            icon="close"
            label={`Remove the column ${name}`}
            onClick={() => go({ exportQuantities: names.filter((each) => each !== name) })}
          />
        </span>
      ))}
    </div>
  );
}
