import type { JSX } from 'preact';
import type { Refusal } from '../../../src/core/base/errors';
import type { TrajectoryPlot } from '../../../src/viewer/tabs/plot/plot';
import { ErrorNotice } from '../../common/feedback/Notice';
import { useViewer } from '../../shell/viewer';
import { ConstantsOffer } from '../state/ConstantsOffer';

const LACK_OF_DATA = ['no-coverage', 'no-orientation', 'no-constant', 'no-clock', 'no-field-of-view', 'unknown-frame'];

/** The sky and its elevation usually lack the same thing, and that is said once. */
export const isSaidByChart = ({ series }: TrajectoryPlot, { message }: Refusal): boolean =>
  'refusal' in series && series.refusal.message === message;

/** Why a chart, a picture or a search is missing from a plot that is otherwise whole, and the ways to supply it. */
export function PartError({ refusal }: { refusal: Refusal }): JSX.Element {
  const { overview, query, ask, perform } = useViewer();
  return (
    <div class="part-error">
      <ErrorNotice refusal={refusal}>
        {refusal.details.worksSwapped && (
          <button class="primary" onClick={() => ask({ target: query.observer, observer: query.target })}>
            Swap them
          </button>
        )}
        <ConstantsOffer refusals={[refusal]} />
        {overview.hasEditor && !refusal.details.worksSwapped && LACK_OF_DATA.includes(refusal.code) && (
          <button onClick={() => perform('addKernels', null)}>Add kernel…</button>
        )}
      </ErrorNotice>
    </div>
  );
}
