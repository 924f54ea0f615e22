// The questions that the Evaluate commands ask.
import * as vscode from 'vscode';
import { attempt, KernelError } from '../../core/base/errors';
import { nearestSpan } from '../../core/base/intervals';
import type { KernelSet } from '../../core/set/kernel-set';
import { parseSite, placeLabel } from '../../core/set/site';
import { spanInWords } from '../../core/set/summary';
import { messageIn } from '../../core/time/dated-error';
import { displayScaleOf } from '../../core/time/format';
import { BACK, type Option, type Reply, type Step } from './prompt-box';
import type { EpochContext } from '../../core/set/clock-epochs';

/** Asks in order, and on Back the one before again. Each gets the answers so far. Nothing if the box is dismissed. */
export async function askInTurn(
  questions: ((answers: string[], canGoBack: boolean) => Promise<Reply<string>>)[],
): Promise<string[] | undefined> {
  const answers: string[] = [];
  for (let turn = 0; turn < questions.length;) {
    const reply = await questions[turn](answers, turn > 0);
    if (reply === undefined) return undefined;
    if (reply === BACK) turn--;
    else answers[turn++] = reply;
  }
  return answers;
}

/** The bodies in `ids`, each once. Any known name or ID is an answer too: the result then offers a kernel. */
export function bodyOptions(
  { bodies }: KernelSet,
  ids: (number | undefined)[],
): Pick<Step<string>, 'options' | 'read'> {
  const optionOf = (id: number): Option<string> => ({
    label: bodies.describe(id),
    description: String(id),
    value: bodies.textOf(id),
  });
  const listed = new Map(ids.flatMap((id) => (id === undefined ? [] : [[id, optionOf(id)] as const])));
  return {
    options: [...listed.values()],
    read(text) {
      const id = bodies.idOf(text);
      return listed.get(id) ?? optionOf(id);
    },
  };
}

/** A place on a body. One that lacks radii or a frame can be picked: the result then offers them. */
export function siteOption({ bodies }: KernelSet, text: string): Option<string> {
  const site = parseSite(text);
  return {
    label: text,
    description: `on ${bodies.describe(bodies.idOf(site.body))} at ${placeLabel(site)}`,
    value: text,
  };
}

const ICONS = { covered: 'pass', uncovered: 'warning' };

/** Shows, as the user types, how the text is read and whether `evaluate` has an answer for it. */
export function epochStep(
  set: KernelSet,
  title: string,
  suggestions: string[],
  evaluate: (epoch: string) => unknown,
  query: EpochContext,
): Step<string> {
  function optionOf(text: string, isTyped: boolean): Option<string> {
    const row = (status: keyof typeof ICONS, description: string, detail?: string): Option<string> => ({
      label: text,
      value: text,
      description,
      detail,
      iconPath: new vscode.ThemeIcon(ICONS[status]),
    });
    const epoch = set.readEpoch(text, query);
    const described = (verdict: string): string => (isTyped ? `Read as ${epoch.reading}: ${verdict}.` : verdict);
    const outcome = attempt(() => evaluate(text));
    if (!(outcome instanceof KernelError)) return row('covered', described('covered'));
    // An epoch with no answer can be accepted: the result then offers the way out.
    const dates = { scale: displayScaleOf(epoch), leap: set.leapSeconds };
    const { coverage = [], et = epoch.et } = outcome.details;
    if (coverage.length === 0)
      return row('uncovered', described('Enter shows what is missing'), messageIn(dates, outcome));
    // The box has room for one line, which the whole message would fill before it came to the dates.
    const nearest = spanInWords(nearestSpan(coverage, et), dates.scale, dates.leap);
    return row('uncovered', described('not covered'), `The nearest data are from ${nearest}.`);
  }
  return {
    title,
    placeholder: 'Type the epoch, such as 2026-01-01 12:00, 2026 JAN 1 TDB or JD 2461041.5',
    options: [...new Set(suggestions)].map((text) => optionOf(text, false)),
    read: (text) => optionOf(text, true),
    isFreeText: true,
  };
}
