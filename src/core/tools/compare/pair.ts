import type { Daf, KernelKind } from '../../containers/daf/daf';
import { KernelSet } from '../../set/kernel-set';
import { binaryMember, type Member } from '../../set/members';
import type { Job } from '../../base/job';
import { KINDS } from '../../segments/kinds';
import { intersect, type Interval } from '../../base/intervals';
import { componentsOf } from '../../segments/open';
import type { Priority, SegmentIndex } from '../../segments/priority';
import { EULER_ANGLES, type Components } from '../../segments/components';
import { Dating } from '../../segments/dating';
import { priorityInTicks, rateOrigin } from '../../segments/pointing';
import type { Body } from '../../naif/bodies';
import type { HeapBudget } from '../../base/heap';
import { budgetFor } from '../heap-needs';
import type { ComparedKind } from './comparison';
import { findRenamings, renamedMember, type Renaming } from './identities';
import { isOem } from '../../set/oem-members';

/** What stands on one side: a file, or all the members of a set. */
export type Side = Daf | readonly Member[];

export interface CompareOptions {
  /** The only kind to compare of two sets. By default all are compared. */
  kind?: ComparedKind;
  /** The NAIF ID of an OEM's object. */
  id?: number;
  /** Only these are compared. Frames, in a PCK or a CK. */
  bodies?: Body[];
}

/** One of the two sides, in a set with the kernels that help with its frames. */
export interface ComparedFile {
  /** Messages use it, because both files often have one name. */
  letter: 'A' | 'B';
  /** Its kernels of the compared kind. */
  files: Daf[];
  set: KernelSet;
  /** Their segments. */
  index: SegmentIndex;
  /** Which of them answers when, on the files' own time axis. */
  priorityOf(body: number): Job<Priority>;
}

export interface Pair {
  kind: KernelKind;
  a: ComparedFile;
  b: ComparedFile;
  renamings: Renaming[];
  budget: HeapBudget;
}

export const membersOf = (side: Side): readonly Member[] => ('segments' in side ? [binaryMember(side)] : side);

export const kindOfMember = (member: Member): KernelKind | undefined =>
  member.daf?.kind ?? (isOem(member) ? 'SPK' : undefined);

/**
 * `context` holds kernels that name bodies and define or orient frames. A set lends its own to a lone file. `id` is the
 * NAIF ID of an OEM's object.
 */
export function* pairUp(
  sideA: Side,
  sideB: Side,
  context: readonly Member[],
  kind: KernelKind,
  id?: number,
): Job<Pair> {
  const sides = [membersOf(sideA), membersOf(sideB)];
  const files = sides.flat().flatMap(({ daf }) => daf ?? []);
  const budget = yield* budgetFor('Comparing', files, 'Compare subsets of the two');
  const sets: KernelSet[] = [];
  for (const [i, own] of sides.entries()) {
    // Another kernel of the same kind would answer in the place of the two.
    const helpers = [...(own.length === 1 ? sides[1 - i] : []), ...context].filter(
      (member) => kindOfMember(member) !== kind,
    );
    const set = yield* KernelSet.of([...helpers, ...own]);
    const error = set.members.slice(helpers.length).find((member) => member.error)?.error;
    if (error) throw error;
    sets.push(set);
  }
  const renamings = KINDS[kind].hasCenter ? findRenamings(sets[0], sets[1], id) : [];
  const [a, b] = [yield* sideOf('A', sets[0], kind, renamings), yield* sideOf('B', sets[1], kind, renamings)];
  return { kind, a, b, renamings, budget };
}

function* sideOf(letter: 'A' | 'B', given: KernelSet, kind: KernelKind, renamings: Renaming[]): Job<ComparedFile> {
  const own = renamings.filter((renaming) => renaming.letter === letter);
  const set = own.length > 0 ? yield* KernelSet.of(given.members.map((member) => renamedMember(member, own))) : given;
  const files = set.binaries.filter((daf) => daf.kind === kind);
  // Segments that were lost would show as changes.
  for (const { problems } of files) if (problems.length > 0) throw problems[0];
  const index = set.indexOf({ kind });
  const attitudes = new Map<number, Priority>();
  function* priorityOf(body: number): Job<Priority> {
    if (KINDS[kind].timeAxis === 'et') return yield* index.prepare(body);
    const priority = attitudes.get(body) ?? (yield* priorityInTicks(index.segmentsOf(body), set.readers));
    attitudes.set(body, priority);
    return priority;
  }
  return { letter, files, set, index, priorityOf };
}

/** As the file that has the body names it, since a file's comments may give the name. */
export function labelOf({ kind, a, b, renamings }: Pair, body: number): string {
  const isRenamedInA = renamings.some(({ letter, to }) => letter === 'A' && to === body);
  const { set } = a.index.segmentsOf(body).length > 0 && !isRenamedInA ? a : b;
  return set.names.label({ file: { kind }, body });
}

/** By A's clocks, unless only B has the body. Two files have the same ones, from the kernels that help them. */
export const datingOf = ({ kind, a, b }: Pair, body: number): Dating =>
  Dating.of((a.index.segmentsOf(body).length > 0 ? a : b).set.clocks, { file: { kind }, body });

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
