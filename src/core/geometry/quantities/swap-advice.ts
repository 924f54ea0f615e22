// An altitude or an elevation has its ground at the observer, and is easily asked for the wrong way round.
import { attempt, KernelError } from '../../base/errors';
import { printable } from '../../base/format';
import { isNaturalBody } from '../../set/body-constants';
import type { KernelSet } from '../../set/kernel-set';
import type { Query } from '../../set/query';

const isCraftOrStation = (id: number): boolean => id < 0 || (id >= 10 && !isNaturalBody(id));

/** Gives `bind(query)`. Where that fails for the role that a body has, and works with the two swapped, the error says so. */
export function withSwapAdvice<Q extends Query, T>(set: KernelSet, query: Q, bind: (query: Q) => T): T {
  const bound = attempt(() => bind(query));
  if (!(bound instanceof KernelError)) return bound;
  const { code, message, details } = bound;
  const { target, observer, site } = set.resolve(query);
  if (site || (details.body !== target && details.body !== observer) || details.body === undefined) throw bound;
  // A planet that lacks its constants needs a PCK, even if the other body has them.
  const lacksGround = ['no-constant', 'unknown-frame', 'no-shape'].includes(code);
  const isMisplaced = code === 'bad-argument' || (lacksGround && isCraftOrStation(details.body));
  if (!isMisplaced || attempt(() => bind({ ...query, target: observer, observer: target })) instanceof KernelError)
    throw bound;
  const [newTarget, newObserver] = [observer, target].map((id) => printable(set.bodies.describe(id)));
  const advice = `It works the other way round, with ${newTarget} as the target and ${newObserver} as the observer.`;
  const cause = message.slice(0, message.indexOf('. ') + 1) || message;
  throw new KernelError(code, `${cause} ${advice}`, { ...details, worksSwapped: true });
}
