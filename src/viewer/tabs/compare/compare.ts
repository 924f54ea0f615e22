import { compareDafs } from '../../../core/tools/compare/compare';
import type { Comparison } from '../../../core/tools/compare/comparison';
import { type DifferenceSeries, differenceSeries } from '../../../core/tools/compare/series';
import { fileName } from '../../../core/containers/byte-source';
import { readComments } from '../../../core/containers/daf/comments';
import { type Daf, openDaf } from '../../../core/containers/daf/daf';
import { KernelError } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import { type Job, waitFor } from '../../../core/base/job';
import type { Counterpart } from '../../navigation';
import type { Snapshot } from '../../snapshot';

/** The two files, the earlier first. The counterpart is opened for each job, so it is never stale or left open. */
function* withPair<T>(snapshot: Snapshot, { path }: Counterpart, work: (a: Daf, b: Daf) => Job<T>): Job<T> {
  const { host } = snapshot.session;
  if (!host.editor) throw new KernelError('unsupported', 'Compare kernels with "spice-kernel compare".');
  const own = snapshot.set.daf(snapshot.primary);
  const source = yield* host.files.open(path);
  snapshot.counterpart = source.hasChanged && source;
  snapshot.session.announce('paths');
  try {
    return yield* work(yield* openDaf(source), own);
  } finally {
    source.close();
  }
}

export const compare = (snapshot: Snapshot, counterpart: Counterpart): Job<Comparison> =>
  withPair(snapshot, counterpart, (a, b) => compareDafs(a, b, snapshot.set.members));

export const differencePlot = (
  snapshot: Snapshot,
  request: { counterpart: Counterpart; body: number; span?: Interval },
): Job<DifferenceSeries> =>
  withPair(snapshot, request.counterpart, (a, b) =>
    differenceSeries(a, b, request.body, request.span, snapshot.set.members),
  );

export const showCommentDifference = (snapshot: Snapshot, counterpart: Counterpart): Job<void> =>
  withPair(snapshot, counterpart, function* (a, b) {
    const nameOf = ({ source }: Daf): string =>
      source.path === counterpart.path ? counterpart.name : fileName(source.path);
    const before = { name: nameOf(a), text: yield* readComments(a) };
    const after = { name: nameOf(b), text: yield* readComments(b) };
    yield* waitFor(snapshot.editor.showTextDifference(before, after));
  });
