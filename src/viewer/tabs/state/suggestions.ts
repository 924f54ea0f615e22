import type { Job } from '../../../core/base/job';
import { type KernelOffer, offerKernels } from '../../../reports/finder/offers';
import { lookOf, type TypedLook } from '../../../reports/look';
import { orientationOf } from '../../../reports/orientation';
import { stateOf } from '../../../reports/state';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { workspaceFinder } from '../../workspace';

export type FailedQuery = { of: 'state' | 'orientation'; query: TypedQuery } | { of: 'look'; query: TypedLook };

/** The kernels in the workspace that supply what a query lacks. */
export const suggestKernels = (snapshot: Snapshot, { query, of }: FailedQuery): Job<KernelOffer[]> =>
  offerKernels(
    () => workspaceFinder(snapshot),
    snapshot.set,
    (set) => (of === 'look' ? lookOf(set, query) : (of === 'state' ? stateOf : orientationOf)(set, query)),
  );
