import type { JSX } from 'preact';
import { countOf, formatMagnitude } from '../../../src/core/base/format';
import { formatDuration } from '../../../src/core/time/duration';
import type { TrajectoryPlot } from '../../../src/viewer/tabs/plot/plot';
import { Notice } from '../../common/feedback/Notice';
import { gapTexts } from '../../common/time/epoch-labels';
import { useViewer } from '../../shell/viewer';

/** What the drawings leave out. */
export function Omissions({ plot: { trajectory, series, track } }: { plot: TrajectoryPlot }): JSX.Element {
  const { overview } = useViewer();
  // A chart can need more data than the path does, and a turning frame more samples.
  const samples = 'samples' in series ? series.samples : trajectory;
  const { gaps, gapCount } = samples;
  const [tooDense] = [trajectory, samples, track]
    .flatMap((each) => (each && 'tooDense' in each && each.tooDense) || [])
    .sort((a, b) => a.drawn[1] - b.drawn[1]);
  const fault = gaps.find(({ code }) => code !== 'no-coverage');
  const turns = tooDense === trajectory.tooDense ? 'orbits' : 'turns';
  const tooMany =
    tooDense?.cause === 'gaps' ? 'too many gaps' : `about ${formatMagnitude(tooDense?.orbits ?? 0)} ${turns}, too many`;
  const lacking = gapCount === trajectory.gapCount ? 'states' : 'values';
  return (
    <>
      {tooDense && (
        <Notice
          severity="warning"
          text={`This span holds ${tooMany} to draw. Only its first ${formatDuration(tooDense.drawn[1] - tooDense.drawn[0])} is drawn. Choose a shorter span to see the rest.`}
        />
      )}
      {fault && <Notice severity="warning" text={`Part of the span is not drawn. ${fault.reason}`} />}
      {gapCount > 0 && (
        <p class="muted" title={gaps[0].reason}>
          {gapCount === 1
            ? `A gap, shaded below: no ${lacking}`
            : `${countOf(gapCount, 'gap')}, shaded below. The first has no ${lacking}`}{' '}
          between {gapTexts(gaps[0].span, overview).join(' and ')}.
        </p>
      )}
    </>
  );
}
