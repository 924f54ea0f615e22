import { useMemo, useState } from 'preact/hooks';
import type { Interval } from '../../../../src/core/base/intervals';
import {
  type Question,
  type QuestionChoice,
  questionOf,
  type Term,
  termsOf,
} from '../../../../src/reports/events/question';
import type { Params } from '../../../../src/viewer/protocol';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import { type Answer, useRequest } from '../../../host/use-request';
import { isSameSpan } from '../../../shell/view-state';
import { useViewer } from '../../../shell/viewer';
import { drawnSpan } from '../chart/chart';

export interface EventSearch extends Answer<'events'> {
  question: Question;
  request: Params<'events'>;
  /** What the form still lacks. Nothing is searched until it is given. */
  lacks?: string;
  intervals: Interval[];
  isCancelled: boolean;
  setCancelled(isCancelled: boolean): void;
}

/** The stored condition if it suits the query, with what was left open filled in. The search infers a third body. */
function suitedTerm({ choices }: TrajectoryPlot, stored?: Term): Term {
  const suiting = (kind?: string): QuestionChoice | undefined => choices.questions.find((each) => each.kind === kind);
  const { kind, parts } = suiting(stored?.kind) ?? suiting('passes') ?? choices.questions[0];
  const quantity = choices.quantities.some(({ name }) => stored?.quantity?.split(' ')[0] === name)
    ? stored?.quantity
    : choices.quantities[0].name;
  const part = parts?.some(([each]) => each === stored?.part) ? stored?.part : undefined;
  return { ...stored, kind, part, quantity, relation: stored?.relation ?? 'local-min' };
}

function lackOf({ choices }: TrajectoryPlot, term: Term, instrumentCount: number): string | undefined {
  const { kind, body, relation, value, elevation, instrument, seen, ra, dec } = term;
  const choice = choices.questions.find((each) => each.kind === kind);
  if (choice?.bodyLabel && choice.usualBodies.length === 0 && !body?.trim()) return 'Choose the body.';
  if (kind === 'passes' && elevation?.trim() === '') return 'Give an elevation.';
  if (kind === 'in-view' && instrumentCount !== 1 && !instrument?.trim()) return 'Choose the instrument.';
  if (kind === 'in-view' && seen === 'direction' && !(ra?.trim() && dec?.trim()))
    return 'Give an RA and a Dec, in J2000.';
  return kind === 'quantity' && !relation?.startsWith('local') && !value?.trim() ? 'Give a value.' : undefined;
}

/** While Events is unfolded, keeps the search up to date with its form and the plot. `query` is the one that the plot answers. */
export function useEvents(plot: TrajectoryPlot, query: Params<'events'>['query']): EventSearch {
  const { overview, view } = useViewer();
  const terms = (view.question ? termsOf(view.question) : [undefined]).map((term) => suitedTerm(plot, term));
  const question = questionOf(terms);
  // While one event is looked at closely, the list stays that of the wider span.
  const wider = isSameSpan(view.closeUp?.span, view.span) ? view.closeUp?.searched : undefined;
  // Only a question that was asked is worth a search of more than could be drawn.
  const span = wider ?? (view.question ? plot.span : drawnSpan(plot));
  const request = { query: { ...query, epoch: '' }, question, span, scale: overview.settings.timeScale };
  const key = JSON.stringify(request);
  const [cancelledKey, setCancelledKey] = useState<string>();
  const instruments = useRequest('choices', null).data?.instruments ?? [];
  const lacks = terms.map((term) => lackOf(plot, term, instruments.length)).find(Boolean);
  const answer = useRequest('events', !view.showsEvents || lacks || key === cancelledKey ? undefined : request);
  const bounds = answer.data?.bounds;
  const intervals = useMemo(
    () =>
      Array.from(
        { length: (bounds?.length ?? 0) / 2 },
        (_, i) => [...(bounds?.slice(2 * i, 2 * i + 2) ?? [])] as Interval,
      ),
    [bounds],
  );
  return {
    ...answer,
    question,
    request,
    lacks,
    intervals,
    isCancelled: key === cancelledKey,
    setCancelled: (isCancelled) => setCancelledKey(isCancelled ? key : undefined),
  };
}
