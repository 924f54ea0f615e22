import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { countOf, printable, quote } from '../../../src/core/base/format';
import type { FileInfo } from '../../../src/reports/files';
import { Checkbox, SearchBox } from '../../common/forms/Fields';
import { Notice, RefusalNotice } from '../../common/feedback/Notice';
import { Pager } from '../../common/tables/Pager';
import { Saving } from '../../common/feedback/Saving';
import { Headings } from '../../common/tables/Values';
import { useAction } from '../../host/use-action';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { KernelRow } from './KernelRow';
import './kernels.css';

const PAGE_ROWS = 100;
const MAX_FOLDERS_OFFERED = 4;

function Missing({ files }: { files: FileInfo[] }): JSX.Element | null {
  const { overview, perform } = useViewer();
  const missing = files.filter(({ error }) => error?.code === 'missing-file');
  const folders = [...new Set(missing.flatMap(({ entry }) => entry?.pathValue ?? []))].slice(0, MAX_FOLDERS_OFFERED);
  const nearby = new Map(
    missing.flatMap(({ error }) => {
      const { pathValue, folder } = error?.details ?? {};
      return pathValue !== undefined && folder ? [[pathValue, folder] as const] : [];
    }),
  );
  if (missing.length === 0) return null;
  return (
    <Notice
      severity="warning"
      text={`${countOf(missing.length, 'file is', 'files are')} missing. The rest of the set is loaded, and may answer in place of what is missing.`}
    >
      {[...nearby].slice(0, MAX_FOLDERS_OFFERED).map(([pathValue, folder]) => (
        <button
          key={pathValue}
          title={`Use ${printable(folder)} for ${quote(pathValue)}`}
          onClick={() => perform('useNearbyFolder', { pathValue })}
        >
          Use the folder {quote(folder.split(/[\\/]/).at(-1) || folder)}
        </button>
      ))}
      {overview.hasEditor &&
        folders.map((pathValue) => (
          <button
            key={pathValue}
            class="primary"
            title={`Pick the folder that stands for ${quote(pathValue)}`}
            onClick={() => perform('locateKernels', { pathValue })}
          >
            {folders.length === 1 ? 'Locate kernels…' : `Locate kernels in ${quote(pathValue)}…`}
          </button>
        ))}
    </Notice>
  );
}

/** The names that more than one file has. */
function namesakesIn(files: FileInfo[]): Set<string> {
  const paths = new Map(files.map(({ name, path }) => [name, path]));
  return new Set(files.filter(({ name, path }) => paths.get(name) !== path).map(({ name }) => name));
}

export function Kernels(): JSX.Element {
  const { overview, perform } = useViewer();
  const { files } = overview;
  const [{ filter, onlyFailed, first }, setView] = useState({ filter: '', onlyFailed: false, first: 0 });
  const saving = useAction('saveMetaKernel');
  const { path: saved, omitted = [] } = saving.data ?? {};
  const chosen = files.filter(({ entry }) => !entry);
  const hasFailures = files.some(({ error }) => error);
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
        <SearchBox
          label="Filter by name, body or date"
          value={filter}
          onChange={(text) => setView({ filter: text, onlyFailed, first: 0 })}
        />
        {hasFailures && (
          <Checkbox value={onlyFailed} onChange={(value) => setView({ filter, onlyFailed: value, first: 0 })}>
            Only those not loaded
          </Checkbox>
        )}
        <span class="muted spread" role="status">
          {data?.period
            ? `${countOf(data.count, 'file covers', 'files cover')} ${data.period.reading}`
            : 'In order of loading: the later file wins.'}
        </span>
        <Pager
          of="kernels"
          first={first}
          size={PAGE_ROWS}
          count={data?.count ?? 0}
          onChange={(next) => setView({ filter, onlyFailed, first: next })}
        />
        <button onClick={() => saving.run(null)}>Save as meta-kernel…</button>
      </div>
      <Saving
        label="Saving"
        action={saving}
        done={
          saved &&
          `Wrote ${saved}${omitted.length > 0 ? `, without ${countOf(omitted.length, 'file')} that could not be loaded` : ''}.`
        }
        hasFlaw={omitted.length > 0}
      >
        <button onClick={() => saved && perform('openText', { path: saved })}>Open it</button>
      </Saving>
      <Missing files={files} />
      <RefusalNotice refusal={refusal} />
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
              />
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
