import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { countOf, formatCount } from '../../../../src/core/base/format';
import { totalDuration } from '../../../../src/core/base/intervals';
import { formatDuration } from '../../../../src/core/time/duration';
import type { EventList } from '../../../../src/viewer/tabs/plot/events';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import { Notice } from '../../../common/feedback/Notice';
import { Progress } from '../../../common/feedback/Progress';
import { Icon } from '../../../common/Icon';
import { Link, SkipLink } from '../../../common/Link';
import { Pager } from '../../../common/tables/Pager';
import { roundedTexts } from '../../../common/time/chosen-span';
import { gapTexts } from '../../../common/time/epoch-labels';
import { isSameSpan } from '../../../shell/view-state';
import { useViewer } from '../../../shell/viewer';
import { PartError } from '../PartError';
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
  const { overview, view, go } = useViewer();
  const { data: list, refusal, isPending, progress, lacks, intervals } = search;
  const [page, setPage] = useState<{ first: number; of?: string }>({ first: 0 });
  const listKey = JSON.stringify([list?.title, list?.span]);
  const first = page.of === listKey && page.first < intervals.length ? page.first : 0;

  const section = useRef<HTMLElement>(null);
  const hasShown = useRef(false);
  useEffect(() => {
    // Events first shows with the plot, and by then the user may be typing in the form above it.
    const isTyping = !hasShown.current && document.activeElement instanceof HTMLInputElement;
    hasShown.current = true;
    if (!view.focusEvents) return;
    if (!isTyping) {
      section.current?.scrollIntoView({ block: 'nearest' });
      section.current?.querySelector('select')?.focus();
    }
    go({ focusEvents: undefined });
  }, [view.focusEvents]);

  const total =
    intervals.length > 1 && !list?.areInstants ? `, ${formatDuration(totalDuration(intervals))} in all` : '';
  const searched =
    list && !isSameSpan(list.span, plot.span) ? ` from ${roundedTexts(list.span, overview).join(' to ')}` : '';
  const isWider = list && !isPending && isSameSpan(view.closeUp?.span, view.span);
  const isOpen = view.showsEvents ?? false;
  const heading = (
    <h2>
      <button class="fold" aria-expanded={isOpen} onClick={() => go({ showsEvents: !isOpen })}>
        <Icon name={isOpen ? 'down' : 'right'} /> Events
      </button>
    </h2>
  );
  if (!isOpen) {
    return (
      <section ref={section} class="events folded" aria-label="Events">
        <div class="toolbar">
          {heading}
          <span class="muted">Find passes, eclipses, closest approaches and more in this span.</span>
        </div>
      </section>
    );
  }
  return (
    <section ref={section} class="events" aria-label="Events">
      <div class="toolbar inline-combos">
        {heading}
        <SkipLink to=".form input">Back to the target</SkipLink>
        <QuestionForm question={search.question} choices={plot.choices} />
      </div>
      <MoreConditions question={search.question} choices={plot.choices} />
      {lacks && <p class="muted">{lacks}</p>}
      {search.isCancelled && (
        <Notice severity="info" text="The search was cancelled.">
          <button onClick={() => search.setCancelled(false)}>Search again</button>
        </Notice>
      )}
      {isPending && (progress !== undefined || !list) && (
        <Progress label="Searching" fraction={progress} onCancel={() => search.setCancelled(true)} />
      )}
      {refusal && !isPending && <PartError refusal={refusal} />}
      {list && (
        <div class="event-list fades" aria-busy={isPending}>
          <div class="toolbar">
            <span role="status" class="spread">
              <strong>{intervals.length === 0 ? 'None' : formatCount(intervals.length)} found</strong>
              {total}
              <span class="muted">{`${searched}. ${list.title}. `}</span>
              {isWider && (
                <Link onClick={() => go({ span: view.closeUp?.searchedAs ?? list.span, closeUp: undefined })}>
                  Plot all of that again
                </Link>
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
