import type { Interval } from '../../../src/core/base/intervals';
import type { DisplayScale } from '../../../src/core/time/format';
import { useEpoch } from '../../common/time/use-epoch';
import type { TabName } from '../../../src/viewer/navigation';
import type { ChosenSpan } from '../../../src/viewer/span';
import type { TypedQuery } from '../../../src/reports/typed-query';
import { epochText } from '../../common/time/epoch-labels';
import { useViewer } from '../../shell/viewer';

interface PlotEpoch {
  /** The query's, if that can be read. */
  et?: number;
  /** What to plot. Once the span is fixed the epoch has no say, so picking one samples nothing again. */
  request: { query: TypedQuery; span?: ChosenSpan; scale: DisplayScale };
  /** Makes it the query's epoch and keeps the span in view. `starts` are the epochs at which data begin. */
  pick(et: number, span: Interval, starts: number[], tab?: TabName): void;
}

export function usePlotEpoch(of?: 'state' | 'orientation'): PlotEpoch {
  const { overview, view, query, ask } = useViewer();
  const span = view.span ?? view.heldSpan;
  const et = useEpoch(query.epoch, of)?.et;
  const start = typeof span?.[0] === 'number' ? `ET ${span[0]}` : span?.[0]?.trim();
  return {
    et,
    request: { query: { ...query, epoch: start || query.epoch }, span, scale: overview.settings.timeScale },
    pick(picked, plotted, starts, tab = 'Plot') {
      // Inward, so that the ends of the data evaluate.
      const rounding = starts.some((start) => picked >= start && picked - start < 1e-3) ? 'up' : 'down';
      ask({ epoch: epochText(picked, overview, rounding) }, { heldSpan: view.span ? undefined : plotted, tab });
    },
  };
}
