import { shownName } from '../../containers/byte-source';
import type { Daf, KernelKind } from '../../containers/daf/daf';
import { KernelSet } from '../../set/kernel-set';
import { binaryMember, type Member } from '../../set/members';
import { KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { KINDS } from '../../segments/kinds';
import { intersect, type Interval } from '../../base/intervals';
import { componentsOf } from '../../segments/open';
import type { Priority, SegmentIndex } from '../../segments/priority';
import { EULER_ANGLES, type Components } from '../../segments/components';
import { Dating } from '../../segments/dating';
import { priorityInTicks, rateOrigin } from '../../segments/pointing';

/** One of the two files, in a set with the kernels that help with its frames. */
export interface ComparedFile {
  /** Messages use it, because both files often have one name. */
  letter: 'A' | 'B';
  daf: Daf;
  set: KernelSet;
  /** The file's own segments. */
  index: SegmentIndex;
  /** Which of them answers when, on the file's own time axis. */
  priorityOf(body: number): Job<Priority>;
}

export interface Pair {
  kind: KernelKind;
  a: ComparedFile;
  b: ComparedFile;
}

const nameOf = (daf: Daf): string => shownName(daf.source.path);

export function* pairUp(a: Daf, b: Daf, context: readonly Member[]): Job<Pair> {
  const kind = comparableKind(a);
  if (comparableKind(b) !== kind) {
    const message = `${nameOf(a)} and ${nameOf(b)} are of different kinds, ${a.kind} and ${b.kind}. Choose two of one kind.`;
    throw new KernelError('bad-argument', message);
  }
  // Another kernel of the same kind would answer in the place of the two.
  const helpers = context.filter(({ daf }) => daf?.kind !== kind);
  function* inSet(letter: ComparedFile['letter'], daf: Daf): Job<ComparedFile> {
    const set = yield* KernelSet.of([...helpers, binaryMember(daf)]);
    const index = set.indexOf(daf);
    const attitudes = new Map<number, Priority>();
    function* priorityOf(body: number): Job<Priority> {
      if (KINDS[kind].timeAxis === 'et') return yield* index.prepare(body);
      const priority = attitudes.get(body) ?? (yield* priorityInTicks(index.segmentsOf(body), set.readers));
      attitudes.set(body, priority);
      return priority;
    }
    return { letter, daf, set, index, priorityOf };
  }
  return { kind, a: yield* inSet('A', a), b: yield* inSet('B', b) };
}

function comparableKind(daf: Daf): Pair['kind'] {
  // Segments that were lost would show as changes.
  if (daf.problems.length > 0) throw daf.problems[0];
  return daf.kind;
}

/** As the file that has the body names it, since a file's comments may give the name. */
export function labelOf({ a, b }: Pair, body: number): string {
  const { set, daf } = a.index.segmentsOf(body).length > 0 ? a : b;
  return set.names.label({ file: daf, body });
}

/** Both files have the same clocks, from the kernels that help them. */
export const datingOf = ({ a }: Pair, body: number): Dating => Dating.of(a.set.clocks, { file: a.daf, body });

/** With no clock, two CKs that store no rates still have those of their interpolation, for each tick. */
export const hasRatesPerTick = (pair: Pair, body: number): boolean =>
  datingOf(pair, body).obstacle !== undefined &&
  [pair.a, pair.b].every(({ index }) => index.segmentsOf(body).every((segment) => rateOrigin(segment) !== 'stored'));

export function componentsOfBody(pair: Pair, body: number): Components {
  if (KINDS[pair.kind].yields === 'state') return componentsOf(pair.a.index.segmentsOf(body)[0]);
  return hasRatesPerTick(pair, body) ? { ...EULER_ANGLES, rateUnit: 'rad/tick' } : EULER_ANGLES;
}

export function* sharedCoverage({ a, b }: Pair, body: number): Job<Interval[]> {
  return intersect((yield* a.priorityOf(body)).coverage(), (yield* b.priorityOf(body)).coverage());
}
