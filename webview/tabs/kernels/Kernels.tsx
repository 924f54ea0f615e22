import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { countOf, formatBytes, quote } from '../../../src/core/base/format';
import type { FileInfo } from '../../../src/reports/files';
import { Checkbox, SearchBox } from '../../common/forms/Fields';
import { Icon, IconButton } from '../../common/Icon';
import { LineLink, Link } from '../../common/Link';
import { Notice } from '../../common/feedback/Notice';
import { Pager } from '../../common/tables/Pager';
import { Saving } from '../../common/feedback/Saving';
import { Headings } from '../../common/tables/Values';
import { useAction } from '../../host/use-action';
import { FILE_PAGES } from '../../shell/routes';
import { useViewer } from '../../shell/viewer';
import './kernels.css';

const PAGE_ROWS = 100;
const MAX_FOLDERS_OFFERED = 4;

/** Only the files that the user chose can move; a meta-kernel orders its own. */
function LoadOrderButtons({ file, chosen }: { file: FileInfo; chosen: FileInfo[] }): JSX.Element {
  const { overview, perform } = useViewer();
  const { path, name } = file;
  const arrange = (action: 'earlier' | 'later' | 'remove') => () => perform('arrangeKernel', { path, action });
  return (
    <>
      <IconButton icon="up" label={`Load ${name} earlier`} disabled={file === chosen[0]} onClick={arrange('earlier')} />
      <IconButton
        icon="down"
        label={`Load ${name} later`}
        disabled={file === chosen.at(-1)}
        onClick={arrange('later')}
      />
      <IconButton
        icon="close"
        label={`Remove ${name} from the set`}
        disabled={file === overview.files[overview.primary]}
        onClick={arrange('remove')}
      />
    </>
  );
}

function FilePages({ file }: { file: number }): JSX.Element {
  const { overview, go } = useViewer();
  const { name, binary } = overview.files[file];
  return (
    <span class="inline-field">
      {FILE_PAGES.filter((tab) => binary || tab === 'Hex').map((tab) => (
        <Link key={tab} title={`${tab} of ${name}`} onClick={() => go({ tab, file, bytes: undefined, commentPage: 0 })}>
          {tab}
        </Link>
      ))}
    </span>
  );
}

function KernelRow({ file, order, chosen }: { file: FileInfo; order: number; chosen: FileInfo[] }): JSX.Element {
  const { overview, perform } = useViewer();
  const { name, path, kind, isText, size, error, entry } = file;
  const canOpen = overview.hasEditor && size !== undefined;
  const where = error && (entry && size === undefined ? { path: entry.metaKernel, line: entry.line } : error.details);
  return (
    <tr>
      <td class="muted">{order}</td>
      <td class={entry ? 'breaks listed' : 'breaks'}>
        {canOpen ? <Link onClick={() => perform(isText ? 'openText' : 'openKernel', { path })}>{name}</Link> : name}
        {error ? (
          <div>
            <Icon name="error" /> {error.message}{' '}
            {overview.hasEditor && where?.path && where.line !== undefined && (
              <LineLink path={where.path} line={where.line}>
                Open line {where.line}
              </LineLink>
            )}
          </div>
        ) : (
          <div class="muted path">{path}</div>
        )}
      </td>
      <td>{kind}</td>
      <td class="whole">{size !== undefined && formatBytes(size)}</td>
      <td class="whole">{size !== undefined && <FilePages file={order - 1} />}</td>
      {overview.hasEditor && chosen.length > 1 && (
        <td class="whole">{!entry && <LoadOrderButtons file={file} chosen={chosen} />}</td>
      )}
    </tr>
  );
}

function Missing({ files }: { files: FileInfo[] }): JSX.Element | null {
  const { overview, perform } = useViewer();
  const missing = files.filter(({ error }) => error?.code === 'missing-file');
  const folders = [...new Set(missing.flatMap(({ entry }) => entry?.pathValue ?? []))].slice(0, MAX_FOLDERS_OFFERED);
  if (missing.length === 0) return null;
  return (
    <Notice
      severity="warning"
      text={`${countOf(missing.length, 'file is', 'files are')} missing. The rest of the set is loaded, and may answer in place of what is missing.`}
    >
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

export function Kernels(): JSX.Element {
  const { overview, perform } = useViewer();
  const { files, hasEditor } = overview;
  const [{ filter, onlyFailed, first }, setView] = useState({ filter: '', onlyFailed: false, first: 0 });
  const saving = useAction('saveMetaKernel');
  const { path: saved, omitted = [] } = saving.data ?? {};
  const chosen = files.filter(({ entry }) => !entry);
  const hasFailures = files.some(({ error }) => error);
  const wanted = filter.trim().toLowerCase();
  const shown = [...files.entries()].filter(
    ([, { path, kind, error }]) =>
      (error || !onlyFailed || !hasFailures) && `${path} ${kind}`.toLowerCase().includes(wanted),
  );
  return (
    <div class="page">
      <div class="toolbar">
        <SearchBox
          label="Filter the kernels"
          value={filter}
          onChange={(text) => setView({ filter: text, onlyFailed, first: 0 })}
        />
        {hasFailures && (
          <Checkbox value={onlyFailed} onChange={(value) => setView({ filter, onlyFailed: value, first: 0 })}>
            Only those not loaded
          </Checkbox>
        )}
        <span class="muted spread whole">In order of loading: the later file wins.</span>
        <Pager
          of="kernels"
          first={first}
          size={PAGE_ROWS}
          count={shown.length}
          onChange={(next) => setView({ filter, onlyFailed, first: next })}
        />
        {hasEditor && <button onClick={() => saving.run(null)}>Save as meta-kernel…</button>}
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
      <table class="ruled full kernels" aria-label="Kernels">
        <Headings names={['#', 'File', 'Kind', 'Size', 'Inside', hasEditor && chosen.length > 1 && 'Arrange']} />
        <tbody>
          {shown.slice(first, first + PAGE_ROWS).map(([i, file]) => (
            <KernelRow key={file.entry ? i : file.path} file={file} order={i + 1} chosen={chosen} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
