// "SPICE: What did the instrument see?"
import { asKernelError, attempt, KernelError } from '../../core/base/errors';
import { intersect, type Interval } from '../../core/base/intervals';
import { type Job, runInSlices } from '../../core/base/job';
import { fileName } from '../../core/containers/byte-source';
import { J2000 } from '../../core/frames/definitions';
import { carrierOf, findInstrument } from '../../core/geometry/instruments/instruments';
import type { KernelSet } from '../../core/set/kernel-set';
import { keyCheck } from '../../reports/argument-keys';
import { instrumentChoices } from '../../reports/choices';
import { epochsToOffer } from '../../reports/epochs';
import { lookContext, lookOf, type TypedLook } from '../../reports/look';
import type { LookAnswer } from '../../reports/look-answer';
import type { Navigation } from '../../viewer/navigation';
import type { Snapshot } from '../../viewer/snapshot';
import type { Editors } from '../editor/editors';
import type { Option, PromptBox, Reply } from '../prompts/prompt-box';
import { askInTurn, epochStep } from '../prompts/steps';
import { askAndShow, fieldsOf, requireKernel, textField } from './arguments';

const TITLE = 'What did the instrument see?';
const OPTIONAL_KEYS = ['target', 'observer', 'correction', 'shape'];

const checkKeys = keyCheck('uri', 'instrument', 'epoch', ...OPTIONAL_KEYS);

/** Where the instrument has an attitude, and if possible its spacecraft a position. */
function* coverageToOffer(set: KernelSet, name: string): Job<readonly Interval[]> {
  try {
    const instrument = findInstrument(set, name);
    const pointed = yield* set.frames.path(J2000, instrument.frame.id).coverage();
    const placed = intersect(pointed, (yield* set.ephemerides.prepare(carrierOf(set, instrument))).coverage());
    return placed.length > 0 ? placed : pointed.filter((span) => span.every(Number.isFinite));
  } catch (error) {
    // The epoch's own row gives the reason.
    asKernelError(error);
    return [];
  }
}

function navigationTo(set: KernelSet, { epoch, ...look }: TypedLook): Navigation {
  const { name, frame } = findInstrument(set, look.instrument);
  const query = { orientation: frame.name, epoch };
  return { tab: 'Frames', showsOrientation: true, framePart: 'View', query, look: { ...look, instrument: name } };
}

async function askLook(box: PromptBox, { set, session, timeScale }: Snapshot): Promise<Navigation | undefined> {
  const choices = instrumentChoices(set).map((choice) => ({
    ...choice,
    found: attempt(() => findInstrument(set, choice.value)),
  }));
  // One that cannot be used would close the box, and the epoch would be typed into whatever editor lies beneath.
  const options = choices
    .filter(({ found }) => !(found instanceof KernelError))
    .map(({ value, detail }) => ({ label: value, description: detail === value ? undefined : detail, value }));
  const fault = choices.at(0)?.found;
  if (options.length === 0 && fault instanceof KernelError) {
    const way =
      fault.code === 'unknown-frame' && set.binaries.length === 0
        ? "Open the mission's meta-kernel (.tm), and ask there. "
        : '';
    const message = `${way}No instrument of ${fileName(session.path)} can be used yet. ${fault.message}`;
    throw new KernelError(fault.code, message, fault.details);
  }
  if (options.length === 0) {
    const message = `${fileName(session.path)} gives no field of view. Open a mission's meta-kernel (.tm), or add an instrument kernel (.ti) with "Add kernel…".`;
    throw new KernelError('no-field-of-view', message);
  }
  function read(text: string): Option<string> {
    const { name } = findInstrument(set, text.trim());
    return options.find(({ value }) => value === name) ?? { label: name, value: name };
  }
  const only = choices.length === 1 ? options[0].value : undefined;

  async function askEpoch([instrument = only ?? '']: string[], canGoBack: boolean): Promise<Reply<string>> {
    const epochs = epochsToOffer(await runInSlices(coverageToOffer(set, instrument)), timeScale, set.leapSeconds);
    const context = lookContext(set, instrument);
    const step = epochStep(
      set,
      only ? TITLE : `${TITLE} (2/2)`,
      epochs,
      (epoch) => lookOf(set, { instrument, epoch }),
      context,
    );
    return box.ask({ ...step, placeholder: "Type the epoch, or a reading of the spacecraft's clock" }, canGoBack);
  }
  const askInstrument = (): Promise<Reply<string>> =>
    box.ask({ title: `${TITLE} (1/2)`, placeholder: 'Pick the instrument', options, read });
  const answers = await askInTurn(only ? [askEpoch] : [askInstrument, askEpoch]);
  return answers && navigationTo(set, { instrument: only ?? answers[0], epoch: answers[answers.length - 1] });
}

/** Given an instrument or an epoch, it asks nothing and returns the answer. */
export async function look(editors: Editors, argument?: unknown): Promise<LookAnswer | undefined> {
  const fields = fieldsOf(argument);
  checkKeys(fields);
  if (!('instrument' in fields || 'epoch' in fields)) return void (await askAndShow(editors, argument, TITLE, askLook));
  const typed: TypedLook = {
    instrument: textField(fields, 'instrument'),
    epoch: textField(fields, 'epoch'),
    ...Object.fromEntries(
      OPTIONAL_KEYS.filter((key) => fields[key] !== undefined).map((key) => [key, textField(fields, key)]),
    ),
  };
  const uri = requireKernel(editors, argument);
  return editors.sessions.use(uri, async (session) => {
    const { set } = await session.current();
    set.requireWhole();
    const { answer } = lookOf(set, typed);
    editors.update(uri, navigationTo(set, { ...typed, correction: answer.correction }));
    return answer;
  });
}
