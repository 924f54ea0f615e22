import { PageCache } from '../../../core/containers/daf/words';
import { KernelSet } from '../../../core/set/kernel-set';
import { closeMembers, type Member, readMembers } from '../../../core/set/members';
import { attempt, type ErrorCode, KernelError } from '../../../core/base/errors';
import type { Job } from '../../../core/base/job';
import { KINDS } from '../../../core/segments/kinds';
import { covers } from '../../../core/segments/priority';
import { wouldMixModels } from '../../../core/set/standard-constants';
import { type Candidate, type KernelOffer, offersAmong, originOf } from '../../../reports/kernel-offers';
import type { TypedQuery } from '../../../reports/typed-query';
import { mightSupply } from '../../../core/tools/catalogue/supplies';
import type { Snapshot } from '../../snapshot';
import { nearbyKernels } from '../../workspace';
import { orientationOf } from '../../../reports/orientation';
import { stateOf } from '../../../reports/state';
import type { CatalogueEntry } from '../../../core/tools/catalogue/entry';

/** More than this are not tried, since each is loaded with the whole set. */
const MAX_CANDIDATES = 40;
const LACK_OF_DATA: ErrorCode[] = [
  'no-coverage',
  'no-orientation',
  'unknown-frame',
  'unknown-body',
  'no-clock',
  'no-constant',
];

const canJoin = ({ text, error }: Member, set: KernelSet): boolean =>
  !error && !(text && wouldMixModels(text, set.members));

/** An older version of a clock answers too, but it only extrapolates to later ticks, and so misdates them. */
function newestClocks(entries: CatalogueEntry[]): CatalogueEntry[] {
  const newest = entries.reduce((latest, { lastEpoch = -Infinity }) => Math.max(latest, lastEpoch), -Infinity);
  return entries.filter(({ lastEpoch = -Infinity }) => lastEpoch === newest);
}

/** The kernels in the workspace that supply what a refused query lacks. Each is tried, not guessed. */
export function* suggestKernels(
  snapshot: Snapshot,
  { query, of }: { query: TypedQuery; of: 'state' | 'orientation' },
): Job<KernelOffer[]> {
  const { set, session } = snapshot;
  const outcomeIn = (kernels: KernelSet): unknown =>
    attempt(() => (of === 'state' ? stateOf : orientationOf)(kernels, query));
  const refusal = outcomeIn(set);
  if (!(refusal instanceof KernelError) || !LACK_OF_DATA.includes(refusal.code)) return [];

  const candidates: Candidate[] = [];
  const entries = (yield* nearbyKernels(snapshot)).filter((entry) => mightSupply(entry, refusal, set));
  for (const { path } of refusal.details.clock === undefined ? entries : newestClocks(entries)) {
    const members = yield* readMembers([path], session.host.files, { cache: new PageCache(16) });
    try {
      if (members.length > 1 || !canJoin(members[0], set)) continue;
      const outcome = outcomeIn(yield* KernelSet.of([members[0], ...set.members]));
      const lack = ({ code, details }: KernelError): string => `${code} ${details.body} ${details.frame}`;
      const completes = !(outcome instanceof KernelError);
      if (
        completes ||
        (LACK_OF_DATA.includes(outcome.code) && lack(outcome) !== lack(refusal) && supplies(members[0], refusal))
      ) {
        candidates.push({ path, completes, origin: yield* originOf(members[0], refusal.details.et) });
      }
    } finally {
      closeMembers(members);
    }
    if (candidates.length === MAX_CANDIDATES) break;
  }
  return offersAmong(candidates);
}

/** An SPK helps only if it has the very body that is missing. */
const supplies = ({ daf }: Member, { details: { body, et } }: KernelError): boolean =>
  !daf ||
  KINDS[daf.kind].yields !== 'state' ||
  daf.segments.some((segment) => segment.body === body && covers(segment, et ?? NaN));
