import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Refusal } from '../../../src/core/base/errors';
import type { Interval } from '../../../src/core/base/intervals';
import { spanTexts } from '../../common/time/epoch-labels';
import { IconButton } from '../../common/Icon';
import { Notice } from '../../common/feedback/Notice';
import { TextBox } from '../../common/forms/TextBox';
import { drawableWindow, movedWindow } from '../../common/time/time-window';
import { isSameSpan, typedPlotSpan } from '../../shell/view-state';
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

/** The plotted span: typed, moved, or given back to the plot to choose. */
export function SpanControls({ span, whole, isOfOrientation, children }: Props): JSX.Element {
  const { client, overview, view, query, go } = useViewer();
  // Typing outlasts a plot that arrives meanwhile; once it is `committedAt` a span, it goes with that span.
  const [draft, setDraft] = useState<{ texts: string[]; committedAt?: Interval; problem?: string }>();
  const typed = draft && (draft.committedAt ?? span) === span ? draft : undefined;
  const given = isSameSpan(view.plotSpan, span) ? typedPlotSpan(view) : undefined;
  const texts =
    typed?.texts ?? (given ? [given.start, given.stop] : spanTexts(span, overview, span[1] - span[0] > 600 ? 0 : 3));
  const plot = (plotSpan: Interval | undefined): void => go({ plotSpan });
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
    if (typeof read !== 'string' && !problem) go({ plotSpan: read, typedSpan: { start, stop, span: read } });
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
        <span role="group" aria-label="Span" class="whole">
          <IconButton icon="left" label="Earlier" disabled={span[0] <= whole[0]} onClick={move({ shift: -0.5 })} />
          <IconButton icon="right" label="Later" disabled={span[1] >= whole[1]} onClick={move({ shift: 0.5 })} />
          <IconButton icon="plus" label="Shorter span" onClick={move({ factor: 0.5 })} />
          <IconButton
            icon="minus"
            label="Longer span"
            disabled={span[0] <= whole[0] && span[1] >= whole[1]}
            onClick={move({ factor: 2 })}
          />
        </span>
        {whole[1] - whole[0] < 1e15 && <button onClick={() => plot(whole)}>All covered</button>}
        <button
          disabled={!view.plotSpan}
          title="A span that suits the motion, around the epoch"
          onClick={() => plot(undefined)}
        >
          Reset
        </button>
        <span class="spread" />
        {children}
      </div>
      {typed?.problem && <Notice severity="error" text={typed.problem} />}
    </>
  );
}
