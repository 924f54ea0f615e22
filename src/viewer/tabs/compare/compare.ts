import { compareSides, readSide } from '../../../core/tools/compare/compare';
import { commentsOf } from '../../../core/tools/compare/one-kind';
import { scopeOf } from '../../../core/tools/compare/scope';
import type { KernelKind } from '../../../core/containers/daf/daf';
import type { Comparison } from '../../../core/tools/compare/comparison';
import { type DifferenceSeries, differenceSeries } from '../../../core/tools/compare/series';
import { fileName } from '../../../core/containers/byte-source';
import { membersOf, pairUp, type Side } from '../../../core/tools/compare/pair';
import { closeMembers, type Member } from '../../../core/set/members';
import { KernelError } from '../../../core/base/errors';
import type { Interval } from '../../../core/base/intervals';
import { type Job, waitFor } from '../../../core/base/job';
import type { Counterpart } from '../../navigation';
import type { Snapshot } from '../../snapshot';

/**
 * The two sides, the earlier first, and the kernels that help both. An open binary kernel is compared alone, and any
 * other file as its whole set. The counterpart is opened for each job, so it is never stale or left open.
 */
function* withSides<T>(
  snapshot: Snapshot,
  { path }: Counterpart,
  work: (a: Side, b: Side, context: readonly Member[]) => Job<T>,
): Job<T> {
  const { session, set, primary } = snapshot;
  if (!session.host.editor) throw new KernelError('unsupported', 'Compare kernels with "spice-kernel compare".');
  const { files } = session;
  // Watched even if it cannot be read, so that a fixed file is compared again.
  const watched = yield* files.open(path);
  watched.close();
  snapshot.counterpart = { path: watched.path, hasChanged: watched.hasChanged?.bind(watched) };
  session.announce('paths');
  const other = yield* readSide([path], files);
  try {
    const own = set.member(primary);
    return yield* own.format === 'daf' ? work(other, [own], set.members) : work(other, set.members, []);
  } finally {
    closeMembers(other);
  }
}

export const compare = (snapshot: Snapshot, counterpart: Counterpart): Job<Comparison> =>
  withSides(snapshot, counterpart, compareSides);

export const differencePlot = (
  snapshot: Snapshot,
  request: { counterpart: Counterpart; body: number; span?: Interval; kind?: KernelKind },
): Job<DifferenceSeries> =>
  withSides(snapshot, request.counterpart, (a, b, context) =>
    differenceSeries(a, b, request.body, request.span, context, request.kind),
  );

export const showCommentDifference = (snapshot: Snapshot, counterpart: Counterpart): Job<void> =>
  withSides(snapshot, counterpart, function* (sideA, sideB, context) {
    const [inA, inB]: string[][] = [[], []];
    for (const kind of scopeOf(membersOf(sideA), membersOf(sideB)).kinds) {
      const { a, b } = yield* pairUp(sideA, sideB, context, kind);
      inA.push(yield* commentsOf(a));
      inB.push(yield* commentsOf(b));
    }
    const before = { name: counterpart.name, text: inA.join('\n') };
    const after = { name: fileName(snapshot.session.path), text: inB.join('\n') };
    yield* waitFor(snapshot.editor.showTextDifference(before, after));
  });
