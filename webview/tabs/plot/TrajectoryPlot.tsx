import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { Interval } from '../../../src/core/base/intervals';
import { clamp } from '../../../src/core/base/numbers';
import {
  PARAMETER_NAMES,
  type ParameterName,
  type TypedArguments,
} from '../../../src/core/geometry/quantities/parameters';
import type { TypedQuery } from '../../../src/reports/typed-query';
import type { TabName } from '../../../src/viewer/navigation';
import type { EmptyPlot, TrajectoryPlot as Plotted } from '../../../src/viewer/tabs/plot/plot';
import { Progress } from '../../common/feedback/Progress';
import { CopyMenu } from '../../common/forms/CopyMenu';
import { Menu } from '../../common/forms/Menu';
import { Saving } from '../../common/feedback/Saving';
import { useAction } from '../../host/use-action';
import { Select } from '../../common/forms/Fields';
import { Icon } from '../../common/Icon';
import { Link, SkipLink } from '../../common/Link';
import { epochText } from '../../common/time/epoch-labels';
import { useRequest } from '../../host/use-request';
import type { ViewState } from '../../shell/view-state';
import { useViewer } from '../../shell/viewer';
import { Remedies } from '../state/Remedies';
import { drawnSpan, seriesChart } from './chart/chart';
import { SeriesChart } from './chart/SeriesChart';
import { NoteRemedies } from '../state/NoteRemedies';
import { Events } from './events/Events';
import { ParameterFields } from './events/QuestionForm';
import { useEvents } from './events/use-events';
import { Omissions } from './Omissions';
import { PartError } from './PartError';
import { OtherBodies } from './pictures/OtherBodies';
import { Picture } from './pictures/Picture';
import { useFootprints } from './pictures/use-footprints';
import { useSavePicture } from './use-save-picture';
import { PlotError, SpanControls } from './SpanControls';
import { usePlotEpoch } from './use-plot-epoch';

/** Where the editor's place keeps each parameter of the series. */
const STORED_AS = {
  other: 'plotOther',
  instrument: 'plotInstrument',
  shape: 'plotShape',
  method: 'plotMethod',
} as const satisfies Record<ParameterName, keyof ViewState>;

/** What was typed for each parameter that has a usual text, or else that text. */
const storedArguments = (view: ViewState, usual: TypedArguments): TypedArguments =>
  Object.fromEntries(
    PARAMETER_NAMES.filter((name) => name in usual).map((name) => [name, view[STORED_AS[name]] ?? usual[name]]),
  );

const SLIDER_STEPS = 1000;

function TimeSlider(props: {
  et: number;
  span: Interval;
  onSlide: (et: number) => void;
  onEvaluate: () => void;
}): JSX.Element {
  const { et, span, onSlide, onEvaluate } = props;
  const text = epochText(et, useViewer().overview);
  return (
    <div class="toolbar">
      <input
        type="range"
        aria-label="Time of the markers"
        aria-valuetext={text}
        max={SLIDER_STEPS}
        value={(SLIDER_STEPS * (et - span[0])) / (span[1] - span[0] || 1)}
        onInput={({ currentTarget }) =>
          onSlide(span[0] + (currentTarget.valueAsNumber / SLIDER_STEPS) * (span[1] - span[0]))
        }
      />
      <span class="mono whole">{text}</span>
      <Link onClick={onEvaluate}>Evaluate</Link>
    </div>
  );
}

