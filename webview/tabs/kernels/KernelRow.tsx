import type { JSX } from 'preact';
import { formatBytes, formatCount } from '../../../src/core/base/format';
import type { FileInfo } from '../../../src/reports/files';
import type { KernelRow as Row } from '../../../src/viewer/tabs/kernels/kernel-rows';
import { FileBadge } from '../../common/FileBadge';
import { Icon, IconButton } from '../../common/Icon';
import { LineLink, Link } from '../../common/Link';
import { spanTexts } from '../../common/time/epoch-labels';
import { pagesOfFile } from '../../shell/routes';
import { useViewer } from '../../shell/viewer';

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
  const { name } = overview.files[file];
  return (
    <span class="file-pages">
      {pagesOfFile(overview.files[file]).map((tab) => (
        <Link key={tab} title={`${tab} of ${name}`} onClick={() => go({ tab, file, bytes: undefined, commentPage: 0 })}>
          {tab}
        </Link>
      ))}
    </span>
  );
}

function Coverage({ row: { span, areTicks } }: { row: Row }): JSX.Element | null {
  const { overview } = useViewer();
  if (!span) return null;
  const [start, stop] = areTicks ? [`ticks ${span[0]}`, span[1]] : spanTexts(span, overview, 0);
  return (
    <>
      <span class="whole">{start}</span> <span class="whole">to {stop}</span>
    </>
  );
}

interface Props {
  row: Row;
  /** The files that the user chose, if there are enough to arrange. */
  chosen?: FileInfo[];
  /** Whether another file of the set has the same name. */
  needsPath: boolean;
  /** Whether one notice above the table explains this file, and every other that is listed. */
  isOneOfAllMissing: boolean;
}

export function KernelRow({ row, chosen, needsPath, isOneOfAllMissing }: Props): JSX.Element {
  const { overview, perform } = useViewer();
  const file = overview.files[row.file];
  const { name, path, kind, binary, isText, size, error, entry } = file;
  const canOpen = overview.hasEditor && size !== undefined;
  const where = error && (entry && size === undefined ? { path: entry.metaKernel, line: entry.line } : error.details);
  return (
    <tr>
      <td class="muted order">{binary ? <FileBadge overview={overview} file={row.file} /> : row.file + 1}</td>
      <td class={entry ? 'breaks name listed' : 'breaks name'} title={path}>
        {canOpen ? <Link onClick={() => perform(isText ? 'openText' : 'openKernel', { path })}>{name}</Link> : name}
        {row.wins !== undefined && (
          <span class={row.wins ? 'verdict wins' : 'verdict'}>{row.wins ? 'wins' : 'masked'}</span>
        )}
        {error && isOneOfAllMissing ? (
          <div class="muted path">{path}</div>
        ) : error ? (
          <div>
            <Icon name="error" /> {error.message}{' '}
            {overview.hasEditor && where?.path && where.line !== undefined && (
              <LineLink path={where.path} line={where.line}>
                Open line {where.line}
              </LineLink>
            )}
          </div>
        ) : (
          needsPath && <div class="muted path">{path}</div>
        )}
      </td>
      <td class="kind">{kind}</td>
      <td class="holds">
        {row.holds.join(', ')}
        {row.others > 0 && <span class="muted whole"> and {formatCount(row.others)} more</span>}
      </td>
      <td class="coverage">
        <Coverage row={row} />
      </td>
      <td class="whole size">{size !== undefined && formatBytes(size)}</td>
      <td>{size !== undefined && <FilePages file={row.file} />}</td>
      {chosen && <td class="whole">{!entry && <LoadOrderButtons file={file} chosen={chosen} />}</td>}
    </tr>
  );
}
