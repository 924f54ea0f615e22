import { shownName } from '../../containers/byte-source';
import type { Daf, KernelKind } from '../../containers/daf/daf';
import { KernelSet } from '../../set/kernel-set';
import { binaryMember, type Member } from '../../set/members';
import { KernelError } from '../../base/errors';
import type { Job } from '../../base/job';
import { KINDS } from '../../segments/kinds';
import { intersect, type Interval } from '../../base/intervals';
import { componentsOf } from '../../segments/open';
import type { SegmentIndex } from '../../segments/priority';
import { EULER_ANGLES, type Components } from '../../segments/components';

/** One of the two files, in a set with the kernels that help with its frames. */
export interface ComparedFile {
  /** Messages use it, because both files often have one name. */
  letter: 'A' | 'B';
  daf: Daf;
  set: KernelSet;
  /** The file's own segments. */
  index: SegmentIndex;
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
    const message = `${nameOf(a)} and ${nameOf(b)} are of different kinds, ${a.kind} and ${b.kind}. Choose two SPKs, or two binary PCKs.`;
    throw new KernelError('bad-argument', message);
  }
  // Another kernel of the same kind would answer in the place of the two.
  const helpers = context.filter(({ daf }) => daf?.kind !== kind);
  function* inSet(letter: ComparedFile['letter'], daf: Daf): Job<ComparedFile> {
    const set = yield* KernelSet.of([...helpers, binaryMember(daf)]);
    return { letter, daf, set, index: set[KINDS[kind].index] };
  }
  return { kind, a: yield* inSet('A', a), b: yield* inSet('B', b) };
}

function comparableKind(daf: Daf): Pair['kind'] {
  if (KINDS[daf.kind].timeAxis === 'ticks') {
    const message = `${nameOf(daf)} is a CK, and only SPKs and binary PCKs can be compared. Use NAIF's "frmdiff".`;
    throw new KernelError('unsupported', message, { path: daf.source.path });
  }
  // Segments that were lost would show as changes.
  if (daf.problems.length > 0) throw daf.problems[0];
  return daf.kind;
}

/** As the file that has the body names it, since a file's comments may give the name. */
export function labelOf({ a, b }: Pair, body: number): string {
  const { set, daf } = a.index.segmentsOf(body).length > 0 ? a : b;
  return set.names.label({ file: daf, body });
}

export const componentsOfBody = ({ kind, a }: Pair, body: number): Components =>
  KINDS[kind].yields === 'orientation' ? EULER_ANGLES : componentsOf(a.index.segmentsOf(body)[0]);

export function* sharedCoverage({ a, b }: Pair, body: number): Job<Interval[]> {
  return intersect((yield* a.index.prepare(body)).coverage(), (yield* b.index.prepare(body)).coverage());
}
