// Finds the bodies that the two sides know under different IDs.
import { KernelError } from '../../base/errors';
import { quote } from '../../base/format';
import type { Daf } from '../../containers/daf/daf';
import type { Segment } from '../../containers/daf/summaries';
import { twinId } from '../../naif/asteroids';
import type { KernelSet } from '../../set/kernel-set';
import { binaryMember, type Member } from '../../set/members';
import { spacecraftOf } from '../../set/spacecraft';

/** On one side, the body `from` is compared under the other side's ID for it, `to`. */
export interface Renaming {
  letter: 'A' | 'B';
  from: number;
  to: number;
  /** Why they are taken for one body. */
  message: string;
}

const onlyIn = (own: KernelSet, other: KernelSet): number[] =>
  own.ephemerides.bodies().filter((body) => other.ephemerides.segmentsOf(body).length === 0);

/** The object of a side that is one OEM with one object. */
function loneObjectOf({ binaries }: KernelSet): { id: number; name: string; isProvisional: boolean } | undefined {
  const [first, ...others] = binaries.filter(({ kind }) => kind === 'SPK');
  return others.length === 0 && first?.origin?.objects.length === 1 ? first.origin.objects[0] : undefined;
}

/** `id` is the user's NAIF ID for an OEM's object. */
export function findRenamings(a: KernelSet, b: KernelSet, id?: number): Renaming[] {
  const removed = new Set(onlyIn(a, b));
  const twins = onlyIn(b, a).flatMap((from): Renaming[] => {
    const to = twinId(from) ?? NaN;
    const message = `Its ID was ${to}, and is ${from}: the old and the new form of one asteroid's.`;
    return removed.has(to) ? [{ letter: 'B', from, to, message }] : [];
  });
  const object = objectRenaming('B', b, a, id) ?? objectRenaming('A', a, b, id);
  if (id !== undefined && !object && ![a, b].some((set) => loneObjectOf(set)?.id === id))
    throw new KernelError(
      'bad-argument',
      `The ID ${id} serves only an OEM of one object that the other side lacks. Leave it out.`,
    );
  return object ? [...twins, object] : twins;
}

/** An object with no NAIF ID goes with the other side's only body, or its only spacecraft. */
function objectRenaming(letter: 'A' | 'B', own: KernelSet, other: KernelSet, id?: number): Renaming | undefined {
  const object = loneObjectOf(own);
  if (!object || object.id === id) return undefined;
  const renaming = (to: number, why: string): Renaming => ({
    letter,
    from: object.id,
    to,
    message: `${quote(object.name)} of ${letter} is taken to be this body, ${why}.`,
  });
  if (id !== undefined)
    return other.ephemerides.segmentsOf(id).length > 0 ? renaming(id, 'by the ID that was given') : undefined;
  const bodies = other.ephemerides.bodies();
  if (!object.isProvisional || bodies.includes(object.id)) return undefined;
  const candidates = bodies.length === 1 ? bodies : bodies.filter((body) => spacecraftOf(other, body) === body);
  const why = `since it has no NAIF ID and the other side has no other ${bodies.length === 1 ? 'body' : 'spacecraft'}`;
  return candidates.length === 1 ? renaming(candidates[0], why) : undefined;
}

/** A member whose SPK segments have the new IDs, as targets and as centres. */
export function renamedMember(member: Member, renamings: readonly Renaming[]): Member {
  const { daf, entry } = member;
  if (daf?.kind !== 'SPK') return member;
  const ids = new Map(renamings.map(({ from, to }) => [from, to]));
  const segments: Segment[] = [];
  // Without its origin, an OEM is not read again under its own ID.
  const file: Daf = { ...daf, origin: undefined, segments };
  for (const segment of daf.segments) {
    const [body, center] = [segment.body, segment.center].map((id) => ({ value: ids.get(id) ?? id }));
    // A segment's fields are getters, so the copy inherits all but these three.
    segments.push(Object.create(segment, { file: { value: file }, body, center }) as Segment);
  }
  return binaryMember(file, entry);
}
