// One quick input for all the steps of a command. When a box closes, VS Code gives the keyboard back to the editor,
// and a webview takes it late, from the next box. So the box stays open, and only its question changes.
import * as vscode from 'vscode';
import { attempt, KernelError } from '../../core/base/errors';
import { didYouMean } from '../../core/naif/names';
import { plainText } from '../dialogs';
import { TypedText } from './typed-text';

export interface Option<T> extends vscode.QuickPickItem {
  value: T;
}

export interface Step<T> {
  title?: string;
  placeholder: string;
  /** The first is the default. */
  options: Option<T>[];
  /**
   * What a typed text means: one of `options`, or one made for it. It throws a `KernelError` for a text that means
   * nothing. Such a text filters the options; if it matches none, it stays in the box and the error is shown.
   */
  read(text: string): Option<T>;
  /** Whether typed text hides `options`, where it would filter them. */
  isFreeText?: boolean;
}

export const BACK = Symbol('back');

/** A step's outcome. Nothing if the box was dismissed. */
export type Reply<T> = T | typeof BACK | undefined;

/** A row of the box. One that shows an error has no option, and cannot be picked. */
type Item = vscode.QuickPickItem & { step: Step<unknown>; option?: Option<unknown> };

const EDIT_BUTTON = { iconPath: new vscode.ThemeIcon('edit'), tooltip: 'Edit this' };

const matches = ({ label, description }: vscode.QuickPickItem, text: string): boolean =>
  `${label} ${description ?? ''}`.toUpperCase().includes(text.trim().toUpperCase());

function itemOf(step: Step<unknown>, option: Option<unknown>, extras: Partial<vscode.QuickPickItem> = {}): Item {
  const { label, description, detail, alwaysShow, iconPath } = option;
  const texts = { description: description && plainText(description), detail: detail && plainText(detail) };
  return { label: plainText(label), ...texts, alwaysShow, iconPath, ...extras, step, option };
}

function errorItem(step: Step<unknown>, text: string, { message, details }: KernelError): Item {
  // A narrow box cuts the message short, so the suggestion also stands beside the text.
  const description = plainText(didYouMean(details.suggestions ?? []));
  const iconPath = new vscode.ThemeIcon('error');
  return { label: plainText(text), description, detail: plainText(message), iconPath, alwaysShow: true, step };
}

const shownBoxes = new Set<PromptBox>();

/** Gives the keyboard to the box, if one is open. The palette's closing sends it to a webview, which takes it late. */
export function reclaimKeyboard(): void {
  for (const box of [...shownBoxes]) box.reopen();
}

export class PromptBox implements vscode.Disposable {
  private readonly box = vscode.window.createQuickPick<Item>();
  private readonly typed = new TypedText((text) => (this.box.value = text));
  private current?: { step: Step<unknown>; items: Item[]; reply(reply: Reply<unknown>): void };
  /** The answers that were typed, each with its Enter, before their steps were ready. */
  private readonly typedAhead: string[] = [];
  /** The row that the text stands for, until the box has highlighted it. After that the user may move on. */
  private awaited?: Item;
  /** Hides that were asked for here and are not yet reported. Any other is the user's. */
  private ownHides = 0;
  private isDismissed = false;

  /** It opens at once, so that no key goes to the editor while the kernels are read. */
  constructor(title?: string) {
    const { box } = this;
    Object.assign(box, { title, ignoreFocusOut: true, matchOnDescription: true, busy: true });
    box.onDidChangeValue((value) => {
      this.typed.onChange(value);
      this.showRows();
    });
    box.onDidChangeActive(([item]) => item === this.awaited && (this.awaited = undefined));
    box.onDidAccept(() => this.accept());
    box.onDidTriggerButton(() => this.finish(BACK));
    box.onDidTriggerItemButton(({ item }) => item.option && this.typed.set(item.option.label));
    box.onDidHide(() => {
      if (this.ownHides-- > 0) return;
      shownBoxes.delete(this);
      this.isDismissed = true;
      this.finish(undefined);
    });
    this.show();
  }

