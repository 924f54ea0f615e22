import * as vscode from 'vscode';
import { attempt, KernelError } from '../../core/base/errors';
import { runInSlices } from '../../core/base/job';
import { KernelSet } from '../../core/set/kernel-set';
import { keyCheck } from '../../reports/argument-keys';
import { convertTime as answerTime, type TimeAnswer, timeRows } from '../../reports/time';
import { plainText } from '../dialogs';
import type { Editors } from '../editor/editors';
import { type Option, type PromptBox, type Step, withPromptBox } from '../prompts/prompt-box';
import { askInTurn } from '../prompts/steps';
import { activeKernel, fieldsOf, givenUri, notifyingErrors, textField } from './arguments';

const TITLE = 'Convert time';
const STATUS_MILLISECONDS = 5000;
const checkKeys = keyCheck('uri', 'epoch');

/** The kernel that is open brings its clocks and leap seconds. A date needs neither. */
async function withKernels<T>(
  editors: Editors,
  argument: unknown,
  work: (set: KernelSet) => T | Promise<T>,
): Promise<T> {
  const uri = givenUri(argument) ?? activeKernel(editors);
  if (uri) return editors.sessions.use(uri, async (session) => work((await session.current()).set));
  return work(await runInSlices(KernelSet.load([], editors.sessions.files)));
}

/** A date in a text kernel starts with @. */
function selectedText(): string {
  const editor = vscode.window.activeTextEditor;
  return editor?.selection.isSingleLine ? editor.document.getText(editor.selection).trim().replace(/^@/, '') : '';
}

function timeStep(set: KernelSet, offered: string[]): Step<string> {
  const read = (text: string): Option<string> => ({
    label: text,
    description: `Read as ${answerTime(set, text).readAs}`,
    value: text,
  });
  const placeholder = 'Type an epoch or a clock reading, such as 2026-01-01 12:00 or JD 2461041.5 TDB';
  return { placeholder, options: offered.map(read), read, isFreeText: true };
}

/** A note stands under the first row, where it is seen before anything is copied. */
function formStep(answer: TimeAnswer): Step<string> {
  const options = timeRows(answer).map(([description, text], i) => ({
    label: text,
    description,
    detail: i === 0 ? answer.notes.join(' ') || undefined : undefined,
    value: text,
  }));
  function read(text: string): Option<string> {
    const named = options.find(({ description }) => description.toUpperCase() === text.trim().toUpperCase());
    if (named) return named;
    throw new KernelError(
      'bad-argument',
      'No form has this name. Pick one from the list, or go back for another epoch.',
    );
  }
  return { placeholder: `Read as ${answer.readAs}. Pick the form to copy`, options, read };
}

async function askAndCopy(box: PromptBox, set: KernelSet, selected: string): Promise<void> {
  const outcome = attempt(() => answerTime(set, selected));
  const readings = outcome instanceof KernelError ? (outcome.details.suggestions ?? []) : [selected];
  let given = outcome instanceof KernelError ? undefined : selected;
  // A selection that is no epoch goes into the box, which says why.
  if (given === undefined && readings.length === 0) box.type(selected);
  const offered = [...readings, 'now'].filter((text) => !(attempt(() => answerTime(set, text)) instanceof KernelError));
  const answers = await askInTurn([
    async () => {
      const reply = given ?? (await box.ask(timeStep(set, offered)));
      given = undefined;
      return reply;
    },
    ([epoch]) => box.ask(formStep(answerTime(set, epoch)), true),
  ]);
  if (!answers) return;
  await vscode.env.clipboard.writeText(answers[1]);
  vscode.window.setStatusBarMessage(plainText(`Copied ${answers[1]}`), STATUS_MILLISECONDS);
}

/** Given an epoch, it asks nothing and returns every form. */
export async function convertTime(editors: Editors, argument?: unknown): Promise<TimeAnswer | undefined> {
  const fields = fieldsOf(argument);
  checkKeys(fields);
  if ('epoch' in fields) {
    return withKernels(editors, argument, (set) => {
      set.requireWhole();
      return answerTime(set, textField(fields, 'epoch'));
    });
  }
  const selected = selectedText();
  await notifyingErrors(() =>
    withPromptBox(TITLE, (box) => withKernels(editors, argument, (set) => askAndCopy(box, set, selected))),
  );
  return undefined;
}
