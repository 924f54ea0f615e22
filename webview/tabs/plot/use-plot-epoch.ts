import { attempt } from '../../../src/core/base/errors';
import type { Interval } from '../../../src/core/base/intervals';
import { parseEpoch } from '../../../src/core/time/parse';
import type { TabName } from '../../../src/viewer/navigation';
import type { TypedQuery } from '../../../src/reports/typed-query';
import { epochText } from '../../common/time/epoch-labels';
import { useViewer } from '../../shell/viewer';

interface PlotEpoch {
  /** The query's, if that can be read. */
  et?: number;
  /** What to plot. Once the span is fixed the epoch has no say, so picking one samples nothing again. */
  request: { query: TypedQuery; span?: Interval };
  /** Makes it the query's epoch and keeps the span in view. `starts` are the epochs at which data begin. */
  pick(et: number, span: Interval, starts: number[], tab?: TabName): void;
}

export function usePlotEpoch(): PlotEpoch {
  const { overview, view, query, ask } = useViewer();
  const span = view.plotSpan;
  const read = attempt(() => parseEpoch(query.epoch, overview.leap));
  return {
    et: typeof read === 'number' ? read : undefined,
    request: span ? { query: { ...query, epoch: `ET ${span[0]}` }, span } : { query },
    pick(et, plotSpan, starts, tab = 'Plot') {
      // Inward, so that the ends of the data evaluate.
      const rounding = starts.some((start) => et >= start && et - start < 1e-3) ? 'up' : 'down';
      ask({ epoch: epochText(et, overview, rounding) }, { plotSpan, tab });
    },
  };
}
