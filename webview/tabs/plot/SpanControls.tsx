import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { attempt, KernelError } from '../../../src/core/base/errors';
import type { Interval } from '../../../src/core/base/intervals';
import { parseEpoch } from '../../../src/core/time/parse';
import { spanTexts } from '../../common/time/epoch-labels';
import { IconButton } from '../../common/Icon';
import { Notice } from '../../common/feedback/Notice';
import { TextBox } from '../../common/forms/TextBox';
import { drawableWindow, movedWindow } from '../../common/time/time-window';
import { useViewer } from '../../shell/viewer';

interface Props {
  span: Interval;
  /** From the first epoch that has an answer to the last. */
  whole: Interval;
  /** More controls, at the end of the line. */
  children: ComponentChildren;
}

/** The plotted span: typed, moved, or given back to the plot to choose. */
export function SpanControls({ span, whole, children }: Props): JSX.Element {
  const { overview, view, go } = useViewer();
  // Typing outlasts a plot that arrives meanwhile; once it is `committedAt` a span, it goes with that span.
  const [draft, setDraft] = useState<{ texts: string[]; committedAt?: Interval; problem?: string }>();
  const typed = draft && (draft.committedAt ?? span) === span ? draft : undefined;
  const texts = typed?.texts ?? spanTexts(span, overview, span[1] - span[0] > 600 ? 0 : 3);
  const plot = (plotSpan: Interval | undefined): void => go({ plotSpan });
  const move = (how: Parameters<typeof movedWindow>[2]) => () => plot(movedWindow(span, drawableWindow(whole), how));

  function commit(): void {
    if (!typed || typed.committedAt) return;
    const read = attempt(() => texts.map((text) => parseEpoch(text, overview.leap)) as Interval);
    const keep = (problem?: string): void => setDraft({ texts, committedAt: span, problem });
    if (read instanceof KernelError) return keep(read.message);
    if (read[0] >= read[1]) return keep('The start must come before the stop.');
    keep();
    plot(read);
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
