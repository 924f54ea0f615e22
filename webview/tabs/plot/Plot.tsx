import type { JSX } from 'preact';
import { Select } from '../../common/forms/Fields';
import { InChosenScale } from '../../common/time/TimeScale';
import { useViewer } from '../../shell/viewer';
import { QueryForm } from '../state/QueryForm';
import { OrientationPlot } from './OrientationPlot';
import { TrajectoryPlot } from './TrajectoryPlot';
import { KINDS } from '../../../src/core/segments/kinds';

const SUBJECTS = [
  ['state', 'Trajectory'],
  ['orientation', 'Orientation'],
] as const;

export function Plot(): JSX.Element {
  const { overview, view, go } = useViewer();
  const { holds, files, primary } = overview;
  const hasBoth = holds.states && holds.orientations;
  const usual = holds.states && KINDS[files[primary].binary ?? 'SPK'].yields === 'state' ? 'state' : 'orientation';
  const of = (hasBoth && view.plotOf) || usual;
  return (
    <div class="page plot">
      <QueryForm of={of}>
        {hasBoth && (
          <Select
            isStacked
            label="Plot"
            value={of}
            options={SUBJECTS}
            onChange={(plotOf) => go({ plotOf, heldSpan: undefined })}
          />
        )}
      </QueryForm>
      <InChosenScale>{of === 'state' ? <TrajectoryPlot /> : <OrientationPlot />}</InChosenScale>
    </div>
  );
}
