import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import { ComboBox } from '../../../common/forms/ComboBox';
import { Icon, IconButton } from '../../../common/Icon';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import { LineKey } from '../chart/LineKey';

/** One for each colour that the target leaves. */
const MAX_OTHERS = 5;

/** The legend of the 3D view, where more bodies are added and removed. */
export function OtherBodies({ target, others }: Pick<TrajectoryPlot, 'target' | 'others'>): JSX.Element {
  const { view, query, go } = useViewer();
  const [text, setText] = useState('');
  const texts = view.plotOthers ?? [];
  const shown = [query.target, query.observer, ...texts];
  const choices = useRequest('choices', null).data?.bodies.filter(({ value }) => !shown.includes(value));

  function add(body: string): void {
    setText('');
    if (body.trim() && !texts.includes(body)) go({ plotOthers: [...texts, body] });
  }

  return (
    <>
      <div class="toolbar inline-combos other-bodies">
        {others.length > 0 && <LineKey index={0} label={target} />}
        {others.map(({ text: typed, name }, i) => (
          <span key={typed} class="whole">
            <LineKey index={i + 1} label={name} />
            <IconButton
              icon="close"
              label={`Remove ${name} from the plot`}
              onClick={() => go({ plotOthers: texts.filter((each) => each !== typed) })}
            />
          </span>
        ))}
        {texts.length < MAX_OTHERS && (
          <ComboBox label="Add a body" value={text} choices={choices} onChange={setText} onAccept={add} />
        )}
      </div>
      {others.map(({ name, problem, trajectory }) => {
        const flaw =
          problem ?? (trajectory?.tooDense && `${name} makes too many orbits in this span; only the first are drawn.`);
        return (
          flaw && (
            <p key={name}>
              <Icon name="warning" /> {flaw}
            </p>
          )
        );
      })}
    </>
  );
}
