// Decides which kinds of data a comparison covers, and says what that leaves out.
import { KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { shownName } from '../../containers/byte-source';
import type { KernelKind } from '../../containers/daf/daf';
import { notDaf } from '../../containers/identify';
import { KINDS } from '../../segments/kinds';
import type { Member } from '../../set/members';
import { META_KERNEL_VARIABLES } from '../../text/meta-kernel';
import type { ComparedKind } from './comparison';
import { type CompareOptions, kindOfMember } from './pair';

export const COMPARED_KINDS = [...Object.keys(KINDS), 'text'] as ComparedKind[];

export interface Scope {
  /** The binary kinds to compare, with those that both sides have first. */
  kinds: KernelKind[];
  hasVariables: boolean;
  /** Two sets, with nothing chosen: all their files count. */
  isWhole: boolean;
  /** The binary kinds that two sets have beside the first of `kinds`. */
  otherKinds: KernelKind[];
  notes: string[];
}

const isBinary = (kind: ComparedKind): kind is KernelKind => kind !== 'text';

const setsVariables = ({ text, meta }: Member): boolean =>
  text !== undefined && (!meta || text.assignments.some(({ name }) => !META_KERNEL_VARIABLES.includes(name)));

const kindsOf = (members: readonly Member[]): ComparedKind[] =>
  COMPARED_KINDS.filter((kind) =>
    members.some((member) => (isBinary(kind) ? kindOfMember(member) === kind : setsVariables(member))),
  );

const listOf = (kinds: readonly ComparedKind[]): string =>
  new Intl.ListFormat('en-GB').format(kinds.map((kind) => (isBinary(kind) ? `${kind} data` : 'text kernels')));

function mismatch(sides: readonly (readonly Member[])[], wanted?: ComparedKind): KernelError {
  const lone = sides.find((members) => members.length === 1 && members[0].text)?.[0];
  if (lone?.source && wanted !== 'text') return notDaf(lone.source, 'text');
  const [nameA, nameB] = sides.map((members) => shownName(members.at(0)?.path ?? 'an empty set'));
  const [inA, inB] = sides.map((members) => kindsOf(members).join(' with ') || 'no binary kernel');
  const problem = wanted ? `do not both have ${printable(String(wanted))} data:` : 'are of different kinds,';
  return new KernelError('bad-argument', `${nameA} and ${nameB} ${problem} ${inA} and ${inB}. Choose two of one kind.`);
}

/** Two sets are compared in all that either has, and a lone file in its own kind. */
export function scopeOf(a: readonly Member[], b: readonly Member[], options: CompareOptions = {}): Scope {
  const { kind: wanted, bodies } = options;
  const [kindsA, kindsB] = [kindsOf(a), kindsOf(b)];
  const shared = kindsA.filter((kind) => kindsB.includes(kind));
  const all = [...new Set([...shared, ...kindsA, ...kindsB])];
  const areSets = a.length > 1 && b.length > 1;
  const compared = wanted ? shared.filter((kind) => kind === wanted) : areSets ? all : shared;
  const isWhole = areSets && !wanted && !bodies;
  if (compared.length === 0 && !isWhole) throw mismatch([a, b], wanted);
  const kinds = compared.filter(isBinary);
  if (bodies && kinds.length === 0)
    throw new KernelError('bad-argument', 'Text kernels are compared by their variables. Leave out the bodies.');

  const leftOut = all.filter((kind) => !compared.includes(kind));
  const cause = wanted ? 'One kind was chosen' : 'One side is a single file';
  const notes = leftOut.length > 0 ? [`${cause}, so the ${listOf(leftOut)} were not compared.`] : [];
  if (bodies && areSets && !wanted) notes.push('Only the chosen bodies and frames were compared.');
  if (bodies && compared.includes('text'))
    notes.push(
      'Bodies were chosen, so the text kernels were not compared, though they may hold constants and frames of those bodies.',
    );
  return {
    kinds,
    hasVariables: compared.includes('text') && !bodies,
    isWhole,
    otherKinds: areSets ? all.filter(isBinary).filter((kind) => kind !== kinds[0]) : [],
    notes,
  };
}
