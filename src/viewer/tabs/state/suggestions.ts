import { shownName } from '../../../core/containers/byte-source';
import { PageCache } from '../../../core/containers/daf/words';
import { KernelSet } from '../../../core/set/kernel-set';
import { closeMembers, type Member, readMembers } from '../../../core/set/members';
import { attempt, type ErrorCode, KernelError } from '../../../core/base/errors';
import { type Job, waitFor } from '../../../core/base/job';
import { KINDS } from '../../../core/segments/kinds';
import { covers } from '../../../core/segments/priority';
import type { TypedQuery } from '../../../reports/typed-query';
import type { Snapshot } from '../../snapshot';
import { orientationOf } from '../../../reports/orientation';
import { stateOf } from '../../../reports/state';

export interface Suggestion {
  path: string;
  name: string;
  /** Whether the query then has an answer, or only gets further. */
  completes: boolean;
}

const MAX_SUGGESTIONS = 3;
const LACK_OF_DATA: ErrorCode[] = ['no-coverage', 'no-orientation', 'unknown-frame', 'unknown-body'];

function mightHelp({ daf, text, error }: Member, { code, details: { et } }: KernelError): boolean {
  if (error) return false;
  if (!daf) return text !== undefined && code !== 'no-coverage';
  const wanted = code === 'no-coverage' ? 'ephemerides' : code === 'no-orientation' ? 'orientations' : undefined;
  return KINDS[daf.kind].index === wanted && et !== undefined && daf.segments.some((segment) => covers(segment, et));
}

/** The kernels in the workspace that supply what a refused query lacks. Each is tried, not guessed. */
export function* suggestKernels(
  snapshot: Snapshot,
  { query, of }: { query: TypedQuery; of: 'state' | 'orientation' },
): Job<Suggestion[]> {
  const { set, session, editor } = snapshot;
  const outcomeIn = (kernels: KernelSet): unknown =>
    attempt(() => (of === 'state' ? stateOf : orientationOf)(kernels, query));
  const refusal = outcomeIn(set);
  if (!(refusal instanceof KernelError) || !LACK_OF_DATA.includes(refusal.code)) return [];

  const loaded = new Set(set.members.map(({ path }) => path));
  const suggestions: Suggestion[] = [];
  for (const path of yield* waitFor(editor.findKernels())) {
    if (loaded.has(path)) continue;
    const members = yield* readMembers([path], session.host.files, { cache: new PageCache(16) });
    try {
      if (members.length > 1 || !mightHelp(members[0], refusal)) continue;
      const outcome = outcomeIn(yield* KernelSet.of([members[0], ...set.members]));
      const lack = ({ code, details }: KernelError): string => `${code} ${details.body} ${details.frame}`;
      const completes = !(outcome instanceof KernelError);
      if (
        completes ||
        (LACK_OF_DATA.includes(outcome.code) && lack(outcome) !== lack(refusal) && supplies(members[0], refusal))
      ) {
        suggestions.push({ path, name: shownName(path), completes });
      }
    } finally {
      closeMembers(members);
    }
    if (suggestions.filter(({ completes }) => completes).length === MAX_SUGGESTIONS) break;
  }
  const complete = suggestions.filter(({ completes }) => completes);
  return (complete.length > 0 ? complete : suggestions).slice(0, MAX_SUGGESTIONS);
}

/** An SPK helps only if it has the very body that is missing. */
const supplies = ({ daf }: Member, { details: { body, et } }: KernelError): boolean =>
  !daf ||
  KINDS[daf.kind].yields !== 'state' ||
  daf.segments.some((segment) => segment.body === body && covers(segment, et ?? NaN));
