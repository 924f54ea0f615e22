import type { JSX } from 'preact';
import { countOf } from '../../src/core/base/format';
import { Notice } from '../common/feedback/Notice';
import { Saving } from '../common/feedback/Saving';
import { Link } from '../common/Link';
import { useAction } from '../host/use-action';
import { useRequest } from '../host/use-request';
import { useViewer } from '../shell/viewer';

/** What can be done with the ticked files, and which kernels will come with them. */
export function TickedFiles({ note }: { note?: string }): JSX.Element {
  const { view, go, perform } = useViewer();
  const paths = view.ticked ?? [];
  const needs = useRequest('folderNeeds', paths.length > 0 ? { paths } : undefined);
  const saving = useAction('saveFolderMetaKernel', paths);
  if (paths.length === 0) {
    return (
      <div class="toolbar table-foot">
        <span class="spread">Tick files to open them as a set. Click a name to open one alone.</span>
        {note}
      </div>
    );
  }
  const { path, omitted = [], missing } = saving.data ?? {};
  const leftOut = omitted.length > 0 ? ` It leaves out what could not be loaded: ${omitted.join(', ')}.` : '';
  const flaws = missing ? `${leftOut} ${missing}` : leftOut;
  const gone = paths.find((each) => needs.refusal?.code === 'missing-file' && each === needs.refusal.details.path);
  return (
    <div class="ticked-files" role="group" aria-label="Ticked files">
      <Saving label="Saving" action={saving} done={path && `Wrote ${path}.${flaws}`} hasFlaw={flaws !== ''} />
      {gone && needs.refusal && (
        <Notice severity="warning" text={needs.refusal.message}>
          <button onClick={() => go({ ticked: paths.filter((each) => each !== gone) })}>Untick it</button>
        </Notice>
      )}
      <div class="toolbar">
        <button class="primary" onClick={() => perform('openFolderSet', { paths })}>
          Open as set
        </button>
        <button onClick={() => saving.run({ paths })}>Save as meta-kernel…</button>
        <span class="spread whole">{countOf(paths.length, 'file')} ticked</span>
        <Link onClick={() => go({ ticked: undefined })}>Untick all</Link>
      </div>
      <p class="muted" role="status">
        {!gone && needs.refusal?.message}
        {!gone && needs.data && (needs.data.length > 0 ? `With ${needs.data.join(', ')}.` : 'Nothing is added.')}
        {paths.length > 1 && ' Where ticked files overlap, the later name wins, and a prediction loses.'}
      </p>
    </div>
  );
}
