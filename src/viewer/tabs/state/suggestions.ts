import type { Job } from '../../../core/base/job';
import { type KernelOffer, offerKernels } from '../../../reports/finder/offers';
import { orientationOf } from '../../../reports/orientation';
import { stateOf } from '../../../reports/state';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { workspaceFinder } from '../../workspace';

/** The kernels in the workspace that supply what a query lacks. */
export const suggestKernels = (
  snapshot: Snapshot,
  { query, of }: { query: TypedQuery; of: 'state' | 'orientation' },
): Job<KernelOffer[]> =>
  offerKernels(
    () => workspaceFinder(snapshot),
    snapshot.set,
    (set) => (of === 'state' ? stateOf : orientationOf)(set, query),
  );
