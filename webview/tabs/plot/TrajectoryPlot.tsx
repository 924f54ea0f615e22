import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { clamp } from '../../../src/core/base/numbers';
import { countOf, formatMagnitude } from '../../../src/core/base/format';
import { formatDuration } from '../../../src/core/time/duration';
import type { TrajectoryPlot as Plotted } from '../../../src/viewer/tabs/plot/plot';
import type { TabName } from '../../../src/viewer/navigation';
import { epochText, gapTexts } from '../../common/time/epoch-labels';
import { Select } from '../../common/forms/Fields';
import { Link } from '../../common/Link';
import { Notice, RefusalNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { Remedies } from '../state/Remedies';
import { Approaches } from './Approaches';
import { drawnSpan, seriesChart } from './chart/chart';
import type { Scene } from './orbit/draw-orbit';
import { OrbitView } from './orbit/OrbitView';
import { OtherBodies } from './orbit/OtherBodies';
import { SavePicture } from './SavePicture';
import { BoundarySwitch, SeriesChart } from './chart/SeriesChart';
import { SpanControls } from './SpanControls';
import { usePlotEpoch } from './use-plot-epoch';

const SLIDER_STEPS = 1000;

/** What the drawing leaves out. */
function Omissions({ plot: { trajectory } }: { plot: Plotted }): JSX.Element {
  const { overview } = useViewer();
  const { tooDense, gaps, gapCount } = trajectory;
  const fault = gaps.find(({ code }) => code !== 'no-coverage');
  const tooMany =
    tooDense?.cause === 'gaps' ? 'too many gaps' : `about ${formatMagnitude(tooDense?.orbits ?? 0)} orbits, too many`;
  return (
    <>
      {tooDense && (
        <Notice
          severity="warning"
          text={`This span holds ${tooMany} to draw. Only its first ${formatDuration(tooDense.drawn[1] - tooDense.drawn[0])} is drawn and searched for approaches. Choose a shorter span.`}
        />
      )}
      {fault && <Notice severity="warning" text={`Part of the span is not drawn. ${fault.reason}`} />}
      {gapCount > 0 && (
        <p class="muted" title={gaps[0].reason}>
          {gapCount === 1
            ? 'A gap, shaded below: no states'
            : `${countOf(gapCount, 'gap')}, shaded below. The first has no states`}{' '}
          between {gapTexts(gaps[0].span, overview).join(' and ')}.
          {!trajectory.states.some(Number.isFinite) && ` ${gaps[0].reason}`}
        </p>
      )}
    </>
  );
}

function Figures({ plot, isBusy }: { plot: Plotted; isBusy: boolean }): JSX.Element {
  const { overview, view, go } = useViewer();
  const { target, observer, frame, correction, trajectory, others, isTimeDifference } = plot;
  const unit = overview.settings.distanceUnit;
  const epoch = usePlotEpoch();
  const span = drawnSpan(plot);
  const [slid, setSlid] = useState<{ et: number; from?: number }>();
  const et = clamp((slid?.from === epoch.et ? slid?.et : undefined) ?? epoch.et ?? span[0], ...span);
  const figures = useRef<HTMLDivElement>(null);

  const chart = useMemo(() => seriesChart(plot), [plot]);
  const scene = useMemo((): Scene => {
    const paths = others.flatMap(({ name, trajectory: path }, i) =>
      path ? [{ name, index: i + 1, trajectory: path }] : [],
    );
    return { observer, unit, paths: [{ name: target, index: 0, trajectory }, ...paths] };
  }, [plot, unit]);

  const starts = [span[0], ...trajectory.gaps.map((gap) => gap.span[1])];
  const pick = (picked: number, tab?: TabName): void => epoch.pick(picked, plot.span, starts, tab);
  return (
    <>
      <SpanControls span={plot.span} whole={plot.whole}>
        <SavePicture title={`${target} from ${observer}, ${frame}, correction ${correction}`} within={figures} />
      </SpanControls>
      <Omissions plot={plot} />
      <div ref={figures} class="figures">
        {!isTimeDifference && (
          <div class="orbit-side fades" aria-busy={isBusy}>
            <OrbitView scene={scene} et={et} onPick={pick} />
            <div class="toolbar">
              <input
                type="range"
                aria-label="Time of the markers"
                aria-valuetext={epochText(et, overview)}
                max={SLIDER_STEPS}
                value={(SLIDER_STEPS * (et - span[0])) / (span[1] - span[0] || 1)}
                onInput={({ currentTarget }) =>
                  setSlid({
                    from: epoch.et,
                    et: span[0] + (currentTarget.valueAsNumber / SLIDER_STEPS) * (span[1] - span[0]),
                  })
                }
              />
              <span class="mono whole">{epochText(et, overview)}</span>
              <Link onClick={() => pick(et, 'State')}>Evaluate</Link>
            </div>
            <OtherBodies target={target} others={others} />
          </div>
        )}
        <div class="series-side">
          <div class="toolbar">
            <Select
              label="Series"
              value={plot.series.key}
              options={plot.seriesChoices}
              onChange={(plotQuantity) => go({ plotQuantity })}
            />
            <BoundarySwitch />
          </div>
          <SeriesChart
            chart={chart}
            isBusy={isBusy}
            marker={et}
            showsBoundaries={view.plotBoundaries}
            onZoom={(plotSpan) => go({ plotSpan })}
            onPick={pick}
          />
          {!isTimeDifference && <Approaches key={String(span)} approaches={plot.approaches} span={plot.span} />}
        </div>
      </div>
    </>
  );
}

export function TrajectoryPlot(): JSX.Element {
  const { view, query, go } = useViewer();
  const { request } = usePlotEpoch();
  const { data, refusal, asked, isPending, progress } = useRequest('trajectoryPlot', {
    ...request,
    others: view.plotOthers ?? [],
    series: view.plotQuantity,
  });
  if (refusal) {
    return (
      <RefusalNotice refusal={refusal}>
        {view.plotSpan && <button onClick={() => go({ plotSpan: undefined })}>Reset the span</button>}
      </RefusalNotice>
    );
  }
  if (!data) return <Progress label="Sampling" fraction={progress} />;
  return 'refusal' in data ? (
    <Remedies refused={data} query={asked?.query ?? query} of="state" />
  ) : (
    <Figures plot={data} isBusy={isPending} />
  );
}
