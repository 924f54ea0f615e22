import { shownName } from '../../containers/byte-source';
import type { Daf } from '../../containers/daf/daf';
import { KernelSet } from '../../set/kernel-set';
import { binaryMember, type Member } from '../../set/members';
import { KernelError } from '../../base/errors';
import type { Interval } from '../../base/intervals';
import { printable } from '../../base/format';
import type { Job } from '../../base/job';
import type { BodyNames } from '../../naif/bodies';
import { intersect } from '../../segments/coverage';
import { quantityOf } from '../../segments/open';
import type { SegmentIndex } from '../../segments/priority';
import { EULER_ANGLES, type Quantity } from '../../segments/quantity';

/** One of the two files, in a set with the kernels that help with its frames. */
export interface Side {
  /** Messages use it, because both files often have one name. */
  letter: 'A' | 'B';
  daf: Daf;
  set: KernelSet;
  /** The file's own segments. */
  index: SegmentIndex;
}

export interface Pair {
  kind: 'SPK' | 'PCK';
  a: Side;
  b: Side;
  names: BodyNames;
}

const nameOf = (daf: Daf): string => shownName(daf.source.path);

export function* pairUp(a: Daf, b: Daf, names: BodyNames, context: readonly Member[]): Job<Pair> {
  const kind = comparableKind(a);
  if (comparableKind(b) !== kind) {
    const message = `${nameOf(a)} and ${nameOf(b)} are of different kinds, ${a.kind} and ${b.kind}. Choose two SPKs, or two binary PCKs.`;
    throw new KernelError('bad-argument', message);
  }
  // Another kernel of the same kind would answer in the place of the two.
  const helpers = context.filter(({ daf }) => daf?.kind !== kind);
  function* sideOf(letter: Side['letter'], daf: Daf): Job<Side> {
    const set = yield* KernelSet.of([...helpers.map((member) => ({ ...member })), binaryMember(daf)]);
    return { letter, daf, set, index: kind === 'SPK' ? set.ephemerides : set.orientations };
  }
  return { kind, a: yield* sideOf('A', a), b: yield* sideOf('B', b), names };
}

function comparableKind(daf: Daf): Pair['kind'] {
  if (daf.kind === 'CK') {
    const message = `${nameOf(daf)} is a CK, and only SPKs and binary PCKs can be compared. Use NAIF's "frmdiff".`;
    throw new KernelError('unsupported', message, { path: daf.source.path });
  }
  // Segments that were lost would show as changes.
  if (daf.problems.length > 0) throw daf.problems[0];
  return daf.kind;
}

export function labelOf({ kind, a, names }: Pair, body: number): string {
  if (kind === 'SPK') return names.label(body);
  const name = a.set.frames.definitions.nameOfClass(body);
  return name === undefined ? `frame class ${body}` : `${printable(name)} (${body})`;
}

export const unitsOf = ({ kind, a }: Pair, body: number): Quantity =>
  kind === 'PCK' ? EULER_ANGLES : quantityOf(a.index.segmentsOf(body)[0]);

export function* sharedCoverage({ a, b }: Pair, body: number): Job<Interval[]> {
  return intersect((yield* a.index.prepare(body)).coverage(), (yield* b.index.prepare(body)).coverage());
}
