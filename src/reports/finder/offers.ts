// The kernels to offer for an error. Each is tried, not guessed.
import { attempt, KernelError } from '../../core/base/errors';
import { printable } from '../../core/base/format';
import type { Job } from '../../core/base/job';
import { PageCache } from '../../core/containers/daf/words';
import { KINDS } from '../../core/segments/kinds';
import { covers } from '../../core/segments/priority';
import { KernelSet } from '../../core/set/kernel-set';
import { closeMembers, type Member, readMembers } from '../../core/set/members';
import { wouldMixModels } from '../../core/set/standard-constants';
import type { KernelFinder } from './finder';
import { NEEDS_OF_ERROR } from './needs';
import { type Candidate, type DataOrigin, originOf, partsOf, ranked } from './ranking';

export interface KernelOffer {
  path: string;
  label: string;
  /** What follows the file's name in the label, such as " (predicted)". */
  remark: string;
  /** Whether the question then has an answer, or only gets further. */
  completes: boolean;
  origin?: DataOrigin;
}

type Helper = Candidate & Pick<KernelOffer, 'completes'>;

const MAX_OFFERS = 3;
/** The search ends with this many that help, since each is loaded with the whole set. */
const MAX_HELPERS = 40;

const canJoin = ({ text, error }: Member, set: KernelSet): boolean =>
  !error && !(text && wouldMixModels(text, set.members));

const lackOf = ({ code, details }: KernelError): string => `${code} ${details.body} ${details.frame}`;

/** Whether something else is missing once the file is added. An SPK counts only if it has the very body. */
function getsFurther({ daf }: Member, before: KernelError, after: KernelError): boolean {
  if (!NEEDS_OF_ERROR[after.code] || lackOf(after) === lackOf(before)) return false;
  if (!daf || KINDS[daf.kind].yields !== 'state') return true;
  const { body, et = NaN } = before.details;
  return daf.segments.some((segment) => segment.body === body && covers(segment, et));
}

/** The file's name, with as many of its folders as tell it from the others. */
function shortestUniquePath(path: string, others: string[]): string {
  const ending = (of: string, count: number): string => partsOf(of).slice(-count).join('/');
  let count = 1;
  while (count < partsOf(path).length && others.some((other) => ending(other, count) === ending(path, count))) count++;
  return printable(ending(path, count));
}

function offerOf({ entry: { path }, origin, completes }: Helper, helpers: Helper[]): KernelOffer {
  const others = helpers.map(({ entry }) => entry.path).filter((other) => other !== path);
  const remark = `${origin ? ` (${origin})` : ''}${completes ? '' : ', which supplies part of it'}`;
  return { path, label: `Add ${shortestUniquePath(path, others)}${remark}`, remark, completes, origin };
}

/** The best few kernels with which `ask` no longer throws or, if there are none, with which it gets further. */
export function* offerKernels(
  finding: () => Job<KernelFinder>,
  set: KernelSet,
  ask: (set: KernelSet) => unknown,
): Job<KernelOffer[]> {
  const error = attempt(() => ask(set));
  if (!(error instanceof KernelError)) return [];
  const needs = NEEDS_OF_ERROR[error.code]?.(error.details, set) ?? [];
  if (needs.length === 0) return [];

  const finder = yield* finding();
  const helpers: Helper[] = [];
  for (const { entry } of finder.candidates(needs)) {
    const members = yield* readMembers([entry.path], finder.files, { cache: new PageCache(16) });
    try {
      const [member] = members;
      if (members.length > 1 || !canJoin(member, set)) continue;
      const larger = yield* KernelSet.of([member, ...set.members]);
      const outcome = attempt(() => ask(larger));
      const completes = !(outcome instanceof KernelError);
      if (!completes && !getsFurther(member, error, outcome)) continue;
      helpers.push({
        entry,
        supplied: Number(completes),
        completes,
        origin: yield* originOf(member, error.details.et),
      });
    } finally {
      closeMembers(members);
    }
    if (helpers.length === MAX_HELPERS) break;
  }
  const best = ranked(helpers, finder.near).slice(0, MAX_OFFERS);
  return best.filter(({ completes }) => completes === best[0].completes).map((helper) => offerOf(helper, helpers));
}
