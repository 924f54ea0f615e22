import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { useViewer } from '../../shell/viewer';
import { Icon } from '../Icon';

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
      {outcome && (outcome.isDone ? ' Copied' : ' The clipboard refused')}
    </span>
  );
  return { copy, status };
}

/** Buttons that copy, each under its label. A text that is refused gives nothing. */
export function CopyButtons({
  texts,
}: {
  texts: Record<string, () => string | Promise<string | undefined>>;
}): JSX.Element {
  const { copy, status } = useCopy();
  async function copyFrom(label: string): Promise<void> {
    const text = await texts[label]();
    if (text !== undefined) await copy(text);
  }
  return (
    <>
      {Object.keys(texts).map((label) => (
        <button key={label} onClick={() => copyFrom(label)}>
          {label}
        </button>
      ))}
      {status}
    </>
  );
}
