import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { epochText } from '../../common/time/epoch-labels';
import { Notice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import type { Chart } from './chart/chart';
import { useSavePicture } from './use-save-picture';
import { Menu } from '../../common/forms/Menu';
import { SeriesChart } from './chart/SeriesChart';
import { PlotError, SpanControls } from './SpanControls';
import { usePlotEpoch } from './use-plot-epoch';
import type { OrientationPlot as Samples } from '../../../src/viewer/tabs/plot/orientation';
import { Select } from '../../common/forms/Fields';
import { Remedies } from '../state/Remedies';

const FORMS = [
  ['angles', 'Angles'],
  ['quaternion', 'Quaternion'],
  ['angular velocity', 'Angular velocity'],
  ['matrix', 'Matrix'],
] as const;

/** Each angle has a chart of its own, since their sizes are too unlike to share an axis. */
function chartsOf({ span, ets, series, boundaries, gaps }: Samples): Chart[] {
  const charts = new Map<string, Chart>();
  for (const { label, chart: title = label, unit, values } of series) {
    const chart = charts.get(title) ?? { title, unit, span, ets, series: [], boundaries, gaps };
    chart.series.push({ label, values });
    charts.set(title, chart);
  }
  return [...charts.values()];
}

export function OrientationPlot(): JSX.Element {
  const { overview, view, query, go } = useViewer();
  const { et, request, pick } = usePlotEpoch('orientation');
  const form = view.plotForm ?? 'angles';
  const { data, refusal, isPending, progress } = useRequest('orientationPlot', { ...request, form });
  const charts = useMemo(() => (data && !('refusal' in data) ? chartsOf(data) : []), [data]);
  const figures = useRef<HTMLDivElement>(null);
  const picture = useSavePicture(data && 'title' in data ? data.title : '', figures);
  if (!data) return refusal ? <PlotError refusal={refusal} /> : <Progress label="Sampling" fraction={progress} />;
  if ('refusal' in data) return <Remedies rejected={data} query={query} of="orientation" />;
  const { span, coverage, note, predictedAfter } = data;
  const starts = [span[0], ...coverage.map(([start]) => start)];
  return (
    <>
      <SpanControls isOfOrientation span={span} whole={[coverage[0][0], coverage[coverage.length - 1][1]]}>
        <Select label="Show" value={form} options={FORMS} onChange={(plotForm) => go({ plotForm })} />
        {picture.status}
        <Menu label="Save" items={[picture.item]} />
      </SpanControls>
      {predictedAfter !== undefined && (
        <Notice
          severity="warning"
          text={`The values after ${epochText(predictedAfter, overview)}, the last measured datum, are predicted.`}
        />
      )}
      {note && <Notice severity="info" text={note} />}
      <div ref={figures} class="angle-charts">
        {charts.map((chart) => (
          <SeriesChart
            key={chart.title}
            chart={chart}
            isBusy={isPending}
            marker={et}
            showsBoundaries={view.plotBoundaries}
            onZoom={(zoomed) => go({ span: zoomed, heldSpan: undefined })}
            onPick={(picked) => pick(picked, span, starts)}
          />
        ))}
      </div>
    </>
  );
}
