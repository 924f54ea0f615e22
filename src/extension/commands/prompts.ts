import * as vscode from 'vscode';
import { attempt, KernelError } from '../../core/base/errors';
import type { Snapshot } from '../../viewer/snapshot';
import { plainText } from '../dialogs';

export interface Option<T> {
  label: string;
  description: string;
  value: T;
}

/** Every prompt ignores a loss of focus, since a webview takes the focus back as the palette closes. */
export async function pickOne<T>(title: string, placeHolder: string, options: Option<T>[]): Promise<T | undefined> {
  const items = options.map((option) => ({
    ...option,
    label: plainText(option.label),
    description: plainText(option.description),
  }));
  const settings = { title, placeHolder: plainText(placeHolder), matchOnDescription: true, ignoreFocusOut: true };
  return (await vscode.window.showQuickPick(items, settings))?.value;
}

/** Shows, as the user types, how the text is read and whether `evaluate` has an answer for it. */
export function askEpoch(
  snapshot: Snapshot,
  title: string,
  value: string,
  evaluate: (epoch: string) => unknown,
): Thenable<string | undefined> {
  const { Error, Info, Warning } = vscode.InputBoxValidationSeverity;
  const prompt = 'Type the epoch, such as 2026-01-01 12:00, 2026 JAN 1 TDB or JD 2461041.5';
  return vscode.window.showInputBox({
    title,
    prompt,
    placeHolder: prompt,
    value,
    ignoreFocusOut: true,
    validateInput(text) {
      const epoch = attempt(() => snapshot.set.readEpoch(text));
      if (epoch instanceof KernelError) return { message: plainText(epoch.message), severity: Error };
      const outcome = attempt(() => evaluate(text));
      // An uncovered epoch can be accepted: the result then offers the way out.
      return outcome instanceof KernelError
        ? { message: plainText(`Read as ${epoch.reading}: not covered. ${outcome.message}`), severity: Warning }
        : { message: `Read as ${epoch.reading}: covered.`, severity: Info };
    },
  });
}
