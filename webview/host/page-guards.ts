// Two things that the page sets right before any tab loads.
import { options } from 'preact';
import { printable } from '../../src/core/base/format';

/** A browser may name its language as POSIX does, "en-US@posix". Intl rejects that, and uPlot hands it to Intl. */
function fixLanguage(): void {
  try {
    Intl.getCanonicalLocales(navigator.language);
  } catch {
    Object.defineProperty(navigator, 'language', { value: 'en-US' });
  }
}

/** Line ends and tabs are layout, as in comments. */
const visible = (text: string): string =>
  text.replace(/[^\t\n -~]+/g, (run, at: number) => {
    const endsLine = run.endsWith('\r') && text[at + run.length] === '\n';
    return printable(endsLine ? run.slice(0, -1) : run);
  });

const visibleIn = (child: unknown): unknown =>
  typeof child === 'string' ? visible(child) : Array.isArray(child) ? child.map(visibleIn) : child;

/** A control or direction character could disguise a file's text. Every element's text passes through here. */
function showHiddenCharacters(): void {
  const { vnode: earlier } = options;
  options.vnode = (vnode) => {
    const props = vnode.props as Record<string, unknown>;
    if (props.children !== undefined) props.children = visibleIn(props.children);
    if (typeof props.title === 'string') props.title = visible(props.title);
    earlier?.(vnode);
  };
}

fixLanguage();
showHiddenCharacters();
