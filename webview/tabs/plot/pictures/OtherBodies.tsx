import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import { ComboBox } from '../../../common/forms/ComboBox';
import type { MenuItem } from '../../../common/forms/Menu';
import { useStored } from '../../../shell/use-stored';
import { Icon, IconButton } from '../../../common/Icon';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import { LineKey } from '../chart/LineKey';

/** One for each colour that the target leaves. */
const MAX_OTHERS = 5;

/** The name typed so far, while a body is being added. */
const useAddedText = (): ReturnType<typeof useStored<string | undefined>> =>
  useStored<string | undefined>('plot.addedBody', undefined);

export function useAddBodyItem(): MenuItem | false {
  const { plotOthers = [] } = useViewer().view;
  const [text, setText] = useAddedText();
  return text === undefined && plotOthers.length < MAX_OTHERS && { label: 'Add a body…', run: () => setText('') };
}

/** The legend of the 3D view, where more bodies are added and removed. */
export function OtherBodies({ target, others }: Pick<TrajectoryPlot, 'target' | 'others'>): JSX.Element {
  const { view, query, go } = useViewer();
  const [text, setText] = useAddedText();
  const legend = useRef<HTMLDivElement>(null);
  const wasAdding = useRef(text !== undefined);
  useLayoutEffect(() => {
    if (!wasAdding.current) legend.current?.querySelector('input')?.focus();
    wasAdding.current = text !== undefined;
  }, [text]);
  const texts = view.plotOthers ?? [];
  const shown = [query.target, query.observer, ...texts];
  const choices = useRequest('choices', null).data?.bodies.filter(({ value }) => !shown.includes(value));

  function add(body: string): void {
    setText(undefined);
    if (body.trim() && !texts.includes(body)) go({ plotOthers: [...texts, body] });
  }

  return (
    <>
      <div ref={legend} class="toolbar inline-combos other-bodies">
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
        {text !== undefined && (
          <>
            <ComboBox label="Add a body" value={text} choices={choices} onChange={setText} onAccept={add} />
            <IconButton icon="close" label="Add no body" onClick={() => setText(undefined)} />
          </>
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
