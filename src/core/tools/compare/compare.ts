// Compares two kernels, or two sets: every kind of data that they hold.
import { attempt, KernelError } from '../../base/errors';
import { asPart, type Job } from '../../base/job';
import { PageCache } from '../../containers/daf/words';
import { notDaf } from '../../containers/identify';
import { closeMembers, type KernelFiles, type Member, readMembers } from '../../set/members';
import { isOem } from '../../set/oem-members';
import type { Comparison, KindComparison } from './comparison';
import { compareKind, idsOfChosen } from './one-kind';
import { type CompareOptions, membersOf, type Pair, pairUp, type Side } from './pair';
import { scopeOf } from './scope';
import { unequalDasFiles } from './das-files';
import { compareVariables } from './variables';

/** Reads one side from its paths. A DSK or an EK is not compared alone. */
export function* readSide(paths: readonly string[], files: KernelFiles, remap?: Record<string, string>): Job<Member[]> {
  const members = yield* asPart(readMembers(paths, files, { cache: new PageCache(), remap }), 0, 0);
  const { source, format, text, error } = members.length === 1 ? members[0] : ({} as Partial<Member>);
  const unfit = source && format && format !== 'daf' && !text ? (error ?? notDaf(source, format)) : undefined;
  // An OEM that failed may yet be read, with the names and frames of the other side.
  const failure = unfit ?? members.find((member) => member.error && !isOem(member))?.error;
  if (!failure) return members;
  closeMembers(members);
  throw failure;
}

/** Opens two sides and compares them. `remap` replaces entries of a meta-kernel's `PATH_VALUES`. */
export function* compareFiles(
  paths: readonly [a: readonly string[], b: readonly string[]],
  files: KernelFiles,
  context: readonly Member[],
  options: CompareOptions & { remap?: Record<string, string> } = {},
): Job<Comparison> {
  const sides: Member[][] = [];
  try {
    for (const own of paths) sides.push(yield* readSide(own, files, options.remap));
    return yield* compareSides(sides[0], sides[1], context, options);
  } finally {
    sides.forEach(closeMembers);
  }
}

/** Each chosen body or frame goes to the kinds that have it. One that none has goes to the first, which says so. */
function shareChosen(pairs: readonly Pair[], chosen: CompareOptions['bodies']): CompareOptions['bodies'][] {
  if (!chosen) return pairs.map(() => undefined);
  const held = pairs.map((pair) =>
    chosen.filter((body) => {
      const ids = attempt(() => idsOfChosen(pair, [body]));
      return !(ids instanceof KernelError) && [pair.a, pair.b].some(({ index }) => index.segmentsOf(ids[0]).length > 0);
    }),
  );
  held[0]?.push(...chosen.filter((body) => !held.flat().includes(body)));
  return held;
}

/**
 * What changed from `a` to `b`. `context` holds kernels that define frames or orient them. They help the comparison of
 * every kind but their own, and are not compared themselves.
 */
export function* compareSides(
  a: Side,
  b: Side,
  context: readonly Member[] = [],
  options: CompareOptions = {},
): Job<Comparison> {
  const sides = [membersOf(a), membersOf(b)] as const;
  const { kinds, hasVariables, isWhole, otherKinds, notes } = scopeOf(...sides, options);
  const pairs: Pair[] = [];
  for (const kind of kinds) pairs.push(yield* pairUp(a, b, context, kind, options.id));
  const chosen = shareChosen(pairs, options.bodies);
  const parts: KindComparison[] = [];
  for (const [i, pair] of pairs.entries()) {
    if (i > 0 && chosen[i]?.length === 0) continue;
    parts.push(yield* asPart(compareKind(pair, chosen[i]), i / pairs.length, (i + 1) / pairs.length));
  }
  const variables = hasVariables ? yield* compareVariables(...sides) : undefined;
  const unequalFiles = isWhole ? yield* unequalDasFiles(...sides) : [];
  const [first = { kind: 'text' as const, changes: [], differences: [], skipped: [] }, ...others] = parts;
  return {
    ...first,
    same: parts.every(({ same }) => same) && !variables?.changes.length && unequalFiles.length === 0,
    commentsDiffer: parts.some(({ commentsDiffer }) => commentsDiffer),
    ...(otherKinds.length > 0 && { otherKinds }),
    others,
    ...(variables && { variables }),
    unequalFiles,
    notes,
  };
}
