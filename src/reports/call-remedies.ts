// The remedies that a person is offered, for a program: on the error, and in the keys and units of its call.
import { attempt, type CallRemedy, KernelError } from '../core/base/errors';
import { countOf } from '../core/base/format';
import { within } from '../core/base/intervals';
import { runToEnd } from '../core/base/job';
import { DEGREE } from '../core/base/units';
import { queryCoverage } from '../core/geometry/coverage/spans';
import type { EpochContext } from '../core/set/clock-epochs';
import type { KernelSet } from '../core/set/kernel-set';
import type { OrientationOptions } from '../core/set/orientation-query';
import { DEFAULT_CORRECTION, DEFAULT_FRAME, observerBody, type Query } from '../core/set/query';
import { type Dates, errorIn } from '../core/time/dated-error';
import type { Site } from '../core/set/site';
import type { Search } from './events/answer';
import { NO_TARGET } from './events/in-view';
import { tryLook } from './look';
import type { LookQuery } from './look-answer';
import { orientationAnswer } from './orientation-answer';
import { failureOf, type Remedy, type Trial } from './remedies';
import { failureOfSpan } from './span-remedies';
import { StateAnswers } from './state-answer';
import { readSpan, type TypedQuery } from './typed-query';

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

function forCall(set: KernelSet, context: EpochContext, when: When, { label, change }: Remedy): CallRemedy {
  const { epoch, orientation, ...others } = change;
  return {
    label,
    change: {
      ...others,
      ...(orientation !== undefined && { frame: orientation }),
      ...(epoch !== undefined && ('epoch' in when ? { epoch } : { et: set.readEpoch(epoch, context).et })),
    },
  };
}

const remediesOf = (set: KernelSet, query: TypedQuery, when: When, trial: Trial): CallRemedy[] =>
  failureOf(set, query, trial)?.remedies.map((remedy) => forCall(set, query, when, remedy)) ?? [];

const siteOf = ({ observer }: Query): Site | undefined => (typeof observer === 'object' ? observer : undefined);

function typedQuery(asked: Query, when: When): TypedQuery {
  const site = siteOf(asked);
  return {
    target: String(asked.target),
    observer: site
      ? `${site.body}@${site.latitude / DEGREE},${site.longitude / DEGREE},${site.height ?? 0}`
      : String(asked.observer),
    frame: String(asked.frame ?? DEFAULT_FRAME),
    correction: asked.correction ?? DEFAULT_CORRECTION,
    epoch: epochOf(when),
    orientation: '',
  };
}

/** A site that was given as an object comes back as one. */
function withSite(asked: Query, { label, change }: CallRemedy): CallRemedy {
  const site = siteOf(asked);
  return site && typeof change.observer === 'string'
    ? { label, change: { ...change, observer: { ...site, body: observerBody(change.observer) } } }
    : { label, change };
}

/** `evaluate` is for a call that needs more than the state. */
export function stateRemedies(
  set: KernelSet,
  asked: Query,
  when: When,
  evaluate = (query: Query, et: number): unknown => new StateAnswers(set, query).at(et),
): CallRemedy[] {
  const query = typedQuery(asked, when);
  const trial: Trial = (tried) => {
    // A call that has another default frame keeps it.
    const frame = tried.frame === query.frame ? asked.frame : tried.frame;
    return evaluate({ ...asked, ...tried, frame }, set.readEpoch(tried.epoch, tried).et);
  };
  return remediesOf(set, query, when, trial).map((remedy) => withSite(asked, remedy));
}

/** Those of the first epoch that has no state. In place of another epoch, it offers the `ets` that are covered. */
export function statesRemedies(set: KernelSet, asked: Query, ets: Float64Array): CallRemedy[] {
  const evaluator = attempt(() => set.evaluator(asked));
  if (evaluator instanceof KernelError) return stateRemedies(set, asked, { et: ets[0] ?? 0 });
  const state = new Float64Array(6);
  const fails = (et: number): boolean => attempt(() => evaluator.evaluate(et, state)) instanceof KernelError;
  const ofFirst = stateRemedies(set, asked, { et: ets.find(fails) ?? ets[0] }).filter(
    ({ change }) => !('et' in change),
  );
  const coverage = runToEnd(queryCoverage(set, asked));
  const covered = ets.filter((et) => within(coverage, [et, et]).length > 0 && !fails(et));
  if (covered.length === 0) return ofFirst;
  return [{ label: `Keep the ${countOf(covered.length, 'covered epoch')}`, change: { ets: covered } }, ...ofFirst];
}

export function searchRemedies(set: KernelSet, search: Search): CallRemedy[] {
  const asked = { ...search, target: search.target ?? NO_TARGET };
  const when = { et: asked.start };
  const span = { start: epochOf(when), stop: epochOf({ et: asked.stop }) };
  const failed = runToEnd(failureOfSpan(set, typedQuery(asked, when), span));
  if (!failed) return [];
  const spans = failed.spans.map(({ label, change }) => {
    const [start, stop] = readSpan(set, { ...span, ...change });
    return { label, change: { start, stop } };
  });
  return [...spans, ...failed.remedies.map((remedy) => withSite(asked, forCall(set, failed.query, when, remedy)))];
}

export function lookRemedies(set: KernelSet, asked: LookQuery, when: When): CallRemedy[] {
  const [target, observer] = [asked.target, asked.observer].map((body) => body?.toString());
  const typed = { ...asked, instrument: String(asked.instrument), target, observer, epoch: epochOf(when) };
  const outcome = tryLook(set, typed);
  return 'remedies' in outcome ? outcome.remedies.map((remedy) => forCall(set, {}, when, remedy)) : [];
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
