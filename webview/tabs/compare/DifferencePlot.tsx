import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { BodyDifference } from '../../../src/core/tools/compare/comparison';
import type { KernelKind } from '../../../src/core/containers/daf/daf';
import type { Interval } from '../../../src/core/base/intervals';
import type { Counterpart } from '../../../src/viewer/navigation';
import { ErrorNotice } from '../../common/feedback/Notice';
import { Progress } from '../../common/feedback/Progress';
import { useRequest } from '../../host/use-request';
import { useSavePicture } from '../plot/use-save-picture';
import { SeriesChart } from '../plot/chart/SeriesChart';

export function DifferencePlot({
  counterpart,
  kind,
  difference,
}: {
  counterpart: Counterpart;
  kind: KernelKind;
  difference: BodyDifference;
}): JSX.Element {
  const [span, setSpan] = useState<Interval>();
  const { data, refusal, asked, isPending, progress } = useRequest('differencePlot', {
    counterpart,
    body: difference.body,
    span,
    kind,
  });
  const chart = useMemo(() => data && { ...data, title: 'B − A', span: asked?.span ?? difference.span }, [data]);
  const section = useRef<HTMLElement>(null);
  const title = `${difference.label}: difference over time`;
  const picture = useSavePicture(title, section);
  useEffect(() => section.current?.scrollIntoView({ block: 'nearest' }), []);
  return (
    <section ref={section} class="difference-plot">
      <div class="toolbar">
        <h2 class="spread">{title}</h2>
        {span && <button onClick={() => setSpan(undefined)}>Whole span</button>}
        {picture.status}
        <button onClick={picture.item.run}>Save as PNG…</button>
      </div>
      <ErrorNotice refusal={refusal} />
      {isPending && !chart && <Progress label="Sampling" fraction={progress} />}
      {chart && <SeriesChart chart={chart} isBusy={isPending} onZoom={setSpan} />}
    </section>
  );
}
