import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { IconButton } from '../common/Icon';
import { Notice, ErrorNotice } from '../common/feedback/Notice';
import { Folder } from '../folder/Folder';
import type { Client } from '../host/client';
import { manageFocus } from './focus';
import { useSession } from './use-session';
import { ViewerContext } from './viewer';
import { Workspace } from './Workspace';
import './shell.css';

export function App({ client }: { client: Client }): JSX.Element {
  const { viewer, refusal, dismiss } = useSession(client);
  useEffect(manageFocus, []);
  if (!viewer) {
    return (
      <main class="page">
        {refusal ? <ErrorNotice refusal={refusal} /> : <p class="waiting">Reading the kernel…</p>}
      </main>
    );
  }
  const Page = viewer.overview.folder === 'shown' ? Folder : Workspace;
  return (
    <ViewerContext.Provider value={viewer}>
      <Page>
        {refusal && (
          <Notice
            severity="error"
            text={refusal.message}
            aside={<IconButton icon="close" label="Dismiss" onClick={dismiss} />}
          />
        )}
      </Page>
    </ViewerContext.Provider>
  );
}
