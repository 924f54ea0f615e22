import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { countOf } from '../../../src/core/base/format';
import type { FileInfo } from '../../../src/reports/files';
import { Checkbox, SearchBox } from '../../common/forms/Fields';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { Pager } from '../../common/tables/Pager';
import { Saving } from '../../common/feedback/Saving';
import { Headings } from '../../common/tables/Values';
import { useAction } from '../../host/use-action';
import { useRequest } from '../../host/use-request';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import { KernelRow } from './KernelRow';
import { isAllMissing, MissingFiles } from './MissingFiles';
import './kernels.css';

const PAGE_ROWS = 100;

/** The names that more than one file has. */
function namesakesIn(files: FileInfo[]): Set<string> {
  const paths = new Map(files.map(({ name, path }) => [name, path]));
  return new Set(files.filter(({ name, path }) => paths.get(name) !== path).map(({ name }) => name));
}

export function Kernels(): JSX.Element {
  const { overview, view, perform } = useViewer();
  const { files } = overview;
  const [filter, setFilter] = useStored('kernels.filter', '');
  const [onlyFailed, setOnlyFailed] = useStored('kernels.onlyFailed', false);
  const [first, setFirst] = useStored('kernels.first', 0, [view.filesKey, filter, onlyFailed]);
  const saving = useAction('saveMetaKernel');
  const { path: saved, omitted = [], missing } = saving.data ?? {};
  const chosen = files.filter(({ entry }) => !entry);
  const hasFailures = files.some(({ error }) => error);
  const areAllMissing = isAllMissing(files);
  const canArrange = chosen.length > 1;
  const { data, refusal } = useRequest('kernelRows', {
    filter,
    onlyFailed: onlyFailed && hasFailures,
    first,
    count: PAGE_ROWS,
  });
  const namesakes = useMemo(() => namesakesIn(files), [files]);
  return (
    <div class="page">
      <div class="toolbar">
        <SearchBox label="Filter by name, body or date" value={filter} onChange={setFilter} />
        {hasFailures && (
          <Checkbox value={onlyFailed} onChange={setOnlyFailed}>
            Only those not loaded
          </Checkbox>
        )}
        <span class="muted spread" role="status">
          {data?.period
            ? `${countOf(data.count, 'file covers', 'files cover')} ${data.period.reading}`
            : 'In order of loading: the later file wins.'}
        </span>
        <Pager of="kernels" first={first} size={PAGE_ROWS} count={data?.count ?? 0} onChange={setFirst} />
        <button onClick={() => saving.run(null)}>Save as meta-kernel…</button>
      </div>
      <Saving
        label="Saving"
        action={saving}
        done={
          saved &&
          `Wrote ${saved}${omitted.length > 0 ? `, without ${countOf(omitted.length, 'file')} that could not be loaded` : ''}. ${missing ?? ''}`
        }
        hasFlaw={omitted.length > 0 || missing !== undefined}
      >
        <button onClick={() => saved && perform('openText', { path: saved })}>Open it</button>
      </Saving>
      {!areAllMissing && <MissingFiles />}
      <ErrorNotice refusal={refusal} />
      {data?.remark && <Notice severity="warning" text={data.remark} />}
      <table class="ruled full kernels" aria-label="Kernels">
        <Headings names={['#', 'File', 'Kind', 'Holds', 'Coverage', 'Size', 'Inside', canArrange && 'Arrange']} />
        <tbody>
          {data?.rows.map((row) => {
            const { entry, path, name } = files[row.file];
            return (
              <KernelRow
                key={entry ? row.file : path}
                row={row}
                chosen={canArrange ? chosen : undefined}
                needsPath={namesakes.has(name)}
                isOneOfAllMissing={areAllMissing && entry !== undefined}
              />
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
