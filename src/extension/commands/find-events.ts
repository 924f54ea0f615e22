import type * as vscode from 'vscode';
import { parseQuestion } from '../../reports/events/question';
import { readSpan, type TypedQuery } from '../../reports/typed-query';
import type { Navigation } from '../../viewer/navigation';
import type { Editors } from '../editor/editors';
import { chooseKernel, type Fields, fieldsOf, notifyingRefusals, textField } from './arguments';

const QUERY_FIELDS = ['target', 'observer', 'frame', 'correction'] as const;

/** A link or a key binding may fill in any of the form: the query, `start` and `stop`, and `when`. */
function navigationOf(fields: Fields): Navigation {
  const given = QUERY_FIELDS.filter((name) => fields[name] !== undefined);
  const query: Partial<TypedQuery> = Object.fromEntries(given.map((name) => [name, textField(fields, name)]));
  const navigation: Navigation = { tab: 'Plot', plotOf: 'state', focusEvents: true, query };
  if (fields.when !== undefined) navigation.question = parseQuestion(textField(fields, 'when'));
  return navigation;
}

/** The kernels are loaded to read the span, since they may have its clock or other leap seconds. */
async function spanOf(
  editors: Editors,
  uri: vscode.Uri,
  fields: Fields,
  query: Navigation['query'],
): Promise<Partial<Navigation>> {
  if (fields.start === undefined && fields.stop === undefined) return {};
  const [start, stop] = ['start', 'stop'].map((name) =>
    typeof fields[name] === 'number' ? `ET ${fields[name]}` : textField(fields, name),
  );
  const plotSpan = await editors.sessions.use(uri, async (session) =>
    readSpan((await session.current()).set, { start, stop }, query),
  );
  return { plotSpan, typedSpan: { start, stop, span: plotSpan } };
}

export const findEvents = (editors: Editors, argument?: unknown): Promise<void> =>
  notifyingRefusals(async () => {
    const navigation = navigationOf(fieldsOf(argument));
    const uri = await chooseKernel(editors, argument);
    if (!uri) return;
    await editors.show(uri, { ...navigation, ...(await spanOf(editors, uri, fieldsOf(argument), navigation.query)) });
  });
