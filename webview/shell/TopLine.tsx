import type { JSX } from 'preact';
import { Link } from '../common/Link';
import { useSaveBinary } from './use-save-binary';
import { useViewer } from './viewer';

/** What the file is, and the jobs that can be done with it. */
export function TopLine(): JSX.Element {
  const { overview, go, perform } = useViewer();
  const { summary, files, primary, holds, listed, hasEditor } = overview;
  const [title, ...facts] = summary;
  const own = files[primary];
  const canCut = listed.length > 0;
  const saveBinary = useSaveBinary();
  return (
    <>
      <div class="top-line">
        {overview.folder && <Link onClick={() => perform('showFolder', null)}>Back to the folder</Link>}
        <h1>
          <strong>{title}</strong>
          {facts.map((fact) => (
            <>
              {' · '}
              <span>{fact}</span>
            </>
          ))}
        </h1>
        {!own.error && (
          <div class="jobs">
            {saveBinary.link}
            {hasEditor && <Link onClick={() => perform('addKernels', null)}>Add kernel…</Link>}
            {holds.states && <Link onClick={() => go({ tab: 'Export', exportOf: 'state' })}>Export states…</Link>}
            {canCut && <Link onClick={() => go({ tab: 'Subset', cut: undefined })}>Extract subset…</Link>}
            {hasEditor && canCut && <Link onClick={() => perform('chooseCounterpart', null)}>Compare…</Link>}
          </div>
        )}
      </div>
      {saveBinary.panel}
    </>
  );
}
