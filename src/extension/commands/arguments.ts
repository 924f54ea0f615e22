import * as vscode from 'vscode';
import { KernelError } from '../../core/base/errors';
import { quote } from '../../core/base/format';
import { fileName } from '../../core/containers/byte-source';
import { rootOf } from '../../core/containers/paths';
import { plausibleNames } from '../../core/naif/names';
import type { Segment } from '../../core/containers/daf/summaries';
import type { SegmentRef } from '../../core/set/kernel-set';
import { ownError } from '../../reports/internal-errors';
import type { Navigation } from '../../viewer/navigation';
import type { Snapshot } from '../../viewer/snapshot';
import type { Editors } from '../editor/editors';
import { ERROR_LOG, notifyError } from '../error-log';
import { BINARY_EXTENSIONS, uriOf } from '../paths';
import { browseForKernels, findKernels } from '../dialogs';
import { BACK, type Option, type PromptBox, withPromptBox } from '../prompts/prompt-box';

export type Fields = Record<string, unknown>;

/** The fields that a program, a key binding or a row's menu passed. */
export const fieldsOf = (argument: unknown): Fields =>
  typeof argument === 'object' && argument !== null && !(argument instanceof vscode.Uri) ? (argument as Fields) : {};

/** The file that a command was given: by a menu, or as `uri`, which may be a path. */
export function givenUri(argument: unknown): vscode.Uri | undefined {
  const value = argument instanceof vscode.Uri ? argument : fieldsOf(argument).uri;
  return value instanceof vscode.Uri ? value : typeof value === 'string' ? uriOf(value) : undefined;
}

/** The Explorer passes its whole selection second. */
export const selectedUris = (selection: unknown): vscode.Uri[] =>
  Array.isArray(selection) ? selection.filter((item) => item instanceof vscode.Uri) : [];

/** The kernel being read in the viewer or in a text editor. */
export function activeKernel(editors: Editors): vscode.Uri | undefined {
  const document = vscode.window.activeTextEditor?.document;
  const isKernel =
    document &&
    !document.isUntitled &&
    (/^\s*KPL\//.test(document.lineAt(0).text) || /\.(tm|tpc)$/i.test(document.uri.path));
  return editors.activeUri ?? (isKernel ? document.uri : undefined);
}

/** The listed kernel that has this path or, alone among them, this name. A full path may lead to any other file. */
function typedKernel(kernels: Option<vscode.Uri>[], text: string): Option<vscode.Uri> {
  const named = kernels.filter(({ label }) => fileName(label) === text);
  const listed = kernels.find(({ label }) => label === text) ?? (named.length === 1 ? named[0] : undefined);
  if (listed) return listed;
  if (rootOf(text) !== '') return { label: text, value: uriOf(text) };
  const labels = kernels.map(({ label }) => fileName(label));
  const suggestions = plausibleNames(text, labels, []);
  const message = `No kernel in the workspace is named ${quote(text)}. Type a full path, or pick "Browse…".`;
  throw new KernelError('missing-file', message, { suggestions });
}

/** Asks among the workspace's kernels, after any `first` options, or through the file dialog. */
export async function askKernel(
  box: PromptBox,
  placeholder: string,
  except?: vscode.Uri,
  first: Option<vscode.Uri>[] = [],
): Promise<vscode.Uri | undefined> {
  const found = (await findKernels([...BINARY_EXTENSIONS, 'tm'])).filter(
    (uri) => uri.toString() !== except?.toString(),
  );
  const kernels = [...first, ...found.map((uri) => ({ label: vscode.workspace.asRelativePath(uri), value: uri }))];
  const options: Option<vscode.Uri | 'browse'>[] = [
    ...kernels,
    { label: 'Browse…', alwaysShow: true, value: 'browse' },
  ];
  const read = (text: string): Option<vscode.Uri> => typedKernel(kernels, text.trim());
  const picked = kernels.length > 0 ? await box.ask({ placeholder, options, read }) : 'browse';
  if (picked === 'browse') return (await box.aside(() => browseForKernels(placeholder, except)))?.[0];
  return picked === BACK ? undefined : picked;
}

export const pickKernel = (
  placeholder: string,
  except?: vscode.Uri,
  first?: Option<vscode.Uri>[],
): Promise<vscode.Uri | undefined> => withPromptBox(undefined, (box) => askKernel(box, placeholder, except, first));

/** The file that a command is to work on. With none given or open, it asks. The walkthrough passes `sample`. */
export async function chooseKernel(
  editors: Editors,
  argument: unknown,
  box?: PromptBox,
): Promise<vscode.Uri | undefined> {
  const uri = fieldsOf(argument).sample ? editors.sampleUri : (givenUri(argument) ?? activeKernel(editors));
  return uri ?? (box ? askKernel(box, 'Pick a kernel') : pickKernel('Pick a kernel'));
}

/** Asks a command's questions about a kernel in one box, and shows where they lead. */
export async function askAndShow(
  editors: Editors,
  argument: unknown,
  title: string,
  ask: (box: PromptBox, snapshot: Snapshot, clicked?: Segment) => Promise<Navigation | undefined>,
): Promise<void> {
  await notifyingErrors(() =>
    withPromptBox(title, async (box) => {
      const uri = await chooseKernel(editors, argument, box);
      if (!uri) return;
      await editors.sessions.use(uri, async (session) => {
        const snapshot = await session.current();
        const clicked = fieldsOf(argument).segment as SegmentRef | undefined;
        const navigation = await ask(box, snapshot, clicked && snapshot.set.segment(clicked));
        box.dispose();
        if (navigation) await editors.show(uri, navigation);
      });
    }),
  );
}

/** The file of a call that must ask nothing. */
export function requireKernel(editors: Editors, argument: unknown): vscode.Uri {
  const uri = givenUri(argument) ?? activeKernel(editors);
  if (!uri) throw new KernelError('bad-argument', 'No kernel is open. Pass its path or Uri as "uri".');
  return uri;
}

/** A name, an ID or an epoch, as text. A number for `epoch` is ET. */
export function textField(fields: Fields, name: string, fallback?: string): string {
  const value = fields[name] ?? fallback;
  if (typeof value === 'number') return name === 'epoch' ? `ET ${value}` : String(value);
  if (typeof value === 'string') return value;
  const problem = value === undefined ? 'is missing' : Array.isArray(value) ? 'is a list' : 'is of another type';
  throw new KernelError('bad-argument', `The argument "${name}" ${problem}. Give it as text or as a number.`);
}

/** For a person, an error is a notification; only a program gets it thrown. */
export async function notifyingErrors<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    void notifyError(ownError(error, 'a command', ERROR_LOG));
    return undefined;
  }
}