function Figures({ plot, query, isBusy }: { plot: Plotted; query: TypedQuery; isBusy: boolean }): JSX.Element {
  const { view, go, perform } = useViewer();
  const { target, observer, frame, correction, trajectory, series, choices, track } = plot;
  const epoch = usePlotEpoch();
  const span = drawnSpan(plot);
  const [slid, setSlid] = useState<{ et: number; from?: number }>();
  const [hovered, setHovered] = useState<number>();
  const et = clamp((slid?.from === epoch.et ? slid?.et : undefined) ?? epoch.et ?? span[0], ...span);
  const figures = useRef<HTMLDivElement>(null);
  const search = useEvents(plot, query);
  const events = search.intervals;
  const chart = useMemo(
    () => ('lines' in series ? seriesChart(series, plot.span, events) : undefined),
    [series, events],
  );

  const starts = [span[0], ...trajectory.gaps.map((gap) => gap.span[1])];
  const pick = (picked: number, tab?: TabName): void => epoch.pick(picked, plot.span, starts, tab);
  const typed = storedArguments(view, choices.quantities.find(({ name }) => name === plot.seriesKey)?.usual ?? {});
  const script = (): Promise<string | undefined> =>
    perform('seriesScript', { query, series: plot.seriesKey, ...typed, et });
  const picture = useSavePicture(`${target} from ${observer}, ${frame}, correction ${correction}`, figures);
  const exporting = useAction('exportEvents', search.request);
  const list = search.isPending ? undefined : search.data;
  const saveEvents = (['csv', 'json'] as const).map(
    (format) =>
      list && { label: `Events as ${format.toUpperCase()}…`, run: () => exporting.run({ ...search.request, format }) },
  );
  const footprints = useFootprints(plot, query, span, hovered ?? et);
  const notes = new Set(
    [plot, series, track, footprints, search.data].flatMap((part) => (part && 'notes' in part ? part.notes : [])),
  );
  return (
    <>
      <SpanControls span={plot.span} whole={plot.whole}>
        {picture.status}
        <span class="inline-field">
          <CopyMenu
            texts={{
              'Copy series as SpiceyPy': chart && script,
              'Copy events as SpiceyPy': list?.hasScript && (() => perform('eventsScript', search.request)),
            }}
          />
          <Menu label="Save" items={[picture.item, footprints.item, ...saveEvents]} />
        </span>
      </SpanControls>
      <Saving label="Exporting" action={exporting} done={exporting.data && `Wrote the events to ${exporting.data}.`} />
      {footprints.saving}
      <SkipLink to=".events :is(select, [aria-expanded=false])">Skip to the events</SkipLink>
      <Omissions plot={plot} />
      <div ref={figures} class="figures">
        {plot.picture && (
          <div class="picture-side fades" aria-busy={isBusy}>
            <Picture plot={plot} et={hovered ?? et} events={events} footprints={footprints} onPick={pick} />
            <TimeSlider
              et={hovered ?? et}
              span={span}
              onSlide={(to) => setSlid({ from: epoch.et, et: to })}
              onEvaluate={() => pick(et, 'State')}
            />
            {plot.picture === 'orbit' && <OtherBodies target={target} others={plot.others} />}
          </div>
        )}
        <div class="series-side">
          <div class="toolbar inline-combos">
            <Select
              label="Series"
              value={plot.seriesKey}
              options={choices.series}
              onChange={(plotQuantity) => go({ plotQuantity })}
            />
            <ParameterFields typed={typed} onChange={(name, text) => go({ [STORED_AS[name]]: text })} />
          </div>
          {'refusal' in series && <PartError refusal={series.refusal} />}
          {chart && (
            <>
              <SeriesChart
                chart={chart}
                isBusy={isBusy}
                marker={et}
                showsBoundaries={view.plotBoundaries}
                onZoom={(zoomed) => go({ span: zoomed, heldSpan: undefined })}
                onPick={pick}
                onHover={setHovered}
              />
              {chart.convention && <p class="muted series-foot">{`${chart.title}: ${chart.convention}`}</p>}
            </>
          )}
        </div>
      </div>
      {[...notes].map((note) => (
        <p key={note} class="muted plot-note">
          <Icon name="info" /> {note} <NoteRemedies note={note} of="state" />
        </p>
      ))}
      <Events plot={plot} search={search} />
    </>
  );
}

/** The span's controls stay, since moving it is the usual way out. */
function NoData({ plot, query }: { plot: EmptyPlot; query: TypedQuery }): JSX.Element {
  const { overview, ask } = useViewer();
  const { et, isStart, span } = plot.nearest;
  const epoch = epochText(et, overview, isStart ? 'up' : 'down');
  return (
    <>
      <SpanControls span={plot.span} whole={plot.whole} />
      <Remedies rejected={plot} query={query} of="state">
        <button class="primary" onClick={() => ask({ epoch }, { span })}>
          Use the nearest covered epoch, {epoch}
        </button>
      </Remedies>
    </>
  );
}

export function TrajectoryPlot(): JSX.Element {
  const { view, query } = useViewer();
  const { request } = usePlotEpoch();
  const { data, refusal, asked, isPending, progress } = useRequest('trajectoryPlot', {
    ...request,
    others: view.plotOthers ?? [],
    series: view.plotQuantity,
    ...Object.fromEntries(PARAMETER_NAMES.map((name) => [name, view[STORED_AS[name]]])),
    picture: view.plotPicture,
  });
  if (refusal) return <PlotError refusal={refusal} />;
  if (!data) return <Progress label="Sampling" fraction={progress} />;
  const answered = asked?.query ?? query;
  if ('nearest' in data) return <NoData plot={data} query={answered} />;
  if ('refusal' in data) return <Remedies rejected={data} query={answered} of="state" />;
  return <Figures plot={data} query={answered} isBusy={isPending} />;
}
