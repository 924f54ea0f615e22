import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useViewer } from '../../shell/viewer';
import { Icon } from '../Icon';
import { Menu } from './Menu';

const SHOWN_MILLISECONDS = 2000;

/** Copies a text, and has one word on how that went. */
export function useCopy(): { copy(text: string): Promise<void>; status: JSX.Element } {
  const { overview, client } = useViewer();
  const [outcome, setOutcome] = useState<{ isDone: boolean }>();
  useEffect(() => {
    const timer = setTimeout(() => setOutcome(undefined), SHOWN_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy(text: string): Promise<void> {
    const copying = overview.hasEditor ? client.call('copyText', { text }).result : navigator.clipboard.writeText(text);
    const [{ status }] = await Promise.allSettled([copying]);
    setOutcome({ isDone: status === 'fulfilled' });
  }

  const status = (
    <span role="status">
      {outcome && <Icon name={outcome.isDone ? 'done' : 'error'} />}
      {outcome && (outcome.isDone ? ' Copied' : ' The clipboard rejected')}
    </span>
  );
  return { copy, status };
}

/** What can be copied, by the label of its item. A text that fails gives nothing. */
export type CopyTexts = Record<string, (() => string | Promise<string | undefined>) | false | undefined>;

/** A tab's one Copy menu. */
export function CopyMenu({ texts }: { texts: CopyTexts }): JSX.Element {
  const { copy, status } = useCopy();
  const items = Object.entries(texts).map(
    ([label, textOf]) =>
      textOf && {
        label,
        async run() {
          const text = await textOf();
          if (text !== undefined) await copy(text);
        },
      },
  );
  return (
    <>
      {status}
      <Menu label="Copy" items={items} />
    </>
  );
}
