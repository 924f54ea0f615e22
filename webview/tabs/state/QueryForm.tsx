import type { ComponentChildren, JSX } from 'preact';
import { ComboBox } from '../../common/forms/ComboBox';
import { EpochField, Select } from '../../common/forms/Fields';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { OrientationFields } from './OrientationFields';

interface Props {
  of: 'state' | 'orientation';
  hasEpoch?: boolean;
  /** Fields that go before the usual ones. */
  children?: ComponentChildren;
}

/** The query that State, Orientation, Plot and Export share. */
export function QueryForm({ of, hasEpoch, children }: Props): JSX.Element {
  const { overview, query, ask } = useViewer();
  const choices = useRequest('choices', null).data;
  const epoch = hasEpoch && (
    <EpochField of={of} label="Epoch" value={query.epoch} onChange={(text) => ask({ epoch: text })} />
  );
  if (of === 'orientation') {
    return (
      <div class="form">
        {children}
        <OrientationFields choices={choices} epoch={epoch} />
      </div>
    );
  }
  return (
    <div class="form">
      {children}
      <ComboBox label="Target" value={query.target} choices={choices?.bodies} onChange={(target) => ask({ target })} />
      <ComboBox
        label="Observer"
        value={query.observer}
        choices={choices?.bodies}
        onChange={(observer) => ask({ observer })}
      />
      {epoch}
      <ComboBox label="Frame" value={query.frame} choices={choices?.frames} onChange={(frame) => ask({ frame })} />
      <Select
        isStacked
        label="Correction"
        value={query.correction.replace(/\s/g, '').toUpperCase()}
        options={overview.corrections.map(({ name, meaning }) => [name, `${name} – ${meaning}`])}
        onChange={(correction) => ask({ correction })}
      />
    </div>
  );
}
