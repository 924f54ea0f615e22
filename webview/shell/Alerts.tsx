import type { JSX } from 'preact';
import { countOf } from '../../src/core/base/format';
import type { TabName } from '../../src/viewer/navigation';
import { Link } from '../common/Link';
import { Notice } from '../common/feedback/Notice';
import { useFindings } from '../tabs/health/use-health';
import { isAllMissing, MissingFiles } from '../tabs/kernels/MissingFiles';
import { NamingOffer } from '../tabs/kernels/NamingOffer';
import { useViewer } from './viewer';
import { ClockOffer } from '../tabs/kernels/ClockOffer';

/** What the user must know whichever tab is open: that the file is no kernel, is damaged, or lacks part of its set. */
export function Alerts({ tab }: { tab: TabName }): JSX.Element | null {
  const { overview, go, perform } = useViewer();
  const { files, primary, hasEditor } = overview;
  const { error, remark, path, isShape } = files[primary];
  const findings = useFindings().latest?.findings ?? [];
  // A DSK's damage is among the findings.
  const problem = error?.message ?? (isShape ? undefined : remark);
  if (problem) {
    const line = error?.details.line;
    return (
      <Notice severity={error ? 'error' : 'info'} text={problem}>
        {hasEditor && line !== undefined && (
          <button onClick={() => perform('openText', { path, line })}>Open line {line}</button>
        )}
        {hasEditor && error?.code !== 'missing-file' && (
          <button onClick={() => perform('reopenWith', null)}>Reopen with…</button>
        )}
      </Notice>
    );
  }
  if (isAllMissing(files)) return <MissingFiles />;
  const failed = files.filter((file) => file.error);
  const damage = findings.find(({ severity, file }) => severity === 'error' && !files[file]?.error);
  const names = failed.slice(0, 3).map(({ name }) => name);
  return (
    <>
      {failed.length > 0 && tab !== 'Kernels' && (
        <Notice
          severity="warning"
          text={`${countOf(failed.length, 'kernel')} of the set could not be loaded: ${names.join(', ')}${failed.length > 3 ? ', …' : '.'}`}
          aside={<Link onClick={() => go({ tab: 'Kernels' })}>See why</Link>}
        />
      )}
      <ClockOffer tab={tab} />
      <NamingOffer isShown={tab === 'Segments'} />
      {damage && tab !== 'Health' && (
        <Notice
          severity="error"
          text={damage.message}
          aside={<Link onClick={() => go({ tab: 'Health' })}>All findings</Link>}
        />
      )}
    </>
  );
}
