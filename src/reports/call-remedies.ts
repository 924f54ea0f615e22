// The remedies that a person is offered, for a program: on the error, and in the keys and units of its call.
import { attempt, type CallRemedy, KernelError } from '../core/base/errors';
import { DEGREE } from '../core/base/units';
import type { KernelSet } from '../core/set/kernel-set';
import type { OrientationOptions } from '../core/set/orientation-query';
import { DEFAULT_CORRECTION, DEFAULT_FRAME, observerBody, type Query } from '../core/set/query';
import { type Dates, errorIn } from '../core/time/dated-error';
import { orientationAnswer } from './orientation-answer';
import { failureOf, type Remedy, type Trial } from './remedies';
import { StateAnswers } from './state-answer';
import type { TypedQuery } from './typed-query';

/** The library takes `et`, and a command ID takes `epoch` as text. */
type When = { et: number } | { epoch: string };

const epochOf = (when: When): string => ('epoch' in when ? when.epoch : `ET ${when.et}`);

/** Gives an error its `remedies`. Finding them tries many queries, so that waits until they are read. */
export function withRemedies(thrown: unknown, find: () => CallRemedy[]): unknown {
  if (!(thrown instanceof KernelError)) return thrown;
  // A set keeps some errors, and throws them again for other queries.
  const error = Object.hasOwn(thrown, 'remedies')
    ? new KernelError(thrown.code, thrown.message, thrown.details)
    : thrown;
  let found: CallRemedy[] | KernelError | undefined;
  return Object.defineProperty(error, 'remedies', {
    get: () => ((found ??= attempt(find)) instanceof KernelError ? [] : found),
  });
}

function remediesOf(set: KernelSet, query: TypedQuery, when: When, trial: Trial): CallRemedy[] {
  const forCall = ({ label, change: { epoch, orientation, ...others } }: Remedy): CallRemedy => ({
    label,
    change: {
      ...others,
      ...(orientation !== undefined && { frame: orientation }),
      ...(epoch !== undefined && ('epoch' in when ? { epoch } : { et: set.readEpoch(epoch, query).et })),
    },
  });
  return failureOf(set, query, trial)?.remedies.map(forCall) ?? [];
}

/** `evaluate` is for a call that needs more than the state. */
export function stateRemedies(
  set: KernelSet,
  asked: Query,
  when: When,
  evaluate = (query: Query, et: number): unknown => new StateAnswers(set, query).at(et),
): CallRemedy[] {
  const site = typeof asked.observer === 'object' ? asked.observer : undefined;
  const query = {
    target: String(asked.target),
    observer: site
      ? `${site.body}@${site.latitude / DEGREE},${site.longitude / DEGREE},${site.height ?? 0}`
      : String(asked.observer),
    frame: String(asked.frame ?? DEFAULT_FRAME),
    correction: asked.correction ?? DEFAULT_CORRECTION,
    epoch: epochOf(when),
    orientation: '',
  };
  const trial: Trial = (tried) => evaluate({ ...asked, ...tried }, set.readEpoch(tried.epoch, tried).et);
  return remediesOf(set, query, when, trial).map(({ label, change }) =>
    site && typeof change.observer === 'string'
      ? { label, change: { ...change, observer: { ...site, body: observerBody(change.observer) } } }
      : { label, change },
  );
}

export function orientationRemedies(
  set: KernelSet,
  frame: string | number,
  options: OrientationOptions,
  when: When,
): CallRemedy[] {
  const from = String(options.from ?? '');
  const typed = { orientation: String(frame), from, eulerOrder: options.eulerOrder, epoch: epochOf(when) };
  const query = { ...typed, target: '', observer: '', frame: from, correction: DEFAULT_CORRECTION };
  return remediesOf(set, query, when, (tried) =>
    orientationAnswer(set, tried.orientation, set.readEpoch(tried.epoch, tried).et, tried),
  );
}

/** For a command ID, whose files may be closed by the time that the error is read. */
export function remedied<T>(dates: Dates, work: () => T, find: () => CallRemedy[]): T {
  const outcome = attempt(work);
  if (!(outcome instanceof KernelError)) return outcome;
  const found = attempt(find);
  throw withRemedies(errorIn(dates, outcome), () => (found instanceof KernelError ? [] : found));
}
