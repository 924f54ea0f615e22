import type { JSX } from 'preact';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';

/** A button for each change of the query that would make one of an answer's notes needless. */
export function NoteRemedies({ note, of }: { note: string; of: 'state' | 'orientation' }): JSX.Element {
  const { query, ask } = useViewer();
  const { data = [] } = useRequest('noteRemedies', { note, query, of });
  return (
    <>
      {data.map(({ label, change }) => (
        <button key={label} onClick={() => ask(change)}>
          {label}
        </button>
      ))}
    </>
  );
}
