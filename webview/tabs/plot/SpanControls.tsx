import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Refusal } from '../../../src/core/base/errors';
import type { Interval } from '../../../src/core/base/intervals';
import { chosenTexts, roundedTexts, typedScale } from '../../common/time/chosen-span';
import { ScaleSwitch } from '../../common/time/TimeScale';
import { Menu } from '../../common/forms/Menu';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { TextBox } from '../../common/forms/TextBox';
import { drawableWindow, movedWindow } from '../../common/time/time-window';
import { useViewer } from '../../shell/viewer';

interface Props {
  span: Interval;
  /** From the first epoch that has an answer to the last. */
  whole: Interval;
  /** A typed clock reading is then of the plotted frame's spacecraft, and not of State's. */
  isOfOrientation?: boolean;
  /** More controls, at the end of the line. */
  children?: ComponentChildren;
}

/** The shared span: typed, moved, or given back to the plot to choose. */
export function SpanControls({ span, whole, isOfOrientation, children }: Props): JSX.Element {
  const { client, overview, view, query, go } = useViewer();
  // Typing outlasts a plot that arrives meanwhile; once it is `committedAt` a span, it goes with that span.
  const [draft, setDraft] = useState<{ texts: string[]; committedAt?: Interval; problem?: string }>();
  const typed = draft && (draft.committedAt ?? span) === span ? draft : undefined;
  const [chosen, rounded] = [chosenTexts(view.span, overview), roundedTexts(span, overview)];
  const texts = typed?.texts ?? rounded.map((text, i) => chosen[i] || text);
  const plot = (to: Interval | undefined): void => go({ span: to, heldSpan: undefined });
  const move = (how: Parameters<typeof movedWindow>[2]) => () => plot(movedWindow(span, drawableWindow(whole), how));

  async function commit(): Promise<void> {
    if (!typed || typed.committedAt) return;
    const [start, stop] = texts;
    const reading = client.call(
      'typedSpan',
      {
        query: isOfOrientation ? { ...query, target: '', observer: '', frame: query.from ?? '' } : query,
        span: { start, stop },
      },
      overview.revision,
    );
    const read = await reading.result.catch((refusal: Refusal) => refusal.message);
    const problem =
      typeof read === 'string' ? read : read[0] >= read[1] ? 'The start must come before the stop.' : undefined;
    // What has been typed since is left alone.
    setDraft((last) => (last === typed ? { texts, committedAt: span, problem } : last));
    if (problem) return;
    // An end that was left as the plot wrote it says nothing of the user's scale.
    const edited = texts.filter((text, i) => text !== (chosen[i] || rounded[i]));
    go({ span: [start, stop], timeScale: typedScale(edited, overview.leap) ?? view.timeScale });
  }

  return (
    <>
      <div class="toolbar">
        {['From', 'to'].map((label, i) => (
          <label key={label} class="inline-field">
            {label}
            <TextBox
              class="span-bound"
              value={texts[i]}
              onChange={(text) => setDraft({ texts: texts.with(i, text) })}
              onKeyDown={({ key }) => key === 'Enter' && commit()}
              onBlur={({ relatedTarget }) => !(relatedTarget as Element | null)?.matches('.span-bound') && commit()}
            />
          </label>
        ))}
        <ScaleSwitch />
        <Menu
          label="Span"
          items={[
            whole[1] - whole[0] < 1e15 && { label: 'All covered', run: () => plot(whole) },
            span[0] > whole[0] && { label: 'Earlier', run: move({ shift: -0.5 }) },
            span[1] < whole[1] && { label: 'Later', run: move({ shift: 0.5 }) },
            { label: 'Shorter', run: move({ factor: 0.5 }) },
            (span[0] > whole[0] || span[1] < whole[1]) && { label: 'Longer', run: move({ factor: 2 }) },
            (view.span ?? view.heldSpan) && { label: 'Reset to suit the motion', run: () => plot(undefined) },
            {
              label: 'Mark segment boundaries',
              isChecked: view.plotBoundaries ?? false,
              run: () => go({ plotBoundaries: !view.plotBoundaries }),
            },
          ]}
        />
        <span class="spread" />
        {children}
      </div>
      {typed?.problem && <Notice severity="error" text={typed.problem} />}
    </>
  );
}

/** Why there is no plot. The cause may be a span that was typed in another tab. */
export function PlotError({ refusal }: { refusal: Refusal }): JSX.Element {
  const { view, go } = useViewer();
  return (
    <ErrorNotice refusal={refusal}>
      {(view.span ?? view.heldSpan) && (
        <button onClick={() => go({ span: undefined, heldSpan: undefined })}>Reset the span</button>
      )}
    </ErrorNotice>
  );
}
