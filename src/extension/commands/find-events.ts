import type * as vscode from 'vscode';
import { asKernelError, attempt, KernelError } from '../../core/base/errors';
import type { Interval } from '../../core/base/intervals';
import { runInSlices } from '../../core/base/job';
import { SUN } from '../../core/geometry/quantities/quantity';
import { DEFAULT_CORRECTION, DEFAULT_FRAME, observerBody } from '../../core/set/query';
import { keyCheck } from '../../reports/argument-keys';
import { eventsAnswer, type FoundEvents } from '../../reports/events/answer';
import { needsTarget } from '../../reports/events/in-view';
import { parseQuestion } from '../../reports/events/parse';
import { orbitedBody } from '../../reports/events/parts';
import { answerQuestion } from '../../reports/events/report';
import { readSpan, type TypedQuery } from '../../reports/typed-query';
import type { Navigation } from '../../viewer/navigation';
import type { ChosenSpan } from '../../viewer/span';
import type { Editors } from '../editor/editors';
import { chooseKernel, type Fields, fieldsOf, notifyingErrors, textField } from './arguments';

const QUERY_FIELDS = ['target', 'observer', 'frame', 'correction'] as const;
const checkKeys = keyCheck('uri', ...QUERY_FIELDS, 'start', 'stop', 'when');

/** A link or a key binding may fill in any of the form: the query, `start` and `stop`, and `when`. */
function navigationOf(fields: Fields): Navigation {
  const given = QUERY_FIELDS.filter((name) => fields[name] !== undefined);
  const query: Partial<TypedQuery> = Object.fromEntries(given.map((name) => [name, textField(fields, name)]));
  const navigation: Navigation = { tab: 'Plot', plotOf: 'state', showsEvents: true, focusEvents: true, query };
  if (fields.when !== undefined) navigation.question = parseQuestion(fields.when as string | string[]);
  return navigation;
}

/** A search for a fixed direction needs no target, but the plot above it does. That gets the body which the observer orbits. */
async function withPlotTarget(editors: Editors, uri: vscode.Uri, form: Navigation): Promise<Navigation> {
  const { query: { target, observer } = {}, question } = form;
  if (target !== undefined || observer === undefined || !question || needsTarget(question)) return form;
  return editors.sessions.use(uri, async (session) => {
    const { set } = await session.current();
    const id = attempt(() => set.bodies.idOf(observerBody(observer)));
    if (id instanceof KernelError) return form;
    return { ...form, query: { ...form.query, target: set.bodies.textOf(orbitedBody(set, id) ?? SUN) } };
  });
}

/** The kernels are loaded to read the span, since they may have its clock or other leap seconds. */
async function spanOf(
  editors: Editors,
  uri: vscode.Uri,
  fields: Fields,
  query: Navigation['query'],
): Promise<{ typed: ChosenSpan; read: Interval } | undefined> {
  if (fields.start === undefined && fields.stop === undefined) return undefined;
  const [start, stop] = ['start', 'stop'].map((name) =>
    typeof fields[name] === 'number' ? `ET ${fields[name]}` : textField(fields, name),
  );
  const read = await editors.sessions.use(uri, async (session) =>
    readSpan((await session.current()).set, { start, stop }, query),
  );
  return { typed: [start, stop], read };
}

/** The search that the editor shows, if the arguments give all of it. The editor tells of its errors. */
async function answerOf(
  editors: Editors,
  uri: vscode.Uri,
  { query = {}, question }: Navigation,
  span: Interval | undefined,
): Promise<FoundEvents | undefined> {
  const { target, observer, frame = DEFAULT_FRAME, correction = DEFAULT_CORRECTION } = query;
  if (target === undefined || observer === undefined || !question || !span) return undefined;
  return editors.sessions.use(uri, async (session) => {
    const { set } = await session.current();
    try {
      return eventsAnswer(
        await runInSlices(answerQuestion(set, { target, observer, frame, correction }, question, span)),
      );
    } catch (error) {
      asKernelError(error);
      return undefined;
    }
  });
}

export async function findEvents(editors: Editors, argument?: unknown): Promise<FoundEvents | undefined> {
  let answer: FoundEvents | undefined;
  await notifyingErrors(async () => {
    const fields = fieldsOf(argument);
    if (Object.getPrototypeOf(fields) === Object.prototype) checkKeys(fields);
    const given = navigationOf(fields);
    const uri = await chooseKernel(editors, argument);
    if (!uri) return;
    const form = await withPlotTarget(editors, uri, given);
    const span = await spanOf(editors, uri, fields, form.query);
    await editors.show(uri, span ? { ...form, span: span.typed } : form);
    answer = await answerOf(editors, uri, form, span?.read);
  });
  return answer;
}
