/**
 * The text of a box that lives in another process. Emptying the box for the next step takes a round trip, and wipes
 * whatever was typed meanwhile. This keeps those keystrokes, and puts them back. The box does not say who changed it,
 * so keys that spell the very text that is on its way, within that round trip, are taken for its arrival.
 */
export class TypedText {
  /** What the user has typed since the box was last cleared. */
  text = '';
  /** What the box last said that it holds. */
  private shown = '';
  /** A text on its way to the box. */
  private sent?: string;

  constructor(private readonly send: (text: string) => void) {}

  /** Whether the box is known to hold `text`, so that its list is filtered by that. */
  get isShown(): boolean {
    return this.sent === undefined;
  }

  set(text: string): void {
    this.text = text;
    this.flush();
  }

  /** To be called with each value that the box reports, which includes those that were sent to it. */
  onChange(value: string): void {
    const { sent, shown } = this;
    this.shown = value;
    if (sent === undefined) return void (this.text = value);
    if (value !== sent && value.startsWith(shown)) return void (this.text += value.slice(shown.length));
    if (value !== sent && value === shown.slice(0, -1)) return void (this.text = this.text.slice(0, -1));
    this.sent = undefined;
    this.text = value.startsWith(sent) ? this.text + value.slice(sent.length) : value;
    this.flush();
  }

  private flush(): void {
    if (this.sent !== undefined || this.text === this.shown) return;
    this.sent = this.text;
    this.send(this.text);
  }
}
