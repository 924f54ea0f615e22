import type { ComponentChildren, JSX } from 'preact';
import type { Refusal } from '../../../src/core/base/errors';
import { Icon } from '../Icon';
import './notice.css';

interface Props {
  severity: 'error' | 'warning' | 'info' | 'done';
  text: string;
  /** Buttons below the text. */
  children?: ComponentChildren;
  /** One small control after the text. */
  aside?: ComponentChildren;
}

export function Notice({ severity, text, children, aside }: Props): JSX.Element {
  return (
    <div class={`notice ${severity}`} role={severity === 'error' ? 'alert' : 'status'}>
      <Icon name={severity} />
      <div class="notice-body">
        <p>{text}</p>
        <div class="toolbar">{children}</div>
      </div>
      {aside}
    </div>
  );
}

export function ErrorNotice(props: { refusal?: Refusal; children?: ComponentChildren }): JSX.Element | null {
  const { refusal, children } = props;
  if (!refusal) return null;
  return (
    <Notice severity={refusal.code === 'cancelled' ? 'info' : 'error'} text={refusal.message}>
      {children}
    </Notice>
  );
}
