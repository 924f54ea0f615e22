import { fileName } from '../../core/containers/byte-source';
import { asKernelError, KernelError } from '../../core/base/errors';
import { intersect, type Interval } from '../../core/base/intervals';
import { type Job, runInSlices } from '../../core/base/job';
import type { Segment } from '../../core/containers/daf/summaries';
import { queryCoverage } from '../../core/geometry/coverage/spans';
import { KINDS } from '../../core/segments/kinds';
import { bodyIds } from '../../reports/choices';
import { keyCheck, QUERY_KEYS } from '../../reports/argument-keys';
import { type StateQuery, stateOf } from '../../reports/state';
import { remedied, stateRemedies } from '../../reports/call-remedies';
import { type StateAnswer, StateAnswers } from '../../reports/state-answer';
import { epochsToOffer } from '../../reports/epochs';
import { typedDates } from '../../reports/typed-query';
import type { Snapshot } from '../../viewer/snapshot';
import { DEFAULT_CORRECTION, DEFAULT_FRAME, type Query } from '../../core/set/query';
import { isSiteText } from '../../core/set/site';
import { mainSpacecraft } from '../../core/set/spacecraft';
import type { Navigation } from '../../viewer/navigation';
import type { Editors } from '../editor/editors';
import type { PromptBox } from '../prompts/prompt-box';
import { askInTurn, bodyOptions, epochStep, siteOption } from '../prompts/steps';
import { askAndShow, type Fields, fieldsOf, requireKernel, textField } from './arguments';
import { askOrientation } from './evaluate-orientation';

/** What the command returns when a program calls it: the library's answer, with `warnings` even if there are none. */
type StateResult = StateAnswer & { warnings: string[] };

/** The Earth and the Sun are listed even where the file lacks them. The answer then offers a kernel. */
const USUAL_OBSERVERS = [399, 10];

const checkKeys = keyCheck('uri', ...QUERY_KEYS, 'epoch', 'sources');

/** From a row's menu, the epochs of that segment come first. */
function* epochsFor({ set, timeScale }: Snapshot, query: Query, clicked?: Segment): Job<string[]> {
  let coverage: readonly Interval[] = [];
  try {
    coverage = yield* queryCoverage(set, query);
  } catch (error) {
    // The epoch's own row gives the reason.
    asKernelError(error);
  }
  const target = set.bodies.idOf(query.target);
  if (coverage.length === 0) coverage = (yield* set.ephemerides.prepare(target)).coverage();
  const inSegment = clicked?.body === target ? intersect(coverage, [[clicked.start, clicked.stop]]) : [];
  const epochs = epochsToOffer(inSegment.length > 0 ? inSegment : coverage, timeScale, set.leapSeconds);
  return epochs.length > 0 ? epochs : ['now'];
}

async function askState(box: PromptBox, snapshot: Snapshot, clicked?: Segment): Promise<StateQuery | undefined> {
  const { set, session, primary } = snapshot;
  const ids = await runInSlices(bodyIds(set));
  const defaults = { frame: session.host.settings().defaultFrame, correction: DEFAULT_CORRECTION };
  const idOf = (text?: string): number | undefined => (text === undefined ? undefined : set.bodies.idOf(text));
  const main = clicked?.body ?? mainSpacecraft(set, set.members[primary].daf);
  const answers = await askInTurn([
    ([before]) =>
      box.ask({
        title: 'Evaluate state (1/3)',
        placeholder: 'Pick the target',
        ...bodyOptions(set, [idOf(before) ?? main, ...ids]),
      }),
    ([target, before], canGoBack) => {
      const id = set.bodies.idOf(target);
      const own = clicked?.body === id ? clicked : set.ephemerides.latestOf(id);
      const again = before === undefined || isSiteText(before) ? undefined : idOf(before);
      const observers = [again, own?.center, ...ids, ...USUAL_OBSERVERS].filter((other) => other !== id);
      const { options, read } = bodyOptions(set, observers);
      const placeholder = `Pick the observer of ${set.bodies.describe(id)}, or type a place, such as EARTH@42.3,-3.7`;
      return box.ask(
        {
          title: 'Evaluate state (2/3)',
          placeholder,
          options,
          read: (text) => (isSiteText(text) ? siteOption(set, text) : read(text)),
        },
        canGoBack,
      );
    },
    async ([target, observer], canGoBack) => {
      const query = { target, observer, ...defaults };
      const epochs = await runInSlices(epochsFor(snapshot, query, clicked));
      const evaluate = (epoch: string): unknown => stateOf(set, { ...query, epoch });
      return box.ask(epochStep(set, 'Evaluate state (3/3)', epochs, evaluate, query), canGoBack);
    },
  ]);
  return answers && { target: answers[0], observer: answers[1], epoch: answers[2], ...defaults };
}

/** A kernel that holds orientations is asked for those. */
async function askWhatItHolds(box: PromptBox, snapshot: Snapshot, clicked?: Segment): Promise<Navigation | undefined> {
  const { set, primary, session } = snapshot;
  const own = clicked?.file ?? set.members[primary].daf;
  if (own ? KINDS[own.kind].yields === 'orientation' : set.ephemerides.bodies().length === 0)
    return askOrientation(box, snapshot, clicked);
  if (set.ephemerides.bodies().length === 0) {
    const message = `${fileName(session.path)} has no SPK segments, so it holds no states. Open an SPK (.bsp), or add one with "Add kernel…".`;
    throw set.members[primary].error ?? new KernelError('no-coverage', message);
  }
  const query = await askState(box, snapshot, clicked);
  return query && { tab: 'State', query };
}

function withArguments(editors: Editors, argument: Fields): Promise<StateResult> {
  const uri = requireKernel(editors, argument);
  const query = {
    target: textField(argument, 'target'),
    observer: textField(argument, 'observer'),
    epoch: textField(argument, 'epoch'),
    frame: textField(argument, 'frame', DEFAULT_FRAME),
    correction: textField(argument, 'correction', DEFAULT_CORRECTION),
  };
  return editors.sessions.use(uri, async (session) => {
    const { set } = await session.current();
    set.requireWhole();
    const answer = remedied(
      typedDates(set, query),
      () => {
        const { et } = set.readEpoch(query.epoch, query);
        return new StateAnswers(set, query).at(et, argument.sources === true);
      },
      () => stateRemedies(set, query, query),
    );
    editors.update(uri, { tab: 'State', query });
    return { warnings: [], ...answer };
  });
}

/** Given a target, an observer or an epoch, it asks nothing and returns the state. */
export async function evaluateState(editors: Editors, argument?: unknown): Promise<StateResult | undefined> {
  const fields = fieldsOf(argument);
  checkKeys(fields);
  if (['target', 'observer', 'epoch'].some((name) => name in fields)) return withArguments(editors, fields);
  await askAndShow(editors, argument, 'Evaluate state', askWhatItHolds);
  return undefined;
}
