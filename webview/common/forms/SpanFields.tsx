import type { JSX } from 'preact';
import type { Interval } from '../../../src/core/base/intervals';
import type { TypedSpan } from '../../../src/reports/typed-query';
import { useViewer } from '../../shell/viewer';
import { chosenTexts, typedScale } from '../time/chosen-span';
import { spanTexts } from '../time/epoch-labels';
import { ScaleSwitch } from '../time/TimeScale';
import { EpochField } from './Fields';

/** The shared span, as a start and a stop to type. Until the user has given one, they show `suggested`. */
export function useSpanFields(
  suggested: Interval | undefined,
  digits: number,
  /** Stands for a side that is neither typed nor suggested. Without it, such a span is incomplete. */
  blank?: '',
  /** Whose clock a reading is of. */
  of?: 'state' | 'orientation',
): { span?: TypedSpan; fields: JSX.Element; change(texts: Partial<TypedSpan>): void } {
  const { overview, view, go } = useViewer();
  const proposed = suggested && spanTexts(suggested, overview, digits);
  const known = chosenTexts(view.span, overview).map((text, i) => text ?? proposed?.[i]);
  const [start, stop] = known.map((text) => text ?? blank);

  /** The other end stays as it is shown. */
  const change = (news: Partial<TypedSpan>): void =>
    go({
      span: [news.start ?? known[0] ?? null, news.stop ?? known[1] ?? null],
      timeScale: typedScale([news.start, news.stop], overview.leap) ?? view.timeScale,
    });
  const fields = (
    <>
      <EpochField of={of} label="Start" value={start ?? ''} onChange={(text) => change({ start: text })} />
      <EpochField of={of} label="Stop" value={stop ?? ''} onChange={(text) => change({ stop: text })} />
      <span class="inline-field beside-fields">
        <ScaleSwitch />
        <button
          disabled={!view.span}
          title="Plot, Events, Export and Subset share this span"
          onClick={() => go({ span: undefined })}
        >
          Reset the span
        </button>
      </span>
    </>
  );
  return { span: start === undefined || stop === undefined ? undefined : { start, stop }, fields, change };
}
