import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { epochText } from '../../common/time/epoch-labels';
import { Notice, RefusalNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { orientationCharts } from './chart/chart';
import { SavePicture } from './SavePicture';
import { BoundarySwitch, SeriesChart } from './chart/SeriesChart';
import { SpanControls } from './SpanControls';
import { usePlotEpoch } from './use-plot-epoch';

export function OrientationPlot(): JSX.Element {
  const { overview, view, go } = useViewer();
  const { et, request, pick } = usePlotEpoch();
  const { data, refusal, asked, isPending, progress } = useRequest('orientationPlot', request);
  const charts = useMemo(() => (data ? orientationCharts(data) : []), [data]);
  const figures = useRef<HTMLDivElement>(null);
  if (!data) return refusal ? <RefusalNotice refusal={refusal} /> : <Progress label="Sampling" fraction={progress} />;
  const { span, coverage, note, predictedAfter } = data;
  const starts = [span[0], ...coverage.map(([start]) => start)];
  return (
    <>
      <SpanControls span={span} whole={[coverage[0][0], coverage[coverage.length - 1][1]]}>
        <BoundarySwitch />
        <SavePicture title={`Orientation of ${asked?.query.orientation}`} within={figures} />
      </SpanControls>
      {predictedAfter !== undefined && (
        <Notice
          severity="warning"
          text={`The angles after ${epochText(predictedAfter, overview)}, the last measured datum, are predicted.`}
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
            onZoom={(plotSpan) => go({ plotSpan })}
            onPick={(picked) => pick(picked, span, starts)}
          />
        ))}
      </div>
    </>
  );
}
