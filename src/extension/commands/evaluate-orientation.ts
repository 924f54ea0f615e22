import { fileName } from '../../core/containers/byte-source';
import { asKernelError, attempt, KernelError } from '../../core/base/errors';
import { DATED, type Interval } from '../../core/base/intervals';
import type { Segment } from '../../core/containers/daf/summaries';
import { normalizeName } from '../../core/naif/names';
import { orientableFrames } from '../../reports/choices';
import { keyCheck } from '../../reports/argument-keys';
import { epochContextOf, orientationOf } from '../../reports/orientation';
import { orientationRemedies, remedied } from '../../reports/call-remedies';
import { type OrientationAnswer, orientationAnswer } from '../../reports/orientation-answer';
import { epochsToOffer, roundEpochIn } from '../../reports/epochs';
import type { Snapshot } from '../../viewer/snapshot';
import { queryOfSegment } from '../../reports/segment-query';
import { typedDates } from '../../reports/typed-query';
import type { Navigation } from '../../viewer/navigation';
import type { Editors } from '../editor/editors';
import type { Option, PromptBox, Reply } from '../prompts/prompt-box';
import { askInTurn, epochStep } from '../prompts/steps';
import { askAndShow, fieldsOf, requireKernel, textField } from './arguments';
import { type Job, runInSlices } from '../../core/base/job';
import { findEulerOrder } from '../../core/base/euler-orders';
import { orientationCoverage } from '../../core/geometry/sampling/orientation';
import type { KernelSet } from '../../core/set/kernel-set';
import { resolveOrientation } from '../../core/set/orientation-query';

const TITLE = 'Evaluate orientation';

const checkKeys = keyCheck('uri', 'from', 'frame', 'epoch', 'eulerOrder', 'sources');

/** A frame or a body that is known is an answer, even if its data are missing: the result then offers a kernel. */
function unlistedFrame(set: KernelSet, text: string): Option<string> {
  const pair = attempt(() => resolveOrientation(set, text));
  if (!(pair instanceof KernelError)) return { label: pair.name, value: text.trim() };
  if (pair.code === 'unknown-frame' || pair.code === 'unknown-body') throw pair;
  return { label: text, detail: pair.message, value: text.trim() };
}

function* coverageToOffer(set: KernelSet, orientation: string, from: string): Job<readonly Interval[]> {
  try {
    const pair = resolveOrientation(set, orientation, { from });
    // A text PCK covers all time, so a body's binary data are the ones worth offering.
    return pair.withBody?.body.priority.coverage() ?? (yield* orientationCoverage(set, pair));
  } catch (error) {
    // The epoch's own row gives the reason.
    asKernelError(error);
    return [];
  }
}

export async function askOrientation(
  box: PromptBox,
  snapshot: Snapshot,
  clicked?: Segment,
): Promise<Navigation | undefined> {
  const { set, primary, session, timeScale } = snapshot;
  const options = orientableFrames(set)
    .filter(({ needsNoKernel }) => !needsNoKernel)
    .map(({ value, detail }) => ({
      label: value,
      description: detail,
      value,
    }));
  if (options.length === 0) {
    const message = `${fileName(session.path)} holds nothing to evaluate here. Open a kernel that does (.bsp for states, .bpc, .tpc or .bc for orientation), or add one with "Add kernel…".`;
    throw set.members[primary].error ?? new KernelError('no-orientation', message);
  }
  const known = clicked ? await runInSlices(queryOfSegment(set, clicked)) : {};
  const from = known.from ?? '';
  const only = known.orientation ?? (options.length === 1 ? options[0].value : undefined);
  const read = (text: string): Option<string> =>
    options.find(({ value }) => normalizeName(value) === normalizeName(text)) ?? unlistedFrame(set, text);

  async function askEpoch([orientation = only ?? '']: string[], canGoBack: boolean): Promise<Reply<string>> {
    const coverage = await runInSlices(coverageToOffer(set, orientation, from));
    const covered = epochsToOffer(
      coverage.filter(([start, stop]) => start > DATED[0] || stop < DATED[1]),
      timeScale,
      set.leapSeconds,
    );
    const epochs = [
      ...(known.epoch ? [known.epoch] : []),
      ...(covered.length > 0 ? covered : [roundEpochIn(DATED, set.leapSeconds)]),
    ];
    const evaluate = (epoch: string): unknown => orientationOf(set, { orientation, from, epoch });
    return box.ask(epochStep(set, only ? TITLE : `${TITLE} (2/2)`, epochs, evaluate, { orientation }), canGoBack);
  }
  const askFrame = (): Promise<Reply<string>> =>
    box.ask({ title: `${TITLE} (1/2)`, placeholder: 'Pick the frame', options, read });
  const answers = await askInTurn(only ? [askEpoch] : [askFrame, askEpoch]);
  return (
    answers && {
      tab: 'Orientation',
      query: { orientation: only ?? answers[0], from, epoch: answers[answers.length - 1] },
    }
  );
}

/** Given a frame or an epoch, it asks nothing and returns the orientation. */
export async function evaluateOrientation(
  editors: Editors,
  argument?: unknown,
): Promise<OrientationAnswer | undefined> {
  const fields = fieldsOf(argument);
  checkKeys(fields);
  if ('frame' in fields || 'epoch' in fields) {
    const query = {
      orientation: textField(fields, 'frame'),
      epoch: textField(fields, 'epoch'),
      from: 'from' in fields ? textField(fields, 'from') : '',
      eulerOrder: findEulerOrder('eulerOrder' in fields ? textField(fields, 'eulerOrder') : undefined),
    };
    const uri = requireKernel(editors, argument);
    return editors.sessions.use(uri, async (session) => {
      const { set } = await session.current();
      set.requireWhole();
      const result = remedied(
        typedDates(set, { ...epochContextOf(query), epoch: query.epoch }),
        () => {
          const { et } = set.readEpoch(query.epoch, epochContextOf(query));
          return orientationAnswer(set, query.orientation, et, { ...query, sources: fields.sources === true });
        },
        () => orientationRemedies(set, query.orientation, query, query),
      );
      editors.update(uri, { tab: 'Orientation', query });
      return result;
    });
  }
  await askAndShow(editors, argument, TITLE, askOrientation);
  return undefined;
}
