import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { countOf, formatCount } from '../../../../src/core/base/format';
import { totalDuration } from '../../../../src/core/base/intervals';
import { formatDuration } from '../../../../src/core/time/duration';
import type { EventList } from '../../../../src/viewer/tabs/plot/events';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import { Notice } from '../../../common/feedback/Notice';
import { Progress } from '../../../common/feedback/Progress';
import { Saving } from '../../../common/feedback/Saving';
import { CopyMenu } from '../../../common/forms/CopyMenu';
import { Icon } from '../../../common/Icon';
import { Link, SkipLink } from '../../../common/Link';
import { Pager } from '../../../common/tables/Pager';
import { gapTexts, spanTexts } from '../../../common/time/epoch-labels';
import { useAction } from '../../../host/use-action';
import { isSameSpan } from '../../../shell/view-state';
import { useViewer } from '../../../shell/viewer';
import { PartRefusal } from '../PartRefusal';
import { EventTable, PAGE_ROWS } from './EventTable';
import { MoreConditions, QuestionForm } from './QuestionForm';
import type { EventSearch } from './use-events';

/** The stretches that were not searched. */
function Unsearched({ list: { gaps, gapCount } }: { list: EventList }): JSX.Element | null {
  const { overview } = useViewer();
  if (gapCount === 0) return null;
  const gap = gaps.find(({ code }) => code !== 'no-coverage') ?? gaps[0];
  const [from, to] = gapTexts(gap.span, overview);
  const more =
    gapCount > 1 ? `, nor in ${countOf(gapCount - 1, 'other stretch', 'other stretches')}, which an export lists` : '';
  const text = `Not searched from ${from} to ${to}${more}`;
  if (gap.code !== 'no-coverage') return <Notice severity="warning" text={`${text}. ${gap.reason}`} />;
  return (
    <p class="plot-note" title={gap.reason}>
      <Icon name="warning" /> {text}: no data.
    </p>
  );
}

export function Events({ plot, search }: { plot: TrajectoryPlot; search: EventSearch }): JSX.Element {
  const { overview, view, go, perform } = useViewer();
  const { data: list, refusal, isPending, progress, lacks, request, intervals } = search;
  const [page, setPage] = useState<{ first: number; of?: string }>({ first: 0 });
  const listKey = JSON.stringify([list?.title, list?.span]);
  const first = page.of === listKey && page.first < intervals.length ? page.first : 0;
  const exporting = useAction('exportEvents');
  useEffect(exporting.clear, [listKey]);

  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (!view.focusEvents) return;
    section.current?.scrollIntoView({ block: 'nearest' });
    section.current?.querySelector('select')?.focus();
    go({ focusEvents: undefined });
  }, [view.focusEvents]);

  const total =
    intervals.length > 1 && !list?.areInstants ? `, ${formatDuration(totalDuration(intervals))} in all` : '';
  const searched =
    list && !isSameSpan(list.span, plot.span)
      ? ` from ${spanTexts(list.span, overview, list.span[1] - list.span[0] > 600 ? 0 : 3).join(' to ')}`
      : '';
  const isWider = list && !isPending && isSameSpan(view.closeUp?.span, view.plotSpan);
  return (
    <section ref={section} class="events" aria-label="Events">
      <div class="toolbar inline-combos">
        <h2>Events</h2>
        <SkipLink to=".form input">Back to the target</SkipLink>
        <QuestionForm question={search.question} choices={plot.choices} />
        <span class="spread" />
        {list && !isPending && (
          <span class="inline-field wraps">
            {list.hasScript && <CopyMenu texts={{ 'Copy as SpiceyPy': () => perform('eventsScript', request) }} />}
            {(['csv', 'json'] as const).map((format) => (
              <button
                key={format}
                title="Save the events to a file"
                onClick={() => exporting.run({ ...request, format })}
              >
                {format.toUpperCase()}…
              </button>
            ))}
          </span>
        )}
      </div>
      <MoreConditions question={search.question} choices={plot.choices} />
      <Saving label="Exporting" action={exporting} done={exporting.data && `Wrote the events to ${exporting.data}.`} />
      {lacks && <p class="muted">{lacks}</p>}
      {search.isCancelled && (
        <Notice severity="info" text="The search was cancelled.">
          <button onClick={() => search.setCancelled(false)}>Search again</button>
        </Notice>
      )}
      {isPending && (progress !== undefined || !list) && (
        <Progress label="Searching" fraction={progress} onCancel={() => search.setCancelled(true)} />
      )}
      {refusal && !isPending && <PartRefusal refusal={refusal} />}
      {list && (
        <div class="event-list fades" aria-busy={isPending}>
          <div class="toolbar">
            <span role="status" class="spread">
              <strong>{intervals.length === 0 ? 'None' : formatCount(intervals.length)} found</strong>
              {total}
              <span class="muted">{`${searched}. ${list.title}. `}</span>
              {isWider && (
                <Link onClick={() => go({ plotSpan: list.span, closeUp: undefined })}>Plot all of that again</Link>
              )}
            </span>
            <Pager
              of="events"
              first={first}
              size={PAGE_ROWS}
              count={intervals.length}
              onChange={(next) => setPage({ first: next, of: listKey })}
            />
          </div>
          <Unsearched list={list} />
          {intervals.length > 0 && <EventTable list={list} first={first} span={plot.span} />}
        </div>
      )}
    </section>
  );
}