  ask<T>(step: Step<T>, canGoBack = false): Promise<Reply<T>> {
    if (this.isDismissed) return Promise.resolve(undefined);
    return new Promise((reply) => {
      const buttons = step.isFreeText ? { buttons: [EDIT_BUTTON] } : {};
      const items = step.options.map((option) => itemOf(step, option, buttons));
      this.current = { step, items, reply: reply as (reply: Reply<unknown>) => void };
      Object.assign(this.box, {
        title: step.title ?? this.box.title,
        placeholder: plainText(step.placeholder),
        buttons: canGoBack ? [vscode.QuickInputButtons.Back] : [],
        busy: false,
        items,
      });
      const ahead = this.typedAhead.shift();
      if (ahead !== undefined && this.pick(this.optionFor(ahead))) return;
      if (ahead !== undefined) {
        // A text that picks nothing goes back into the box. Later answers were meant for later steps.
        this.typedAhead.length = 0;
        this.typed.set(ahead);
      }
      this.showRows();
    });
  }

  /** Puts a text in the box, as if it were typed. */
  type(text: string): void {
    this.typed.set(text);
  }

  /** Steps aside for one of VS Code's own dialogs, which may need the same place. */
  async aside<T>(dialog: () => Thenable<T>): Promise<T> {
    this.hide();
    const result = await dialog();
    if (result !== undefined) this.show();
    return result;
  }

  /** Only opening puts the caret in the box: VS Code's own command for this focuses the list, where letters are lost. */
  reopen(): void {
    this.hide();
    this.show();
  }

  dispose(): void {
    shownBoxes.delete(this);
    this.box.dispose();
  }

  private show(): void {
    shownBoxes.add(this);
    this.box.show();
  }

  private hide(): void {
    shownBoxes.delete(this);
    this.ownHides++;
    this.box.hide();
  }

  /** The listed rows keep their places, since the box reports a row by its place, and may be behind. */
  private showRows(): void {
    if (!this.current) return;
    const { box, current } = this;
    const row = this.rowFor(this.typed.text);
    const base = row && current.step.isFreeText ? [] : current.items;
    const items = row && !base.includes(row) ? [...base, row] : base;
    if (items.length !== box.items.length || items.at(-1) !== box.items.at(-1)) box.items = items;
    this.awaited = row && box.activeItems[0] !== row ? row : undefined;
    if (row) box.activeItems = [row];
  }

  /** The row that answers for a text. There is none while the text only filters the list. */
  private rowFor(text: string): Item | undefined {
    if (!this.current || text.trim() === '') return undefined;
    const { step, items } = this.current;
    const option = attempt(() => step.read(text));
    if (option instanceof KernelError)
      return !step.isFreeText && items.some((item) => matches(item, text)) ? undefined : errorItem(step, text, option);
    const listed = items.find((item) => item.option === option && matches(item, text));
    return listed ?? itemOf(step, option, { alwaysShow: true });
  }

  private accept(): void {
    const { text, isShown } = this.typed;
    if (!this.current) {
      this.typedAhead.push(text);
      return this.typed.set('');
    }
    const isBehind = !isShown || this.awaited !== undefined || (this.current.step.isFreeText && text.trim() !== '');
    // Where no row was highlighted, the box still reports the one that an earlier step selected.
    const highlighted = isBehind ? undefined : this.box.selectedItems.find(({ step }) => step === this.current?.step);
    if (this.pick(highlighted ? highlighted.option : this.optionFor(text))) this.typed.set('');
  }

  /** The answer to an Enter that came before the list showed it. A part of a name counts if just one option has it. */
  private optionFor(text: string): Option<unknown> | undefined {
    const options = this.current?.step.options ?? [];
    if (text.trim() === '') return options.at(0);
    const row = this.rowFor(text);
    const matching = options.filter((option) => matches(option, text));
    return row ? row.option : matching.length === 1 ? matching[0] : undefined;
  }

  private pick(option: Option<unknown> | undefined): boolean {
    if (!option) return false;
    this.finish(option.value);
    return true;
  }

  private finish(reply: Reply<unknown>): void {
    const { current } = this;
    this.current = undefined;
    this.awaited = undefined;
    if (reply === BACK) this.typed.set('');
    this.box.busy = true;
    current?.reply(reply);
  }
}

/** Runs `work` with a box, which closes when that ends. */
export async function withPromptBox<T>(title: string | undefined, work: (box: PromptBox) => Promise<T>): Promise<T> {
  const box = new PromptBox(title);
  try {
    return await work(box);
  } finally {
    box.dispose();
  }
}
