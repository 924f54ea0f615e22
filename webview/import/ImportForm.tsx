import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { AboutKey } from '../../src/core/base/about';
import { ErrorNotice } from '../common/feedback/Notice';
import { Link } from '../common/Link';
import { useRequest } from '../host/use-request';
import { useStored } from '../shell/use-stored';
import { useViewer } from '../shell/viewer';
import { AnswerField } from './AnswerField';
import { OrbitPreview } from './OrbitPreview';
import './import-form.css';

interface Props {
  /** An index in the overview's files. */
  file: number;
  /** Absent where there is nothing else to show. */
  onClose?: () => void;
}

/** Asks what a trajectory does not say of itself. No field starts with a guess. */
export function ImportForm({ file, onClose }: Props): JSX.Element {
  const { overview, go, perform } = useViewer();
  const { name, path, about: remembered = {}, error } = overview.files[file];
  const questions = useRequest('importForm', { file });
  // What was typed for one table must not wait in the form for the next of that name.
  const owner = [path, remembered, questions.data?.earlier];
  const [typed, setTyped] = useStored<Partial<Record<AboutKey, string>>>('import.answers', {}, owner);
  const keys = questions.data?.keys ?? [];
  const about = Object.fromEntries(keys.map((key) => [key, typed[key] ?? String(remembered[key] ?? '')]));
  const earlier = keys.flatMap((key) => {
    const value = questions.data?.earlier?.[key];
    return value === undefined ? [] : [[key, String(value)] as const];
  });
  const isComplete = questions.data !== undefined && keys.every((key) => about[key].trim() !== '');
  const preview = useRequest('importPreview', isComplete ? { file, about } : undefined);
  const isUntouched = Object.keys(typed).length === 0;
  // The preview may not reach the line that stopped the whole file.
  const problem = preview.refusal ?? (isUntouched && error?.code !== 'incomplete-import' ? error : undefined);
  const canOpen =
    isComplete && !(preview.refusal && !preview.isPending && preview.refusal.code !== 'incomplete-import');
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector<HTMLElement>('input, select')?.focus(), [keys.length]);

  function open(event: Event): void {
    event.preventDefault();
    if (!canOpen) return;
    perform('answerImport', { file, about });
    // The query may name a body that the file no longer holds.
    const isRenamed = (['id', 'center'] as const).some(
      (key) => key in remembered && String(remembered[key]) !== about[key],
    );
    if (isRenamed) go({ query: undefined });
    onClose?.();
  }
  function cancel(): void {
    setTyped({});
    onClose?.();
  }
  /** A webview submits no forms. A list of choices takes these keys first. */
  function onKeyDown(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    if (event.key === 'Enter' && event.target instanceof HTMLInputElement) open(event);
    if (event.key === 'Escape' && onClose) cancel();
  }
  return (
    <div class="page import-form">
      <h2>What {name} does not say</h2>
      <p class="muted">
        Your answers are remembered until this file changes, and go into the comments of a kernel saved from it.
      </p>
      {earlier.length > 0 && (
        <p>
          An earlier file of this name was given: {earlier.map(([, value]) => value).join(' · ')}.{' '}
          <Link onClick={() => setTyped(Object.fromEntries(earlier))}>Use these again</Link>
        </p>
      )}
      <ErrorNotice refusal={questions.refusal} />
      <pre class="mono" tabIndex={0} role="group" aria-label="First rows">
        {questions.data?.lines.join('\n')}
      </pre>
      <form ref={form} onKeyDown={onKeyDown}>
        <div class="form">
          {keys.map((key) => (
            <AnswerField
              key={key}
              of={key}
              value={about[key]}
              onChange={(value) => setTyped({ ...typed, [key]: value })}
            />
          ))}
        </div>
        <div class="toolbar">
          <button type="button" class="primary" disabled={!canOpen} onClick={open}>
            Open
          </button>
          {onClose && (
            <button type="button" onClick={cancel}>
              Cancel
            </button>
          )}
          {!isComplete && <span class="muted">Fill in each field to see the orbit.</span>}
        </div>
      </form>
      <ErrorNotice refusal={problem} />
      {preview.data && (
        <OrbitPreview orbit={preview.data} isPending={preview.isPending} isUtc={about.timeScale === 'UTC'} />
      )}
    </div>
  );
}
