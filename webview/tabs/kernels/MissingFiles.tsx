import type { JSX } from 'preact';
import { countOf, printable, quote } from '../../../src/core/base/format';
import type { FileInfo } from '../../../src/reports/files';
import { Notice } from '../../common/feedback/Notice';
import { useViewer } from '../../shell/viewer';

const MAX_FOLDERS_OFFERED = 4;

const isMissing = ({ error }: FileInfo): boolean => error?.code === 'missing-file';

/** Whether a meta-kernel's files are all somewhere else, as they are when its `PATH_VALUES` are another machine's. */
export function isAllMissing(files: FileInfo[]): boolean {
  const listed = files.filter(({ entry }) => entry);
  return listed.length > 0 && listed.every(isMissing);
}

/** How many files are missing, and the ways to find them. */
export function MissingFiles(): JSX.Element | null {
  const { overview, perform } = useViewer();
  const missing = overview.files.filter(isMissing);
  const folders = [...new Set(missing.flatMap(({ entry }) => entry?.pathValue ?? []))].slice(0, MAX_FOLDERS_OFFERED);
  const nearby = new Map(
    missing.flatMap(({ error }) => {
      const { pathValue, folder } = error?.details ?? {};
      return pathValue !== undefined && folder ? [[pathValue, folder] as const] : [];
    }),
  );
  if (missing.length === 0) return null;
  const where = folders.length === 1 ? `in ${quote(folders[0])}, where it looks for them` : 'where it looks for them';
  const text = isAllMissing(overview.files)
    ? `The meta-kernel’s files are not ${where}.${nearby.size > 0 ? ' A folder nearby has them.' : ''}`
    : `${countOf(missing.length, 'file is', 'files are')} missing. The rest of the set is loaded, and may answer in place of what is missing.`;
  return (
    <Notice severity="warning" text={text}>
      {[...nearby].slice(0, MAX_FOLDERS_OFFERED).map(([pathValue, folder]) => (
        <button
          key={pathValue}
          class="primary"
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
            class={nearby.has(pathValue) ? undefined : 'primary'}
            title={`Pick the folder that stands for ${quote(pathValue)}`}
            onClick={() => perform('locateKernels', { pathValue })}
          >
            {folders.length === 1 ? 'Locate kernels…' : `Locate kernels in ${quote(pathValue)}…`}
          </button>
        ))}
    </Notice>
  );
}
