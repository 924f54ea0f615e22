// What a set's text kernels give: the variable pool, and the body names and leap seconds in it.
import { asKernelError, attempt, KernelError } from '../base/errors';
import type { Job } from '../base/job';
import type { Daf } from '../containers/daf/daf';
import { type BodyHoldings, BodyNames } from '../naif/bodies';
import { KINDS } from '../segments/kinds';
import { META_KERNEL_VARIABLES } from '../text/meta-kernel';
import { VariablePool } from '../text/pool';
import { type LeapSeconds, leapSecondsFrom } from '../time/leap-seconds';
import type { Member } from './members';
import { readCommentNames } from './names';
import { rereadIfOem } from './oem-members';
import { partToLoad } from './standard-constants';

export interface Constants {
  pool: VariablePool;
  bodies: BodyNames;
  leapSeconds: LeapSeconds;
  /** Those that were given, with a copy that carries the error in place of each that could not be loaded. */
  members: readonly Member[];
}

export const binariesOf = (members: readonly Member[]): Daf[] =>
  members.flatMap(({ daf, error }) => (daf && !error ? [daf] : []));

function holdingsOf(members: readonly Member[]): BodyHoldings {
  return {
    ids() {
      const ids = new Set<number>();
      for (const { kind, segments } of binariesOf(members)) {
        if (KINDS[kind].hasCenter) for (const { body, center } of segments) ids.add(body).add(center);
      }
      return ids;
    },
    commentNames: () => readCommentNames(binariesOf(members)),
  };
}

/** Loads the text kernels. One that spoils the body names or the leap seconds is left out. */
export function* readConstants(given: readonly Member[]): Job<Constants> {
  const members = [...given];
  for (;;) {
    const pool = new VariablePool();
    for (const [i, member] of members.entries()) {
      const { text, meta } = member;
      if (!text || member.error) continue;
      try {
        yield* pool.loadInSteps(partToLoad(text, members, i));
      } catch (error) {
        members[i] = { ...member, error: asKernelError(error) };
      }
      if (meta) for (const name of META_KERNEL_VARIABLES) pool.delete(name);
      yield;
    }
    const constants = attempt(() => ({
      pool,
      bodies: new BodyNames(pool, holdingsOf(members)),
      leapSeconds: leapSecondsFrom(
        (name) => pool.numbers(name),
        (name, problem) => pool.reject(name, problem),
      ),
      members,
    }));
    if (!(constants instanceof KernelError)) {
      if (members.some(({ text, error }) => text && !error))
        for (const [i, member] of members.entries()) members[i] = yield* rereadIfOem(member, constants);
      return constants;
    }
    const culprit = members.findLastIndex(({ path, text, error }) => text && !error && path === constants.details.path);
    if (culprit < 0) throw constants;
    members[culprit] = { ...members[culprit], error: constants };
  }
}
