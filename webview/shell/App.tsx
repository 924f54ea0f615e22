import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { IconButton } from '../common/Icon';
import { Notice, RefusalNotice } from '../common/Notice';
import type { Client } from '../host/client';
import { Workspace } from './Workspace';
import { useSession } from './use-session';
import { ViewerContext } from './viewer';
import './shell.css';

/** Ctrl+F goes to the open tab's own search, since most of what it holds is not on the page. */
function focusSearch(event: KeyboardEvent): void {
  if (event.key.toLowerCase() !== 'f' || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
  const box = document.querySelector<HTMLInputElement>('[role=tabpanel]:not([hidden]) input[type=search]');
  if (!box) return;
  event.preventDefault();
  event.stopPropagation();
  box.focus();
  box.select();
}

export function App({ client }: { client: Client }): JSX.Element {
  const { viewer, refusal, dismiss } = useSession(client);
  useEffect(() => document.addEventListener('keydown', focusSearch), []);
  if (!viewer) {
    return (
      <main class="page">
        {refusal ? <RefusalNotice refusal={refusal} /> : <p class="patience">Reading the kernel…</p>}
      </main>
    );
  }
  return (
    <ViewerContext.Provider value={viewer}>
      <Workspace>
        {refusal && (
          <Notice
            severity="error"
            text={refusal.message}
            aside={<IconButton icon="close" label="Dismiss" onClick={dismiss} />}
          />
        )}
      </Workspace>
    </ViewerContext.Provider>
  );
}
